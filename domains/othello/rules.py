"""Othello on bitboards.

A state is three words: the side to move, its discs, and the other side's. A move is a square's
bit, or `PASS`. Black is side 0.

        a  b  c  d  e  f  g  h
    1   0  1  2  3  4  5  6  7
    2   8  9 10 11 12 13 14 15
    .
    8  56 57 58 59 60 61 62 63
"""

from typing import NamedTuple

import numpy as np

from gpgames.game.board import DRAW, TURN, apply_move, legal_moves, stones, stones_after, winner
from gpgames.kernel import Array, i64, inline, leading_zeros, popcount, scratch, trailing_zeros, u64

BLACK, WHITE = 0, 1
OWN, ENEMY = 1, 2
PASS = 64
MAX_MOVES = 64  # no more than there are squares

ONE = u64(1)
INNER_COLUMNS = u64(0x7E7E7E7E7E7E7E7E)
_TOP_BIT = u64(1 << 63)
_LANES = 8  # divides MAX_MOVES
_STEPS = ((0, 1), (1, -1), (1, 0), (1, 1))  # towards the higher bits


def _ray(square: int, down: int, right: int) -> int:
    row, column = divmod(square, 8)
    places = ((row + n * down, column + n * right) for n in range(1, 8))
    return sum(1 << 8 * r + c for r, c in places if r in range(8) and c in range(8))


# By square, its four rays towards the higher bits and its four towards the lower. A pass has none.
_RAYS = np.array(
    [
        [_ray(square, way * down, way * right) for way in (1, -1) for down, right in _STEPS]
        for square in range(64)
    ]
    + [[0] * 8],
    np.uint64,
)
_BITS = np.array([1 << square for square in range(64)] + [0], np.uint64)


class OthelloRules(NamedTuple):
    misere: bool = False  # whether the side with fewer discs wins


@inline
def playable(own: int, enemy: int) -> int:
    """The empty squares on which `own` would turn some disc."""
    inner = enemy & INNER_COLUMNS  # a run cannot pass through a side column, so no shift wraps
    ends = _beyond_runs(own, inner, u64(1)) | _beyond_runs(own, enemy, u64(8))
    ends |= _beyond_runs(own, inner, u64(7)) | _beyond_runs(own, inner, u64(9))
    return ends & ~(own | enemy)


@inline
def _beyond_runs(own: int, enemy: int, step: int) -> int:
    """The squares just past each run of `enemy` that begins at a disc of `own`, either way."""
    up, down = _runs(own, enemy, step)
    return up << step | down >> step


@inline
def _runs(starts: int, enemy: int, step: int) -> tuple[int, int]:
    """The runs of `enemy` that begin beside `starts`, towards the higher bits and the lower."""
    up, down = enemy & starts << step, enemy & starts >> step
    up |= enemy & up << step
    down |= enemy & down >> step
    twos_up, twos_down, stride = enemy & enemy << step, enemy & enemy >> step, step + step
    up |= twos_up & up << stride
    up |= twos_up & up << stride
    down |= twos_down & down >> stride
    down |= twos_down & down >> stride
    return up, down


@legal_moves.of(OthelloRules)
def list_moves(rules: OthelloRules, state: Array, moves: Array) -> int:
    own, enemy = u64(state[OWN]), u64(state[ENEMY])
    squares = playable(own, enemy)
    if not squares:
        moves[0] = PASS
        return i64(playable(enemy, own) != 0)
    count = popcount(squares)
    for index in range(count):
        moves[index] = trailing_zeros(squares)
        squares &= squares - ONE
    return count


@apply_move.of(OthelloRules)
def make_move(rules: OthelloRules, state: Array, move: int, child: Array) -> None:
    own, enemy, square = u64(state[OWN]), u64(state[ENEMY]), u64(move)
    turned = u64(0)
    # Along each ray, find the first square that is not the enemy's. If it holds one of our own,
    # all before it turn.
    for direction in range(4):
        ray = _RAYS[square, direction]
        others = ray & ~enemy
        anchor = others & (u64(0) - others) & own
        turned |= (anchor - u64(anchor != 0)) & ray
        ray = _RAYS[square, 4 + direction]
        others = ray & ~enemy
        anchor = _TOP_BIT >> u64(leading_zeros(others) & 63) & others & own
        turned |= (u64(0) - (anchor + anchor)) & ray
    child[TURN] = 1 - state[TURN]
    child[OWN] = enemy ^ turned
    child[ENEMY] = own | turned | _BITS[square]


@winner.of(OthelloRules)
def find_winner(rules: OthelloRules, state: Array) -> int:
    lead = popcount(state[OWN]) - popcount(state[ENEMY])
    return (
        DRAW if lead == 0 else i64(state[TURN] if (lead > 0) != rules.misere else 1 - state[TURN])
    )


@stones.of(OthelloRules)
def discs(rules: OthelloRules, state: Array) -> tuple[int, int]:
    return u64(state[OWN]), u64(state[ENEMY])


@stones_after.of(OthelloRules)
def discs_after(
    rules: OthelloRules, state: Array, moves: Array, count: int, child: Array, boards: Array
) -> None:
    """By shifts alone and in whole batches, so that the compiler gives each move a vector lane."""
    own, enemy = u64(state[OWN]), u64(state[ENEMY])
    inner = enemy & INNER_COLUMNS
    squares, turned = scratch(_LANES, np.uint64), scratch(_LANES, np.uint64)
    for first in range(0, count, _LANES):
        for lane in range(_LANES):
            move = u64(moves[u64(first + lane)])
            squares[lane] = u64(move < u64(PASS)) << (move & u64(63))
        for lane in range(_LANES):
            square = squares[lane]
            found = _enclosed(square, own, inner, u64(1)) | _enclosed(square, own, enemy, u64(8))
            found |= _enclosed(square, own, inner, u64(7)) | _enclosed(square, own, inner, u64(9))
            turned[lane] = found
        for lane in range(_LANES):
            boards[0, u64(first + lane)] = own | turned[lane] | squares[lane]
            boards[1, u64(first + lane)] = own | enemy | squares[lane]


@inline
def _enclosed(square: int, own: int, enemy: int, step: int) -> int:
    up, down = _runs(square, enemy, step)
    return (up if up << step & own else u64(0)) | (down if down >> step & own else u64(0))
