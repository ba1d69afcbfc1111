"""A search's memory: the states it has seen, the tree that leads to them, and priority queues.

Each thread keeps its arrays from one search to the next. The system backs them only as they are
touched, so an easy instance costs little however large the budget.
"""

import threading
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from gpgames.errors import InputError
from gpgames.game.puzzle import apply_move
from gpgames.kernel import Array, copy_words, i64, inline, is_set, kernel, load_word, u64
from gpgames.search.puzzle.task import EXHAUSTED, NO_GOAL, Attempt, Status

T = TypeVar("T")

MEGABYTE = 2**20
MAX_NODES = 2**31 - 2
SLOT_BYTES = 32  # for each state: at most four slots of eight bytes
TREE_BYTES = 16
QUEUE_BYTES = 8
PARENT, MOVE, COST, CLOSED = range(4)  # the columns of a search tree, which has a row for each node
EXPANDED, GENERATED = range(2)  # a kernel's counters

_COUNT, _MASK = range(2)
_FIRST_SLOTS, _CACHED_SLOTS = 4096, 65_536
_HALF, _LOW_HALF = u64(32), u64(0xFFFFFFFF)
_MULTIPLIER = u64(0x9E3779B97F4A7C15)
_DEAREST_MOVE = 1_000_000
_BAD_COST = (
    "the puzzle's apply_move should return the move's cost, from 1 to a million: "
    "1, plus any automatic moves"
)
_thread = threading.local()


class Seen(NamedTuple):
    """A set of states, numbered as they come. A slot holds 32 bits of hash over the number + 1."""

    states: Array
    slots: Array
    header: Array
    key_words: int

    @classmethod
    def allocate(cls, capacity: int, width: int, key_words: int) -> "Seen":
        slots = np.empty(max(_FIRST_SLOTS, 1 << (2 * capacity).bit_length()), np.uint64)
        return cls(np.empty((capacity, width), np.uint8), slots, np.zeros(2, np.int64), key_words)


def graph_arrays(
    width: int, key_words: int, max_moves: int, budget: int, own_bytes: int = 0
) -> tuple[Seen, Array, Array, Array]:
    """The states, their tree, room for one state's moves, and the counters.

    They are as large as the budget in bytes allows, if the search keeps `own_bytes` for each node.
    """
    capacity = min(max(budget // (width + SLOT_BYTES + TREE_BYTES + own_bytes), 2), MAX_NODES)
    return (
        Seen.allocate(capacity, width, key_words),
        np.empty((capacity, 4), np.int32),
        np.empty(max_moves, np.int32),
        np.zeros(2, np.int64),
    )


def reused(allocate: Callable[..., T], *shape: Any) -> T:
    """What `allocate(*shape)` gave this thread last time, if that was its latest request."""
    if getattr(_thread, "request", None) != (allocate, shape):
        _thread.request = _thread.memory = None  # free the old before taking the new
        try:
            _thread.memory = allocate(*shape)
        except MemoryError:
            raise InputError("the system has less memory than memory_mb asks for") from None
        _thread.request = (allocate, shape)
    memory: T = _thread.memory
    return memory


def conclude(goal: int, tree: Array, counters: Array) -> Attempt:
    expanded, generated = counters.tolist()
    if goal in (NO_GOAL, EXHAUSTED):
        status = Status.GAVE_UP if goal == NO_GOAL else Status.UNSOLVABLE
        return Attempt(status, np.empty(0, np.int32), 0, expanded, generated)
    length = int(tree[goal, COST])
    moves = np.empty(length, np.int32)
    return Attempt(Status.SOLVED, moves[trace(tree, goal, moves) :], length, expanded, generated)


@kernel
def trace(tree: Array, node: int, moves: Array) -> int:
    """Write the moves that lead to a node at the end of `moves`, and return where they begin."""
    first = len(moves)
    while node != 0:
        first -= 1
        moves[first] = tree[node, MOVE]
        node = i64(tree[node, PARENT])
    return first


@inline
def make_move(rules: Any, state: Array, move: int, child: Array) -> int:
    """`apply_move`, held to its contract: a path of more moves than its cost would not fit."""
    cost = apply_move(rules, state, move, child)
    if not 1 <= cost <= _DEAREST_MOVE:
        raise InputError(_BAD_COST)
    return i64(cost)


@inline
def link(tree: Array, node: int, parent: int, move: int, cost: int) -> None:
    tree[node, PARENT] = parent
    tree[node, MOVE] = move
    tree[node, COST] = cost
    tree[node, CLOSED] = 0


@inline
def plant_root(seen: Seen, tree: Array, counters: Array, start: Array) -> int:
    """Begin a search that knows only its start, and return that node."""
    counters[EXPANDED] = counters[GENERATED] = 0
    forget_all(seen)
    copy_words(start, seen.states[0], len(start) // 8)
    root = remember(seen)
    link(tree, root, root, root, root)
    return root


@inline
def close(tree: Array, counters: Array, node: int, rows: int, max_nodes: int, stop: Array) -> bool:
    """Count a node as expanded, unless a limit forbids it. With its children it needs `rows`."""
    if counters[EXPANDED] >= max_nodes or rows >= len(tree) or is_set(stop):
        return False
    counters[EXPANDED] += 1
    tree[node, CLOSED] = 1
    return True


@inline
def forget_all(seen: Seen) -> None:
    seen.header[_COUNT] = 0
    _clear_slots(seen, _FIRST_SLOTS)


@inline
def count_of(seen: Seen) -> int:
    """The number of states, which is also the row in which to build the next."""
    return i64(seen.header[_COUNT])


@inline
def remember(seen: Seen) -> int:
    """The number of the state built in the first free row. It is added if it is new."""
    number = count_of(seen)
    state = seen.states[u64(number)]
    tag, mask = _tag(state, seen.key_words), u64(seen.header[_MASK])
    place = tag & mask
    while seen.slots[place]:
        if seen.slots[place] >> _HALF == tag:
            other = i64(seen.slots[place] & _LOW_HALF) - 1
            if _same(state, seen.states[u64(other)], seen.key_words):
                return other
        place = (place + u64(1)) & mask
    seen.slots[place] = tag << _HALF | u64(number + 1)
    seen.header[_COUNT] = number + 1
    # Collisions are mispredicted, so a table stays sparse while growing it costs next to nothing.
    sparseness = 8 if seen.key_words == 1 and mask < u64(_CACHED_SLOTS - 1) else 2
    if sparseness * number > i64(mask) and i64(mask) + 1 < len(seen.slots):
        _grow(seen)
    return number


@kernel
def _grow(seen: Seen) -> None:
    _clear_slots(seen, min(4 * (seen.header[_MASK] + 1), len(seen.slots)))
    mask = u64(seen.header[_MASK])
    for number in range(count_of(seen)):
        tag = _tag(seen.states[number], seen.key_words)
        place = tag & mask
        while seen.slots[place]:
            place = (place + u64(1)) & mask
        seen.slots[place] = tag << _HALF | u64(number + 1)


@inline
def _clear_slots(seen: Seen, count: int) -> None:
    seen.header[_MASK] = count - 1
    for place in range(count):
        seen.slots[place] = 0


@inline
def _tag(state: Array, key_words: int) -> int:
    word = u64(0)
    for index in range(key_words):
        word = (word ^ word >> _HALF ^ load_word(state, index)) * _MULTIPLIER
    return (word ^ word >> _HALF) * _MULTIPLIER >> _HALF


@inline
def _same(first: Array, second: Array, key_words: int) -> bool:
    difference = u64(0)
    for index in range(key_words):
        difference |= load_word(first, index) ^ load_word(second, index)
    return difference == 0
