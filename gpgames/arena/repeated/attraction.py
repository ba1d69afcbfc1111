"""Selection by experience-weighted attraction: Li and Kendall (2017), equations 1 and 2."""

import math
from typing import Any

import numpy as np

from gpgames.arena.repeated.selectors import Selectors
from gpgames.game.dynamic import MAX_HEURISTICS, hindsight
from gpgames.kernel import inline, random_unit, scratch


@inline
def reinforce(world: Any, selectors: Selectors, agent: int) -> None:
    """Credit every heuristic with the worth of its last proposal."""
    selector = selectors.records[agent]
    for heuristic in range(selector.heuristics):
        worth = hindsight(world, agent, selectors.candidates[agent, heuristic].move)
        worth *= 1.0 if heuristic == selector.chosen else selector.delta
        kept = (1 - selector.alpha) * selectors.attractions[agent, selector.context, heuristic]
        selectors.attractions[agent, selector.context, heuristic] = kept + worth


@inline
def highest_attraction(selectors: Selectors, agent: int) -> float:
    selector, highest = selectors.records[agent], -math.inf
    for heuristic in range(selector.heuristics):
        highest = max(highest, selectors.attractions[agent, selector.context, heuristic])
    return highest


@inline
def draw_attractive(selectors: Selectors, agent: int) -> int:
    """A heuristic, with a chance in proportion to exp(beta × attraction)."""
    selector, highest = selectors.records[agent], highest_attraction(selectors, agent)
    bounds, total = scratch(MAX_HEURISTICS, np.float64), 0.0
    for heuristic in range(selector.heuristics):
        total += math.exp(
            selector.beta * (selectors.attractions[agent, selector.context, heuristic] - highest)
        )
        bounds[heuristic] = total
    drawn, chosen = total * random_unit(selectors.rngs[agent]), 0
    while chosen < selector.heuristics - 1 and drawn >= bounds[chosen]:
        chosen += 1
    return chosen
