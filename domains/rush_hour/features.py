"""What a heuristic can ask about a board: the survey's Table 1-6, and then our own."""

import math

import numpy as np

from gpgames.game.features import Features, Type, bits
from gpgames.game.puzzle import Arrival, measure
from gpgames.kernel import Array, i64, inline, kernel, scratch

from .blockers import NOBODY, SQUARES, fill_owners, lower_bound
from .board import MAX_SIZE, TARGET
from .plan import make_plan
from .rules import (
    CONTESTED,
    GOAL,
    LANE,
    LANES,
    LENGTH,
    MAX_VEHICLES,
    RushHourRules,
    fill_lanes,
    free_range,
    moved_vehicle,
    position_of,
    span,
)

FEATURES = Features()
_add = FEATURES.add

LOWER_BOUND = _add("BlockersLowerBound", "slides that the target and its blockers need at least")
GOAL_DISTANCE = _add("GoalDistance", "squares between all vehicles and their deduced goals")
HYBRID = _add("Hybrid", "GoalDistance, plus the vehicles between each one and its goal")
SECLUDED = _add("IsMoveToSecluded", "the last move ended where no other vehicle can go", Type.BOOL)
RELEASING = _add("IsReleasingMove", "the last move gave another vehicle a new move", Type.BOOL)
DEPTH = _add("g", "moves from the start")
PHASE_BY_DISTANCE = _add("PhaseByDistance", "g / (g + GoalDistance)")
PHASE_BY_BLOCKERS = _add("PhaseByBlockers", "g / (g + BlockersLowerBound)")
SIBLINGS = _add("NumberOfSiblings", "legal moves before the last move")
DIFFICULTY = _add("DifficultyLevel", "BlockersLowerBound at the start")

SIZE = _add("Size", "squares along a side")
EXIT_DISTANCE = _add("ExitDistance", "squares between the target and the exit")
BLOCKERS = _add("Blockers", "vehicles between the target and the exit")
MOBILITY = _add("Mobility", "legal moves")
PLAN_MOVES = _add("PlanMoves", "moves in a rough plan, which takes a freed square to stay free")
PLAN_COST = _add("PlanCost", "log2 of 1 + its moves, each counted for every move that needs it")
PLAN_SQUARES = _add("PlanSquares", "squares that its moves cover")
PLAN_READY = _add("PlanReady", "its moves that nothing blocks")
PLAN_CROSSINGS = _add("PlanCrossings", "squares that two of its moves sweep")
PLAN_JAMS = _add("PlanJams", "how often one of its moves ends on a square that another sweeps")
_VEHICLES = FEATURES.add_raw(
    "Vehicles",
    "by row and column, with the exit on the right: 0 if empty, 1 for the target, 2 and up for the "
    "others, and -1 for a wall or past the edge",
    (MAX_SIZE, MAX_SIZE),
)

_BY_BOUND = bits(LOWER_BOUND, PHASE_BY_BLOCKERS)
_BY_GOALS = bits(GOAL_DISTANCE, HYBRID, PHASE_BY_DISTANCE)
_BY_PLAN = bits(PLAN_MOVES, PLAN_COST, PLAN_SQUARES, PLAN_READY, PLAN_CROSSINGS, PLAN_JAMS)
_BY_OWNERS = _BY_BOUND | _BY_GOALS | _BY_PLAN | BLOCKERS.bit | _VEHICLES.bit
_BY_MOVES = bits(RELEASING, MOBILITY)


@measure.of(RushHourRules)
def _measure(rules: RushHourRules, state: Array, arrival: Arrival, needs: int, out: Array) -> None:
    moved = moved_vehicle(arrival.move)
    covered = span(position_of(state, moved), rules.vehicles[moved, LENGTH])
    out[SECLUDED.at] = not covered & rules.vehicles[moved, CONTESTED]
    out[DEPTH.at] = arrival.cost
    out[SIBLINGS.at] = arrival.siblings
    out[DIFFICULTY.at] = rules.difficulty
    out[SIZE.at] = rules.size
    out[EXIT_DISTANCE.at] = rules.size - rules.vehicles[TARGET, LENGTH] - position_of(state, TARGET)
    if needs & _BY_MOVES:
        _measure_moves(rules, state, arrival.parent, moved, out)
    if needs & _BY_OWNERS:
        _measure_blocking(rules, state, needs, out)


@kernel
def _measure_moves(
    rules: RushHourRules, state: Array, parent: Array, moved: int, out: Array
) -> None:
    taken, taken_before = scratch(LANES, np.uint16), scratch(LANES, np.uint16)
    fill_lanes(rules, state, taken)
    fill_lanes(rules, parent, taken_before)
    mobility, is_releasing = 0, False
    for vehicle in range(len(rules.vehicles)):
        low, high = free_range(rules, state, taken, vehicle)
        low_before, high_before = free_range(rules, parent, taken_before, vehicle)
        mobility += high - low
        is_releasing |= (vehicle != moved) & ((low < low_before) | (high > high_before))
    out[MOBILITY.at] = mobility
    out[RELEASING.at] = is_releasing


@kernel
def _measure_blocking(rules: RushHourRules, state: Array, needs: int, out: Array) -> None:
    owners, depth = scratch(SQUARES, np.int8), out[DEPTH.at]
    fill_owners(rules, state, owners)
    out[BLOCKERS.at] = _in_the_way(rules, state, owners, i64(TARGET))
    if needs & _VEHICLES.bit:
        for square in range(MAX_SIZE * MAX_SIZE):
            row, column = square // MAX_SIZE, square % MAX_SIZE
            is_wall = max(row, column) >= rules.size or rules.walls[row] >> column & 1
            out[_VEHICLES.at + square] = -1 if is_wall else owners[16 * row + column] + 1
    if needs & _BY_BOUND:
        bound = lower_bound(rules, state, owners, scratch(MAX_VEHICLES, np.int8))
        out[LOWER_BOUND.at] = bound
        out[PHASE_BY_BLOCKERS.at] = depth / max(depth + bound, 1)
    if needs & _BY_GOALS:
        distance = between = 0
        for vehicle in range(len(rules.vehicles)):
            distance += abs(rules.vehicles[vehicle, GOAL] - position_of(state, vehicle))
            between += _in_the_way(rules, state, owners, vehicle)
        out[GOAL_DISTANCE.at] = distance
        out[HYBRID.at] = distance + between
        out[PHASE_BY_DISTANCE.at] = depth / max(depth + distance, 1)
    if needs & _BY_PLAN:
        plan = make_plan(rules, state, owners)
        out[PLAN_MOVES.at] = plan.moves
        out[PLAN_COST.at] = math.log2(1.0 + plan.cost)
        out[PLAN_SQUARES.at] = plan.squares
        out[PLAN_READY.at] = plan.ready
        out[PLAN_CROSSINGS.at] = plan.crossings
        out[PLAN_JAMS.at] = plan.jams


@inline
def _in_the_way(rules: RushHourRules, state: Array, owners: Array, vehicle: int) -> int:
    """The vehicles on the squares that one must sweep to reach its deduced goal."""
    row, position = rules.vehicles[vehicle], position_of(state, vehicle)
    first = position + row[LENGTH] if row[GOAL] > position else row[GOAL]
    count, previous = 0, i64(NOBODY)
    for place in range(first, first + abs(row[GOAL] - position)):
        owner = i64(owners[16 * row[LANE] + place])
        count += (owner != NOBODY) & (owner != previous)
        previous = owner
    return count
