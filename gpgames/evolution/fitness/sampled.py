"""Fitness as the mean score on training cases that are drawn anew for each generation."""

from collections.abc import Sequence

from gpgames.evolution.fitness.scheme import FitnessScheme, SchemeContext, fitness_scheme
from gpgames.evolution.individual import Fitness
from gpgames.evolution.settings import Count
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings, check
from gpgames.program.player import Player
from gpgames.seeds import derive_rng
from gpgames.workers import Workers


class SampledSettings(Settings):
    scheme: str = "sampled"
    cases: Count = 20
    pool: Count | None = None  # draw from the first so many training cases only


@fitness_scheme
class Sampled(FitnessScheme):
    settings: SampledSettings

    def __init__(self, context: SchemeContext) -> None:
        self.settings = check(SampledSettings, context.data, context.origin)
        self._context = context

    def fitness(
        self, players: Sequence[Player], generation: int, workers: Workers
    ) -> list[Fitness]:
        evaluator, size = self._context.evaluator, self._context.evaluator.size(Split.TRAIN)
        pool = range(min(size, self.settings.pool or size))
        rng = derive_rng(self._context.seed, "cases", generation)
        cases = rng.sample(pool, min(len(pool), self.settings.cases))
        return [Fitness.of(each) for each in evaluator.play(players, Split.TRAIN, cases, workers)]
