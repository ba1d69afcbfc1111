"""Who survives and who breeds: the choices for `selection.method`."""

import itertools
import math
import operator
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from deap import base, tools
from pydantic import Field

from gpgames.errors import InputError, quoted, unknown
from gpgames.evolution.individual import Fitness
from gpgames.evolution.settings import MAX_POPULATION, Count
from gpgames.evolution.signatures import (
    arguments_from,
    blamed,
    decorator,
    follows_deap,
    name_of,
    settings_model,
)
from gpgames.inputs.settings import Origin, Settings, check, value_at
from gpgames.plugins import Registry, spelt
from gpgames.program.deap_trees import seeded_globals

_WORST = -1e300  # DEAP subtracts objectives, so they must be finite


class Selection(Settings):
    method: str = "tournament"
    tournament: int = Field(3, ge=1, le=MAX_POPULATION)
    elite: int = Field(1, ge=0)
    mu: Count | None = None  # the parents kept; half the population unless given
    in_turn: bool = False  # whether they breed one after another, and so equally often


class _ByObjectives(Selection):
    objectives: list[str] = Field(["score"], min_length=1)


Survivors = Callable[[Sequence[Fitness], Any], list[int]]


@dataclass(frozen=True)
class Selector:
    parents: Callable[[random.Random, Sequence[Fitness], Any], Any]
    survivors: Survivors
    settings: type[Selection]


SELECTIONS = Registry[Selector]("selection")


@decorator
def selection(
    function: Any, *, name: str | None = None, survivors: Survivors | None = None
) -> None:
    """Register `function(rng, fitness, **keys)`, which gives parents' places, or one of DEAP's.

    It may return one place, return several, or yield them. It is called again when they run out.
    """

    def parents(rng: random.Random, fitness: Sequence[Fitness], settings: Any) -> Any:
        keys = arguments_from(settings, function, 2)
        if not follows_deap(function):
            return function(rng, fitness, **keys)
        with seeded_globals(rng):
            population = _deap_population(fitness, settings.objectives)
            return [each.place for each in function(population, len(fitness), **keys)]

    model = settings_model(function, 2, _ByObjectives if follows_deap(function) else Selection)
    SELECTIONS.register(name_of(function, name))(Selector(parents, survivors or _elite, model))


def check_selection(data: object, origin: Origin) -> Selection:
    method = spelt(value_at(data, "method") or "tournament")
    with origin.within("method").blamed():
        model = SELECTIONS.load(method).settings
    return check(model, data, origin).model_copy(update={"method": method})


def select(
    rng: random.Random, scores: Sequence[float], settings: Selection
) -> tuple[list[int], Callable[[], int]]:
    """The members that live on unchanged, and a function that draws one parent."""
    selector = SELECTIONS.load(settings.method)
    fitness = [each if isinstance(each, Fitness) else Fitness(each) for each in scores]

    def parents() -> Iterator[int]:
        while True:
            with blamed(SELECTIONS, settings.method):
                found, place = selector.parents(rng, fitness, settings), None
                for place in found if isinstance(found, Iterable) else [found]:
                    if not isinstance(place, int | np.integer) or not 0 <= place < len(fitness):
                        raise ValueError(f"it gave {quoted(place)}, which is no member's place")
                    yield operator.index(place)
                if place is None:
                    raise ValueError("it gave no parent")

    return selector.survivors(fitness, settings), parents().__next__


def ranking(fitness: Sequence[float]) -> list[int]:
    """Indices from the fittest down, NaN last. Of equals the later, and so the newer, is first."""
    order = [-math.inf if math.isnan(value) else value for value in fitness]
    return sorted(range(len(order)), key=lambda index: (order[index], index), reverse=True)


def best_of(rng: random.Random, ranked: Sequence[int], size: int) -> int:
    """The winner of one tournament."""
    return ranked[min(rng.randrange(len(ranked)) for _ in range(size))]


def _kept(population: int, count: int | None) -> int:
    # Half, too, if the count leaves no room for children: so any run can be made smaller.
    return population // 2 if count is None or count >= population else count


def _elite(fitness: Sequence[Fitness], settings: Selection) -> list[int]:
    return ranking(fitness)[: _kept(len(fitness), settings.elite)]


def _best_mu(fitness: Sequence[Fitness], settings: Selection) -> list[int]:
    return ranking(fitness)[: _kept(len(fitness), settings.mu)]


@selection(name="tournament")
def _tournament(rng: random.Random, fitness: Sequence[Fitness], tournament: int) -> Iterator[int]:
    ranked = ranking(fitness)
    while True:
        yield best_of(rng, ranked, tournament)


@selection(name="mu-plus-lambda", survivors=_best_mu)
@selection(name="mu-comma-lambda", survivors=lambda fitness, settings: [])
def _truncation(
    rng: random.Random, fitness: Sequence[Fitness], mu: int | None, in_turn: bool
) -> Iterator[int]:
    parents = ranking(fitness)[: _kept(len(fitness), mu)]
    return itertools.cycle(parents) if in_turn else iter(lambda: rng.choice(parents), None)


@selection
def lexicase(
    rng: random.Random,
    fitness: Sequence[Fitness],
    downsample: Annotated[float, Field(gt=0, le=1)] = 1.0,
    epsilon: Annotated[float | None, Field(ge=0)] = None,
) -> Iterator[int]:
    """Semi-dynamic ε-lexicase (La Cava and others, 2019), on a share of the cases.

    Unless it is given, a case's ε is the median absolute deviation of the scores on it.
    """
    count = min(len(each.cases) for each in fitness)
    cases = rng.sample(range(count), max(1, round(downsample * count)))
    scores = np.array([each.cases[:count] for each in fitness]).T.clip(_WORST, -_WORST)
    deviations = np.median(np.abs(scores - np.median(scores, 1, keepdims=True)), 1)
    margins = deviations if epsilon is None else np.full(count, epsilon)
    while True:
        rng.shuffle(cases)
        left = np.arange(len(fitness))
        for case in itertools.takewhile(lambda _: len(left) > 1, cases):  # noqa: B023
            left = left[scores[case, left] >= scores[case, left].max() - margins[case]]
        yield left[rng.randrange(len(left))]


def _pareto_order(fitness: Sequence[Fitness], objectives: Sequence[str]) -> list[int]:
    """Places by front, and within a front the least crowded first."""
    fronts = tools.sortLogNondominated(_deap_population(fitness, objectives), len(fitness))
    for front in fronts:
        tools.emo.assignCrowdingDist(front)
    by_crowding = (
        sorted(front, key=lambda e: (-e.fitness.crowding_dist, e.place)) for front in fronts
    )
    return [each.place for front in by_crowding for each in front]


def _pareto_survivors(fitness: Sequence[Fitness], settings: Any) -> list[int]:
    return _pareto_order(fitness, settings.objectives)[: _kept(len(fitness), settings.mu)]


@selection(survivors=_pareto_survivors)
def nsga2(
    rng: random.Random,
    fitness: Sequence[Fitness],
    mu: int | None,
    objectives: Annotated[Sequence[str], Field(min_length=2)] = ("score", "-size"),
) -> Iterator[int]:
    """NSGA-II (Deb and others, 2002): binary tournaments among the survivors."""
    survivors = _pareto_order(fitness, objectives)[: _kept(len(fitness), mu)]
    while True:
        yield best_of(rng, survivors, 2)


class _DeapIndividual:
    """What DEAP's selectors read of an individual: its fitness, and its length for parsimony."""

    def __init__(self, place: int, size: int, fitness: Any) -> None:
        self.place, self._size, self.fitness = place, size, fitness

    def __len__(self) -> int:
        return self._size


def _deap_population(fitness: Sequence[Fitness], objectives: Sequence[str]) -> list[Any]:
    known = {"score", "cases", *(name for each in fitness for name in each.measures)}
    for name in objectives:
        if name.removeprefix("-") not in known:
            raise InputError(f"selection.objectives: {unknown('measure', name, known)}")
    rows = [[x for name in objectives for x in _objective(each, name)] for each in fitness]
    maximised = type("Maximised", (base.Fitness,), {"weights": (1.0,) * len(rows[0])})
    return [
        _DeapIndividual(place, int(each.measures.get("size", 1)), maximised(tuple(row)))
        for place, (each, row) in enumerate(zip(fitness, rows, strict=True))
    ]


def _objective(fitness: Fitness, name: str) -> list[float]:
    """Higher is better, so `-size` is the size negated. A measure that is missing is the worst."""
    sign, key = -1 if name.startswith("-") else 1, name.removeprefix("-")
    own = {"score": [fitness], "cases": fitness.cases}.get(
        key, [fitness.measures.get(key, math.nan)]
    )
    return [sign * each if math.isfinite(each) else _WORST for each in own]
