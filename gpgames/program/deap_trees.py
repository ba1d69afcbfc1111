"""Our trees and primitives as DEAP's own, so that its operators and generators can work on them."""

import contextlib
import functools
import random
import threading
from collections.abc import Iterator
from typing import Any

import numpy as np
from deap import gp

from gpgames.game.features import Type
from gpgames.program.primitives import Primitives, RandomConstants
from gpgames.program.tree import Call, Constant, Node, Tree, opening

_GLOBAL_GENERATORS = threading.RLock()


class _Steady(type):
    """DEAP's crossover draws from a set of types, whose order follows their hashes."""

    def __hash__(cls) -> int:
        return len(cls.__name__)


class Real(metaclass=_Steady):
    """The type of numbers."""


class Truth(metaclass=_Steady):
    """The type of truth values. Python's `bool` would pass for a number."""


DEAP_TYPES = {Type.REAL: Real, Type.BOOL: Truth}


class _DeapPrimitive(gp.Primitive):  # type: ignore[misc]
    def __init__(self, node: Call) -> None:
        arguments = [DEAP_TYPES[each] for each in node.function.args]
        super().__init__(opening(node), arguments, DEAP_TYPES[node.ret])
        self.node = node


class _DeapTerminal(gp.Terminal):  # type: ignore[misc]
    def __init__(self, node: Node) -> None:
        super().__init__(node.name, True, DEAP_TYPES[node.ret])
        self.node = node


class DeapSet:
    """In `pset`, a function that carries a number has 1, since DEAP cannot draw it."""

    def __init__(self, primitives: Primitives, root: Type = Type.REAL) -> None:
        self.pset = pset = gp.PrimitiveSetTyped("gpgames", [], DEAP_TYPES[root])
        nodes: list[Node] = [Call(f, 1.0 if f.parameter else None) for f in primitives.functions]
        nodes += [*primitives.terminals, *primitives.constants]
        if not primitives.has_terminal(Type.BOOL):  # without one, DEAP's generators fail
            nodes += [Constant(True), Constant(False)]
        for node in nodes:
            pset._add(_deap_node(node))
        pset.prims_count = sum(isinstance(node, Call) for node in nodes)
        pset.terms_count = len(nodes) - pset.prims_count
        self._ephemeral = None
        if primitives.random_constants:
            draw = functools.partial(_draw, primitives.random_constants)
            pset.addEphemeralConstant("constant", draw, Real)
            self._ephemeral = pset.mapping["constant"]

    def to_deap(self, tree: Tree) -> Any:
        return gp.PrimitiveTree(map(self._converted, tree))

    def _converted(self, node: Node) -> Any:
        if not (self._ephemeral and isinstance(node, Constant) and node.ret is Type.REAL):
            return _deap_node(node)
        constant = self._ephemeral.__new__(self._ephemeral)
        constant.value = node.value
        return constant


def from_deap(tree: Any) -> Tree:
    return Tree(getattr(node, "node", None) or Constant(float(node.value)) for node in tree)


@contextlib.contextmanager
def seeded_globals(rng: random.Random) -> Iterator[None]:
    """DEAP draws from the global generators, so they follow `rng` here, and are then put back."""
    with _GLOBAL_GENERATORS:
        before = random.getstate(), np.random.get_state()
        random.seed(rng.getrandbits(64))
        np.random.seed(rng.getrandbits(32))
        try:
            yield
        finally:
            random.setstate(before[0])
            np.random.set_state(before[1])


def _draw(constants: RandomConstants) -> float:
    return constants.draw(random)  # type: ignore[arg-type]


def _deap_node(node: Node) -> Any:
    return _DeapPrimitive(node) if isinstance(node, Call) else _DeapTerminal(node)
