"""Random trees, compiled and through `gp.compile`."""

import operator
import random
import time

import numpy as np
from deap import gp

from gpgames.evolution.trees import TreeGenerator
from gpgames.game.features import Features, Type
from gpgames.kernel import Array, call_address, kernel
from gpgames.program.compiler import compiled
from gpgames.program.functions import FUNCTIONS, divide
from gpgames.program.primitives import Primitives
from gpgames.program.tree import Reading, Tree

TREES, FEATURE_COUNT, ROWS = 20, 16, 200
# DEAP gets Python's built-in operators, which are the fastest that it can call.
OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": divide,
    "min": min,
    "max": max,
}


@kernel
def total(address: int, rows: Array, passes: int) -> float:
    result = 0.0
    for _ in range(passes):
        for index in range(len(rows)):
            result += call_address(address, rows[index])
    return result


def random_trees(rng: random.Random) -> list[Tree]:
    features = Features()
    for number in range(FEATURE_COUNT):
        features.add(f"ARG{number}", "a number")
    functions = tuple(FUNCTIONS[name] for name in OPERATORS)
    generator = TreeGenerator(
        Primitives(functions, tuple((Reading(each),) for each in features), (), None)
    )
    trees: list[Tree] = []
    while len(trees) < TREES:
        tree = generator.grow(rng, Type.REAL, 10)
        trees += [tree] * (145 <= len(tree) <= 155)
    return trees


def through_deap(tree: Tree):
    primitives = gp.PrimitiveSet("main", FEATURE_COUNT)
    for function in OPERATORS.values():
        primitives.addPrimitive(function, 2)
    names = [OPERATORS[node.name].__name__ if node.arity else node.name for node in tree]
    return gp.compile(gp.PrimitiveTree(primitives.mapping[name] for name in names), primitives)


def inputs() -> Array:
    return np.random.default_rng(1).normal(size=(ROWS, FEATURE_COUNT))


def compiled_rates():
    rows = inputs()
    for tree in random_trees(random.Random(1)):
        function = through_deap(tree)
        with compiled([{"tree": tree}]) as (parts,):
            expected = sum(function(*row) for row in rows.tolist())
            assert np.isclose(total(parts["tree"].address, rows, 1), expected)
            total(parts["tree"].address, rows, 1000)  # until it is compiled
            start = time.process_time()
            total(parts["tree"].address, rows, 5000)
            yield 5000 * ROWS / (time.process_time() - start)


def deap_rates():
    arguments = inputs().tolist() * 20
    for function in map(through_deap, random_trees(random.Random(1))):
        start = time.process_time()
        for row in arguments:
            function(*row)
        yield len(arguments) / (time.process_time() - start)
