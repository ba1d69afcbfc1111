"""Rectangular boards of up to 64 cells, as bitboards.

A state is three words: the side to move, its stones, and the other side's. Bits run along the rows
from the bottom left. On a board of 4 by 3:

    3   8  9 10 11
    2   4  5  6  7
    1   0  1  2  3
        a  b  c  d

A move is a cell, or for a stone that moves, origin | target << 6.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from gpgames.game.board import TURN
from gpgames.kernel import Array, hook, i64, inline, popcount, trailing_zeros, u64

OWN, ENEMY = 1, 2
MAX_CELLS, TARGET_SHIFT, CELL_FIELD = 64, 6, 63
ONE = u64(1)


class Grid(NamedTuple):
    width: int
    height: int
    cells: int  # this and the rest are unsigned masks
    bottom: int
    top: int
    left: int
    right: int
    odd_rows: int


def grid_of(width: int, height: int) -> Grid:
    def mask(holds: Callable[[int, int], bool]) -> int:
        return u64(sum(1 << at for at in range(width * height) if holds(*divmod(at, width))))

    return Grid(
        width,
        height,
        mask(lambda row, column: True),
        mask(lambda row, column: row == 0),
        mask(lambda row, column: row == height - 1),
        mask(lambda row, column: column == 0),
        mask(lambda row, column: column == width - 1),
        mask(lambda row, column: row % 2 == 0),
    )


@hook
def promise(rules: Any, own: int, enemy: int, side: int) -> int:
    """How near a side is to its game's own goal."""
    raise NotImplementedError


@hook
def threats(rules: Any, own: int, enemy: int) -> tuple[int, int]:
    """The empty cells that would complete a line for a side, and those that may be played now."""
    raise NotImplementedError


@inline
def shifted(grid: Grid, stones: int, up: int, right: int) -> int:
    """The stones moved one step; `up` and `right` are -1, 0 or 1. Those that leave are lost."""
    if right:
        stones = (stones & ~grid.right) << ONE if right > 0 else (stones & ~grid.left) >> ONE
    if up:
        stones = stones << u64(grid.width) & grid.cells if up > 0 else stones >> u64(grid.width)
    return stones


@inline
def beside(grid: Grid, stones: int) -> int:
    """The cells that share a side with one of the stones."""
    level = shifted(grid, stones, 0, 1) | shifted(grid, stones, 0, -1)
    return level | shifted(grid, stones, 1, 0) | shifted(grid, stones, -1, 0)


@inline
def list_cells(cells: int, moves: Array) -> int:
    count = popcount(cells)
    for index in range(count):
        moves[index] = trailing_zeros(cells)
        cells &= cells - ONE
    return count


@inline
def add_steps(targets: int, distance: int, moves: Array, count: int) -> int:
    """Add the moves that end on the targets, and began `distance` bits below."""
    while targets:
        target = trailing_zeros(targets)
        targets &= targets - ONE
        moves[count] = target - distance | target << TARGET_SHIFT
        count += 1
    return count


def place_stone(rules: Any, state: Array, move: int, child: Array) -> None:
    own, enemy = u64(state[OWN]), u64(state[ENEMY])
    child[TURN], child[OWN], child[ENEMY] = 1 - state[TURN], enemy, own | ONE << u64(move)


def move_stone(rules: Any, state: Array, move: int, child: Array) -> None:
    own, enemy = u64(state[OWN]), u64(state[ENEMY])
    origin, target = ONE << u64(move & CELL_FIELD), ONE << u64(move >> TARGET_SHIFT)
    child[TURN], child[OWN], child[ENEMY] = 1 - state[TURN], enemy & ~target, own ^ origin | target


def last_mover_wins(rules: Any, state: Array) -> int:
    return i64(state[TURN] if rules.misere else 1 - state[TURN])
