"""What alpha-beta can write down as it searches: the lines that its values come from.

The log holds a tree in prefix order. It has every move of the root and every outcome of chance, and
elsewhere only the best move so far, whose steps are moved down over those of the move it beats.

An agent that plays has None for a trace, and then these hooks compile to nothing.
"""

from typing import Any, NamedTuple

import numpy as np

from gpgames.game.board import DEPTH_LEFT
from gpgames.kernel import Array, optional_hook

SUPPLIED = DEPTH_LEFT.at + 1  # the features that the search supplies, which begin each row
STEP_PLY, STEP_VALUE, STEP_IS_LEAF = range(SUPPLIED, SUPPLIED + 3)
_MOST_STEPS = 400_000


class Trace(NamedTuple):
    is_exact: bool  # whether each move of the root gets its value, where a bound would do
    moves: Array  # by step
    steps: Array  # a row for each; its value is for the side that made the move
    ends: Array  # by ply, the end of the steps that are kept
    bests: Array  # by ply, the best value so far, even if it is outside the window


def new_trace(is_exact: bool, plies: int) -> Trace:
    steps = np.empty((_MOST_STEPS, STEP_IS_LEAF + 1))
    ends = np.zeros(plies + 2, np.int64)
    return Trace(is_exact, np.empty(_MOST_STEPS, np.int64), steps, ends, np.zeros(plies + 2))


def has_overflowed(trace: Trace) -> bool:
    return bool(trace.ends[-1])


@optional_hook
def values_every_move(trace: Any) -> bool:
    return False


@optional_hook
def note_move(trace: Any, ply: int) -> None:
    """A move is made at this ply."""


@optional_hook
def note_value(
    trace: Any, ply: int, move: int, value: float, sign: int, by_chance: bool, features: Array
) -> None:
    """That move's value is known. `sign` is -1 if the move changed the side to move."""


@values_every_move.of(Trace)
def _values_every_move(trace: Trace) -> bool:
    return trace.is_exact


@note_move.of(Trace)
def _note_move(trace: Trace, ply: int) -> None:
    if trace.ends[ply] + 1 >= len(trace.moves):
        trace.ends[-1] = 1
    trace.ends[ply + 1], trace.bests[ply + 1] = trace.ends[ply] + 1, np.nan


@note_value.of(Trace)
def _note_value(
    trace: Trace, ply: int, move: int, value: float, sign: int, by_chance: bool, features: Array
) -> None:
    if trace.ends[-1]:
        return
    moves, steps, start, end = trace.moves, trace.steps, trace.ends[ply], trace.ends[ply + 1]
    below = trace.bests[ply + 1]
    found = value if np.isnan(below) else sign * below
    moves[start], steps[start, STEP_PLY] = move, ply
    steps[start, STEP_VALUE], steps[start, STEP_IS_LEAF] = found, end == start + 1
    for slot in range(SUPPLIED):
        steps[start, slot] = features[slot]
    if ply == 0 or by_chance:
        trace.ends[ply] = end
    elif not found <= trace.bests[ply]:
        first = trace.ends[ply - 1] + 1
        for step in range(end - start):
            moves[first + step] = moves[start + step]
            for slot in range(STEP_IS_LEAF + 1):
                steps[first + step, slot] = steps[start + step, slot]
        trace.ends[ply], trace.bests[ply] = first + end - start, found
