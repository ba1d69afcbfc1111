"""The board for a terminal, and a game as a moving picture."""

from gpgames.game.board import TURN, Transcript
from gpgames.game.drawing import Animation, Sprite
from gpgames.game.stones import FILLS, MARGIN, TERMINAL_STONES, caption, captioned
from gpgames.kernel import Array

from .notation import SIDES, dice_of, steps_of, write_move
from .rules import BAR, DICE, OFF, ROLL, UNROLLED, men_of

_ROWS = 5
_POINT, _HEIGHT, _RADIUS = 32, 320, 14
_WIDTH = 14 * _POINT
_COLOURS = FILLS[::-1]


def draw(state: Array) -> str:
    """Numbered for the side to move, whose home is at the bottom right."""
    mover = int(state[TURN])
    own, enemy = men_of(state, mover), men_of(state, 1 - mover)

    def cell(point: int, row: int) -> str:
        count, side = (own[point], mover) if own[point] else (enemy[BAR - point], 1 - mover)
        if row == _ROWS - 1 and count > _ROWS:
            return f"{count:3}"
        return "  " + (TERMINAL_STONES[side] if count > row else " " if row else ".")

    def half(points: range) -> list[str]:
        rows = [[cell(point, row) for point in points] for row in range(_ROWS)]
        rows.insert(0, [f"{point:3}" for point in points])
        return [f"{''.join(row[:6])}  |{''.join(row[6:])}".rstrip() for row in rows]

    lines = [*half(range(13, 25)), "", *half(range(12, 0, -1))[::-1]]
    for side, name in enumerate(SIDES):
        men = men_of(state, side)
        pips = sum(point * count for point, count in enumerate(men))
        lines.append(f"{name} ({'XO'[side]}): {pips} pips, {men[BAR]} on the bar, {men[OFF]} off")
    if state[DICE] > UNROLLED:
        lines.append(f"{SIDES[mover]} to play {dice_of(state)}")
    return "\n".join(lines)


def animate(game: Transcript, verdict: str) -> Animation:
    numbers = iter(range(30))
    stacks = [
        [[next(numbers) for _ in range(count)] for count in men_of(game.states[0], side)]
        for side in (0, 1)
    ]
    frames = [_men(stacks)]
    for ply, (state, move) in enumerate(zip(game.states, game.moves, strict=False)):
        if move >= ROLL:
            continue
        own, enemy = stacks[state[TURN]], stacks[1 - state[TURN]]
        for source, target in steps_of(move):
            own[target].append(own[source].pop())
            if target != OFF and enemy[BAR - target]:
                enemy[BAR].append(enemy[BAR - target].pop())
        words = f"{SIDES[state[TURN]]} {dice_of(state)}: {write_move(state, move)}"
        frames.append([*_men(stacks), caption(f"turn {ply}", words, _WIDTH, MARGIN - 8)])
    labels = [f"{side}: {name}" for side, name in zip(SIDES, game.players, strict=True)]
    return captioned(game, verdict, labels[::-1], (_WIDTH, _HEIGHT), _board(), frames, 0.8)


def _column(point: int) -> float:
    """The middle of White's point."""
    column = point - 13 if point > 12 else 12 - point
    return (column + (column > 5) + 0.5) * _POINT


def _men(stacks: list[list[list[int]]]) -> list[Sprite]:
    sprites = []
    for side, points in enumerate(stacks):
        markup = f'<circle r="{_RADIUS}" fill="{_COLOURS[side]}" stroke="#777"/>'
        for point, men in enumerate(points):
            seen = BAR - point if side else point
            x = {OFF: 13.5 * _POINT, BAR: 6.5 * _POINT}.get(point) or _column(seen)
            gap = min(2 * _RADIUS, 8 * _RADIUS / max(len(men) - 1, 1))
            for height, man in enumerate(men):
                depth = _RADIUS + 1 + height * gap
                y = MARGIN + (depth if seen > 12 else _HEIGHT - depth)
                sprites.append(Sprite(f"man {man}", markup, x, y))
    return sprites


def _board() -> str:
    parts = [
        f'<rect y="{MARGIN}" width="{_WIDTH}" height="{_HEIGHT}" fill="#ecdcc0"/>',
        *(
            f'<rect x="{column * _POINT}" y="{MARGIN}" width="{_POINT}" height="{_HEIGHT}" '
            'fill="#8a6a48"/>'
            for column in (6, 13)
        ),
    ]
    for point in range(1, BAR):
        edge, length = (MARGIN, 135) if point > 12 else (MARGIN + _HEIGHT, -135)
        parts.append(
            f'<path d="M{_column(point) - 15:g} {edge}h30l-15 {length}z" '
            f'fill="{"#a8453a" if point % 2 else "#6f8f6a"}"/>'
        )
    return "".join(parts)
