"""The board for a terminal, and a game as a moving picture."""

from collections.abc import Collection

from gpgames.game.board import TURN, Transcript
from gpgames.game.drawing import Animation, Spot, Sprite
from gpgames.game.stones import CELL, FILLS, LEGAL_MARK, MARGIN, captioned, cell_spot
from gpgames.kernel import Array

from .fen import SIDES, SQUARES, letters_of

# The solid figures for both sides, told apart by colour. The selector keeps the pawn from emoji.
_FIGURES = {letter: f"{each}\ufe0e" for letter, each in zip("kqrbnp", "♚♛♜♝♞♟", strict=True)}
_SIZE = 8 * CELL


def draw(state: Array, marked: Collection[int] = ()) -> str:
    letters = letters_of(state)
    cells = [
        LEGAL_MARK if at in marked and at not in letters else _coloured(letters.get(at))
        for at in range(64)
    ]
    lines = [f"{rank + 1} {' '.join(cells[8 * rank :][:8])}" for rank in range(7, -1, -1)]
    return "\n".join([*lines, "  a b c d e f g h", f"{SIDES[state[TURN]]} to move"])


def spot_of(square: int) -> Spot:
    return cell_spot(SQUARES[square], (7 - square // 8, square % 8), (8, 8))


def animate(game: Transcript, verdict: str) -> Animation:
    frames, keys, before = [], dict[int, str](), dict[int, str]()
    for ply, state in enumerate(game.states):
        now = letters_of(state)
        # A piece keeps its key as it moves, so that it slides. A promoted one is new.
        moved = {letter: keys[at] for at, letter in before.items() if now.get(at) != letter}
        keys = {
            at: keys[at] if before.get(at) == letter else moved.get(letter, f"{ply} {at}")
            for at, letter in now.items()
        }
        frames.append([_piece(keys[square], square, letter) for square, letter in now.items()])
        before = now
    squares = "".join(
        f'<rect x="{at % 8 * CELL}" y="{MARGIN + at // 8 * CELL}" width="{CELL}" height="{CELL}" '
        f'fill="{"#a9825a" if (at + at // 8) % 2 else "#e3cda5"}"/>'
        for at in range(64)
    )
    labels = [f"{side}: {name}" for side, name in zip(SIDES, game.players, strict=True)]
    return captioned(game, verdict, labels[::-1], (_SIZE, _SIZE), squares, frames, 0.8)


def _coloured(letter: str | None) -> str:
    return f"\x1b[1;{36 if letter.isupper() else 31}m{letter}\x1b[0m" if letter else "."


def _piece(key: str, square: int, letter: str) -> Sprite:
    markup = (
        f'<text y="14" font-size="40" text-anchor="middle" fill="{FILLS[letter.isupper()]}" '
        f'stroke="#222" stroke-width="0.8">{_FIGURES[letter.lower()]}</text>'
    )
    return Sprite(key, markup, (square % 8 + 0.5) * CELL, MARGIN + (7.5 - square // 8) * CELL)
