"""Fitness as the mean score on training cases that are drawn anew for each generation."""

from collections.abc import Sequence
from statistics import fmean

from pydantic import Field

from gpgames.evolution.fitness.scheme import FitnessScheme, SchemeContext, fitness_scheme
from gpgames.evolution.individual import Fitness
from gpgames.evolution.selection import ranking
from gpgames.evolution.settings import Count
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings, check
from gpgames.program.player import Player
from gpgames.seeds import derive_rng
from gpgames.workers import Workers

_FACTOR = 3


class SampledSettings(Settings):
    scheme: str = "sampled"
    cases: Count = 20
    pool: Count | None = None  # draw from the first so many training cases only
    racing: int = Field(0, ge=0, le=6)  # further rounds, each for the best third of the last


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
        first = self.settings.cases
        cases = rng.sample(pool, min(len(pool), first * _FACTOR**self.settings.racing))
        played = evaluator.play(players, Split.TRAIN, cases[:first], workers)
        fitness, running = list(map(Fitness.of, played)), list(range(len(players)))
        # Successive halving (Karnin and others, 2013), by thirds.
        while more := cases[(done := len(played[running[0]])) : done * _FACTOR]:
            order = ranking([fitness[place] for place in running])
            running = [running[at] for at in order[: max(len(running) // _FACTOR, 2)]]
            outcomes = evaluator.play([players[at] for at in running], Split.TRAIN, more, workers)
            for place, own in zip(running, outcomes, strict=True):
                played[place] += own
            fitness = _carried_over(
                fitness, {place: Fitness.of(played[place]) for place in running}
            )
        return fitness


def _carried_over(before: list[Fitness], after: dict[int, Fitness]) -> list[Fitness]:
    """A player that is out keeps its distance from those that went on, whose cases were others."""
    level = fmean(before[place] for place in after)
    usual = [fmean(scores) for scores in zip(*(each.cases for each in after.values()), strict=True)]

    def extended(own: Fitness) -> Fitness:
        cases = [*own.cases, *(score + own - level for score in usual[len(own.cases) :])]
        return Fitness(sum(cases) / len(cases), cases, own.measures)

    return [after[place] if place in after else extended(own) for place, own in enumerate(before)]
