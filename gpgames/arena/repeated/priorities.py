"""Selection by a program, written by hand or evolved, that gives each heuristic a priority."""

import math
from typing import Any

import numpy as np

from gpgames.arena.repeated.attraction import highest_attraction
from gpgames.arena.repeated.selectors import OUTLOOK_SLOTS, Selectors
from gpgames.game import dynamic as shared
from gpgames.game.dynamic import describe
from gpgames.kernel import Array, call_address, inline, random_unit, scratch

_OUTLOOKS = len(OUTLOOK_SLOTS)
_PRECISION = 1e9  # so that a rule can compare a mean of sums with one of the game's own payoffs


@inline
def highest_priority(world: Any, selectors: Selectors, agent: int, certainty: float) -> int:
    """The first of the best heuristics. A priority of NaN is the worst."""
    selector, values = selectors.records[agent], selectors.values[agent]
    _describe_record(selectors, agent, values)
    values[shared.CERTAINTY.at] = certainty
    attraction = highest_attraction(selectors, agent)
    tops = scratch(_OUTLOOKS, np.float64)
    for kind in range(_OUTLOOKS):
        tops[kind] = -math.inf
        for heuristic in range(selector.heuristics):
            tops[kind] = max(tops[kind], selectors.candidates[agent, heuristic].outlooks[kind])
    best, highest = 0, -math.inf
    for heuristic in range(selector.heuristics):
        candidate = selectors.candidates[agent, heuristic]
        _describe_candidate(selectors, agent, heuristic, values)
        values[shared.ATTRACTION.at] = (
            selectors.attractions[agent, selector.context, heuristic] - attraction
        )
        for kind in range(_OUTLOOKS):
            values[OUTLOOK_SLOTS[kind]] = candidate.outlooks[kind] - tops[kind]
        describe(world, agent, candidate.move, selector.needs, values)
        priority = call_address(selector.address, values)
        if priority > highest:
            best, highest = heuristic, priority
    return best


@inline
def _describe_record(selectors: Selectors, agent: int, values: Array) -> None:
    selector = selectors.records[agent]
    recent = (selector.payoff - selector.payoff_when_selected) / max(
        selector.moves - selector.selected_at, 1
    )
    values[shared.MOVES.at] = selector.moves
    values[shared.MEAN_PAYOFF.at] = selector.payoff / max(selector.moves, 1)
    values[shared.RECENT_PAYOFF.at] = np.rint(recent * _PRECISION) / _PRECISION
    for heuristic in range(selector.heuristics):
        values[shared.USES.at + heuristic] = selectors.candidates[agent, heuristic].uses


@inline
def _describe_candidate(selectors: Selectors, agent: int, heuristic: int, values: Array) -> None:
    selector, candidate, backers = (
        selectors.records[agent],
        selectors.candidates[agent, heuristic],
        0,
    )
    for other in range(selector.heuristics):
        values[shared.PICK.at + other] = other == heuristic
        backers += selectors.candidates[agent, other].move == candidate.move
    values[shared.IS_CURRENT.at] = selector.moves > 0 and heuristic == selector.chosen
    values[shared.MERIT.at] = candidate.earned / max(candidate.moves, 1)
    values[shared.BACKING.at] = backers / selector.heuristics
    if selector.needs & shared.CHANCE.bit:
        values[shared.CHANCE.at] = random_unit(selectors.rngs[agent])
