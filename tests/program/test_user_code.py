"""A user's functions, in Python or as S-expressions, against the plain Python evaluator."""

import itertools
import math
import pickle
import random

import numpy as np
import pytest

from gpgames import api
from gpgames.evolution.trees import TreeGenerator
from gpgames.game.features import Type
from gpgames.game.registry import load_domain
from gpgames.inputs.settings import Origin
from gpgames.program import bytecode, compiler
from gpgames.program.compiler import compiled
from gpgames.program.functions import ALL_FUNCTIONS
from gpgames.program.player import Player, read_player
from gpgames.program.primitives import PrimitiveSet
from gpgames.program.python_source import write_python
from gpgames.program.sexpr import read_items
from gpgames.program.simplify import simplify_tree
from gpgames.program.tree import evaluate, written_out
from gpgames.program.vocabulary import Vocabulary
from tests.conftest import forgetting_plugins
from tests.program.strategies import FEATURES, TOY, parse, random_values, run_native, same

EXTREMES = (math.inf, -math.inf, math.nan, 1e308, -1e308, 5e-324)
STEEPNESS = (1.0, 2.0)
SET = {
    "functions": [
        "+",
        "*",
        "if",
        "<",
        "intron",
        "gauss",
        "sigmoid",
        "between",
        "pick",
        "ratio",
        "bend",
    ],
    "terminals": ["x", "y", "z", "flag"],
    "constants": [0.0, 1.0, -3.0],
    "define": {
        "(square a)": "(* a a)",
        "(first a b)": "a",
        "(when test a)": "(if test (square (gauss a)) x)",
        "(both p q)": "(and p q)",
        "Bump": "(square (first y z))",
    },
}


def steep(x):
    return STEEPNESS[1] * x


@pytest.fixture(scope="module")
def functions():
    with forgetting_plugins():

        @api.function
        def gauss(x: float) -> float:
            return math.exp(-x * x)

        @api.function
        def sigmoid(x: float) -> float:
            return 1 / (1 + math.exp(-steep(x)))

        @api.function
        def between(low: float, x: float, high: float) -> bool:
            return low < x < high

        @api.function
        def pick(a: float, b: float, flip: bool, c: float, d: float) -> float:
            for _ in range(3):
                if (a <= b) != flip:
                    c = math.sin(c) + d
            return c

        @api.function
        def bend(x: float, y: float, flip: bool) -> float:
            if x > 1:
                return x / y if flip and y != 0 else math.tanh(y)
            return math.cos(y) if x < -1 or not flip else x

        @api.function(name="ratio")
        def unprotected(a: float, b: float) -> float:
            return math.log(a) / b

        yield TreeGenerator(PrimitiveSet(TOY, SET, Origin()).of())


def trees(generator, count):
    rng = random.Random(1)
    types = itertools.cycle([Type.REAL, Type.REAL, Type.BOOL])
    return [generator.grow(rng, next(types), rng.randint(0, 4)) for _ in range(count)]


@pytest.mark.parametrize("is_interpreted", [True, False])
def test_compiled_code_agrees_with_the_evaluator(functions, is_interpreted, monkeypatch):
    compiler._kept_part.cache_clear()
    monkeypatch.setattr(bytecode, "can_encode", lambda tree: is_interpreted)
    rng = random.Random(2)
    for tree in trees(functions, 300 if is_interpreted else 80):
        with compiled([{"value": tree}]) as (parts,):
            for values in (random_values(rng, EXTREMES) for _ in range(8)):
                assert same(run_native(parts["value"], values), evaluate(tree, values)), tree


def test_plain_arithmetic_is_inlined(functions):
    names = "gauss", "sigmoid", "ratio", "between", "bend"
    assert all(ALL_FUNCTIONS.load(name).code.callee().inlined for name in names)


def test_the_simplifier_the_export_and_the_text_keep_the_meaning(functions):
    rng = random.Random(3)
    for tree in (each for each in trees(functions, 90) if each.ret is Type.REAL):
        player, exported = Player(TOY, {"value": tree}), {}
        exec(write_python(player), exported)
        text = str(player).replace("(domain toy)", "")
        assert read_player(text, domain=TOY).genome["value"] == tree
        assert pickle.loads(pickle.dumps(tree)) == tree
        for values in (random_values(rng) for _ in range(6)):
            meant = evaluate(tree, values)
            assert same(evaluate(simplify_tree(tree), values), meant), tree
            assert same(evaluate(written_out(tree), values), meant), tree
            named = dict(zip(["x", "y", "z", "flag"], values, strict=False))
            assert same(exported["value"](named), meant), tree


def test_overflow_follows_ieee_and_constants_are_folded(functions):
    assert evaluate(parse("(sigmoid x)"), [-1e6]) == 0
    assert evaluate(parse("(ratio x y)"), [0, 1]) == -math.inf
    assert str(simplify_tree(parse("(+ x (gauss 0))"))) == "(+ x 1)"


def test_a_player_carries_its_defined_functions():
    text = "(player (domain tanks) (define (twice a) (+ a a)) {})"
    outputs = [each.name for each in load_domain("tanks").outputs]
    player = api.load_player(text.format("".join(f"(tree {x} (twice 2))" for x in outputs)))
    assert "(format 2)" in str(player) and "(define (twice a) (+ a a))" in str(player)
    assert "twice(a) = a + a" in api.show(player, "infix")
    assert "2.0 + 2.0" in api.show(player, "robocode")
    assert "twice" not in api.show(player, simplify=True)


def test_nested_calls_cost_no_more_than_their_nodes():
    vocabulary = Vocabulary(FEATURES)
    vocabulary.define_as_written(*read_items("(twice a) (+ a a)"))
    tree = vocabulary.parse("(twice " * 100 + "x" + ")" * 100)
    with compiled([{"value": tree}]) as (parts,):
        assert run_native(parts["value"], [1.0]) == 2.0**100
    with pytest.raises(api.InputError, match="written out"):
        written_out(tree)


@pytest.mark.parametrize(
    ("define", "cause"),
    [
        ({"(f a a)": "a"}, "a is already taken"),
        ({"(f)": "x"}, "NAME PARAMETER"),
        ({"(f a)": "(f a)"}, "unknown name 'f'"),
        ({"(f a)": "(if a a 0)"}, "a is a truth value, but argument 2"),
        ({"(f a)": "a", "g": "(f x y)"}, "takes 1 argument"),
        ({"(f a)": "a", "g": "a"}, "unknown name 'a'"),
    ],
)
def test_a_wrong_definition_is_refused(define, cause):
    with pytest.raises(api.InputError, match=cause):
        PrimitiveSet(TOY, {"define": define}, Origin())


def test_a_set_extends_another(functions):
    freecell = load_domain("freecell")
    base = PrimitiveSet(freecell, {"extends": "freecell"}, Origin()).of()
    more = PrimitiveSet(freecell, {"extends": "freecell", "add": ["gauss", "HSDH"]}, Origin())
    assert [each.name for each in more.of().functions[len(base.functions) :]] == ["gauss"]
    assert {each.name for each in {*more.of().terminals} - {*base.terminals}} == {"HSDH"}
    assert PrimitiveSet(freecell, more.file.model_dump(), Origin()).of() == more.of()


def test_java_refuses_python_by_name(functions):
    outputs = [each.name for each in load_domain("tanks").outputs]
    text = f"(player (domain tanks) {''.join(f'(tree {x} (gauss 2))' for x in outputs)})"
    with pytest.raises(
        api.InputError, match=r"line \d+: .*gauss is Python, and has no robocode form"
    ):
        api.show(text, "robocode")


@pytest.mark.parametrize(
    ("head", "body", "line", "cause"),
    [
        ("f(x) -> float", "x", 3, "needs `x: float`"),
        ("f(x: float)", "x", 3, "needs `-> float`"),
        ("tanh(x: float) -> float", "x", 3, "already has the name tanh"),
        ("f(x: float) -> float", "open(x)", 5, "Numba cannot compile"),
        ("f(x: float) -> float", "random.random()", 3, "random numbers"),
        ("f(x: float) -> float", "(1.0, 2.0)[int(x)]", 5, "IndexError"),
        ("f(x: float) -> float", "int(x) ** 9", 3, "in Python, but"),
    ],
)
def test_a_wrong_function_is_named_with_its_line(plugin, head, body, line, cause):
    code = f"import random\nfrom gpgames import api\n@api.function\ndef {head}:\n    return {body}"
    with pytest.raises(api.InputError, match=rf"mine.py, line {line}: .*mine.*{cause}"):
        api.load_plugin(plugin(code))
        PrimitiveSet(TOY, {"functions": ["f"]}, Origin())


def test_a_redefined_function_is_compiled_again(plugin):
    code = "from gpgames import api\n@api.function\ndef f(x: float) -> float:\n    return x + {}"
    for step in (1, 2):
        api.load_plugin(plugin(code.format(step)))
        with compiled([{"value": parse("(f x)")}]) as (parts,):
            assert run_native(parts["value"], np.ones(1)) == 1 + step
