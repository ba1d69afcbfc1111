"""Pictures of board games: what they all share, and whole ones for stones on a grid."""

from collections.abc import Collection, Sequence

from gpgames.game.board import BoardGame, Transcript
from gpgames.game.drawing import Animation, Spot, Sprite, escape

Owners = list[int | None]  # by cell, the side that holds it

LEGAL_MARK = "\x1b[1;33m*\x1b[0m"
TERMINAL_STONES = {None: ".", 0: "\x1b[1;31mX\x1b[0m", 1: "\x1b[1;36mO\x1b[0m"}
CELL, MARGIN, _NARROWEST = 44, 26, 352
FILLS = ("#1c1c1c", "#f7f7f2")


def owners_of(turn: int, own: int, enemy: int, cells: int) -> Owners:
    """From the bitboards of the side to move and of the other side."""
    turn, own, enemy = int(turn), int(own), int(enemy)
    return [turn if own >> at & 1 else 1 - turn if enemy >> at & 1 else None for at in range(cells)]


def draw_stones(
    rows: Sequence[Owners],
    counts_upwards: bool,
    skew: float = 0,
    marked: Collection[tuple[int, int]] = (),
) -> str:
    """The rows come from the top. Each stands `skew` cells to the right of the one below.

    An empty cell gets a star if its row and column are `marked`.
    """
    lines = []
    for place, row in enumerate(rows):
        below = len(rows) - 1 - place
        cells = " ".join(
            LEGAL_MARK if side is None and (place, column) in marked else TERMINAL_STONES[side]
            for column, side in enumerate(row)
        )
        number = below + 1 if counts_upwards else place + 1
        lines.append(f"{' ' * round(2 * skew * below)}{number:2} {cells}")
    letters = " ".join(chr(ord("a") + column) for column in range(len(rows[0])))
    return "\n".join([*lines, f"{'' if skew else ' '}  {letters}"])


def cell_spot(name: str, cell: tuple[int, int], shape: tuple[int, int], skew: float = 0) -> Spot:
    """Where `animate_stones` draws a cell. `cell` and `shape` are in rows and columns."""
    (row, column), (rows, columns) = cell, shape
    indent = max(0.0, _NARROWEST - (columns + skew * (rows - 1)) * CELL) / 2
    x = indent + (column + skew * (rows - 1 - row)) * CELL
    return Spot(name, x, row * CELL + MARGIN, CELL, CELL)


def animate_stones(
    game: BoardGame,
    played: Transcript,
    boards: Sequence[Sequence[Owners]],
    colour: str,
    skew: float = 0,
) -> Animation:
    rows, columns = len(boards[0]), len(boards[0][0])
    board_width = (columns + skew * (rows - 1)) * CELL
    width = max(board_width, _NARROWEST)
    size = width, rows * CELL

    def corner(row: int, column: int) -> tuple[float, float]:
        return cell_spot("", (row, column), (rows, columns), skew)[1:3]

    def stone(row: int, column: int, side: int) -> Sprite:
        markup = f'<circle cx="{CELL / 2}" cy="{CELL / 2}" r="18" fill="{FILLS[side]}"/>'
        return Sprite(f"{row} {column} {side}", markup, *corner(row, column))

    cells = [(row, column) for row in range(rows) for column in range(columns)]
    frames = [
        [stone(r, c, side) for r, c in cells if (side := board[r][c]) is not None]
        for board in boards
    ]
    squares = "".join(
        f'<path d="M{x:g} {y:g}h{CELL}v{CELL}h-{CELL}z" fill="{colour}" stroke="#0006"/>'
        for x, y in (corner(*cell) for cell in cells)
    )
    labels = [f"{side}: {name}" for side, name in zip(game.sides, played.players, strict=True)]
    return captioned(played, game.verdict(played.winner), labels, size, squares, frames, 0.6)


def captioned(
    played: Transcript,
    verdict: str,
    labels: Sequence[str],
    size: tuple[float, float],
    board: str,
    frames: list[list[Sprite]],
    seconds_per_frame: float,
) -> Animation:
    """A game on a board that is drawn `MARGIN` down, with a label above it and one below."""
    width, height = size[0], size[1] + 2 * MARGIN
    background = f'<rect width="{width:g}" height="{height:g}" fill="#fff"/>{board}'
    for label, y in zip(labels, (MARGIN - 8, height - 8), strict=True):
        background += f'<text x="4" y="{y:g}" font-size="13">{escape(label[:30])}</text>'
    last = [*frames[-1], caption("verdict", verdict, width, height - 8)]
    title = f"{' against '.join(played.players)}. {verdict}"
    return Animation(title, width, height, background, [*frames, last], seconds_per_frame)


def caption(key: str, words: str, right: float, y: float) -> Sprite:
    markup = f'<text text-anchor="end" font-size="13" font-weight="bold">{escape(words)}</text>'
    return Sprite(key, markup, right - 4, y)
