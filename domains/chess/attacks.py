"""Which squares a piece attacks. A bitboard is an int64, with a1 as bit 0 and h8 as its sign.

    56 57 58 59 60 61 62 63
     8  9 10 11 12 13 14 15
     0  1  2  3  4  5  6  7

Bits are cleared with `^`, since subtracting 1 from the lone sign bit is undefined in a kernel.
"""

from collections.abc import Iterable

import numpy as np

from gpgames.kernel import Array, i64, inline, leading_zeros, trailing_zeros, u64

# As (file, rank). The first four go up the bits and the others down; even ones are a rook's.
_DIRECTIONS = ((1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1))
_JUMPS = [(file, rank) for file in (-2, -1, 1, 2) for rank in (3 - abs(file), abs(file) - 3)]
_NOT_A_FILE, _NOT_H_FILE = ~0x0101010101010101, 0x7F7F7F7F7F7F7F7F


def _walk(square: int, step: tuple[int, int], most: int = 7) -> list[int]:
    places = ((square % 8 + n * step[0], square // 8 + n * step[1]) for n in range(1, most + 1))
    return [8 * rank + file for file, rank in places if 0 <= file < 8 and 0 <= rank < 8]


def bitboard(squares: Iterable[int]) -> int:
    mask = sum(1 << square for square in squares)
    return mask - (mask >> 63 << 64)


def squares_in(mask: int) -> list[int]:
    return [square for square in range(64) if int(mask) >> square & 1]


def _leaps(steps: Iterable[tuple[int, int]]) -> Array:
    return np.array([bitboard(to for s in steps for to in _walk(at, s, 1)) for at in range(64)])


def _lines() -> tuple[Array, Array, Array]:
    rays = np.zeros((8, 65), np.int64)  # the last column is for "no blocker"
    between, through = np.zeros((2, 64, 64), np.int64)
    for square in range(64):
        for direction, step in enumerate(_DIRECTIONS):
            ray = _walk(square, step)
            rays[direction, square] = through[square, ray] = bitboard(ray)
            between[square, ray] = [bitboard(ray[:place]) for place in range(len(ray))]
    return rays, between, through


KNIGHT_ATTACKS, KING_ATTACKS = _leaps(_JUMPS), _leaps(_DIRECTIONS)
PAWN_ATTACKS = np.array([_leaps([(-1, rank), (1, rank)]) for rank in (1, -1)])
# By two squares on a line: those between them, and the ray from the first through the second.
_RAYS, BETWEEN, THROUGH = _lines()


@inline
def _line(direction: int, square: int, occupied: int) -> int:
    up, down = _RAYS[direction, square], _RAYS[direction + 4, square]
    up ^= _RAYS[direction, trailing_zeros(up & occupied)]
    down ^= _RAYS[direction + 4, 63 - leading_zeros(down & occupied | 1)]
    return i64(up | down)


@inline
def rook_attacks(square: int, occupied: int) -> int:
    return _line(0, square, occupied) | _line(2, square, occupied)


@inline
def bishop_attacks(square: int, occupied: int) -> int:
    return _line(1, square, occupied) | _line(3, square, occupied)


@inline
def with_neighbours(mask: int) -> int:
    row = mask | (mask & _NOT_H_FILE) << 1 | i64(u64(mask & _NOT_A_FILE) >> u64(1))
    return row | row << 8 | i64(u64(row) >> u64(8))


@inline
def distance(first: int, second: int) -> int:
    """In a king's moves."""
    return max(abs((first & 7) - (second & 7)), abs((first >> 3) - (second >> 3)))
