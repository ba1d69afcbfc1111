"""Heineman's staged deepening (2009).

Take the best node from a priority queue, search depth first from it to a fixed depth, and queue
the frontier by the heuristic. The set of seen states is emptied whenever it has passed 200,000.
A queued node keeps only its move, and its state is played again from the start when it is taken.
"""

from typing import Any, NamedTuple

import numpy as np

from gpgames.game.puzzle import Arrival, Instance, is_goal, legal_moves, measure
from gpgames.kernel import Array, call_address, copy_words, i64, inline, is_set, kernel
from gpgames.search.puzzle import graph
from gpgames.search.puzzle.graph import (
    COST,
    EXPANDED,
    GENERATED,
    Seen,
    count_of,
    forget_all,
    link,
    make_move,
    remember,
    trace,
)
from gpgames.search.puzzle.queue import pop, push
from gpgames.search.puzzle.task import EXHAUSTED, NO_GOAL, Attempt, Heuristics, PuzzleOptions
from gpgames.workers import stop_flag

_SEEN_LIMIT = 200_000
_SHARE_FOR_STATES = 0.6
_NODE, _STATE, _MOVE_COUNT, _TRIED = range(4)  # the columns of the depth-first stack


class _StagedMemory(NamedTuple):
    seen: Seen
    tree: Array
    queue: Array
    path: Array
    stack: Array
    moves: Array  # a row for each depth
    counters: Array


def solve(instance: Instance, heuristics: Heuristics, options: PuzzleOptions) -> Attempt:
    shape = len(instance.start), instance.key_words, instance.max_moves, options.stage_depth
    memory = graph.reused(_allocate, *shape, options.memory_mb)
    goal = _search(
        instance.rules, instance.start, heuristics, memory, options.max_nodes, stop_flag()
    )
    return graph.conclude(goal, memory.tree, memory.counters)


def _allocate(
    width: int, key_words: int, max_moves: int, depth: int, megabytes: int
) -> _StagedMemory:
    budget = megabytes * graph.MEGABYTE
    states = int(budget * _SHARE_FOR_STATES) // (width + graph.SLOT_BYTES)
    nodes = int(budget * (1 - _SHARE_FOR_STATES)) // (graph.TREE_BYTES + graph.QUEUE_BYTES + 4)
    nodes = min(nodes, graph.MAX_NODES)
    return _StagedMemory(
        Seen.allocate(min(states, nodes), width, key_words),
        np.empty((nodes, 4), np.int32),
        np.empty(nodes + 1, np.uint64),
        np.empty(nodes, np.int32),
        np.empty((depth, 4), np.int64),
        np.empty((depth, max_moves), np.int32),
        np.zeros(2, np.int64),
    )


@kernel
def _search(
    rules: Any,
    start: Array,
    heuristics: Heuristics,
    memory: _StagedMemory,
    max_nodes: int,
    stop: Array,
) -> int:
    seen, tree, queue, _, stack, moves, counters = memory
    counters[EXPANDED] = counters[GENERATED] = 0
    root, nodes = i64(0), i64(1)
    link(tree, root, root, root, root)
    if is_goal(rules, start):
        return root
    forget_all(seen)
    queue[0] = 0
    push(queue, 0.0, root)
    while queue[0]:
        if count_of(seen) > _SEEN_LIMIT:
            forget_all(seen)
        if count_of(seen) + 2 > len(seen.states):
            return NO_GOAL
        depth, node = i64(0), pop(queue)
        stack[0, _NODE], stack[0, _STATE] = node, _play_again(rules, start, memory, node)
        stack[0, _TRIED] = -1
        while depth >= 0:
            level = stack[depth]
            state, fresh = seen.states[level[_STATE]], count_of(seen)
            if level[_TRIED] < 0:
                if counters[EXPANDED] >= max_nodes or is_set(stop):
                    return NO_GOAL
                counters[EXPANDED] += 1
                level[_MOVE_COUNT], level[_TRIED] = legal_moves(rules, state, moves[depth]), 0
            if level[_TRIED] == level[_MOVE_COUNT]:
                depth -= 1
                continue
            if fresh == len(seen.states) or nodes == len(tree):
                return NO_GOAL
            move, child = i64(moves[depth, level[_TRIED]]), seen.states[fresh]
            level[_TRIED] += 1
            cost = tree[level[_NODE], COST] + make_move(rules, state, move, child)
            counters[GENERATED] += 1
            if remember(seen) != fresh:
                continue
            link(tree, nodes, level[_NODE], move, cost)
            if is_goal(rules, child):
                return nodes
            if depth + 1 < len(stack):
                depth += 1
                stack[depth, _NODE], stack[depth, _STATE], stack[depth, _TRIED] = nodes, fresh, -1
            else:
                arrival = Arrival(state, move, cost, level[_MOVE_COUNT])
                measure(rules, child, arrival, heuristics.needs, heuristics.values)
                push(queue, call_address(heuristics.addresses[0], heuristics.values), nodes)
            nodes += 1
    return EXHAUSTED


@inline
def _play_again(rules: Any, start: Array, memory: _StagedMemory, node: int) -> int:
    """Rebuild a node's state, remember it, and return its number."""
    seen, words = memory.seen, len(start) // 8
    state, spare = seen.states[count_of(seen)], seen.states[count_of(seen) + 1]
    copy_words(start, state, words)
    for index in range(trace(memory.tree, node, memory.path), len(memory.path)):
        make_move(rules, state, i64(memory.path[index]), spare)
        copy_words(spare, state, words)
    fresh, known = count_of(seen), remember(seen)
    if known != fresh:  # its twin may differ past the key, and the moves must fit this one
        copy_words(state, seen.states[known], words)
    return known
