"""The board for a terminal, and a game as a moving picture."""

import functools
import itertools
from dataclasses import replace

from gpgames.game.board import TURN, Transcript
from gpgames.game.drawing import Animation, Spot, Sprite
from gpgames.game.stones import FILLS, MARGIN, TERMINAL_STONES, caption, captioned
from gpgames.kernel import Array

from .notation import SIDES, dice_of, point_name, steps_of, write_move
from .rules import BAR, DICE, OFF, ROLL, UNROLLED, men_of

Steps = tuple[tuple[int, int], ...]

_ROWS = 5
_POINT, _HEIGHT, _RADIUS = 32, 320, 14
_WIDTH = 14 * _POINT
_COLOURS = FILLS[::-1]


def draw(state: Array, viewer: int) -> str:
    """Numbered for one side, whose home is at the bottom right."""
    own, enemy = men_of(state, viewer), men_of(state, 1 - viewer)

    def cell(point: int, row: int) -> str:
        count, side = (own[point], viewer) if own[point] else (enemy[BAR - point], 1 - viewer)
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
        lines.append(f"{SIDES[state[TURN]]} to play {dice_of(state)}")
    return "\n".join(lines)


def animate(game: Transcript, verdict: str) -> Animation:
    stacks = _stacks(game.states[0])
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


def picture(state: Array, players: tuple[str, str], viewer: int) -> Animation:
    """One position, numbered for one side, whose home is at the bottom right."""
    sprites = _men(_stacks(state), viewer)
    if state[DICE] > UNROLLED:
        words = f"{SIDES[state[TURN]]} to play {'-'.join(dice_of(state))}"
        sprites.append(caption("dice", words, _WIDTH, MARGIN - 8))
    numbers = "".join(
        f'<text x="{_column(point):g}" y="{MARGIN + _HEIGHT / 2 + (-6 if point > 12 else 15):g}" '
        f'font-size="12" text-anchor="middle" fill="#543">{point}</text>'
        for point in range(1, BAR)
    )
    labels = [f"{SIDES[side]}: {players[side]}" for side in (1 - viewer, viewer)]
    game, size = Transcript(players, [state], [], None), (_WIDTH, _HEIGHT)
    whole = captioned(game, "", labels, size, _board() + numbers, [sprites], 1)
    return replace(whole, frames=[sprites])


def clicks(state: Array, move: int) -> list[list[Spot]]:
    """Each step's two ends, with the steps in any order in which there is a man to take them."""
    ways, before = [], men_of(state, state[TURN]).tolist()
    orders = list(dict.fromkeys(itertools.permutations(steps_of(move))))
    for steps in [*orders, *(other for each in orders for other in _other_route(state, each))]:
        men = before.copy()
        for source, target in steps:
            if not men[source] or (men[BAR] and source != BAR) or (target == OFF and any(men[7:])):
                break
            men[source] -= 1
            men[target] += 1
        else:
            ways.append([_spot(point) for step in steps for point in step])
    return ways


def _other_route(state: Array, steps: Steps) -> list[Steps]:
    """One man may take two dice in either order, if it meets no enemy. The rules list only one."""
    if len(steps) != 2 or steps[0][1] != steps[1][0] or steps[1][1] == OFF:
        return []
    (source, stop), (_, target) = steps
    other, enemy = source - (stop - target), men_of(state, 1 - state[TURN])
    is_clear = other != stop and not enemy[BAR - stop] and not enemy[BAR - other]
    return [((source, other), (other, target))] if is_clear else []


@functools.cache
def _spot(point: int) -> Spot:
    y = MARGIN + _HEIGHT / 2 * (point <= 12)
    return Spot(point_name(point), _middle(point, point) - _POINT / 2, y, _POINT, _HEIGHT / 2)


def _stacks(state: Array) -> list[list[list[int]]]:
    """By side and point, the numbers of the men there."""
    numbers = itertools.count()
    return [[[next(numbers) for _ in range(n)] for n in men_of(state, side)] for side in (0, 1)]


def _middle(point: int, seen: int) -> float:
    """Of a side's own point, which the viewer numbers `seen`."""
    return {OFF: 13.5 * _POINT, BAR: 6.5 * _POINT}.get(point) or _column(seen)


def _column(point: int) -> float:
    """The middle of the viewer's point."""
    column = point - 13 if point > 12 else 12 - point
    return (column + (column > 5) + 0.5) * _POINT


def _men(stacks: list[list[list[int]]], viewer: int = 0) -> list[Sprite]:
    sprites = []
    for side, points in enumerate(stacks):
        markup = f'<circle r="{_RADIUS}" fill="{_COLOURS[side]}" stroke="#777"/>'
        for point, men in enumerate(points):
            seen = point if side == viewer else BAR - point
            x = _middle(point, seen)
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
