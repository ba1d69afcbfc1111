"""Breadth-first search. It uses no heuristic, and no solution has fewer of the listed moves."""

from typing import Any

from gpgames.game.puzzle import Instance, is_goal, legal_moves
from gpgames.kernel import Array, i64, kernel
from gpgames.search.puzzle import graph
from gpgames.search.puzzle.graph import (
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
from gpgames.search.puzzle.task import EXHAUSTED, NO_GOAL, Attempt, Heuristics, PuzzleOptions
from gpgames.workers import stop_flag


def solve(instance: Instance, heuristics: Heuristics, options: PuzzleOptions) -> Attempt:
    shape = len(instance.start), instance.key_words, instance.max_moves
    _, tree, _, counters = memory = graph.reused(
        graph.graph_arrays, *shape, options.memory_mb * graph.MEGABYTE
    )
    goal = _search(instance.rules, instance.start, memory, options.max_nodes, stop_flag())
    return graph.conclude(goal, tree, counters)


@kernel
def _search(
    rules: Any, start: Array, memory: tuple[Seen, Array, Array, Array], max_nodes: int, stop: Array
) -> int:
    seen, tree, moves, counters = memory
    node = plant_root(seen, tree, counters, start)
    if is_goal(rules, start):
        return node
    while node < count_of(seen):  # states are numbered as they come, so they are the queue too
        state = seen.states[node]
        count = legal_moves(rules, state, moves)
        if not close(tree, counters, node, count_of(seen) + count, max_nodes, stop):
            return NO_GOAL
        counters[GENERATED] += count
        for index in range(count):
            move, fresh = i64(moves[index]), count_of(seen)
            made = make_move(rules, state, move, seen.states[fresh])
            if remember(seen) == fresh:
                link(tree, fresh, node, move, tree[node, COST] + made)
                if is_goal(rules, seen.states[fresh]):
                    counters[GENERATED] -= count - index - 1
                    return fresh
        node += 1
    return EXHAUSTED
