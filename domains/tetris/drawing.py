"""Boards as text, and games as moving pictures."""

from gpgames.game.drawing import Animation, Sprite
from gpgames.game.solo import Playthrough
from gpgames.kernel import Array

from .pieces import DROPS, PIECES, WIDTH
from .rules import BOARD, DROP_BITS, DROP_MASK, NO_PIECE, PIECE, ROWS

_CELL = 22
_SKY = 4  # rows above the board, where a piece appears
_COLOURS = ("#56b4e9", "#f0e442", "#cc79a7", "#009e73", "#d55e00", "#e69f00", "#0072b2")


def write_board(state: Array, height: int) -> str:
    rows = (int(state[BOARD + y // ROWS]) >> y % ROWS * WIDTH for y in reversed(range(height)))
    lines = ["".join(".#"[row >> x & 1] for x in range(WIDTH)) for row in rows]
    due = [] if state[PIECE] == NO_PIECE else [f"piece {list(PIECES)[state[PIECE]]}"]
    return "\n".join([*lines, *due])


def animate(game: Playthrough, height: int) -> Animation:
    """Each piece appears, falls, and takes the full rows away."""
    blocks: dict[tuple[int, int], tuple[str, int]] = {}  # a key and a piece, by column and row
    frames: list[list[Sprite]] = []
    lines = pieces = 0

    def show(shown: dict[tuple[int, int], tuple[str, int]]) -> None:
        sprites = [
            Sprite(key, _block(piece), _CELL * x, _CELL * (height + _SKY - 1 - y))
            for (x, y), (key, piece) in shown.items()
        ]
        label = f'<text font-size="14">{lines} lines</text>'
        frames.append([*sprites, Sprite(f"lines {lines}", label, 4, _CELL * (height + _SKY) + 17)])

    for state, move in zip(game.states, game.moves, strict=False):
        if state[PIECE] == NO_PIECE:
            continue
        drop, pieces = DROPS[move & DROP_MASK], pieces + 1
        falling = {(x + drop.column, y): (f"{pieces} {x} {y}", drop.piece) for x, y in drop.cells}
        show(blocks | {(x, y + height): each for (x, y), each in sorted(falling.items())})
        blocks |= {(x, y + (move >> DROP_BITS)): each for (x, y), each in falling.items()}
        show(blocks)
        full = [y for y in range(height) if all((x, y) in blocks for x in range(WIDTH))]
        if full:
            lines += len(full)
            kept = [(x, y) for x, y in blocks if y not in full]
            blocks = {(x, y - sum(row < y for row in full)): blocks[x, y] for x, y in kept}
            show(blocks)
    width, top, floor = _CELL * WIDTH, _CELL * _SKY, _CELL * (height + _SKY)
    background = (
        f'<rect width="{width}" height="{floor + 24}" fill="white"/>'
        f'<rect y="{top}" width="{width}" height="{floor - top}" fill="#222"/>'
    )
    title = f"{game.player} clears {lines} lines with its first {pieces} pieces"
    return Animation(title, width, floor + 24, background, frames, seconds_per_frame=0.18)


def _block(piece: int) -> str:
    return f'<rect width="{_CELL - 1}" height="{_CELL - 1}" fill="{_COLOURS[piece]}"/>'
