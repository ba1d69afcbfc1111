"""The members of a population, and their fitness."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, Self, TypeVar

from gpgames.arena.base import Outcome, mean_score

T = TypeVar("T")


class Fitness(float):
    """A score, higher being better, with the score on each case and the other measures.

    All members of a generation have the same cases, in the same order. NaN counts as the worst.
    """

    cases: tuple[float, ...]
    measures: Mapping[str, float]

    def __new__(
        cls, score: float, cases: Iterable[float] = (), measures: Mapping[str, float] | None = None
    ) -> Self:
        fitness = super().__new__(cls, _worst_if_nan(score))
        fitness.cases = tuple(map(_worst_if_nan, cases)) or (float(fitness),)
        fitness.measures = dict(measures or {})
        return fitness

    @classmethod
    def of(cls, outcomes: Sequence[Outcome], score: float | None = None) -> Self:
        """From the outcome of each case. The score is their mean unless it is given."""
        values: dict[str, list[float]] = {}
        for outcome in outcomes:
            for name, value in outcome.items():
                values.setdefault(name, []).append(value)
        cases = values.pop("score")
        measures = {name: sum(each) / len(each) for name, each in values.items()}
        return cls(mean_score(outcomes) if score is None else score, cases, measures)


@dataclass(frozen=True)
class Individual(Generic[T]):
    genome: T
    origin: str = "random"  # the operators that made it
    parents: tuple[int, ...] = ()  # their places in the generation before


class Parent(NamedTuple, Generic[T]):
    genome: T
    fitness: float
    place: int


def _worst_if_nan(score: float) -> float:
    return -math.inf if math.isnan(score) else float(score)
