"""One equilibrium of a bimatrix game, by the path of Lemke and Howson (1964).

QuantEcon has this too, but brings 85 MB with it, and Nashpy's fails on some degenerate games.
Each pure strategy is a label: first the rows, and then the columns.
"""

import numpy as np

from gpgames.game.tree import Integers
from gpgames.stats import Floats

_MOST_PIVOTS = 100_000
_LEAST_PIVOT, _TIE = 1e-10, 1e-13


class _Tableau:
    """One player's polytope. It has a column for each label, and last the right-hand side."""

    def __init__(self, blocks: list[Floats], slacks: Integers) -> None:
        self._table = np.hstack([*blocks, np.ones((len(slacks), 1))])
        self._slacks, self._basis = slacks, slacks.copy()

    def pivot(self, entering: int) -> int | None:
        """The label that leaves the basis. Ties go by the lexicographic rule, so no path cycles."""
        table = self._table
        rows = np.flatnonzero(table[:, entering] > _LEAST_PIVOT)
        if not len(rows):
            return None
        for column in (-1, *self._slacks):
            ratios = table[rows, column] / table[rows, entering]
            rows = rows[ratios <= ratios.min() + _TIE]
            if len(rows) == 1:
                break
        row = table[rows[0]] / table[rows[0], entering]
        table -= np.outer(table[:, entering], row)
        table[rows[0]], leaving, self._basis[rows[0]] = row, int(self._basis[rows[0]]), entering
        return leaving

    def mixture(self) -> Floats:
        values = np.zeros(self._table.shape[1] - 1)
        values[self._basis] = self._table[:, -1]
        own = np.delete(values, self._slacks)
        return own / (own.sum() or 1)


def lemke_howson(first: Floats, second: Floats, dropped: int) -> tuple[Floats, Floats]:
    """The end of the path that drops this label. Rounding can lead it astray, so check it."""
    rows, columns = first.shape
    first, second = (each + (1 - each.min() if each.min() <= 0 else 0) for each in (first, second))
    tableaux = (
        _Tableau([second.T, np.eye(columns)], rows + np.arange(columns)),
        _Tableau([np.eye(rows), first], np.arange(rows)),
    )
    side, label = int(dropped >= rows), dropped
    for _ in range(_MOST_PIVOTS):
        leaving = tableaux[side].pivot(label)
        if leaving is None or leaving == dropped:
            break
        side, label = 1 - side, leaving
    return tableaux[0].mixture(), tableaux[1].mixture()
