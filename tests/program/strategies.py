"""Random programs over every function, for property tests."""

import random

import numpy as np

from gpgames.evolution.trees import TreeGenerator
from gpgames.game.domain import Domain, Output
from gpgames.game.features import Features, Type
from gpgames.inputs.settings import Origin
from gpgames.kernel import call_address, kernel
from gpgames.program.functions import FUNCTIONS
from gpgames.program.genome import Policy, Rule, Sum, Weights
from gpgames.program.primitives import PrimitiveSet
from gpgames.program.vocabulary import Vocabulary

FEATURES = Features()
for name in "xyz":
    FEATURES.add(name, "a number")
FEATURES.add("flag", "a truth value", Type.BOOL)
FEATURES.add("Square", "a family", Type.BOOL, shape=(2, 3))


class Toy(Domain):
    kind = "puzzle"
    name = "toy"
    features = FEATURES
    outputs = (
        Output("value", "a number", repeatable=True),
        Output("choice", "a truth value", Type.BOOL, optional=True),
    )


TOY = Toy()
EVERYTHING = PrimitiveSet(
    TOY,
    {
        "functions": [function.name for function in FUNCTIONS.values()],
        "terminals": ["x", "y", "z", "flag", "Square", True, False],
        "constants": [0.0, -0.0, 1.0, -1.0, 2.0, 1e300, 1e-320],
        "random_constants": {"low": -5, "high": 5, "digits": 15},
        "define": {"Gap": "(- x y)", "Wide": "(> (abs Gap) 1)"},
    },
    Origin(),
)


def parse(text):
    return Vocabulary(FEATURES).parse(text)


def random_tree(rng, type=Type.REAL, depth=5):
    return TreeGenerator(EVERYTHING.of()).grow(rng, type, rng.randint(0, depth))


def random_genome(seed):
    rng = random.Random(seed)
    terminals = EVERYTHING.of().terminals
    rules = [Rule(random_tree(rng, Type.BOOL, 2), random_tree(rng, depth=2)) for _ in range(3)]
    return {
        "value-1": random_tree(rng),
        "value-9": Sum(
            tuple(random_tree(rng, rng.choice(list(Type)), 3) for _ in range(5)),
            tuple(rng.gauss(0, 1) for _ in range(5)),
        ),
        "value-2": Weights(terminals, tuple(rng.choice([0.0, rng.gauss(0, 1)]) for _ in terminals)),
        "value-3": Policy(tuple(rules), random_tree(rng, depth=2)),
        "choice": random_tree(rng, Type.BOOL),
    }


def random_values(rng, unusual=()):
    numbers = [rng.choice([0.0, -0.0, 1.0, *unusual, *[rng.gauss(0, 3)] * 6]) for _ in range(3)]
    return numbers + [float(rng.random() < 0.5) for _ in range(FEATURES.size - 3)]


def same(first, second):
    """Equal to the last bit, with NaN equal to NaN."""
    return first == second or (first != first and second != second)


@kernel
def _answer(address, values):
    return call_address(address, values)


def run_native(native, values):
    return _answer(native.address, np.array(values, float))
