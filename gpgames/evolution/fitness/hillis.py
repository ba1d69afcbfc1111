"""Hillis (1990): players coevolve with sets of problems, which thrive where the players fail."""

import random
from collections.abc import Sequence
from statistics import fmean

from pydantic import Field

from gpgames.arena.base import mean_score
from gpgames.evolution.fitness.scheme import FitnessScheme, SchemeContext, fitness_scheme
from gpgames.evolution.individual import Fitness
from gpgames.evolution.selection import best_of, ranking
from gpgames.evolution.settings import Count, Probability
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings, check
from gpgames.program.player import Player
from gpgames.seeds import derive_rng
from gpgames.workers import Workers


class HillisSettings(Settings):
    scheme: str = "hillis"
    sets: int = Field(6, ge=2, le=100_000)
    set_size: int = Field(6, ge=1, le=100_000)
    pool: Count | None = None  # draw from the first so many training cases only
    tournament: int = Field(2, ge=1, le=1000)
    crossover: Probability = 0.7
    mutation: Probability = 0.2  # for each problem, that a new one takes its place


@fitness_scheme
class Hillis(FitnessScheme):
    settings: HillisSettings

    def __init__(self, context: SchemeContext) -> None:
        self.settings = check(HillisSettings, context.data, context.origin)
        self._context = context
        size = context.evaluator.size(Split.TRAIN)
        self._pool = min(size, self.settings.pool or size)
        rng = derive_rng(context.seed, "problem sets")
        self._sets = [
            [rng.randrange(self._pool) for _ in range(self.settings.set_size)]
            for _ in range(self.settings.sets)
        ]
        self._distinct = 0

    def fitness(
        self, players: Sequence[Player], generation: int, workers: Workers
    ) -> list[Fitness]:
        # Sets share many problems, and each is played once however many hold it.
        cases = sorted({case for problems in self._sets for case in problems})
        played = self._context.evaluator.play(players, Split.TRAIN, cases, workers)
        by_case = [dict(zip(cases, outcomes, strict=True)) for outcomes in played]
        scores = [
            [mean_score([outcomes[case] for case in problems]) for problems in self._sets]
            for outcomes in by_case
        ]
        ranked = ranking([-fmean(column) for column in zip(*scores, strict=True)])
        rng = derive_rng(self._context.seed, "problem sets", generation)
        self._sets = [self._breed(rng, ranked) for _ in self._sets]
        self._distinct = len(cases)
        return [Fitness.of(own, fmean(row)) for own, row in zip(played, scores, strict=True)]

    def notes(self) -> dict[str, float]:
        return {"problems": self._distinct}

    def memory(self) -> list[list[int]]:
        return self._sets

    def restore(self, memory: list[list[int]]) -> None:
        self._sets = [[int(case) % self._pool for case in problems] for problems in memory]

    def _breed(self, rng: random.Random, ranked: list[int]) -> list[int]:
        first, second = (
            self._sets[best_of(rng, ranked, self.settings.tournament)] for _ in range(2)
        )
        cut = rng.randrange(len(first)) if rng.random() < self.settings.crossover else len(first)
        child: list[int] = []
        for case in first[:cut] + second[cut:]:
            # Without the second test, a set would end as one hard problem many times over.
            is_replaced = rng.random() < self.settings.mutation or case in child
            child.append(rng.randrange(self._pool) if is_replaced else case)
        return child
