"""The board for a terminal, and a game as a moving picture."""

import itertools
from collections.abc import Collection

from gpgames.game.board import Transcript
from gpgames.game.drawing import Animation, Spot, Sprite
from gpgames.game.stones import CELL, FILLS, LEGAL_MARK, MARGIN, captioned, cell_spot
from gpgames.kernel import Array

from .notation import SIDES, captured_by, pieces_of, route_of
from .rules import BLACK, KINGS, WHITE
from .squares import SQUARES, place_of, squares_in

_TERMINAL_COLOURS = ("\x1b[1;31m", "\x1b[1;36m")
_RESET = "\x1b[0m"
_SIZE = 8 * CELL


def draw(state: Array, marked: Collection[int] = ()) -> str:
    """The pieces, kings in capitals, beside the squares' numbers."""
    cells = [["  "] * 8 for _ in range(8)]
    numbers = [["  "] * 8 for _ in range(8)]
    pieces, kings = _sides_by_square(state), squares_in(state[KINGS])
    for square in SQUARES:
        row, column = place_of(square)
        cells[row][column], numbers[row][column] = " .", f"{square:2}"
        if square in marked:
            cells[row][column] = f" {LEGAL_MARK}"
        if square in pieces:
            letter = ("BW" if square in kings else "bw")[pieces[square]]
            cells[row][column] = f" {_TERMINAL_COLOURS[pieces[square]]}{letter}{_RESET}"
    lines = (
        f"{''.join(left)}      {''.join(right)}" for left, right in zip(cells, numbers, strict=True)
    )
    return "\n".join(line.rstrip() for line in lines)


def spot_of(square: int) -> Spot:
    return cell_spot(str(square), place_of(square), (8, 8))


def animate(game: Transcript, verdict: str) -> Animation:
    sides = _sides_by_square(game.states[0])
    standing = {square: square for square in sides}  # each piece is known by its first square

    def frame(state: Array, king: int | None = None) -> list[Sprite]:
        kings = {*squares_in(state[KINGS]), king}
        return [_piece(piece, sides[piece], at, at in kings) for at, piece in standing.items()]

    frames = [frame(game.states[0])]
    for (before, after), move in zip(itertools.pairwise(game.states), game.moves, strict=True):
        route = route_of(move)
        was_king = route[0] in squares_in(before[KINGS])
        for origin, target in itertools.pairwise(route):
            standing[target] = standing.pop(origin)
            frames.append(frame(before, target if was_king else None))
        for square in squares_in(captured_by(move)):
            del standing[square]
        if frame(after) != frames[-1]:
            frames.append(frame(after))
    labels = [f"{side}: {name}" for side, name in zip(SIDES, game.players, strict=True)]
    return captioned(game, verdict, labels, (_SIZE, _SIZE), _board(), frames, 0.4)


def _sides_by_square(state: Array) -> dict[int, int]:
    return {at: side for side in (BLACK, WHITE) for at in squares_in(pieces_of(state, side))}


def _piece(piece: int, side: int, square: int, is_king: bool) -> Sprite:
    markup = f'<circle r="16" fill="{FILLS[side]}" stroke="#111"/>'
    if is_king:
        markup += '<path d="M-9 6V-6l5 5 4-7 4 7 5-5V6z" fill="#d9a520"/>'
    row, column = place_of(square)
    x, y = (column + 0.5) * CELL, (row + 0.5) * CELL + MARGIN
    return Sprite(f"{piece} {is_king}", markup, x, y)


def _board() -> str:
    parts = [f'<rect y="{MARGIN}" width="{_SIZE}" height="{_SIZE}" fill="#ecdcc0"/>']
    for square in SQUARES:
        row, column = place_of(square)
        x, y = column * CELL, row * CELL + MARGIN
        parts.append(
            f'<rect x="{x}" y="{y}" width="{CELL}" height="{CELL}" fill="#6f8f6a"/>'
            f'<text x="{x + 1}" y="{y + 8}" font-size="8" fill="#fff">{square}</text>'
        )
    return "".join(parts)
