"""Snapshots of a round, and the replay that is drawn from them.

A snapshot is a row: for each tank `_TANK_FIELDS`, then for each bullet in the air
`_BULLET_FIELDS`, then zeros.
"""

import numpy as np

from gpgames.game import simulation
from gpgames.game.drawing import Animation, Sprite, escape
from gpgames.game.legend import shortened
from gpgames.kernel import Array

from .state import FULL_ENERGY, HEIGHT, MAX_BULLETS, WIDTH, Battle

_TANK_FIELDS, _BULLET_FIELDS = 8, 5
_X, _Y, _HEADING, _GUN, _RADAR, _ENERGY, _ALIVE, _HURT = range(_TANK_FIELDS)
_FIRST_BULLET = 2 * _TANK_FIELDS
SNAPSHOT_SIZE = _FIRST_BULLET + MAX_BULLETS * _BULLET_FIELDS

_COLOURS = (("#56b4e9", "#1f6f9f"), ("#f0a030", "#9a5a00"))  # each tank's light and dark
_PANEL = 44.0  # the height of the names and energy bars, above the field
_BAR = 300.0  # the length of full energy
_TURNS_A_SECOND = 40
_FLASH_TURNS = 5


@simulation.snapshot.of(Battle)
def snapshot(battle: Battle, row: Array) -> None:
    for agent in range(2):
        tank, at = battle.tanks[agent], agent * _TANK_FIELDS
        row[at + _X], row[at + _Y], row[at + _ENERGY] = tank.x, tank.y, tank.energy
        row[at + _HEADING], row[at + _GUN], row[at + _RADAR] = tank.heading, tank.gun, tank.radar
        row[at + _ALIVE] = tank.alive
        row[at + _HURT] = tank.was_shot or tank.was_rammed
    for index in range(battle.rounds[0].bullets):
        bullet, at = battle.bullets[index], _FIRST_BULLET + index * _BULLET_FIELDS
        row[at], row[at + 1], row[at + 2] = bullet.x, bullet.y, bullet.power
        row[at + 3], row[at + 4] = bullet.owner, bullet.serial


def animate(trace: Array, names: tuple[str, str]) -> Animation:
    frames: list[list[Sprite]] = [[] for _ in trace]
    for agent in range(2):
        _add_tank(frames, agent, trace[:, agent * _TANK_FIELDS :][:, :_TANK_FIELDS])
    for frame, row in zip(frames, trace[:, _FIRST_BULLET:], strict=True):
        for x, y, power, owner, serial in row.reshape(-1, _BULLET_FIELDS).tolist():
            if power:
                dot = f'<circle r="{1.5 + power:.1f}" fill="{_COLOURS[int(owner)][0]}"/>'
                frame.append(Sprite(f"bullet {serial}", dot, x, _down(y)))
    title = f"{names[0]} against {names[1]}"
    return Animation(title, WIDTH, HEIGHT + _PANEL, _background(names), frames, 1 / _TURNS_A_SECOND)


def _down(y: float) -> float:
    return _PANEL + HEIGHT - y


def _background(names: tuple[str, str]) -> str:
    labels = (
        f'<text x="{x:g}" y="19" text-anchor="{anchor}" font-size="16" fill="{light}">'
        f"{escape(shortened(name))}</text>"
        for name, (light, _), x, anchor in zip(
            names, _COLOURS, (8, WIDTH - 8), ("start", "end"), strict=True
        )
    )
    return (
        f'<rect width="{WIDTH:g}" height="{_PANEL:g}" fill="#11151a"/>'
        f'<rect y="{_PANEL:g}" width="{WIDTH:g}" height="{HEIGHT:g}" fill="#262d35"/>'
        f'<text x="{WIDTH / 2:g}" y="36" text-anchor="middle" font-size="12" fill="#9aa5b1">'
        f"energy</text>{''.join(labels)}"
    )


def _add_tank(frames: list[list[Sprite]], agent: int, history: Array) -> None:
    light, dark = _COLOURS[agent]
    parts = {
        _RADAR: f'<path d="M0 0 L-14 -130 H14 Z" fill="{light}" opacity="0.13"/>',
        _HEADING: '<path d="M-18 -18 h8 v36 h-8 Z M10 -18 h8 v36 h-8 Z" fill="#7d8894"/>'
        f'<path d="M-12 15 V-12 L0 -17 L12 -12 V15 Z" fill="{dark}"/>',
        _GUN: f'<path d="M-2 0 V-28 h4 V0 Z" fill="{light}"/><circle r="8" fill="{light}"/>',
    }
    flash = '<circle r="22" fill="#fff3b0" opacity="0.55"/>'
    wreck = f'<path d="M-14 -14 L14 14 M14 -14 L-14 14" stroke="{dark}" stroke-width="7"/>'
    # A bar shrinks by sliding out of the picture.
    bar = (
        f'<rect x="{0 if agent else -2 * _BAR:g}" width="{2 * _BAR:g}" height="10" fill="{light}"/>'
    )
    angles = np.degrees(np.unwrap(history, axis=0)).tolist()
    last_hurt = -_FLASH_TURNS
    for turn, (frame, tank) in enumerate(zip(frames, history.tolist(), strict=True)):
        place = tank[_X], _down(tank[_Y])
        length = _BAR * min(tank[_ENERGY] / FULL_ENERGY, 1.2) * tank[_ALIVE]
        frame.append(Sprite(f"energy {agent}", bar, WIDTH - length if agent else length, 27))
        if not tank[_ALIVE]:
            frame.append(Sprite(f"wreck {agent}", wreck, *place))
            continue
        frame += [
            Sprite(f"part {agent} {part}", markup, *place, angles[turn][part])
            for part, markup in parts.items()
        ]
        last_hurt = turn if tank[_HURT] else last_hurt
        if turn - last_hurt < _FLASH_TURNS:
            frame.append(Sprite(f"flash {agent}", flash, *place))
