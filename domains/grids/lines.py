"""K in a row: tic-tac-toe, gomoku, and with gravity Connect Four."""

from typing import NamedTuple

from gpgames.game.board import DRAW, TURN, apply_move, legal_moves, winner
from gpgames.kernel import Array, i64, inline, popcount, u64

from .grid import ENEMY, OWN, Grid, list_cells, place_stone, promise, shifted, threats

_DIRECTIONS = ((0, 1), (1, 0), (1, 1), (1, -1))


class LineRules(NamedTuple):
    grid: Grid
    misere: bool
    gravity: bool
    length: int
    steps: tuple[int, ...]  # by direction, the bits from one cell of a line to the next
    starts: tuple[int, ...]  # by direction, the cells from which a whole line fits


def line_rules(grid: Grid, misere: bool, gravity: bool, length: int) -> LineRules:
    def starts(up: int, right: int) -> int:
        places = (divmod(at, grid.width) for at in range(grid.width * grid.height))
        return sum(
            1 << row * grid.width + column
            for row, column in places
            if row + up * (length - 1) < grid.height
            and 0 <= column + right * (length - 1) < grid.width
        )

    steps = tuple(u64(up * grid.width + right) for up, right in _DIRECTIONS)
    masks = tuple(u64(starts(*direction)) for direction in _DIRECTIONS)
    return LineRules(grid, misere, gravity, length, steps, masks)


@inline
def _lines(rules: LineRules, stones: int, direction: int) -> int:
    """The first cell of each whole line of these stones."""
    found = stones
    for _ in range(rules.length - 1):
        found = stones & found >> rules.steps[direction]
    return found & rules.starts[direction]


@inline
def _has_line(rules: LineRules, stones: int) -> bool:
    straight = _lines(rules, stones, 0) | _lines(rules, stones, 1)
    return (straight | _lines(rules, stones, 2) | _lines(rules, stones, 3)) != 0


@inline
def _open_cells(rules: LineRules, taken: int) -> int:
    grid = rules.grid
    return (shifted(grid, taken, 1, 0) | grid.bottom if rules.gravity else grid.cells) & ~taken


@legal_moves.of(LineRules)
def list_moves(rules: LineRules, state: Array, moves: Array) -> int:
    if _has_line(rules, u64(state[ENEMY])):
        return i64(0)
    return list_cells(_open_cells(rules, u64(state[OWN] | state[ENEMY])), moves)


apply_move.of(LineRules)(place_stone)


@winner.of(LineRules)
def find_winner(rules: LineRules, state: Array) -> int:
    if not _has_line(rules, u64(state[ENEMY])):
        return DRAW
    return i64(state[TURN] if rules.misere else 1 - state[TURN])


@threats.of(LineRules)
def completing_cells(rules: LineRules, own: int, enemy: int) -> tuple[int, int]:
    found = u64(0)
    for direction in range(4):
        # The first cells of the lines that lack no stone so far, and of those that lack one.
        whole, short, step = rules.starts[direction], u64(0), rules.steps[direction]
        if whole:  # and so no shift below reaches 64
            for place in range(rules.length):
                held = own >> u64(place) * step
                whole, short = whole & held, short & held | whole & ~held
            for place in range(rules.length):
                found |= short << u64(place) * step
    return found & ~(own | enemy), found & _open_cells(rules, own | enemy)


@promise.of(LineRules)
def open_lines(rules: LineRules, own: int, enemy: int, side: int) -> int:
    """The lines that the enemy has not blocked, each counted as the square of its stones."""
    total = i64(0)
    for direction in range(4):
        free, step = _lines(rules, ~enemy, direction), rules.steps[direction]
        if free:  # and so no shift below reaches 64
            for first in range(rules.length):
                held = free & own >> u64(first) * step
                total += popcount(held)
                for second in range(first):
                    total += 2 * popcount(held & own >> u64(second) * step)
    return total
