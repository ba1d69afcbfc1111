"""Equilibria of games in normal form, such as those between the strategies in a memory."""

import highspy
import numpy as np

from gpgames.equilibrium.lemke_howson import lemke_howson
from gpgames.errors import GpgamesError
from gpgames.game.tree import Integers
from gpgames.stats import Floats

SECURITY = 1e-9  # how far short of the value a mixture may fall, for payoffs within -1 to 1
_ENTERING = 20  # strategies of a player that join the program at one time
_SPARE = 60  # unused strategies of a player that may stay in it


class ZeroSumSolver:
    """Solves a matrix game again and again as it grows, each time from the last basis.

    The linear program holds only the strategies that have mattered lately. Any other joins it when
    it beats the solution, so that in the end the solution is secure against all of them.

        maximise v  such that  sum(x) = 1  and, for each column j,  sum(x[i] * A[i, j]) - v >= 0
    """

    def __init__(self) -> None:
        self._highs = highs = highspy.Highs()
        highs.silent()
        for option, value in {
            "presolve": "off",
            "simplex_scale_strategy": 0,
            "small_matrix_value": 1e-12,
            "primal_feasibility_tolerance": SECURITY / 10,
            "dual_feasibility_tolerance": SECURITY / 10,
        }.items():
            highs.setOptionValue(option, value)
        highs.addRow(1, 1, 0, np.zeros(0, np.int32), np.zeros(0))
        highs.addCol(
            -1, -highspy.kHighsInf, highspy.kHighsInf, 0, np.zeros(0, np.int32), np.zeros(0)
        )
        self._rows = self._columns = np.zeros(0, np.int64)  # the matrix's, in the program's order

    def solve(self, payoffs: Floats) -> tuple[Floats, Floats]:
        """Both players' optimal mixtures. The matrix extends the last one, and lies within ±1."""
        if not len(self._rows):
            self._enter(payoffs, np.zeros(1, np.int64), np.zeros(1, np.int64))
        while True:
            x, y = self._run()
            against_y, against_x = payoffs[:, self._columns] @ y, x @ payoffs[self._rows]
            value = x @ against_y[self._rows]
            rows = _most_above(against_y - value, self._rows)
            columns = _most_above(value - against_x, self._columns)
            if not len(rows) + len(columns):
                break
            self._enter(payoffs, rows, columns)
        weights = np.zeros(len(against_y)), np.zeros(len(against_x))
        weights[0][self._rows], weights[1][self._columns] = x, y
        self._retire(value - against_y[self._rows], against_x[self._columns] - value)
        return weights

    def _run(self) -> tuple[Floats, Floats]:
        for _ in range(2):
            self._highs.run()
            if self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                solution = self._highs.getSolution()
                return distribution(solution.col_value[1:]), distribution(solution.row_dual[1:])
            self._highs.clearSolver()  # an old basis can be too ill-conditioned to go on from
        raise GpgamesError(
            f"HiGHS cannot solve a linear program: {self._highs.getModelStatus().name}"
        )

    def _enter(self, payoffs: Floats, rows: Integers, columns: Integers) -> None:
        for row in rows:
            entries = np.append(1.0, payoffs[row, self._columns])
            places = np.arange(len(entries), dtype=np.int32)
            self._highs.addCol(0, 0, highspy.kHighsInf, len(entries), places, entries)
        self._rows = np.append(self._rows, rows)
        for column in columns:
            entries = np.append(-1.0, payoffs[self._rows, column])
            places = np.arange(len(entries), dtype=np.int32)
            self._highs.addRow(0, highspy.kHighsInf, len(entries), places, entries)
        self._columns = np.append(self._columns, columns)

    def _retire(self, row_losses: Floats, column_losses: Floats) -> None:
        """Drop the strategies that do worst against the solution. The basis stays valid."""
        rows, columns = _worst(row_losses), _worst(column_losses)
        if len(rows):
            self._highs.deleteCols(len(rows), (rows + 1).astype(np.int32))
        if len(columns):
            self._highs.deleteRows(len(columns), (columns + 1).astype(np.int32))
        self._rows, self._columns = np.delete(self._rows, rows), np.delete(self._columns, columns)


def solve_general_sum(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """One equilibrium of a bimatrix game whose payoffs lie within ±1, by Lemke and Howson."""
    if 1 in first.shape:  # a player without a choice
        row, column = (
            first.argmax() if first.shape[0] > 1 else 0,
            second.argmax() if first.shape[1] > 1 else 0,
        )
        return np.eye(first.shape[0])[row], np.eye(first.shape[1])[column]
    for label in range(sum(first.shape)):  # rounding can lead one path astray
        x, y = lemke_howson(first, second, label)
        gains = (first @ y).max() - x @ first @ y, (x @ second).max() - x @ second @ y
        if (
            np.allclose([x.sum(), y.sum()], 1)
            and min(x.min(), y.min()) > -SECURITY >= max(gains) - 2 * SECURITY
        ):
            return distribution(x), distribution(y)
    raise GpgamesError(
        "Lemke-Howson found no equilibrium; the payoffs may be too close to tell apart"
    )


def distribution(weights: "Floats | list[float]") -> Floats:
    """Probabilities without a solver's specks of rounding."""
    kept = np.where(np.asarray(weights) > SECURITY / 1000, weights, 0.0)
    total: float = kept.sum()
    return kept / total


def _most_above(gains: Floats, present: Integers) -> Integers:
    gains[present] = 0
    best = np.argsort(-gains, kind="stable")[:_ENTERING]
    return best[gains[best] > SECURITY / 2]


def _worst(losses: Floats) -> Integers:
    idle = np.flatnonzero(losses > 1000 * SECURITY)
    if len(idle) <= 2 * _SPARE:
        return idle[:0]
    return np.sort(idle[np.argsort(losses[idle], kind="stable")[_SPARE:]])
