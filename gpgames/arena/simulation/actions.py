"""From a controller's answers to an action. An exported player holds these very functions."""

import math
from typing import Any

from gpgames.kernel import inline


def pick(answers: Any) -> int:
    """The place of the first highest answer. A lone answer picks 1 if it is above 0, or else 0."""
    if len(answers) == 1:
        return 1 if answers[0] > 0 else 0
    best, highest = 0, -math.inf
    for place in range(len(answers)):
        if answers[place] > highest:
            best, highest = place, answers[place]
    return best


def clip(answer: float, low: float, high: float) -> float:
    """The nearest number within the bounds. NaN counts as 0."""
    return min(max(0.0 if math.isnan(answer) else answer, low), high)


# Not as decorators, which would be exported with them.
inline(pick)
inline(clip)
