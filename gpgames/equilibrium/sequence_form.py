"""Strategies of an extensive game as vectors (Koller, Megiddo and von Stengel, 1994).

A plan holds, for each of a player's sequences, the probability that the player makes all of its
choices. A pure strategy's plan is 0s and 1s, a mixed strategy's is the weighted sum of those, and
payoffs are linear in each player's plan. A behaviour holds, for each sequence, the probability of
its last action once its information set is reached.
"""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gpgames.game.tree import LEAF, GameTree, InformationSet, Integers
from gpgames.stats import Floats

ROUNDING = 1e-12  # relative to the largest payoff

Plans = tuple[Floats, Floats]  # for the first side and for the second


class _Level(NamedTuple):
    """The information sets that come after equally many choices of their player."""

    parents: Integers  # by set
    starts: Integers  # by set: where its actions begin in the two arrays below
    sequences: Integers  # by action
    sets: Integers  # by action


class SequenceForm:
    def __init__(self, tree: GameTree) -> None:
        self.tree = tree
        self.sizes = [1 + sum(len(each.actions) for each in sets) for sets in tree.sets]
        self._levels = [_levels(sets) for sets in tree.sets]
        leaves = (tree.movers == LEAF) & (tree.reach > 0)
        paid = tree.payoffs[leaves]
        self.scale = float(np.abs(paid).max()) or 1.0
        self.is_constant_sum = bool(np.ptp(paid.sum(1)) <= ROUNDING * self.scale)
        self.is_common_payoff = bool(np.ptp(paid[:, 0] - paid[:, 1]) <= ROUNDING * self.scale)
        # Leaves that follow the same two sequences differ only by chance, and so are summed.
        codes, entry = np.unique(tree.sequences[leaves] @ [self.sizes[1], 1], return_inverse=True)
        self._entries = np.divmod(codes, self.sizes[1])
        self._amounts = [np.bincount(entry, tree.reach[leaves] * paid[:, side]) for side in (0, 1)]

    @property
    def is_symmetric(self) -> bool:
        """Whether the game is zero-sum, and the same from either side."""
        first, second = ([(s.parent, len(s.actions)) for s in sets] for sets in self.tree.sets)
        if first != second or not self.is_constant_sum:
            return False
        own = np.lexsort(self._entries[::-1]), np.lexsort(self._entries)
        return all(
            np.allclose(a[own[0]], b[own[1]], rtol=0, atol=ROUNDING * self.scale)
            for a, b in (self._entries, self._entries[::-1], self._amounts)
        )

    def gains(self, player: int, other_plan: Floats, payee: int | None = None) -> Floats:
        """What each of a player's sequences adds to a payoff, its own unless a payee is given."""
        amounts = self._amounts[player if payee is None else payee]
        weights = amounts * other_plan[self._entries[1 - player]]
        return np.bincount(self._entries[player], weights, self.sizes[player]).astype(float)

    def payoffs(self, plans: Sequence[Floats]) -> tuple[float, float]:
        reached = plans[0][self._entries[0]] * plans[1][self._entries[1]]
        return float(reached @ self._amounts[0]), float(reached @ self._amounts[1])

    def best_response(self, player: int, other_plan: Floats) -> tuple[float, Floats]:
        """The most that the player can get against a plan, and a pure plan that gets it."""
        values = self.gains(player, other_plan)
        behaviour = np.zeros(len(values))
        for level in reversed(self._levels[player]):
            worth = values[level.sequences]
            best = np.maximum.reduceat(worth, level.starts)
            # The first of the best actions, so that rounding does not decide between equals.
            is_best = worth >= best[level.sets] - ROUNDING * np.abs(best[level.sets])
            candidates = np.where(is_best, level.sequences, len(values))
            behaviour[np.minimum.reduceat(candidates, level.starts)] = 1
            np.add.at(values, level.parents, best)
        return float(values[0]), self.plan(player, behaviour)

    def exploitability(self, plans: Sequence[Floats]) -> float:
        """What a player gains by deviating alone, averaged over the two: half of NashConv."""
        best = sum(self.best_response(player, plans[1 - player])[0] for player in (0, 1))
        return max(0.0, (best - sum(self.payoffs(plans))) / 2)

    def plan(self, player: int, behaviour: Floats) -> Floats:
        plan = np.ones(self.sizes[player])
        for level in self._levels[player]:
            plan[level.sequences] = plan[level.parents][level.sets] * behaviour[level.sequences]
        return plan

    def behaviour(self, player: int, plan: Floats) -> Floats:
        """The behavioural strategy that plays as a mixed one does (Kuhn, 1953).

        It is uniform in the information sets that the plan never reaches.
        """
        behaviour = np.ones(self.sizes[player])
        for level in self._levels[player]:
            reached = np.add.reduceat(plan[level.sequences], level.starts)[level.sets]
            uniform = 1 / np.bincount(level.sets)[level.sets]
            behaviour[level.sequences] = np.divide(
                plan[level.sequences], reached, out=uniform, where=reached > 0
            )
        return behaviour

    def uniform(self, player: int) -> Floats:
        """The plan that takes every action of an information set equally often."""
        return self.plan(player, self.behaviour(player, np.zeros(self.sizes[player])))


@functools.lru_cache(maxsize=8)
def sequence_form(tree: GameTree) -> SequenceForm:
    return SequenceForm(tree)


def _levels(sets: Sequence[InformationSet]) -> list[_Level]:
    depth_of, by_depth = {0: 0}, list[list[InformationSet]]()
    for each in sets:
        depth = depth_of[each.parent]
        depth_of |= dict.fromkeys(range(each.first, each.first + len(each.actions)), depth + 1)
        by_depth += [[]] * (depth == len(by_depth))
        by_depth[depth].append(each)
    return [_level(group) for group in by_depth]


def _level(sets: list[InformationSet]) -> _Level:
    counts = np.array([len(each.actions) for each in sets])
    return _Level(
        np.array([each.parent for each in sets]),
        np.cumsum(counts) - counts,
        np.concatenate([each.first + np.arange(len(each.actions)) for each in sets]),
        np.repeat(np.arange(len(sets)), counts),
    )
