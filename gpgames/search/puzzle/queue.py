"""A priority queue of nodes: a binary heap in a uint64 array, whose first item is its length.

An entry is the priority as an order-keeping float32, over the node's number inverted. So the
lowest priority comes out first, the newest node wins a tie, and NaN comes last.
"""

import numpy as np

from gpgames.kernel import Array, i64, inline, u64
from gpgames.search.puzzle.graph import CLOSED

_HALF, _LOW_HALF, _SIGN = u64(32), u64(0xFFFFFFFF), u64(0x80000000)


@inline
def push(queue: Array, priority: float, node: int) -> None:
    bits = u64(np.float32(priority + 0.0).view(np.uint32))  # adding 0 turns -0.0 into 0.0
    ordered = bits ^ _LOW_HALF if bits & _SIGN else bits | _SIGN
    if priority != priority:
        ordered = _LOW_HALF
    entry = ordered << _HALF | (u64(node) ^ _LOW_HALF)
    queue[0] += u64(1)
    _sift_up(queue, queue[0], entry)


@inline
def first_priority(queue: Array) -> float:
    """The queue must not be empty."""
    ordered = queue[1] >> _HALF
    bits = ordered ^ _SIGN if ordered & _SIGN else ordered ^ _LOW_HALF
    return float(np.uint32(bits).view(np.float32))


@inline
def pop(queue: Array) -> int:
    """Take out the first node. The queue must not be empty."""
    first, last = queue[1], queue[0]
    queue[0] = last - u64(1)
    # Move the hole down to a leaf, and the last entry up from there: this mispredicts least.
    place, child = u64(1), u64(2)
    while child < last:
        child += u64(queue[child + u64(1)] < queue[child])
        if child == last:
            break
        queue[place] = queue[child]
        place, child = child, child << u64(1)
    _sift_up(queue, place, queue[last])
    return i64(~first & _LOW_HALF)


@inline
def pop_open(queue: Array, tree: Array) -> int:
    """The first node that no other queue has had expanded, or -1."""
    while queue[0]:
        node = pop(queue)
        if not tree[node, CLOSED]:
            return node
    return -1


@inline
def _sift_up(queue: Array, place: int, entry: int) -> None:
    while place > u64(1) and queue[place >> u64(1)] > entry:
        queue[place] = queue[place >> u64(1)]
        place >>= u64(1)
    queue[place] = entry
