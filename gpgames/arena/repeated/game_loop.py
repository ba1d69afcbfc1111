"""The loop of a dynamic game: every agent that is due decides, and the world advances."""

from typing import Any

import numpy as np

from gpgames.arena.repeated.attraction import draw_attractive, reinforce
from gpgames.arena.repeated.beliefs import (
    best_outlook,
    guess_moves,
    look_ahead,
    size_up,
    weigh_moves,
)
from gpgames.arena.repeated.priorities import highest_priority
from gpgames.arena.repeated.selectors import (
    ATTRACTIONS,
    BELIEFS,
    BY_ATTRACTION,
    BY_BELIEFS,
    OUTLOOKS,
    Selectors,
    forget,
)
from gpgames.game.dynamic import (
    MAX_HEURISTICS,
    NO_MOVE,
    advance,
    begin,
    context,
    is_due,
    payoff,
    propose,
)
from gpgames.kernel import Array, inline, is_set, kernel, scratch

GAME, IS_BEGUN = range(2)  # the slots of `progress`


@kernel
def play_steps(
    world: Any,
    imagined: Any,
    selectors: Selectors,
    fixtures: Array,
    traits: Array,
    payoffs: Array,
    progress: Array,
    steps: int,
    stop: Array,
) -> None:
    """Play the games in turn, for at most so many steps. Another call carries on.

    A fixture is a seed and whether the seats are swapped. A call ends with the agents' next moves
    decided but not made, so that the caller can change them in `selectors.moves`.
    """
    for _ in range(steps):
        game = progress[GAME]
        if game == len(fixtures) or is_set(stop):
            return
        if progress[IS_BEGUN]:
            progress[IS_BEGUN] = advance(world, selectors.moves)
        else:
            begin(world, fixtures[game, 0], fixtures[game, 1], traits[game % len(traits)])
            forget(selectors, fixtures[game, 0], fixtures[game, 1])
            progress[IS_BEGUN] = True
        for agent in range(len(selectors.records)):
            payoffs[game, agent] = payoff(world, agent)
            selectors.made[agent] = selectors.moves[agent]
        if not progress[IS_BEGUN]:
            progress[GAME] += 1
            continue
        for agent in range(len(selectors.records)):
            if selectors.records[agent].needs & BELIEFS:
                weigh_moves(selectors, agent)
                guess_moves(world, selectors, agent)
            selectors.moves[agent] = NO_MOVE
        for agent in range(len(selectors.records)):
            if is_due(world, agent):
                selectors.moves[agent] = _decide(
                    world, imagined, selectors, agent, payoffs[game, agent]
                )


@inline
def _decide(world: Any, imagined: Any, selectors: Selectors, agent: int, payoff_now: float) -> int:
    selector = selectors.records[agent]
    selectors.candidates[agent, selector.chosen].earned += payoff_now - selector.payoff
    selector.payoff = payoff_now
    if selector.needs & ATTRACTIONS:
        if selector.moves:
            reinforce(world, selectors, agent)
        selector.context = context(world, agent)
    for heuristic in range(selector.heuristics):
        candidate = selectors.candidates[agent, heuristic]
        candidate.move = propose(world, agent, candidate.strategy, selectors.rngs[agent])
    if selector.heuristics > 1 and selector.moves % selector.period == 0:
        selector.chosen = _select(world, imagined, selectors, agent)
        selector.selected_at, selector.payoff_when_selected = selector.moves, selector.payoff
        selectors.candidates[agent, selector.chosen].uses += 1
    selector.moves += 1
    selectors.candidates[agent, selector.chosen].moves += 1
    move: int = selectors.candidates[agent, selector.chosen].move
    return move


@inline
def _select(world: Any, imagined: Any, selectors: Selectors, agent: int) -> int:
    selector, certainty = selectors.records[agent], 0.0
    if selector.needs & BELIEFS:
        shares = scratch(MAX_HEURISTICS, np.float64)
        certainty = size_up(selectors, agent, shares)
        if selector.needs & OUTLOOKS:
            look_ahead(world, imagined, selectors, agent, shares)
    if selector.method == BY_ATTRACTION:
        return draw_attractive(selectors, agent)
    if selector.method == BY_BELIEFS:
        return best_outlook(selectors, agent)
    return highest_priority(world, selectors, agent, certainty)
