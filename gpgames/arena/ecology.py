"""Ecological simulations: players multiply in proportion to what they score against each other.

Every member of a population meets every other in each generation. Those games are not played one
by one: a table holds each pairing's mean score. The runs are split among several tables, made from
different games, so that an interval covers the tables' errors as well as the runs' chance.
"""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from pydantic import Field

from gpgames.arena.match import MAX_GAMES, Match
from gpgames.errors import InputError
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array, inline, is_set, kernel, random_below, random_unit
from gpgames.program.player import Player
from gpgames.seeds import derive_seed
from gpgames.stats import Estimate, mean_estimate, ratio_estimate
from gpgames.workers import Workers, batches, stop_flag

TABLES = 20
FITNESS, FREQUENCY = range(2)


class Ecology(Settings):
    types: int | None = Field(None, ge=2)  # drawn anew for each run; all the players unless given
    replacement: bool = False  # whether a type may be drawn twice, and then has twice the copies
    copies: int = Field(20, ge=1, le=1_000_000)  # of each type, at the start
    generations: int = Field(100, ge=1, le=10_000)
    runs: int = Field(1000, ge=TABLES, le=100_000_000)
    games: int = Field(20, ge=1, le=MAX_GAMES // TABLES)  # of a pairing, for each table
    seed: int = 1


class Fate(NamedTuple):
    """A player in the last generation, over the runs that it was drawn for."""

    player: str
    fitness: Estimate
    frequency: Estimate

    def record(self) -> dict[str, Any]:
        return {
            "player": self.player,
            "runs": self.fitness.size,
            "fitness": self.fitness.mean,
            "fitness_ci95": self.fitness.ci95,
            "frequency": self.frequency.mean,
            "frequency_ci95": self.frequency.ci95,
        }


@dataclass(frozen=True)
class EcologyHistory:
    """Sums over the runs that a player was drawn for, whether or not it died out in them."""

    sums: Array  # by table, player, generation, and FITNESS or FREQUENCY
    runs: Array  # by table and player

    def estimate(self, measure: int, player: int, generation: int = -1) -> Estimate:
        runs = self.runs[:, player]
        found = ratio_estimate(self.sums[:, player, generation, measure].tolist(), runs.tolist())
        high = min(found.high, 1.0) if measure == FREQUENCY else found.high
        return Estimate(found.mean, max(found.low, 0.0), high, int(runs.sum()))

    def lead(self, measure: int, player: int, other: int, generation: int = -1) -> Estimate:
        two = [player, other]
        sums, runs = self.sums[:, two, generation, measure], self.runs[:, two]
        means = sums.sum(0) / runs.sum(0)
        by_table = means + (sums - means * runs) / runs.mean(0)  # each ratio, made linear
        lead = mean_estimate((by_table[:, 0] - by_table[:, 1]).tolist())
        return lead._replace(size=int(runs[:, 0].sum()))

    def fates(self, players: Sequence[Player]) -> list[Fate]:
        return [
            Fate(player.name, self.estimate(FITNESS, place), self.estimate(FREQUENCY, place))
            for place, player in enumerate(players)
        ]


def score_tables(
    players: Sequence[Player], ecology: Ecology, conditions: Mapping[str, Any], workers: Workers
) -> Array:
    """By table, player and opponent: the mean score."""
    if (ecology.types or 0) > len(players):
        raise InputError(f"{ecology.types} types cannot be drawn from {len(players)} players")
    games = ecology.games
    match = Match(players, games * TABLES, ecology.seed, conditions)
    arena, checked = match.arena, match.conditions
    pairs = list(itertools.combinations_with_replacement(range(len(players)), 2))
    matchups = [
        match.matchups[0]._replace(player=players[a], opponent=players[b]) for a, b in pairs
    ]
    played, tables = (
        arena.stream(matchups, checked, workers),
        np.zeros((TABLES, *[len(players)] * 2)),
    )
    for one, other in pairs:
        parts = batches(list(itertools.islice(played, games * TABLES)), games)
        for table, own in zip(tables, parts, strict=True):
            table[one, other] += arena.outcome(own, checked)["score"]
            table[other, one] += arena.outcome([each.reversed() for each in own], checked)["score"]
        tables[:, one, other] /= 2 if one == other else 1
    for _, one, other in np.argwhere(tables < 0)[:1]:
        scorer = f"{players[one].name} scores below 0 against {players[other].name}"
        raise InputError(f"{scorer}, so it cannot multiply in proportion to its score")
    return tables


def simulate(tables: Array, ecology: Ecology, workers: Workers) -> EcologyHistory:
    tasks = ((table, number, ecology) for number, table in enumerate(tables))
    return EcologyHistory(*map(np.array, zip(*workers.map(simulate_share, tasks), strict=True)))


def simulate_share(table: Array, number: int, ecology: Ecology) -> tuple[Array, Array]:
    players, types = len(table), ecology.types or len(table)
    sums, drawn = np.zeros((players, ecology.generations + 1, 2)), np.zeros(players, np.int64)
    rng = np.array([derive_seed("ecology", ecology.seed, types, number)], np.uint64)
    work = (
        np.arange(players),
        np.zeros((types, types)),
        np.zeros(types, np.int64),
        np.zeros(types),
    )
    runs = len(range(number, ecology.runs, TABLES))
    _simulate(
        table, runs, ecology.copies, ecology.replacement, sums, drawn, *work, rng, stop_flag()
    )
    return sums, drawn


@kernel
def _simulate(
    table: Array,
    runs: int,
    copies: int,
    replacement: bool,
    sums: Array,
    drawn: Array,
    order: Array,
    scores: Array,
    counts: Array,
    fitness: Array,
    rng: Array,
    stop: Array,
) -> None:
    size = copies * len(counts)
    for _ in range(runs):
        if is_set(stop):
            return
        types = _draw(order, counts, copies, replacement, rng)
        for one in range(types):
            drawn[order[one]] += 1
            for other in range(types):
                scores[one, other] = table[order[one], order[other]]
        for generation in range(sums.shape[1]):
            _assess(scores, counts[:types], fitness)
            for one in range(types):
                sums[order[one], generation, FITNESS] += fitness[one]
                sums[order[one], generation, FREQUENCY] += counts[one] / size
            _sample(counts[:types], fitness, rng)


@inline
def _draw(order: Array, counts: Array, copies: int, replacement: bool, rng: Array) -> int:
    """Bring the types of a run to the front of `order`, with their counts. Returns how many."""
    types = 0
    for _ in range(len(counts)):
        first = 0 if replacement else types
        place = first + random_below(rng, len(order) - first)
        if place < types:
            counts[place] += copies
        else:
            order[types], order[place] = order[place], order[types]
            counts[types] = copies
            types += 1
    return types


@kernel
def breed_populations(scores: Array, counts: Array, fitness: Array, rng: Array) -> None:
    """For populations with a table each: find this generation's fitness, and the next's counts."""
    for run in range(len(counts)):
        _assess(scores[run], counts[run], fitness[run])
        _sample(counts[run], fitness[run], rng)


@inline
def _assess(scores: Array, counts: Array, fitness: Array) -> None:
    """A member's mean score against the others. An extinct type gets what a newcomer would."""
    for one in range(len(counts)):
        total, others = 0.0, 0
        for other in range(len(counts)):
            met = counts[other] - (other == one and counts[one] > 0)
            total += met * scores[one, other]
            others += met
        fitness[one] = total / others


@inline
def _sample(counts: Array, fitness: Array, rng: Array) -> None:
    """Stochastic universal sampling: evenly spaced pointers over a wheel of the members."""
    size, wheel = 0, 0.0
    for one in range(len(counts)):
        size += counts[one]
        wheel += counts[one] * fitness[one]
    if wheel <= 0:
        return
    offset, covered, taken = random_unit(rng), 0.0, 0
    for one in range(len(counts)):
        covered += counts[one] * fitness[one]
        pointers = min(int(covered / wheel * size + offset), size)
        counts[one], taken = pointers - taken, pointers
