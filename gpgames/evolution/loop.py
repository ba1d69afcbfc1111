"""The one generation loop."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic

from gpgames.arena.base import mean_score
from gpgames.evolution.selection import ranking, select
from gpgames.evolution.toolbox import Individual, Parent, T, Toolbox
from gpgames.game.split import Split
from gpgames.seeds import derive_rng
from gpgames.workers import Workers


@dataclass(frozen=True)
class Champion(Generic[T]):
    """The member with the best validation score so far."""

    genome: T
    validation: float
    generation: int
    place: int


@dataclass(frozen=True)
class Generation(Generic[T]):
    """An evaluated population. With the toolbox's memory, it is all that the next one needs."""

    number: int  # from 0, which is the random one
    members: list[Individual[T]]
    fitness: list[float]
    champion: Champion[T]
    validation: float | None = None  # the best of this generation's candidates, if any were tried


def generations(
    toolbox: Toolbox[T], workers: Workers, last: Generation[T] | None = None
) -> Iterator[Generation[T]]:
    """The generations after `last`, to the end of the run."""
    run = toolbox.run
    for number in range(last.number + 1 if last else 0, run.generations):
        # A generator for each generation, so that a checkpoint need not hold one's state.
        rng = derive_rng(run.seed, "breeding", number)
        members = _offspring(toolbox, rng, last) if last else toolbox.populate(rng)
        scores = toolbox.fitness([member.genome for member in members], number, workers)
        fitness = [-math.inf if math.isnan(score) else float(score) for score in scores]
        if last and (number + 1) % run.validation.every and number + 1 < run.generations:
            last = Generation(number, members, fitness, last.champion)
        else:
            best = _best_validated(toolbox, number, members, fitness, workers)
            is_better = last and last.champion.validation > best.validation
            keeps_title = is_better and run.validation.keep == "best"
            champion = last.champion if last and keeps_title else best
            last = Generation(number, members, fitness, champion, best.validation)
        yield last


def _offspring(toolbox: Toolbox[T], rng: random.Random, last: Generation[T]) -> list[Individual[T]]:
    survivors, draw_place = select(rng, last.fitness, toolbox.run.selection)

    def draw() -> Parent[T]:
        place = draw_place()
        return Parent(last.members[place].genome, last.fitness[place], place)

    members = [Individual(last.members[place].genome, "survivor", (place,)) for place in survivors]
    progress = last.number / toolbox.run.generations
    while len(members) < toolbox.run.population:
        members.append(toolbox.breed(rng, draw, progress))
    return members


def _best_validated(
    toolbox: Toolbox[T],
    number: int,
    members: list[Individual[T]],
    fitness: list[float],
    workers: Workers,
) -> Champion[T]:
    if (nominee := toolbox.nominee()) is not None:
        score = mean_score(toolbox.assess([nominee], Split.VALIDATION, workers)[0])
        return Champion(nominee, score, number, ranking(fitness)[0])
    distinct: dict[object, int] = {}
    for place in ranking(fitness):
        distinct.setdefault(toolbox.identity(members[place].genome), place)
        if len(distinct) == toolbox.run.validation.candidates:
            break
    places = list(distinct.values())[::-1]  # so that the fitter wins a tie
    outcomes = toolbox.assess(
        [members[place].genome for place in places], Split.VALIDATION, workers
    )
    scores = [mean_score(each) for each in outcomes]
    winner = ranking(scores)[0]
    return Champion(members[places[winner]].genome, scores[winner], number, places[winner])
