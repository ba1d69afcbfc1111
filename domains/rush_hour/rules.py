"""The rules of Rush Hour. A move slides one vehicle any distance along its lane.

A state holds each vehicle's position along its lane in four bits, the target's first:

    byte      0        1
    bits   7-4 3-0  7-4 3-0
    vehicle  1   0    3   2  ...

Lanes 0 to 11 are the rows and lanes 16 to 27 the columns, so a lane's low four bits tell where it
crosses the lanes of the other kind. A set of squares in one lane is a bit mask.
A move is the vehicle | the signed distance << 8.
"""

from typing import NamedTuple

import numpy as np

from gpgames.game.puzzle import apply_move, is_goal, legal_moves
from gpgames.kernel import (
    Array,
    i64,
    inline,
    leading_zeros,
    load_word,
    scratch,
    store_word,
    trailing_zeros,
    u64,
)

from .board import MAX_SIZE, TARGET

FIRST_COLUMN, LANES = 16, 32
MAX_VEHICLES = MAX_SIZE * MAX_SIZE // 2
_USUAL_SLIDES = 4
# In each lane, two vehicles may reach an empty square.
MAX_MOVES = 4 * MAX_SIZE * (MAX_SIZE - 2) + _USUAL_SLIDES

# The columns of `vehicles`. LOW and HIGH are the positions that walls and its lane's other vehicles
# leave it, GOAL is its deduced goal, and CONTESTED the squares that another vehicle could cover.
LANE, LENGTH, LOW, HIGH, GOAL, CONTESTED, FIELDS = range(7)


class RushHourRules(NamedTuple):
    size: int
    vehicles: Array
    walls: Array  # for each lane; the squares past the edge are walls too
    difficulty: int
    hopeless: bool  # proved before any search, so no move is worth listing


def slides_of(moves: Array) -> list[tuple[int, int]]:
    """Each move as the vehicle's number and the signed distance."""
    return [(move & 255, move >> 8) for move in moves.tolist()]


@inline
def moved_vehicle(move: int) -> int:
    return move & 255


@inline
def position_of(state: Array, vehicle: int) -> int:
    return i64(state[u64(vehicle >> 1)]) >> 4 * (vehicle & 1) & 15


@inline
def span(position: int, length: int) -> int:
    return (1 << length) - 1 << position


@inline
def crossing(lane: int, square: int) -> int:
    """The other lane through a square."""
    return (~lane & FIRST_COLUMN) + square


@inline
def fill_lanes(rules: RushHourRules, state: Array, taken: Array) -> None:
    """Write each lane's taken squares."""
    for lane in range(LANES):
        taken[lane] = rules.walls[lane]
    for vehicle in range(len(rules.vehicles)):
        lane, length = rules.vehicles[vehicle, LANE], rules.vehicles[vehicle, LENGTH]
        position = position_of(state, vehicle)
        taken[u64(lane)] |= span(position, length)
        for square in range(position, position + length):
            taken[u64(crossing(lane, square))] |= 1 << (lane & 15)


@inline
def free_range(rules: RushHourRules, state: Array, taken: Array, vehicle: int) -> tuple[int, int]:
    """The lowest and the highest position that a vehicle can slide to now."""
    squares, position = i64(taken[u64(rules.vehicles[vehicle, LANE])]), position_of(state, vehicle)
    ahead = trailing_zeros(squares >> position + rules.vehicles[vehicle, LENGTH])
    return 64 - leading_zeros(squares & (1 << position) - 1), position + ahead


@inline
def _slide(vehicle: int, step: int) -> int:
    """Steps count from the furthest slide back, and pass over the distance 0."""
    return vehicle | step + (step >= 0) << 8


@legal_moves.of(RushHourRules)
def _legal_moves(rules: RushHourRules, state: Array, moves: Array) -> int:
    if rules.hopeless:
        return 0
    taken = scratch(LANES, np.uint16)
    fill_lanes(rules, state, taken)
    count = 0
    for vehicle in range(len(rules.vehicles)):
        position = position_of(state, vehicle)
        low, high = free_range(rules, state, taken, vehicle)
        # Some are written whether or not they exist, since a loop's end would be mispredicted.
        for step in range(_USUAL_SLIDES):
            moves[u64(count + step)] = _slide(vehicle, low - position + step)
        for step in range(_USUAL_SLIDES, high - low):
            moves[u64(count + step)] = _slide(vehicle, low - position + step)
        count += high - low
    return count


@apply_move.of(RushHourRules)
def _apply_move(rules: RushHourRules, state: Array, move: int, child: Array) -> int:
    vehicle = moved_vehicle(move)
    change = move >> 8 << 4 * (vehicle & 15)
    for word in range(len(state) >> 3):
        store_word(child, word, i64(load_word(state, word)) + change * (word == vehicle >> 4))
    return 1


@is_goal.of(RushHourRules)
def _is_goal(rules: RushHourRules, state: Array) -> bool:
    return position_of(state, TARGET) + i64(rules.vehicles[TARGET, LENGTH]) == rules.size
