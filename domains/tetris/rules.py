"""The rules of the research literature (Thiery and Scherrer, 2009).

The board is kept in words of six rows each, the lowest first. Within a word:

    bit 50 ... 59    row 5
        ...
    bit 10 ... 19    row 1
    bit  0 ...  9    row 0, from the left

A move of chance is a piece. The player's is a drop's number, with the row where it lands above it.
"""

from typing import NamedTuple

import numpy as np

from gpgames.game import solo
from gpgames.kernel import Array, inline, leading_zeros, popcount, scratch, u64

from .pieces import COLUMN, FIRST_DROP, PIECES, SHAPE, TALL, UNDERSIDE, WIDTH

# The state: the piece to place, two facts of the last move, and the board.
PIECE, TWICE_LANDING, ERODED, BOARD = range(4)
NO_PIECE = -1
DROP_BITS = 8
DROP_MASK = (1 << DROP_BITS) - 1

ROWS = 6  # in a word
BITS = ROWS * WIDTH
TOP_ROW = BITS - WIDTH  # the shift to it
ROW = (1 << WIDTH) - 1
CELLS = (1 << BITS) - 1
LEFT = CELLS // ROW  # the first column
RIGHT = LEFT << WIDTH - 1
HEIGHTS_ROOM = WIDTH + 3  # a drop looks at four columns, however narrow its piece
_PIECE_COUNT = len(PIECES)


class Playfield(NamedTuple):
    height: int
    # A number for each word of the board. Being part of the type, its length unrolls the loops.
    words: tuple[int, ...]


def playfield(height: int) -> Playfield:
    return Playfield(height, tuple(range(max(2, -(-height // ROWS)))))


@inline
def filled_down(word: int, above: int) -> int:
    """The cells that are full or have a full one over them, given those of the word above."""
    word |= word >> WIDTH
    word |= word >> 2 * WIDTH
    return word | word >> 4 * WIDTH | (above & ROW) * LEFT


@inline
def count_heights(rules: Playfield, state: Array, heights: Array) -> None:
    """Add each column's height to `heights`."""
    covered = 0
    for word in range(len(rules.words) - 1, -1, -1):
        covered = filled_down(state[BOARD + word], covered)
        for column in range(WIDTH):
            heights[column] += popcount(covered & LEFT << column)


@solo.is_chance.of(Playfield)
def is_chance(rules: Playfield, state: Array) -> bool:
    return bool(state[PIECE] == NO_PIECE)


@solo.legal_moves.of(Playfield)
def legal_moves(rules: Playfield, state: Array, moves: Array) -> int:
    """A drop that would end above the top loses at once, so it is not offered."""
    piece = state[PIECE]
    if piece == NO_PIECE:
        for each in range(_PIECE_COUNT):
            moves[each] = each
        return _PIECE_COUNT
    heights, count = scratch(HEIGHTS_ROOM, np.int64), 0
    count_heights(rules, state, heights)
    for number in range(FIRST_DROP[piece], FIRST_DROP[piece + 1]):
        drop, row = u64(number), 0  # an unsigned index needs no test for counting from the end
        for offset in range(4):
            row = max(row, heights[COLUMN[drop] + u64(offset)] - UNDERSIDE[drop, offset])
        moves[u64(count)] = row << DROP_BITS | number
        count += row + TALL[drop] <= rules.height
    return count


@solo.apply_move.of(Playfield)
def apply_move(rules: Playfield, state: Array, move: int, child: Array) -> float:
    if state[PIECE] == NO_PIECE:
        for place in range(BOARD + len(rules.words)):
            child[place] = state[place]
        child[PIECE] = move
        return 0.0
    drop, row = move & DROP_MASK, move >> DROP_BITS
    shape, lines, own_cells = SHAPE[drop], 0, 0
    child[PIECE], child[TWICE_LANDING] = NO_PIECE, 2 * row + TALL[drop] - 1
    for word in range(len(rules.words) - 1, -1, -1):
        shift = row * WIDTH - word * BITS
        placed = (shape << min(shift, BITS) if shift >= 0 else shape >> min(-shift, BITS)) & CELLS
        child[BOARD + word] = cells = state[BOARD + word] | placed
        full = ((cells & ~RIGHT) + LEFT) & cells & RIGHT  # a carry runs through a full row
        while full:
            start = 64 - WIDTH - leading_zeros(full)
            full &= (1 << start) - 1
            lines += 1
            own_cells += popcount(placed >> start & ROW)
            _remove_row(rules, child, word, start)
    child[ERODED] = lines * own_cells
    return float(lines)


@inline
def _remove_row(rules: Playfield, state: Array, word: int, start: int) -> None:
    cells, below = state[BOARD + word], (1 << start) - 1
    state[BOARD + word] = cells & below | cells >> WIDTH & ~below
    for upper in range(len(rules.words)):
        if upper > word:
            state[BOARD + upper - 1] |= (state[BOARD + upper] & ROW) << TOP_ROW
            state[BOARD + upper] >>= WIDTH
