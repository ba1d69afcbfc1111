import itertools
import math
import random

import pytest

from gpgames.errors import InputError
from gpgames.evolution import trees
from gpgames.evolution.genomes import GenomeSettings, GenomeSpace
from gpgames.evolution.individual import Parent
from gpgames.evolution.selection import Selection, ranking, select
from gpgames.evolution.variation import Variation, VariationSettings
from gpgames.game.features import Type
from gpgames.inputs.settings import Origin
from gpgames.program.genome import Weights, trees_of
from gpgames.program.primitives import PrimitiveSet
from gpgames.program.tree import evaluate
from gpgames.program.vocabulary import Vocabulary, only_item
from tests.program.strategies import EVERYTHING, FEATURES, TOY, parse

OF_TREES = ["crossover.subtree", "crossover.one_way", "crossover.part", "mutation.gaussian"]
OF_TREES += [f"mutation.{name}" for name in ("subtree", "point", "insert", "shrink", "local")]
OF_WEIGHTS = ["crossover.one_point", "crossover.uniform", "crossover.blend", "crossover.part"]
OPERATORS = [
    *(("tree", name) for name in OF_TREES),
    *(("policy", name) for name in [*OF_TREES, "crossover.rule", "mutation.rule"]),
    *(("weights", name) for name in [*OF_WEIGHTS, "mutation.gaussian", "mutation.reset"]),
]


def space(primitives=EVERYTHING, **settings):
    if isinstance(primitives, dict):
        primitives = PrimitiveSet(TOY, primitives, Origin())
    return GenomeSpace(TOY, primitives, GenomeSettings(**settings))


def only(shape, operator):
    stage, name = operator.split(".")
    return Variation(
        shape, VariationSettings(**{"crossover": {}, "mutation": {}, stage: {name: 1}})
    )


def retyped(tree):
    vocabulary = Vocabulary(FEATURES)
    for name, body in EVERYTHING.file.define.items():
        vocabulary.define(name, only_item(body))
    return vocabulary.parse(str(tree), tree.ret)


@pytest.mark.parametrize(("kind", "operator"), OPERATORS)
def test_children_are_new_well_typed_and_within_limits(kind, operator):
    limits = {"max_depth": 5, "max_size": 25, "bounds": [-1, 1], "copies": 2}
    shape, rng = space(kind=kind, outputs={"choice": "tree"}, **limits), random.Random(1)
    variation, population = only(shape, operator), [shape.random_genome(rng) for _ in range(10)]
    parents, as_they_were = list(population), repr(population)

    def draw():
        place = rng.randrange(len(population))
        return Parent(population[place], place, place)

    for _ in range(100):
        child = variation.breed(rng, draw, 0.5).genome
        population.append(child)
        assert list(child) == ["value-1", "value-2", "choice"]
        assert child["choice"].ret is Type.BOOL
        for part in child.values():
            assert not isinstance(part, Weights) or all(-1 <= each <= 1 for each in part.values)
            for tree in trees_of(part):
                assert len(tree) <= 25 and tree.height <= 5
                assert retyped(tree) == tree
    assert sum(child not in parents for child in population) > 30
    assert repr(parents) == as_they_were


def test_variation_leaves_the_global_generator_alone():
    shape, state = space(), random.getstate()
    variation = Variation(shape, VariationSettings())

    def child():
        rng = random.Random(7)
        return variation.breed(rng, lambda: Parent(shape.random_genome(rng), 0, 0), 0)

    assert child() == child()
    assert random.getstate() == state


def test_in_one_way_crossover_the_fitter_parent_gives():
    weak, strong = ({"value": parse(text)} for text in ("(- x (- x (- x x)))", "(+ y y)"))
    variation, roots = only(space(), "crossover.one_way"), set()
    for seed, order in itertools.product(range(30), (1, -1)):
        parents = iter([Parent(weak, 0.1, 0), Parent(strong, 0.9, 1)][::order])
        child = variation.breed(random.Random(seed), parents.__next__, 0)
        assert child.parents == (0, 1)
        text = str(child.genome["value"])
        assert "y" in text
        assert "(+" not in text or "(+ y y)" in text  # the donor's subtree arrives whole
        roots.add(text[:3])
    assert "(- " in roots


def test_local_mutation_nudges_one_multiplier():
    tree, rng = parse("(+ x y)"), random.Random(1)
    assert 0 < abs(evaluate(trees.mutate_local(rng, tree, 0.01), [1, 1]) - 2) < 0.1
    for _ in range(100):
        tree = trees.mutate_local(rng, tree, 0.01)
    assert [node.name for node in tree] == ["scale", "+", "scale", "x", "scale", "y"]


@pytest.mark.parametrize(
    "primitives",
    [
        {"functions": ["if", "<", "and"], "terminals": ["x"]},  # no truth value is a terminal
        {"functions": ["if"], "terminals": ["x", "flag"]},  # no function returns one
        {"functions": [], "terminals": ["x"]},
    ],
)
def test_trees_grow_where_a_type_lacks_terminals_or_functions(primitives):
    shape, rng = space(primitives, max_depth=4), random.Random(1)
    for _ in range(100):
        tree = shape.random_genome(rng)["value"]
        assert tree.height <= 4
        assert retyped(tree) == tree


def test_a_type_that_cannot_be_made_is_explained():
    with pytest.raises(InputError, match="cannot make a bool tree"):
        space({"functions": ["+", "and"], "terminals": ["x"]}, kind="policy")


def test_a_policys_conditions_and_values_keep_their_own_primitives():
    own = {"condition": {"functions": ["<"], "terminals": ["x"]}}
    shape, rng = (
        space({"functions": ["+"], "terminals": ["y"], "only": own}, kind="policy"),
        random.Random(1),
    )
    variation, population = Variation(shape, VariationSettings()), [shape.random_genome(rng)]
    for _ in range(200):
        population.append(
            variation.breed(rng, lambda: Parent(rng.choice(population), 0, 0), 0).genome
        )
        for tree in trees_of(population[-1]["value"]):
            assert {node.name for node in tree} <= (
                {"<", "x"} if tree.ret is Type.BOOL else {"+", "y"}
            )


def test_nan_fitness_ranks_last():
    fitness = [math.nan, 1.0, -5.0, math.nan, 3.0]
    assert ranking(fitness)[:3] == [4, 1, 2]
    survivors, draw = select(random.Random(1), fitness, Selection(tournament=40, elite=2))
    assert survivors == [4, 1]
    assert {draw() for _ in range(50)} == {4}


@pytest.mark.parametrize(("method", "kept"), [("mu-plus-lambda", [3, 1]), ("mu-comma-lambda", [])])
def test_evolution_strategies_breed_from_the_best_only(method, kept):
    survivors, draw = select(random.Random(1), [0, 5, 1, 7, 2], Selection(method=method, mu=2))
    assert survivors == kept
    assert {draw() for _ in range(50)} == {1, 3}


def test_a_population_smaller_than_mu_keeps_its_better_half():
    survivors, _ = select(random.Random(1), [0, 5, 1, 7], Selection(method="mu-plus-lambda", mu=12))
    assert survivors == [3, 1]
