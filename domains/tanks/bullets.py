"""Firing, and the flight of bullets."""

import math

import numpy as np

from gpgames.kernel import Array, i64, inline, random_below, scratch, trailing_zeros

from .energy import change_energy, destroy, spend
from .geometry import crosses_box, direction_to
from .state import HEIGHT, LEAST_POWER, MAX_BULLETS, MOST_POWER, WIDTH, Battle, Record

_RADIUS = 3.0  # for walls only; against tanks and bullets, a bullet is its path
_KILL_SHARE = 0.2
_TWO_STEPS = 40.0  # what is further from a bullet than this, it cannot meet in one turn


@inline
def bullet_speed(power: float) -> float:
    return 20 - 3 * max(power, LEAST_POWER)


@inline
def fire(battle: Battle, owner: int) -> None:
    """Carry out an order to shoot, if there is one and the gun is cold."""
    tank, round = battle.tanks[owner], battle.rounds[0]
    ordered, tank.shot = tank.shot, 0.0
    if not ordered > 0 or tank.heat > 0 or tank.energy == 0:
        return
    power = min(tank.energy, max(ordered, LEAST_POWER), MOST_POWER)
    spend(round, tank, power)
    tank.heat += 1 + power / 5
    heading = tank.gun
    if tank.plain and tank.sees and tank.gun == tank.radar:
        heading = direction_to(tank, battle.tanks[1 - owner])
    bullet = battle.bullets[round.bullets]
    bullet.x = bullet.last_x = tank.x
    bullet.y = bullet.last_y = tank.y
    bullet.step_x = bullet_speed(power) * math.sin(heading)
    bullet.step_y = bullet_speed(power) * math.cos(heading)
    bullet.power, bullet.owner, bullet.serial, bullet.flying = power, owner, round.shots, True
    round.bullets += 1
    round.shots += 1


@inline
def _strike(round: Record, bullet: Record, shooter: Record, victim: Record) -> None:
    damage = 4 * bullet.power + 2 * max(bullet.power - 1, 0.0)
    shooter.points += min(damage, victim.energy)
    shooter.harm += min(damage, victim.energy)
    spend(round, victim, damage)
    victim.was_shot = True
    if victim.energy == 0:
        destroy(round, victim)
        shooter.points += _KILL_SHARE * shooter.harm
    change_energy(shooter, 3 * bullet.power)


@inline
def _paths_cross(one: Record, other: Record) -> bool:
    """Whether the latest steps cross. Parallel ones never do, nor does a bullet yet to move."""
    one_x, one_y = one.x - one.last_x, one.y - one.last_y
    other_x, other_y = other.x - other.last_x, other.y - other.last_y
    gap_x, gap_y = other.last_x - one.last_x, other.last_y - one.last_y
    area = one_y * other_x - one_x * other_y
    along_other = (one_x * gap_y - one_y * gap_x) / area
    along_one = (other_x * gap_y - other_y * gap_x) / area
    return bool(0 <= along_one <= 1 and 0 <= along_other <= 1)


@inline
def _step(bullet: Record) -> None:
    bullet.last_x, bullet.last_y = bullet.x, bullet.y
    bullet.x = x = bullet.x + bullet.step_x
    bullet.y = y = bullet.y + bullet.step_y
    bullet.flying = (x > _RADIUS) & (x < WIDTH - _RADIUS) & (y > _RADIUS) & (y < HEIGHT - _RADIUS)


@inline
def _fly(round: Record, bullet: Record, tanks: Array) -> None:
    _step(bullet)
    victim = tanks[1 - bullet.owner]
    meets = crosses_box(bullet.last_x, bullet.last_y, bullet.step_x, bullet.step_y, victim)
    if meets and bullet.flying and victim.alive:
        bullet.flying = False
        _strike(round, bullet, tanks[bullet.owner], victim)


@inline
def _gap(bullet: Record, x: float, y: float) -> float:
    return float(max(abs(bullet.x - x), abs(bullet.y - y)))


@inline
def _may_meet(bullet: Record, other: Record) -> bool:
    return bool((other.owner != bullet.owner) & (_gap(bullet, other.x, other.y) <= _TWO_STEPS))


@inline
def _contested(bullets: Array, count: int, tanks: Array) -> int:
    """A bit for each bullet whose fate in this turn may depend on the order of moving."""
    contested = seconds = 0
    for index in range(count):
        bullet, victim = bullets[index], tanks[1 - bullets[index].owner]
        contested |= (_gap(bullet, victim.box_x, victim.box_y) <= _TWO_STEPS) << index
        seconds |= bullet.owner << index
    firsts = (1 << count) - 1 ^ seconds
    while firsts and seconds:
        index, others = trailing_zeros(firsts), seconds
        firsts &= firsts - 1
        while others:
            other = bullets[trailing_zeros(others)]
            is_near = _gap(bullets[index], other.x, other.y) <= _TWO_STEPS
            contested |= is_near * (1 << index | others & -others)
            others &= others - 1
    return contested


@inline
def fly_all(battle: Battle) -> None:
    """Move the bullets, in random order where that matters, and drop the spent."""
    round, bullets = battle.rounds[0], battle.bullets
    contested = _contested(bullets, round.bullets, battle.tanks)
    order, count = scratch(MAX_BULLETS, np.int8), i64(0)
    for index in range(round.bullets):
        if contested >> index & 1:
            place = random_below(battle.rng, count + 1)
            order[count], order[place] = order[place], index
            count += 1
        else:
            _step(bullets[index])
    for index in order[:count]:
        bullet = bullets[index]
        if bullet.flying:
            _fly(round, bullet, battle.tanks)
        for rival in order[:count]:
            other = bullets[rival]
            if bullet.flying & other.flying & _may_meet(bullet, other) and _paths_cross(
                bullet, other
            ):
                bullet.flying = other.flying = False
    kept = i64(0)
    for index in range(round.bullets):
        if bullets[index].flying:
            if kept < index:
                bullets[kept] = bullets[index]
            kept += 1
    round.bullets = kept
