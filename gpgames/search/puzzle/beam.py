"""Beam search: breadth first, but each level keeps only its states of least heuristic.

A wider beam takes longer in proportion, and finds shorter solutions. One that dies out starts
again, wider, so that the last leaves nothing out and is complete.
"""

from typing import Any, NamedTuple

import numpy as np

from gpgames.game.puzzle import Arrival, Instance, is_goal, legal_moves
from gpgames.kernel import Array, i64, inline, kernel
from gpgames.search.puzzle import graph
from gpgames.search.puzzle.estimate import estimate
from gpgames.search.puzzle.graph import (
    COST,
    EXPANDED,
    GENERATED,
    Seen,
    close,
    count_of,
    link,
    make_move,
    plant_root,
    remember,
)
from gpgames.search.puzzle.queue import first_priority, pop, push
from gpgames.search.puzzle.task import EXHAUSTED, NO_GOAL, Attempt, Heuristics, PuzzleOptions
from gpgames.workers import stop_flag

_DIED_OUT = -3
_WIDENING = 4
_PATIENCE = 2  # levels after a solution, in which one with fewer automatic moves may turn up


class _BeamMemory(NamedTuple):
    seen: Seen
    tree: Array
    moves: Array
    counters: Array
    level: Array  # the nodes to expand, best first
    kept: Array  # the next level, as a queue that gives the worst first


def solve(instance: Instance, heuristics: Heuristics, options: PuzzleOptions) -> Attempt:
    shape = len(instance.start), instance.key_words, instance.max_moves
    memory = graph.reused(_allocate, *shape, options.memory_mb)
    width, goal, spent = options.beam_width, _DIED_OUT, np.zeros(2, np.int64)
    while goal == _DIED_OUT:
        nodes = options.max_nodes - int(spent[EXPANDED])
        goal = _search(
            instance.rules, instance.start, memory, heuristics, width, nodes, stop_flag()
        )
        width, spent = width * _WIDENING, spent + memory.counters
    return graph.conclude(goal, memory.tree, spent)


def _allocate(width: int, key_words: int, max_moves: int, megabytes: int) -> _BeamMemory:
    budget = megabytes * graph.MEGABYTE
    arrays = graph.graph_arrays(width, key_words, max_moves, budget, 2 * graph.QUEUE_BYTES)
    nodes = len(arrays[1]) + 1
    return _BeamMemory(*arrays, np.empty(nodes, np.int64), np.empty(nodes, np.uint64))


@kernel
def _search(
    rules: Any,
    start: Array,
    memory: _BeamMemory,
    heuristics: Heuristics,
    width: int,
    max_nodes: int,
    stop: Array,
) -> int:
    seen, tree, moves, counters, level, kept = memory
    level[0] = plant_root(seen, tree, counters, start)
    if is_goal(rules, start):
        return i64(level[0])
    size, goal, patience, is_whole = i64(1), i64(NO_GOAL), _PATIENCE, True
    while size and patience >= 0:
        kept[0] = 0
        for node in level[:size]:
            count = legal_moves(rules, seen.states[node], moves)
            if not close(tree, counters, node, count_of(seen) + count, max_nodes, stop):
                return goal
            counters[GENERATED] += count
            goal = _offer_children(rules, memory, heuristics, node, count, width, goal)
        size = i64(kept[0])
        for place in range(size - 1, -1, -1):
            level[place] = pop(kept)
        is_whole &= size < width
        patience -= goal != NO_GOAL
    if goal != NO_GOAL:
        return goal
    return EXHAUSTED if is_whole else _DIED_OUT


@inline
def _offer_children(
    rules: Any,
    memory: _BeamMemory,
    heuristics: Heuristics,
    node: int,
    count: int,
    width: int,
    goal: int,
) -> int:
    """Only a child that gets into the beam is stored. Returns the cheapest goal so far."""
    seen, tree, moves, _, _, kept = memory
    state = seen.states[node]
    for index in range(count):
        move, fresh = i64(moves[index]), count_of(seen)
        child = seen.states[fresh]
        cost = tree[node, COST] + make_move(rules, state, move, child)
        if is_goal(rules, child):
            if goal == NO_GOAL or cost < tree[goal, COST]:
                goal = remember(seen)
                link(tree, goal, node, move, cost)
            continue
        merit = cost - estimate(rules, child, Arrival(state, move, cost, count), heuristics)
        is_full = i64(kept[0]) == width
        if (not is_full or merit > first_priority(kept)) and remember(seen) == fresh:
            link(tree, fresh, node, move, cost)
            if is_full:
                pop(kept)
            push(kept, merit, fresh)
    return goal
