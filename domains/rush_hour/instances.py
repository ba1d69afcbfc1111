"""From a board to an instance, with all that can be worked out before a search."""

import numpy as np

from gpgames.game.puzzle import Instance
from gpgames.kernel import Array, i64, inline, kernel, leading_zeros, scratch, trailing_zeros

from .blockers import SQUARES, fill_owners, lower_bound
from .board import TARGET, Board
from .plan import NEVER, make_plan
from .rules import (
    CONTESTED,
    FIELDS,
    FIRST_COLUMN,
    GOAL,
    HIGH,
    LANE,
    LANES,
    LENGTH,
    LOW,
    MAX_MOVES,
    MAX_VEHICLES,
    RushHourRules,
    position_of,
    span,
)


def instance_of(board: Board, name: str) -> Instance:
    vehicles = np.zeros((len(board.vehicles), FIELDS), np.int64)
    vehicles[:, LANE] = [each.lane + FIRST_COLUMN * each.vertical for each in board.vehicles]
    vehicles[:, LENGTH] = [each.length for each in board.vehicles]
    walls = np.full(LANES, 1 << board.size, np.uint16)
    for row, column in board.walls:
        walls[row] |= 1 << column
        walls[FIRST_COLUMN + column] |= 1 << row
    words = -(-len(board.vehicles) // 16)
    packed = sum(each.position << 4 * number for number, each in enumerate(board.vehicles))
    start = np.frombuffer(bytearray(packed.to_bytes(8 * words, "little")), np.uint8)
    difficulty, hopeless = _survey(board.size, vehicles, walls, start)
    rules = RushHourRules(board.size, vehicles, walls, difficulty, hopeless)
    return Instance(name, rules, start, words, MAX_MOVES, board)


@kernel
def _survey(size: int, vehicles: Array, walls: Array, start: Array) -> tuple[int, bool]:
    """Fill in the rest of `vehicles`. Return the difficulty, and whether the board is hopeless."""
    rules = RushHourRules(size, vehicles, walls, size, size == 0)
    for vehicle in range(len(vehicles)):
        _find_range(rules, start, vehicle)
    for vehicle in range(len(vehicles)):
        _find_contested(vehicles, vehicle)
    owners, goals = scratch(SQUARES, np.int8), scratch(MAX_VEHICLES, np.int8)
    fill_owners(rules, start, owners)
    difficulty = lower_bound(rules, start, owners, goals)
    for vehicle in range(len(vehicles)):
        vehicles[vehicle, GOAL] = goals[vehicle]
    is_walled_in = vehicles[TARGET, HIGH] + vehicles[TARGET, LENGTH] < size
    return difficulty, is_walled_in or make_plan(rules, start, owners).cost == NEVER


@inline
def _find_range(rules: RushHourRules, start: Array, vehicle: int) -> None:
    """Between the nearest walls, leave room for the lane's other vehicles on either side."""
    row, position = rules.vehicles[vehicle], position_of(start, vehicle)
    walls = i64(rules.walls[row[LANE]])
    first = 64 - leading_zeros(walls & (1 << position) - 1)
    end = position + trailing_zeros(walls >> position)
    row[LOW], row[HIGH] = first, end - row[LENGTH]
    for other in range(len(rules.vehicles)):
        if rules.vehicles[other, LANE] == row[LANE]:
            if first <= position_of(start, other) < position:
                row[LOW] += rules.vehicles[other, LENGTH]
            elif position < position_of(start, other) < end:
                row[HIGH] -= rules.vehicles[other, LENGTH]


@inline
def _find_contested(vehicles: Array, vehicle: int) -> None:
    lane = vehicles[vehicle, LANE]
    for number in range(len(vehicles)):
        other = vehicles[number]
        reach = span(other[LOW], other[HIGH] - other[LOW] + other[LENGTH])
        if other[LANE] == lane and number != vehicle:
            vehicles[vehicle, CONTESTED] |= reach
        elif (other[LANE] ^ lane) & FIRST_COLUMN and reach >> (lane & 15) & 1:
            vehicles[vehicle, CONTESTED] |= 1 << (other[LANE] & 15)
