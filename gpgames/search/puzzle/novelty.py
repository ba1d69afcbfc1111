"""Weighted A* that spends most of its time on novel states, and so gets off plateaus.

On a large board most moves have no bearing on the goal. A search that follows its heuristic alone
tries every combination of them before it takes one step that looks worse. Here a *fact* is four
bits of a state's key, with their place. A state is novel if no state with so low an estimate has
had one of its facts, or else one of its pairs of facts. Three queues take turns: all states, those
novel by a pair, and those novel by a fact. The first keeps the search complete.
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
from gpgames.search.puzzle.queue import pop_open, push
from gpgames.search.puzzle.task import EXHAUSTED, NO_GOAL, Attempt, Heuristics, PuzzleOptions
from gpgames.workers import stop_flag

_STALE, _NEW_PAIR, _NEW_FACT, _QUEUES = range(4)
_VALUES = 16  # of a fact
_MOST_PLACES = 64  # past so many, places share their records


class _NoveltyMemory(NamedTuple):
    seen: Seen
    tree: Array  # a node has the number of its state
    moves: Array
    counters: Array
    queues: Array
    records: Array  # the least estimate for each two facts; a lone fact is paired with itself


def solve(instance: Instance, heuristics: Heuristics, options: PuzzleOptions) -> Attempt:
    shape = len(instance.start), instance.key_words, instance.max_moves
    memory = graph.reused(_allocate, *shape, options.memory_mb)
    memory.records.fill(np.inf)
    goal = _search(
        instance.rules, instance.start, heuristics, memory, options.max_nodes, stop_flag()
    )
    return graph.conclude(goal, memory.tree, memory.counters)


def _allocate(width: int, key_words: int, max_moves: int, megabytes: int) -> _NoveltyMemory:
    facts = _VALUES * min(16 * key_words, _MOST_PLACES)
    records = np.empty((facts, facts), np.float32)
    budget = megabytes * graph.MEGABYTE - records.nbytes
    arrays = graph.graph_arrays(width, key_words, max_moves, budget, _QUEUES * graph.QUEUE_BYTES)
    return _NoveltyMemory(*arrays, np.empty((_QUEUES, len(arrays[1]) + 1), np.uint64), records)


@kernel
def _search(
    rules: Any,
    start: Array,
    heuristics: Heuristics,
    memory: _NoveltyMemory,
    max_nodes: int,
    stop: Array,
) -> int:
    seen, tree, moves, counters, queues, records = memory
    node = plant_root(seen, tree, counters, start)
    if is_goal(rules, start):
        return node
    for queue in range(_QUEUES):
        queues[queue, 0] = 0
    while node >= 0:
        state = seen.states[node]
        count = legal_moves(rules, state, moves)
        if not close(tree, counters, node, count_of(seen) + count, max_nodes, stop):
            return NO_GOAL
        for index in range(count):
            move, fresh = i64(moves[index]), count_of(seen)
            child = seen.states[fresh]
            cost = tree[node, COST] + make_move(rules, state, move, child)
            counters[GENERATED] += 1
            if remember(seen) != fresh:
                continue
            link(tree, fresh, node, move, cost)
            if is_goal(rules, child):
                return fresh
            value = estimate(rules, child, Arrival(state, move, cost, count), heuristics)
            for queue in range(_novelty(records, state, child, seen.key_words, value) + 1):
                push(queues[queue], value, fresh)
        node = _next_open(queues, counters[EXPANDED] % _QUEUES, tree)
    return EXHAUSTED


@inline
def _fact(state: Array, place: int) -> int:
    return _VALUES * (place % _MOST_PLACES) + (i64(state[place >> 1]) >> 4 * (place & 1) & 15)


@inline
def _novelty(records: Array, parent: Array, child: Array, key_words: int, value: float) -> int:
    """Note the records that the child sets. Only the facts that its move changed can count."""
    novelty, rounded = i64(_STALE), np.float32(value)
    for place in range(16 * key_words):
        fact = _fact(child, place)
        if fact != _fact(parent, place):
            for other_place in range(16 * key_words):
                other = _fact(child, other_place)
                if rounded < records[fact, other]:
                    records[fact, other] = records[other, fact] = rounded
                    novelty = max(novelty, _NEW_FACT if other == fact else _NEW_PAIR)
    return novelty


@inline
def _next_open(queues: Array, turn: int, tree: Array) -> int:
    """From the queue whose turn it is, or from a less choosy one if that is empty."""
    for queue in range(turn, -1, -1):
        node = pop_open(queues[queue], tree)
        if node >= 0:
            return node
    return -1
