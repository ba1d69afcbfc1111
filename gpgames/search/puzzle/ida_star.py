"""IDA* (Korf, 1985) with a transposition table.

Each iteration searches depth first, the most promising child first, through the states whose cost
plus heuristic is within a bound. The next bound is the least that was cut off, rounded up to a
whole move. The table keeps the cheapest known way to each state across iterations, so an iteration
expands a state once, unless a cheaper way turns up. The heuristic is asked once for each such way.

A goal counts as soon as it is generated. So if moves cost 1, and the heuristic of any other state
is from 1 up to its true distance, the solution is a shortest one.
"""

from typing import Any, NamedTuple

import numpy as np

from gpgames.game.puzzle import Arrival, Instance, is_goal, legal_moves
from gpgames.kernel import Array, copy_words, i64, inline, kernel
from gpgames.search.puzzle import graph, novelty
from gpgames.search.puzzle.estimate import estimate
from gpgames.search.puzzle.graph import (
    CLOSED,
    COST,
    GENERATED,
    Seen,
    close,
    count_of,
    link,
    make_move,
    plant_root,
    remember,
)
from gpgames.search.puzzle.task import (
    EXHAUSTED,
    NO_GOAL,
    Attempt,
    Heuristics,
    PuzzleOptions,
    Status,
)
from gpgames.workers import stop_flag

_OWN_BYTES = 16  # for each node: its estimate, its iteration and a place on the stack


class _IdaStarMemory(NamedTuple):
    seen: Seen
    tree: Array  # a node has the number of its state
    moves: Array
    counters: Array
    estimates: Array  # cost plus heuristic
    met_in: Array  # the last iteration that stacked the node or cut it off
    stack: Array


def solve(instance: Instance, heuristics: Heuristics, options: PuzzleOptions) -> Attempt:
    """If the options ask for it, an instance that proves too hard goes to the novelty search."""
    if options.handover_nodes is None:
        return deepen(instance, heuristics, options)
    first = deepen(instance, heuristics, _within(options, options.handover_nodes))
    left = options.max_nodes - first.expanded
    if first.status is not Status.GAVE_UP or not left:
        return first
    second = novelty.solve(instance, heuristics, _within(options, left))
    expanded, generated = first.expanded + second.expanded, first.generated + second.generated
    return second._replace(expanded=expanded, generated=generated)


def _within(options: PuzzleOptions, nodes: int) -> PuzzleOptions:
    return options.model_copy(update={"max_nodes": min(nodes, options.max_nodes)})


def deepen(instance: Instance, heuristics: Heuristics, options: PuzzleOptions) -> Attempt:
    shape = len(instance.start), instance.key_words, instance.max_moves
    memory = graph.reused(_allocate, *shape, options.memory_mb)
    goal = _search(
        instance.rules, instance.start, heuristics, memory, options.max_nodes, stop_flag()
    )
    return graph.conclude(goal, memory.tree, memory.counters)


def _allocate(width: int, key_words: int, max_moves: int, megabytes: int) -> _IdaStarMemory:
    budget = megabytes * graph.MEGABYTE
    arrays = graph.graph_arrays(width, key_words, max_moves, budget, _OWN_BYTES)
    own = (np.empty(len(arrays[1]), kind) for kind in (np.float32, np.int64, np.int32))
    return _IdaStarMemory(*arrays, *own)


@kernel
def _search(
    rules: Any,
    start: Array,
    heuristics: Heuristics,
    memory: _IdaStarMemory,
    max_nodes: int,
    stop: Array,
) -> int:
    seen, tree, moves, counters, estimates, met_in, stack = memory
    words = len(start) // 8
    root = plant_root(seen, tree, counters, start)
    if is_goal(rules, start):
        return root
    height, iteration = i64(0), i64(0)
    bound = least_cut = -np.inf  # no move leads to the start, so its children set the first bound
    while height or least_cut < np.inf:
        if not height:
            bound, least_cut = np.ceil(least_cut), np.inf
            stack[0], tree[root, CLOSED] = root, 0
            height, iteration = i64(1), iteration + 1
        height -= 1
        node, first_child = i64(stack[height]), height
        if tree[node, CLOSED]:  # stacked twice, the second time by a cheaper way
            continue
        state = seen.states[node]
        count = legal_moves(rules, state, moves)
        if not close(tree, counters, node, max(count_of(seen), height) + count, max_nodes, stop):
            return NO_GOAL
        for index in range(count):
            move, fresh = i64(moves[index]), count_of(seen)
            child = seen.states[fresh]
            cost = tree[node, COST] + make_move(rules, state, move, child)
            counters[GENERATED] += 1
            known = remember(seen)
            if known == fresh or cost < tree[known, COST]:
                arrival = Arrival(state, move, cost, count)
                estimates[known] = estimate(rules, child, arrival, heuristics)
            elif cost > tree[known, COST] or met_in[known] == iteration:
                continue
            link(tree, known, node, move, cost)
            if known != fresh:  # the bytes past the key depend on the way
                copy_words(child, seen.states[known], words)
            elif is_goal(rules, child):
                return fresh
            met_in[known] = iteration
            if estimates[known] <= bound:
                _stack_in_order(stack, first_child, height, known, estimates)
                height += 1
            else:
                tree[known, CLOSED] = 1
                least_cut = min(least_cut, estimates[known])
    return EXHAUSTED


@inline
def _stack_in_order(stack: Array, first: int, place: int, node: int, estimates: Array) -> None:
    """Put a node among its siblings, which lie from `first` up to `place`, the best on top."""
    while place > first and estimates[stack[place - 1]] < estimates[node]:
        stack[place] = stack[place - 1]
        place -= 1
    stack[place] = node
