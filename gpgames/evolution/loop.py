"""The one generation loop: ask, evaluate, validate, tell."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic

from gpgames.arena.base import mean_score
from gpgames.evolution.individual import Fitness, Individual, T
from gpgames.evolution.optimisers.base import OPTIMISERS, build_optimiser, individuals
from gpgames.evolution.selection import ranking
from gpgames.evolution.signatures import blamed
from gpgames.evolution.toolbox import Toolbox
from gpgames.game.split import Split
from gpgames.seeds import derive_rng
from gpgames.workers import Workers

_MOST_SMALLER = 8  # of the last generation, validated for the front alone


@dataclass(frozen=True)
class Champion(Generic[T]):
    """A genome that was validated, and where it was found."""

    genome: T
    validation: float
    generation: int
    place: int


@dataclass(frozen=True)
class Generation(Generic[T]):
    """An evaluated population. With the toolbox's memory, it is all that the next one needs."""

    number: int  # from 0, which is the random one
    members: list[Individual[T]]
    fitness: list[Fitness]
    champion: Champion[T]  # the best so far
    first: Champion[T] | None  # the best of generation 0; checkpoints of format 1 lack it
    front: list[Champion[T]]  # those that none validated so far beats in both size and score
    state: Any = None  # the optimiser's, before it is told of this generation
    validation: float | None = None  # the best of this generation's candidates, if any were tried
    notes: Mapping[str, float] = field(default_factory=dict)


def generations(
    toolbox: Toolbox[T], workers: Workers, last: Generation[T] | None = None
) -> Iterator[Generation[T]]:
    """The generations after `last`, to the end of the run."""
    run, optimiser, method = toolbox.run, build_optimiser(toolbox), toolbox.run.optimiser["method"]
    optimiser.workers = workers
    if last:
        with blamed(OPTIMISERS, method):
            optimiser.restore(last.state)
    for number in range(last.number + 1 if last else 0, run.generations):
        with blamed(OPTIMISERS, method):
            optimiser.generation = number
            if last:
                optimiser.tell([each.genome for each in last.members], last.fitness)
            # A generator for each generation, so that a checkpoint need not hold one's state.
            members = individuals(optimiser.ask(derive_rng(run.seed, "breeding", number)), method)
        genomes = [member.genome for member in members]
        fitness = toolbox.fitness(genomes, number, workers)
        with blamed(OPTIMISERS, method):
            places, state, notes = (
                optimiser.finalists(fitness),
                optimiser.state(),
                optimiser.notes(),
            )
        tried, smaller = _validated(toolbox, number, genomes, fitness, places, workers)
        best = max(tried, key=lambda each: each.validation, default=None)  # of equals, the fitter
        keeps_title = last and (
            not best
            or (last.champion.validation > best.validation and run.validation.keep == "best")
        )
        champion = last.champion if last and keeps_title else best
        assert champion is not None
        front = pareto_front(toolbox, [champion, *(last.front if last else []), *tried, *smaller])
        first, score = last.first if last else champion, best.validation if best else None
        last = Generation(number, members, fitness, champion, first, front, state, score, notes)
        yield last


def pareto_front(toolbox: Toolbox[T], validated: Iterable[Champion[T]]) -> list[Champion[T]]:
    """From the smallest up, each that scores more than all before it."""
    front: list[Champion[T]] = []
    for each in sorted(validated, key=lambda each: (toolbox.size(each.genome), -each.validation)):
        if not front or each.validation > front[-1].validation:
            front.append(each)
    return front


def _validated(
    toolbox: Toolbox[T],
    number: int,
    genomes: list[T],
    fitness: list[Fitness],
    finalists: Sequence[int] | None,
    workers: Workers,
) -> tuple[list[Champion[T]], list[Champion[T]]]:
    """The candidates for champion, and in the last generation some smaller ones for the front."""

    def validate(entries: Sequence[tuple[T, int]]) -> list[Champion[T]]:
        played = toolbox.assess([genome for genome, _ in entries], Split.VALIDATION, workers)
        return [
            Champion(genome, float(Fitness(mean_score(outcomes))), number, place)
            for (genome, place), outcomes in zip(entries, played, strict=True)
        ]

    if not finalists and not toolbox.run.validates(number):
        return [], []
    if (nominee := toolbox.nominee()) is not None:
        return validate([(nominee, ranking(fitness)[0])]), []
    distinct: dict[object, int] = {}
    for place in finalists or ranking(fitness):
        distinct.setdefault(toolbox.identity(genomes[place]), place)
        if not finalists and len(distinct) == toolbox.run.validation.candidates:
            break
    places, others = list(distinct.values()), []
    if number + 1 == toolbox.run.generations:
        trained = (Champion(genomes[p], fitness[p], number, p) for p in ranking(fitness))
        others = [each.place for each in pareto_front(toolbox, trained) if each.place not in places]
        others = others[:: -(-len(others) // _MOST_SMALLER) or 1]
    found = validate([(genomes[place], place) for place in places + others])
    return found[: len(places)], found[len(places) :]
