"""The length of a solution through a state, as the heuristics judge it."""

from typing import Any

from gpgames.game.puzzle import Arrival, measure
from gpgames.kernel import Array, call_address, inline
from gpgames.search.puzzle.task import Heuristics

_FARTHEST = 1e30  # stands for any greater estimate, and for NaN


@inline
def estimate(rules: Any, state: Array, arrival: Arrival, heuristics: Heuristics) -> float:
    """The cost so far plus the greatest of the heuristics, or plus nothing if there is none."""
    if not len(heuristics.addresses):
        return float(arrival.cost)
    measure(rules, state, arrival, heuristics.needs, heuristics.values)
    greatest = -_FARTHEST
    for address in heuristics.addresses:
        value = call_address(address, heuristics.values)
        greatest = max(greatest, value if value < _FARTHEST else _FARTHEST)
    return arrival.cost + greatest
