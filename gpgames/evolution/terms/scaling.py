"""Constants from data, so that no feature needs to be scaled by hand.

A subtree's value at a position that is drawn at random is a random quantile of its values.
"""

import math
import random
from collections.abc import Collection

from gpgames.game.features import Type
from gpgames.kernel import Array
from gpgames.program.tree import Call, Constant, Node, Tree, call, constant, evaluate, number_in

_THRESHOLDS = ("-", "min", "max", "<", "<=", ">", ">=")  # which set their arguments side by side
_UNIT_RANGE = ("tanh", "sin", "cos", "exp", "atan", "asin")  # which need one of about 1
_PERIODIC = ("sin", "cos")
_DIGITS = 3


def calibrated(
    rng: random.Random, tree: Tree, old: Collection[Node], rows: Array, waves: float = 1
) -> Tree:
    """The tree, with each new constant moved to the scale of what it stands beside."""

    def typical(subtree: Tree) -> float:
        value = float(evaluate(subtree, rows[rng.randrange(len(rows))]))
        return float(f"{value:.{_DIGITS}g}") if abs(value) < 1e12 else 1.0

    def is_new(argument: Tree) -> bool:
        return number_in(argument[0]) is not None and argument[0] not in old

    def combine(node: Node, arguments: list[Tree]) -> Tree:
        op = node.function.op if isinstance(node, Call) else ""
        if op in (*_THRESHOLDS, "+"):
            for own, other in ((0, 1), (1, 0)):
                if is_new(arguments[own]) and isinstance(arguments[own][0], Constant):
                    arguments[own] = constant(typical(arguments[other]))
                elif is_new(arguments[own]):
                    scaled = arguments[own].subtree(1)
                    ratio = typical(arguments[other]) / (typical(scaled) or 1)
                    arguments[own] = _times(ratio, scaled)
        elif op in _UNIT_RANGE and number_in(arguments[0][0]) is None and node not in old:
            spread = abs(typical(arguments[0])) + abs(typical(arguments[0]))
            reach = 2 * waves ** rng.random() if op in _PERIODIC and waves > 1 else 2
            arguments[0] = _times(reach / spread, arguments[0]) if spread > 4 else arguments[0]
        return Tree([node, *(each for argument in arguments for each in argument)])

    needs_it = any(
        node not in old and (node.arity == 1 or number_in(node) is not None) for node in tree
    )
    return tree.fold(combine) if needs_it else tree


def _times(factor: float, tree: Tree) -> Tree:
    factor = float(f"{factor:.{_DIGITS}g}")
    is_usable = factor and math.isfinite(factor) and tree.ret is Type.REAL
    return call("scale", tree, parameter=factor) if is_usable else tree
