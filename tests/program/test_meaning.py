"""The compiler, the exporter and the simplifier against the plain Python evaluator."""

import ctypes
import itertools
import math
import random
import runpy
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from gpgames.game.features import Type
from gpgames.kernel import call_address, kernel
from gpgames.program import bytecode, compiler
from gpgames.program.compiler import compiled
from gpgames.program.functions import FUNCTIONS
from gpgames.program.genome import Policy, Rule, Weights, expression, size_of
from gpgames.program.infix import infix
from gpgames.program.player import Player
from gpgames.program.python_source import write_python
from gpgames.program.simplify import simplify, simplify_tree
from gpgames.program.tree import evaluate
from tests.program.strategies import (
    FEATURES,
    TOY,
    parse,
    random_genome,
    random_values,
    run_native,
    same,
)

EXTREMES = (math.inf, -math.inf, math.nan, 1e308, -1e308, 5e-324)


@pytest.fixture(params=["interpreted", "compiled"])
def tier(request, monkeypatch):
    compiler._kept_part.cache_clear()
    if request.param == "compiled":
        monkeypatch.setattr(bytecode, "can_encode", lambda tree: False)
    yield
    compiler._kept_part.cache_clear()


def entry_of(native):
    return ctypes.c_uint64.from_address(native.address).value


def test_programs_agree_with_the_evaluator(tier):
    genomes, rng = [random_genome(seed) for seed in range(100)], random.Random(1)
    with compiled(genomes) as natives:
        for genome, parts in zip(genomes, natives, strict=True):
            for (name, part), _ in itertools.product(genome.items(), range(6)):
                values, tree = random_values(rng, EXTREMES), expression(part)
                assert same(run_native(parts[name], values), evaluate(tree, values)), (tree, values)


def test_sums_share_their_code():
    terminals = (*parse("x"), *parse("flag"))
    weights = (2, 1), (3, 5), (0, 4), (0, 0)
    with compiled([{"value": Weights(terminals, each)} for each in weights]) as parts:
        sums = [each["value"] for each in parts]
        assert [run_native(each, [10, 0, 0, 1]) for each in sums] == [21, 35, 4, 0]
        assert run_native(sums[2], [math.nan, 0, 0, 1]) == 4
        assert entry_of(sums[0]) == entry_of(sums[1])


def test_a_lone_leaf_and_the_sign_of_a_zero_are_kept(tier):
    texts = "flag", "true", "-2", "y", "(atan2 (scale 0 x) -1)", "(atan2 (scale -0 x) -1)"
    with compiled([{"value": parse(text)} for text in texts]) as parts:
        answers = [run_native(each["value"], [1, 7, 0, 3]) for each in parts]
    assert answers == [1, 1, -2, 7, math.pi, -math.pi]


def test_the_largest_interpreted_tree_and_the_next_agree():
    for count, is_interpreted in ((341, True), (342, False)):
        terms = [f"(scale {n + 2} x)" for n in range(count)]
        tree = parse(f"(+ (+ {' '.join(terms[:170])}) (+ {' '.join(terms[170:])}))")
        assert bytecode.can_encode(tree) == is_interpreted
        with compiled([{"value": tree}]) as (parts,):
            assert run_native(parts["value"], [3]) == evaluate(tree, [3])


@kernel
def wrong_answers(address, values, expected, calls):
    wrong = 0
    for _ in range(calls):
        wrong += call_address(address, values) != expected
    return wrong


def test_a_busy_tree_is_compiled_while_threads_call_it():
    values, calls = np.array([2.0, 3, 4, 1]), compiler.CALLS_BEFORE_COMPILING
    for number in range(10):
        tree = parse(f"(if flag (/ (sin x) (+ y {number}.125)) z)")
        with compiled([{"value": tree}]) as (parts,), ThreadPoolExecutor(4) as threads:
            native, expected = parts["value"], evaluate(tree, values)
            interpreter = entry_of(native)
            assert wrong_answers(native.address, values, expected, calls - 1000) == 0
            assert entry_of(native) == interpreter
            task = wrong_answers, native.address, values, expected, calls
            assert [each.result() for each in [threads.submit(*task) for _ in range(4)]] == [0] * 4
            assert entry_of(native) != interpreter


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_each_function_agrees_on_extreme_arguments(function, tier):
    reals, truths = iter("xy"), iter(["flag", "(Square 0 0)"])
    arguments = [next(reals if type is Type.REAL else truths) for type in function.args]
    tree = parse(f"({function.name} {'-2.5' * function.parameter} {' '.join(arguments)})")
    numbers = (*EXTREMES, 0.0, -0.0, 1.0, -3.5, 0.25, 800.0)
    with compiled([{"value": tree}]) as (parts,):
        for x, y, a, b in itertools.product(numbers, numbers, (0, 1), (0, 1)):
            values = [x, y, 0, a, b]
            assert same(run_native(parts["value"], values), evaluate(tree, values)), values


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(/ x 0)", 1),
        ("(- x y)", -1),
        ("(- x)", -2),
        ("(+ x y z 1)", 10),
        ("(log 0)", 0),
        ("(sqrt -16)", 4),
        ("(if flag x y)", 2),
        ("(IFT (LowerEqual y x) Zero (MultERC 1.5 y))", 4.5),
        ("(NullFuncJ x y)", 2),
        ("(NOTG flag (Square 0 0))", False),
        ("(Square 1 2)", True),
        ("(wrap (* 2.5 pi))", pytest.approx(math.pi / 2)),
    ],
)
def test_known_values(text, value):
    assert evaluate(parse(text), [2, 3, 4, 1, 0, 0, 0, 0, 0, 1]) == value


def test_a_program_needs_only_the_features_that_it_evaluates():
    with compiled([{"value": parse("(intron (* x x) (if flag y z))")}]) as (parts,):
        assert parts["value"].needs == FEATURES.get("x").slot.bit


def test_exported_python_agrees_with_the_evaluator(tmp_path):
    rng = random.Random(2)
    for seed in range(60):
        genome, path = random_genome(seed), tmp_path / "player.py"
        path.write_text(write_python(Player(TOY, genome)))
        assert "gpgames" not in path.read_text().split('"""')[2]
        exported = runpy.run_path(str(path))
        for name, part in genome.items():
            values = random_values(rng, EXTREMES)
            named = dict(zip(["x", "y", "z", "flag"], values, strict=False))
            named["Square"] = [values[4:7], values[7:]]
            result = exported[name.replace("-", "_")](named)
            assert same(result, evaluate(expression(part), values))


def test_the_deepest_tree_compiles_and_exports(tmp_path):
    genome = {"value": parse("(+ 1 " * 200 + "x" + ")" * 200)}
    (tmp_path / "deep.py").write_text(write_python(Player(TOY, genome)))
    assert runpy.run_path(str(tmp_path / "deep.py"))["value"]({"x": 1}) == 201
    with compiled([simplify(genome)]) as (parts,):
        assert run_native(parts["value"], [1]) == 201


def test_simplifying_keeps_every_value_and_never_grows():
    rng, saved = random.Random(3), 0
    for seed in range(400):
        genome = random_genome(seed)
        simple = simplify(genome)
        assert size_of(simple) <= size_of(genome)
        saved += size_of(genome) - size_of(simple)
        for name, _ in itertools.product(genome, range(4)):
            values = random_values(rng, (1e15, 5e-324))
            before, after = (evaluate(expression(each[name]), values) for each in (genome, simple))
            assert same(before, after), (genome[name], values)
    assert saved > 4000


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("(+ (* 2 3) (* x 1))", "(+ 6 x)"),
        ("(if (<= x x) y z)", "y"),
        ("(if (and flag false) y (intron z x))", "z"),
        ("(* 0 (+ x y))", "0"),
        ("(not (nand flag true))", "flag"),
        ("(- (/ x y) (/ x y))", "(- (/ x y) (/ x y))"),  # infinity minus infinity is not 0
        ("(atan2 (+ x 0) y)", "(atan2 (+ x 0) y)"),  # -0.0 + 0 is another angle
        ("(* 1e+300 1e+300)", "(* 1e+300 1e+300)"),
    ],
)
def test_simplifications(before, after):
    assert str(simplify_tree(parse(before))) == after


def test_rules_that_never_fire_are_dropped():
    pairs = [("false", "x"), ("flag", "y"), ("flag", "z"), ("(< 1 2)", "3"), ("(< x y)", "4")]
    policy = Policy(tuple(Rule(parse(a), parse(b)) for a, b in pairs), parse("5"))
    expected = Policy((Rule(parse("flag"), parse("y")),), parse("3"))
    assert simplify({"value": policy}) == {"value": expected}


def test_infix_has_just_the_brackets_that_it_needs():
    tree = parse("(if (and (< x 1) (not (Square 1 2))) (* (+ x y) z) (- x (- y (max z 2))))")
    assert infix(tree) == "if x < 1 and not Square[1, 2] then (x + y) * z else x - (y - max(z, 2))"
