"""Selection by beliefs and look-ahead: Li and Kendall (2017), section III-C.

An agent supposes that each rival follows one of its own heuristics, and weighs these by how well
they explain the rival's latest moves. It then plays the game on in its mind with each heuristic.
"""

import math
from typing import Any

import numpy as np

from gpgames.arena.repeated.selectors import GUESSES, HEDGED, OWN, RIVALS, SWITCHED, Selectors
from gpgames.game.dynamic import (
    HEDGED_OUTLOOK,
    MAX_HEURISTICS,
    NO_MOVE,
    SWITCH_OUTLOOK,
    advance,
    imagine,
    is_due,
    payoff,
    propose,
)
from gpgames.kernel import Array, i64, inline, mix, random_word, scratch, u64

_LEAST_CHANCE = 0.1  # of any move, so that one surprise does not rule a heuristic out
_NEGLIGIBLE_BELIEF = 0.25  # of an even share
_LIKELIEST = -1


@inline
def guess_moves(world: Any, selectors: Selectors, agent: int) -> None:
    """Before a step: what each heuristic would do in the place of each rival that is due."""
    rng = selectors.rngs[agent]
    for rival in range(len(selectors.records)):
        if rival == agent or not is_due(world, rival):
            continue
        for heuristic in range(selectors.records[agent].heuristics):
            strategy, before, move = selectors.candidates[agent, heuristic].strategy, rng[0], 0
            for guess in range(GUESSES):
                if guess == 0 or rng[0] != before:  # without chance, one guess tells all
                    move = propose(world, rival, strategy, rng)
                selectors.guesses[agent, rival, heuristic, guess] = move


@inline
def weigh_moves(selectors: Selectors, agent: int) -> None:
    """After a step: how well the guesses fit."""
    selector = selectors.records[agent]
    for rival in range(len(selectors.records)):
        if rival == agent or selectors.made[rival] == NO_MOVE:
            continue
        slot = (selectors.records[rival].moves - 1) % selector.memory
        for heuristic in range(selector.heuristics):
            hits = 0
            for guess in range(GUESSES):
                hits += selectors.guesses[agent, rival, heuristic, guess] == selectors.made[rival]
            selectors.evidence[agent, rival, heuristic, slot] = max(hits / GUESSES, _LEAST_CHANCE)


@inline
def believe(selectors: Selectors, agent: int, rival: int, beliefs: Array) -> int:
    """Write the chance that the rival follows each heuristic, and return the likeliest one."""
    selector = selectors.records[agent]
    # A rival that has already decided in this step has not been seen to move yet.
    seen = selectors.records[rival].moves - (selectors.moves[rival] != NO_MOVE)
    total, likeliest = 0.0, 0
    for heuristic in range(selector.heuristics):
        beliefs[heuristic] = 1.0
        for slot in range(min(seen, selector.memory)):
            beliefs[heuristic] *= selectors.evidence[agent, rival, heuristic, slot]
        total += beliefs[heuristic]
        if beliefs[heuristic] > beliefs[likeliest]:
            likeliest = heuristic
    for heuristic in range(selector.heuristics):
        beliefs[heuristic] /= total
    return likeliest


@inline
def size_up(selectors: Selectors, agent: int, shares: Array) -> float:
    """Assume each rival's likeliest heuristic, and return the mean belief in those.

    `shares` starts as zeros and gets the mean belief in each heuristic.
    """
    beliefs, rivals, certainty = (
        scratch(MAX_HEURISTICS, np.float64),
        len(selectors.records) - 1,
        0.0,
    )
    for rival in range(len(selectors.records)):
        if rival != agent:
            likeliest = believe(selectors, agent, rival, beliefs)
            selectors.assumed[rival] = selectors.candidates[agent, likeliest].strategy
            certainty += beliefs[likeliest] / rivals
            for heuristic in range(selectors.records[agent].heuristics):
                shares[heuristic] += beliefs[heuristic] / rivals
    return certainty


@inline
def look_ahead(world: Any, imagined: Any, selectors: Selectors, agent: int, shares: Array) -> None:
    """Give each candidate its outlooks. In one scenario they all meet the same chance.

    In the first scenario the rivals follow their likeliest heuristics. To hedge, there is one more
    for each heuristic that they may well follow.
    """
    selector, candidates, rng = (
        selectors.records[agent],
        selectors.candidates[agent],
        scratch(1, np.uint64),
    )
    for heuristic in range(selector.heuristics):
        outlooks = candidates[heuristic].outlooks
        outlooks[HEDGED], outlooks[SWITCHED] = 0.0, -math.inf
    for scenario in range(
        _LIKELIEST, selector.heuristics if selector.needs & HEDGED_OUTLOOK.bit else 0
    ):
        if scenario != _LIKELIEST:
            if shares[scenario] * selector.heuristics < _NEGLIGIBLE_BELIEF:
                continue
            for rival in range(len(selectors.records)):
                selectors.assumed[rival] = candidates[scenario].strategy
        seed = i64(random_word(selectors.rngs[agent]) >> u64(1))
        switches = scenario == _LIKELIEST and selector.needs & SWITCH_OUTLOOK.bit != 0
        for first in range(selector.heuristics):
            for sequel in range(selector.heuristics):
                if sequel != first and not (switches and _is_new(candidates, first, sequel)):
                    continue
                selectors.assumed[agent], rng[0] = candidates[sequel].strategy, mix(seed)
                imagine(world, imagined, seed)
                _play_on(imagined, selectors, agent, candidates[first].move, rng)
                if scenario == _LIKELIEST:
                    _note_outlooks(imagined, selectors, agent, first, sequel)
                else:
                    gain = payoff(imagined, agent) - selector.payoff
                    candidates[first].outlooks[HEDGED] += shares[scenario] * gain


@inline
def best_outlook(selectors: Selectors, agent: int) -> int:
    best, candidates = 0, selectors.candidates[agent]
    for heuristic in range(1, selectors.records[agent].heuristics):
        if candidates[heuristic].outlooks[OWN] > candidates[best].outlooks[OWN]:
            best = heuristic
    return best


@inline
def _is_new(candidates: Array, first: int, sequel: int) -> bool:
    """Whether no other look-ahead begins with this move and goes on with this heuristic."""
    for earlier in range(first):
        if candidates[earlier].move == candidates[first].move:
            return False
    return bool(candidates[sequel].move != candidates[first].move)


@inline
def _note_outlooks(
    imagined: Any, selectors: Selectors, agent: int, first: int, sequel: int
) -> None:
    candidates, own, total = selectors.candidates[agent], payoff(imagined, agent), 0.0
    for heuristic in range(selectors.records[agent].heuristics):
        if candidates[heuristic].move == candidates[first].move:
            outlooks = candidates[heuristic].outlooks
            outlooks[SWITCHED] = max(outlooks[SWITCHED], own)
    if sequel == first:
        for each in range(len(selectors.records)):
            total += payoff(imagined, each)
        outlooks = candidates[first].outlooks
        outlooks[OWN], outlooks[RIVALS] = own, (total - own) / (len(selectors.records) - 1)


@inline
def _play_on(world: Any, selectors: Selectors, agent: int, first_move: int, rng: Array) -> None:
    made, moves = 0, selectors.imagined_moves
    while made < selectors.records[agent].horizon or not is_due(world, agent):
        for turn in range(len(moves)):
            each = (agent + turn) % len(moves)  # so that chance does not depend on the seat
            if not is_due(world, each):
                moves[each] = NO_MOVE
            elif each == agent and made == 0:
                moves[each] = first_move
            else:
                moves[each] = propose(world, each, selectors.assumed[each], rng)
        made += moves[agent] != NO_MOVE
        if not advance(world, moves):
            return
