"""Nash memories (Ficici and Pollack, 2003; Oliehoek, de Jong and Vlassis, 2006).

A memory keeps every strategy that it was given, and a mixture that is an equilibrium among them.
What proposes the strategies, best responses or evolution, is its search heuristic.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

import numpy as np

from gpgames.equilibrium.matrix import ZeroSumSolver, solve_general_sum
from gpgames.stats import Floats

S = TypeVar("S", bound=Hashable)

# Payoffs within -1 to 1, by the first side's strategy and the second's.
Meet = Callable[[Sequence[S], Sequence[S]], Floats]


class Memory(ABC, Generic[S]):
    """It has a list of `strategies` for each side, and `weights` is the mixture over each."""

    def __init__(self) -> None:
        self.strategies: tuple[list[S], list[S]] = ([], [])
        self.weights: tuple[Floats, Floats] = (np.zeros(0), np.zeros(0))

    @abstractmethod
    def admit(self, firsts: Sequence[S], seconds: Sequence[S]) -> bool:
        """Take in strategies for each side and solve again. Did that change anything?"""

    def mixture(self, side: int) -> dict[S, float]:
        """The support, with its probabilities."""
        mixture: dict[S, float] = {}
        for place in np.flatnonzero(self.weights[side]):
            strategy = self.strategies[side][place]
            mixture[strategy] = mixture.get(strategy, 0) + float(self.weights[side][place])
        return mixture

    def _add_new(self, *given: Sequence[S]) -> bool:
        before = sum(map(len, self.strategies))
        for known, tests in zip(self.strategies, given, strict=True):
            seen = set(known)
            known += [each for each in dict.fromkeys(tests) if each not in seen]
        return sum(map(len, self.strategies)) > before


class Payoffs(Generic[S]):
    """The matrix between two growing lists, in which no entry is computed twice."""

    def __init__(self, meet: Meet[S]) -> None:
        self._meet = meet
        self._room = self.known = np.zeros((0, 0))

    def between(self, firsts: Sequence[S], seconds: Sequence[S]) -> Floats:
        (rows, columns), shape = self.known.shape, (len(firsts), len(seconds))
        if shape[0] > self._room.shape[0] or shape[1] > self._room.shape[1]:
            self._room = np.zeros([length * 3 // 2 for length in shape])
            self._room[:rows, :columns] = self.known
        self.known = self._room[: shape[0], : shape[1]]
        if firsts[rows:] and seconds:
            self.known[rows:] = self._meet(firsts[rows:], seconds)
        if seconds[columns:] and rows:
            self.known[:rows, columns:] = self._meet(firsts[:rows], seconds[columns:])
        return self.known


class ParallelMemory(Memory[S]):
    """For a zero-sum game: a memory for each side, and one linear program between them.

    A `warm` one starts each program from the last. That is far quicker, but which of several
    equilibria it finds then depends on its past, and so could not be repeated from a checkpoint.
    """

    def __init__(self, meet: Meet[S], warm: bool = True) -> None:
        super().__init__()
        self.payoffs = Payoffs(meet)
        self._solver = ZeroSumSolver() if warm else None

    def admit(self, firsts: Sequence[S], seconds: Sequence[S]) -> bool:
        if not self._add_new(firsts, seconds):
            return False
        matrix = self.payoffs.between(*self.strategies)
        self.weights = (self._solver or ZeroSumSolver()).solve(matrix)
        return True


class NaiveMemory(ParallelMemory[S]):
    """Naive symmetrisation: a strategy for each side makes one for a game of both sides at once.

    The two then always have the same weight.
    """

    def admit(self, firsts: Sequence[S], seconds: Sequence[S]) -> bool:
        known = set(zip(*self.strategies, strict=True))
        pairs = [p for p in dict.fromkeys(zip(firsts, seconds, strict=True)) if p not in known]
        if not pairs:
            return False
        for side, strategies in enumerate(self.strategies):
            strategies += [pair[side] for pair in pairs]
        matrix = self.payoffs.between(*self.strategies)
        weights, _ = (self._solver or ZeroSumSolver()).solve((matrix - matrix.T) / 2)
        self.weights = weights, weights
        return True


class SymmetricMemory(NaiveMemory[S]):
    """Ficici's, for a game that is the same from either side: one list serves both."""

    def admit(self, firsts: Sequence[S], seconds: Sequence[S]) -> bool:
        return super().admit([*firsts, *seconds], [*firsts, *seconds])


class GeneralSumMemory(Memory[S]):
    """The parallel memory with a complementarity problem in place of the linear program."""

    def __init__(self, first_payoffs: Meet[S], second_payoffs: Meet[S]) -> None:
        super().__init__()
        self.payoffs = Payoffs(first_payoffs), Payoffs(second_payoffs)

    def admit(self, firsts: Sequence[S], seconds: Sequence[S]) -> bool:
        if not self._add_new(firsts, seconds):
            return False
        self.weights = solve_general_sum(*(each.between(*self.strategies) for each in self.payoffs))
        return True


class CommonPayoffMemory(Memory[S]):
    """Alternating maximisation: where both get the same, only the best pair need be kept."""

    def __init__(self, meet: Meet[S]) -> None:
        super().__init__()
        self._meet = meet

    def admit(self, firsts: Sequence[S], seconds: Sequence[S]) -> bool:
        before = self.strategies
        firsts, seconds = [*before[0], *firsts], [*before[1], *seconds]
        row, column = divmod(int(self._meet(firsts, seconds).argmax()), len(seconds))
        self.strategies = [firsts[row]], [seconds[column]]
        self.weights = np.ones(1), np.ones(1)
        return self.strategies != before
