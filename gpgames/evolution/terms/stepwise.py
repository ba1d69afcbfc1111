"""Stepwise selection of terms, on the quadratic approximation of the loss."""

from collections.abc import Collection

import numpy as np

from gpgames.evolution.terms.regression import Moments, inverted
from gpgames.kernel import Array
from gpgames.program.genome import Sum

_EVIDENCE = 3.0  # that a term needs for each node, in units of the noise


class Stepwise:
    """A model's terms, with candidates behind them at weight 0, of which some are `chosen`."""

    def __init__(self, model: Sum, present: int, moments: Moments) -> None:
        self._terms, self.chosen = model.terms, list(range(present))
        self._curvature = moments.hessian + np.diag(moments.ridge)
        self._pull = moments.hessian @ np.array(model.values) + moments.gradient
        self._sizes = np.array([len(term) + 1 for term in model.terms])
        self._prices = _EVIDENCE * moments.dispersion * (self._sizes + 1)
        self._solve()

    @property
    def size(self) -> int:
        return int(self._sizes[self.chosen].sum())

    def model(self) -> Sum:
        return Sum(
            tuple(self._terms[place] for place in self.chosen), tuple(self._weights.tolist())
        )

    def add(self, most: int) -> None:
        """The terms that save most for their size, as long as they are worth their price."""
        for _ in range(most):
            cross, diagonal = self._curvature[self.chosen], np.diag(self._curvature)
            left = (diagonal - ((self._inverse @ cross) * cross).sum(0)).clip(1e-7 * diagonal)
            worths = (self._pull - self._weights @ cross) ** 2 / left / self._prices.clip(1e-9)
            worths[self.chosen] = 0
            if not worths.max() > 1:
                return
            self.chosen.append(int(worths.argmax()))
            self._solve()

    def prune(self, most: int) -> None:
        """Drop terms that are not worth their price, and the least useful beyond `most`."""
        while len(self.chosen) > 1:
            worths = self._losses() / self._prices[self.chosen].clip(1e-9)
            if worths.min() >= 1 and len(self.chosen) <= most:
                return
            self.drop(int(worths.argmin()))

    def cheapest(self) -> tuple[float, int]:
        """The least loss for each node that dropping a term costs, and which term that is."""
        costs = self._losses() / self._sizes[self.chosen]
        return float(costs.min()), int(costs.argmin())

    def drop(self, place: int) -> None:
        del self.chosen[place]
        self._solve()

    def _losses(self) -> Array:
        found: Array = self._weights**2 / np.diag(self._inverse)
        return found

    def _solve(self) -> None:
        self._inverse = inverted(self._curvature[np.ix_(self.chosen, self.chosen)])
        self._weights = self._inverse @ self._pull[self.chosen]


def shrink(selections: Collection[Stepwise], nodes: int) -> None:
    """Drop terms from the sums of one player, until together they have at most so many nodes."""
    while sum(each.size for each in selections) > nodes:
        spare = [each for each in selections if len(each.chosen) > 1]
        if not spare:
            return
        least_needed = min(spare, key=lambda each: each.cheapest()[0])
        least_needed.drop(least_needed.cheapest()[1])
