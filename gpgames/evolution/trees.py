"""Making and varying typed trees.

DEAP's generators fail when a type lacks a terminal or a function, and its crossover draws from a
set, whose order differs between processes. These take their generator and always succeed.
"""

import math
import random
import sys

from gpgames.game.features import Type
from gpgames.program.functions import FUNCTIONS, Function
from gpgames.program.primitives import Primitives
from gpgames.program.tree import Call, Node, Tree, number_in, with_number

_INNER_NODE_BIAS = 0.9  # Koza (1992): most crossover points are functions, not leaves
_GROW_STOPS = 0.3
_SIGNIFICANT_DIGITS = 4


class TreeGenerator:
    """Random trees over one set of primitives."""

    def __init__(self, primitives: Primitives) -> None:
        self.primitives = primitives
        # The depth of the shallowest tree of each type, or infinity if there is none.
        self.least_depth = {type: 0 if primitives.has_terminal(type) else math.inf for type in Type}
        for _ in Type:
            for function in primitives.functions:
                depth = min(self.least_depth[function.ret], self._depth_under(function))
                self.least_depth[function.ret] = depth
        self._fitting: dict[tuple[Type, float], list[Function]] = {}

    def grow(self, rng: random.Random, type: Type, depth: int, full: bool = False) -> Tree:
        """A tree no deeper than `depth`, unless its type has none so shallow."""
        nodes: list[Node] = []
        pending = [(type, max(depth, self.least_depth[type]))]
        while pending:
            wanted, room = pending.pop()
            fitting = self.functions_for(wanted, room)
            may_stop = bool(nodes) and not full and self.least_depth[wanted] == 0
            if not fitting or (may_stop and rng.random() < _GROW_STOPS):
                nodes.append(self.primitives.draw_terminal(rng, wanted))
            else:
                function = rng.choice(fitting)
                nodes.append(self.primitives.draw_call(rng, function))
                pending += [(argument, room - 1) for argument in reversed(function.args)]
        return Tree(nodes)

    def functions_for(self, type: Type, depth: float = sys.maxsize) -> list[Function]:
        """Those that can be the root of such a tree."""
        if (type, depth) not in self._fitting:
            self._fitting[type, depth] = [
                function
                for function in self.primitives.functions
                if function.ret is type and self._depth_under(function) <= depth
            ]
        return self._fitting[type, depth]

    def can_grow(self, type: Type) -> bool:
        return math.isfinite(self.least_depth[type])

    def _depth_under(self, function: Function) -> float:
        return 1 + max(self.least_depth[argument] for argument in function.args)


def graft(rng: random.Random, receiver: Tree, donor: Tree) -> Tree:
    """The receiver, with one subtree replaced by one of the donor's of the same type."""
    offered = {node.ret for node in donor}
    places = [index for index, node in enumerate(receiver) if node.ret in offered]
    if not places:
        return receiver
    place = _point(rng, receiver, places)
    matching = [index for index, node in enumerate(donor) if node.ret is receiver[place].ret]
    return receiver.with_subtree(place, donor.subtree(_point(rng, donor, matching)))


def join(rng: random.Random, first: Tree, second: Tree, generator: TreeGenerator) -> Tree:
    """Both parents whole, as the arguments of a new function."""
    types = first.ret, second.ret
    fitting = [f for f in generator.primitives.functions if f.args == types and f.ret is first.ret]
    if not fitting:
        return first
    return Tree([generator.primitives.draw_call(rng, rng.choice(fitting)), *first, *second])


def mutate_subtree(rng: random.Random, tree: Tree, generator: TreeGenerator, depth: int) -> Tree:
    # A hand-written seed may hold a type that the primitive set cannot make.
    place = rng.choice([index for index, node in enumerate(tree) if generator.can_grow(node.ret)])
    return tree.with_subtree(place, generator.grow(rng, tree[place].ret, rng.randint(0, depth)))


def mutate_point(rng: random.Random, tree: Tree, primitives: Primitives) -> Tree:
    """Replace one node by another with the same types."""
    place = rng.randrange(len(tree))
    node = tree[place]
    if isinstance(node, Call):
        signature = (node.function.args, node.ret)
        alike = [each for each in primitives.functions if (each.args, each.ret) == signature]
        node = primitives.draw_call(rng, rng.choice(alike)) if alike else node
    elif primitives.has_terminal(node.ret):
        node = primitives.draw_terminal(rng, node.ret)
    return _with_node(tree, place, node)


def mutate_shrink(rng: random.Random, tree: Tree) -> Tree:
    """Replace a subtree by one of its own subtrees."""
    place = _point(rng, tree, list(range(len(tree))))
    branch = tree.subtree(place)
    inner = [index for index, node in enumerate(branch) if index and node.ret is branch.ret]
    return tree.with_subtree(place, branch.subtree(rng.choice(inner))) if inner else tree


def mutate_insert(rng: random.Random, tree: Tree, generator: TreeGenerator, depth: int) -> Tree:
    """Make a subtree one argument of a new function, whose other arguments are grown."""
    place = rng.randrange(len(tree))
    type = tree[place].ret
    fitting = [function for function in generator.functions_for(type) if type in function.args]
    if not fitting:
        return tree
    function = rng.choice(fitting)
    kept = rng.choice([index for index, argument in enumerate(function.args) if argument is type])
    nodes: list[Node] = [generator.primitives.draw_call(rng, function)]
    for index, argument in enumerate(function.args):
        fresh = index != kept
        nodes += (
            generator.grow(rng, argument, rng.randrange(depth)) if fresh else tree.subtree(place)
        )
    return tree.with_subtree(place, nodes)


def mutate_local(rng: random.Random, tree: Tree, sigma: float) -> Tree:
    """Nudge the multiplier of one numeric node.

    Every such node has a multiplier, at first 1. Once it is not 1 it is written `(scale 1.1 ...)`.
    """
    places = [index for index, node in enumerate(tree) if node.ret is Type.REAL]
    if not places:
        return tree
    place = rng.choice(places)
    if place and number_in(tree[place]) is None and _is_scale(tree[place - 1]):
        place -= 1
    factor, number = 1 + rng.gauss(0, sigma), number_in(tree[place])
    if number is None:
        return Tree([*tree[:place], Call(FUNCTIONS["scale"], tidy(factor)), *tree[place:]])
    return _with_node(tree, place, _with_number(tree[place], number * factor))


def mutate_numbers(rng: random.Random, tree: Tree, sigma: float, rate: float) -> Tree:
    """Add Gaussian noise to constants and multipliers, in proportion where they exceed 1."""
    nodes = list(tree)
    for place, node in enumerate(tree):
        number = number_in(node)
        if number is not None and rng.random() < rate:
            nodes[place] = _with_number(node, rng.gauss(number, sigma * max(1.0, abs(number))))
    return Tree(nodes)


def _point(rng: random.Random, tree: Tree, places: list[int]) -> int:
    inner = [place for place in places if tree[place].arity]
    leaves = [place for place in places if not tree[place].arity]
    return rng.choice(
        inner if inner and (not leaves or rng.random() < _INNER_NODE_BIAS) else leaves
    )


def _with_node(tree: Tree, place: int, node: Node) -> Tree:
    return Tree([*tree[:place], node, *tree[place + 1 :]])


def _is_scale(node: Node) -> bool:
    return isinstance(node, Call) and node.parameter is not None


def _with_number(node: Node, number: float) -> Node:
    return with_number(node, tidy(number)) if math.isfinite(tidy(number)) else node


def tidy(number: float) -> float:
    """Few enough digits for a person to read the program."""
    return float(f"{number:.{_SIGNIFICANT_DIGITS}g}")
