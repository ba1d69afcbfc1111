"""Greedy best-first search. Several heuristics take turns, each with a queue of all the nodes.

It is complete: given the memory, it finds a solution or proves that there is none. A player that
ranks moves first has some narrow searches, which make only the moves within a margin of the best.
"""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from gpgames.game.puzzle import (
    Arrival,
    Instance,
    is_goal,
    legal_moves,
    measure,
    measure_move,
)
from gpgames.kernel import Array, call_address, copy_words, i64, inline, kernel
from gpgames.search.puzzle import graph
from gpgames.search.puzzle.graph import (
    CLOSED,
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
from gpgames.search.puzzle.queue import pop_open, push
from gpgames.search.puzzle.task import (
    EXHAUSTED,
    NO_GOAL,
    UNLIMITED,
    Attempt,
    Heuristics,
    PuzzleOptions,
    Searcher,
    Tally,
)
from gpgames.workers import stop_flag

_MARGINS = (1.0, 1.5, 2.5)
_NARROW_GROWTH = 3  # of the budget, from one margin to the next


class Round(NamedTuple):
    """One search from the start, with `turns` heuristics from the one numbered `first`."""

    first: int
    turns: int
    budget: int = UNLIMITED
    margin: float = math.inf


_ROUND = np.dtype(list(Round.__annotations__.items()), align=True)


class _BestFirstMemory(NamedTuple):
    seen: Seen
    tree: Array  # a node has the number of its state
    moves: Array
    counters: Array
    queues: Array
    ranks: Array


class Rounds(Searcher):
    """Searches until a round has the answer, or the player's limit is reached."""

    def __init__(
        self, heuristics: Heuristics, options: PuzzleOptions, rounds: Iterable[Round]
    ) -> None:
        self._megabytes, self._queues = options.memory_mb, len(heuristics.addresses)
        self._task = heuristics, np.array(list(rounds), _ROUND), options.max_nodes, stop_flag()

    def attempt(self, instance: Instance) -> Attempt:
        memory = self._memory_for(instance)
        goal = _solve(instance.rules, instance.start, memory, *self._task)
        return graph.conclude(goal, memory.tree, memory.counters)

    def tallies(self, instances: Sequence[Instance]) -> Iterator[Tally]:
        """In one call, since threads that come back for the GIL this often wait for each other."""
        for _, alike in itertools.groupby(instances, lambda each: id(each.rules)):
            first, *_ = group = list(alike)
            starts, found = np.array([each.start for each in group]), np.zeros((len(group), 4), int)
            _solve_all(first.rules, starts, found, self._memory_for(first), *self._task)
            for goal, *counts in found.tolist():
                yield Tally(goal >= 0, *counts)

    def _memory_for(self, instance: Instance) -> _BestFirstMemory:
        shape = len(instance.start), instance.key_words, instance.max_moves
        return graph.reused(_allocate, *shape, self._queues, self._megabytes)


def searcher(heuristics: Heuristics, options: PuzzleOptions) -> Rounds:
    return Rounds(heuristics, options, widening(heuristics, options))


def widening(heuristics: Heuristics, options: PuzzleOptions) -> Iterator[Round]:
    count, narrows = len(heuristics.addresses), heuristics.prefer.address and options.narrow_nodes
    for step, margin in enumerate(_MARGINS if narrows else ()):
        yield Round(0, count, options.narrow_nodes * _NARROW_GROWTH**step, margin)
    yield Round(0, count)


def _allocate(
    width: int, key_words: int, max_moves: int, queues: int, megabytes: int
) -> _BestFirstMemory:
    budget = megabytes * graph.MEGABYTE
    arrays = graph.graph_arrays(width, key_words, max_moves, budget, queues * graph.QUEUE_BYTES)
    return _BestFirstMemory(
        *arrays, np.empty((queues, len(arrays[1]) + 1), np.uint64), np.empty(max_moves)
    )


@kernel
def _solve_all(
    rules: Any,
    starts: Array,
    found: Array,
    memory: _BestFirstMemory,
    heuristics: Heuristics,
    rounds: Array,
    max_nodes: int,
    stop: Array,
) -> None:
    for index in range(len(starts)):
        goal = _solve(rules, starts[index], memory, heuristics, rounds, max_nodes, stop)
        found[index, 0], found[index, 1] = goal, memory.tree[max(goal, 0), COST]
        found[index, 2], found[index, 3] = memory.counters[EXPANDED], memory.counters[GENERATED]


@kernel
def _solve(
    rules: Any,
    start: Array,
    memory: _BestFirstMemory,
    heuristics: Heuristics,
    rounds: Array,
    max_nodes: int,
    stop: Array,
) -> int:
    goal, expanded, generated, counters = i64(NO_GOAL), 0, 0, memory.counters
    for each in rounds:
        addresses = heuristics.addresses[each["first"] : each["first"] + each["turns"]]
        limit = min(each["budget"], max_nodes - expanded)
        goal = _search(rules, start, memory, heuristics, addresses, limit, each["margin"], stop)
        expanded, generated = expanded + counters[EXPANDED], generated + counters[GENERATED]
        if goal != NO_GOAL or expanded >= max_nodes:
            break
    counters[EXPANDED], counters[GENERATED] = expanded, generated
    return goal


@inline
def _search(
    rules: Any,
    start: Array,
    memory: _BestFirstMemory,
    heuristics: Heuristics,
    addresses: Array,
    max_nodes: int,
    margin: float,
    stop: Array,
) -> int:
    seen, tree, moves, counters, queues, ranks = memory
    words, turns, turn = len(start) // 8, len(addresses), 0
    node = plant_root(seen, tree, counters, start)
    if is_goal(rules, start):
        return node
    for queue in range(turns):
        queues[queue, 0] = 0
    while node >= 0:
        state = seen.states[node]
        count = kept = legal_moves(rules, state, moves)
        if not close(tree, counters, node, count_of(seen) + count, max_nodes, stop):
            return NO_GOAL
        if margin < math.inf and count > 1:
            kept = _keep_best(rules, state, heuristics, moves[:count], ranks, margin)
        for index in range(kept):
            move, fresh = i64(moves[index]), count_of(seen)
            child = seen.states[fresh]
            cost = tree[node, COST] + make_move(rules, state, move, child)
            counters[GENERATED] += 1
            known = remember(seen)
            if known == fresh:
                link(tree, fresh, node, move, cost)
                if is_goal(rules, child):
                    return fresh
                arrival = Arrival(state, move, cost, count)
                measure(rules, child, arrival, heuristics.needs, heuristics.values)
                for queue in range(turns):
                    push(queues[queue], call_address(addresses[queue], heuristics.values), fresh)
            elif cost < tree[known, COST] and not tree[known, CLOSED]:
                # A shorter way to a waiting node. Its bytes past the key depend on the way.
                link(tree, known, node, move, cost)
                copy_words(child, seen.states[known], words)
        turn = turn + 1 if turn + 1 < turns else 0
        node = pop_open(queues[turn], tree)
    return EXHAUSTED if margin == math.inf else NO_GOAL


@inline
def _keep_best(
    rules: Any, state: Array, heuristics: Heuristics, moves: Array, ranks: Array, margin: float
) -> int:
    best, kept = -math.inf, 0
    for index in range(len(moves)):
        measure_move(
            rules, state, i64(moves[index]), heuristics.prefer.needs, heuristics.move_values
        )
        ranks[index] = call_address(heuristics.prefer.address, heuristics.move_values)
        best = max(best, ranks[index])
    for index in range(len(moves)):
        moves[kept] = moves[index]
        kept += ranks[index] >= best - margin
    return kept
