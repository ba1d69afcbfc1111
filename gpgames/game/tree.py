"""Two-player games in extensive form, with chance and information sets, held in arrays.

A player's sequences are the choices that it can make: number 0 is having made none, and each
action of each information set is one more. With perfect recall, the last choice tells the rest.
"""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from gpgames.errors import InputError, quoted
from gpgames.stats import Floats

CHANCE, LEAF = 2, 3  # a node's mover, if it is not the player 0 or 1
MAX_TREE_NODES = 2_000_000
MAX_PAYOFF = 1e15
_CHANCE_TOLERANCE = 1e-5  # admits thirds written as 0.333333

Integers = NDArray[np.int64]


class InformationSet(NamedTuple):
    key: Any  # hashable, and ordered as a table should list it
    label: str
    actions: tuple[str, ...]
    parent: int  # the sequence that leads here
    first: int  # the sequence of the first action; the others follow it


@dataclass(frozen=True, eq=False)
class GameTree:
    """Nodes are in prefix order, so a node's first child follows it."""

    name: str
    players: tuple[str, str]
    sets: tuple[tuple[InformationSet, ...], ...]  # by player, each after those that lead to it
    movers: Integers
    set_numbers: Integers  # among the mover's information sets
    ends: Integers  # where a node's subtree ends, and so where its next sibling is
    reach: Floats  # the probability that chance leads here
    sequences: Integers  # by node and player: the last choice on the way here
    payoffs: Floats  # by node and player: all that was paid on the way here
    events: tuple[str, ...]  # the action or chance event that leads here

    def children(self, node: int) -> list[int]:
        found = []
        child = node + 1
        while child < self.ends[node]:
            found.append(child)
            child = int(self.ends[child])
        return found


class _Place(NamedTuple):
    event: str
    reach: float
    sequences: tuple[int, int]
    payoffs: tuple[float, float]
    parent: int


class TreeBuilder:
    """Takes a tree's nodes in prefix order, and refuses what the algorithms cannot solve."""

    def __init__(self, name: str, players: tuple[str, str]) -> None:
        self._name, self._players = name, players
        self._sets: tuple[dict[Hashable, tuple[int, InformationSet]], ...] = ({}, {})
        self._sequence_counts = [1, 1]
        self._open = [_Place("", 1.0, (0, 0), (0.0, 0.0), -1)]
        self._nodes: list[tuple[int, int, _Place]] = []

    @property
    def is_complete(self) -> bool:
        return not self._open

    def pay(self, first: float, second: float) -> None:
        """Add to the payoffs of the next node, and so of every leaf under it."""
        if not max(abs(first), abs(second)) <= MAX_PAYOFF:
            raise InputError(f"a payoff is beyond the limit of {MAX_PAYOFF:g}")
        before = self._open[-1].payoffs
        self._open[-1] = self._open[-1]._replace(payoffs=(before[0] + first, before[1] + second))

    def leaf(self) -> None:
        self._add(LEAF, 0)

    def chance(self, events: Sequence[tuple[str, float]]) -> None:
        if not all(0 <= chance <= 1 for _, chance in events):
            raise InputError("a probability is not between 0 and 1")
        total = math.fsum(chance for _, chance in events)
        if abs(total - 1) > _CHANCE_TOLERANCE:
            raise InputError(f"the probabilities of this chance move sum to {total:.8g}, not 1")
        place = self._add(CHANCE, 0)
        for event, chance in reversed(events):
            self._open.append(place._replace(event=event, reach=place.reach * chance / total))

    def decision(self, player: int, key: Hashable, label: str, actions: Sequence[str]) -> None:
        """A node of the information set `key`, which is described when it is first met."""
        sets, arrived_by = self._sets[player], self._open[-1].sequences[player]
        if not actions:
            raise InputError("an information set needs at least one action")
        if key not in sets:
            first = self._sequence_counts[player]
            sets[key] = len(sets), InformationSet(key, label, tuple(actions), arrived_by, first)
            self._sequence_counts[player] += len(actions)
        number, known = sets[key]
        named = f"the information set {quoted(known.label)} of {quoted(self._players[player])}"
        if len(actions) != len(known.actions):
            raise InputError(
                f"{named} has {len(actions)} actions here, but {len(known.actions)} before"
            )
        if arrived_by != known.parent:
            raise InputError(
                f"the game has imperfect recall: {named} joins nodes that this player reached by "
                "different choices of their own"
            )
        place = self._add(player, number)
        for index in reversed(range(len(actions))):
            own, other = known.first + index, place.sequences[1 - player]
            sequences = (other, own) if player else (own, other)
            self._open.append(place._replace(event=known.actions[index], sequences=sequences))

    def build(self) -> GameTree:
        if self._open:
            raise InputError(
                f"the tree is cut short: {len(self._open)} of its branches lead nowhere"
            )
        movers, numbers, places = zip(*self._nodes, strict=True)
        ends = list(range(1, len(places) + 1))
        for node in range(len(places) - 1, 0, -1):
            ends[places[node].parent] = max(ends[places[node].parent], ends[node])
        return GameTree(
            self._name,
            self._players,
            tuple(tuple(each for _, each in sets.values()) for sets in self._sets),
            np.array(movers),
            np.array(numbers),
            np.array(ends),
            np.array([place.reach for place in places]),
            np.array([place.sequences for place in places]),
            np.array([place.payoffs for place in places], float),
            tuple(place.event for place in places),
        )

    def _add(self, mover: int, set_number: int) -> _Place:
        """Fill the next open place, and return it as its children see it."""
        if len(self._nodes) + len(self._open) > MAX_TREE_NODES:
            raise InputError(f"the tree has more than {MAX_TREE_NODES:,} nodes")
        place = self._open.pop()
        self._nodes.append((mover, set_number, place))
        return place._replace(parent=len(self._nodes) - 1)
