"""One tank's part of a turn: it turns, drives, and runs into walls or the other tank.

Where Robocode is odd, we are too, and the comment says so.
"""

import math

import numpy as np

from gpgames.kernel import inline

from .energy import change_energy, destroy, spend
from .geometry import (
    QUARTER,
    boxes_overlap,
    clamp,
    compass,
    direction_to,
    relative,
    squared_up,
    unit,
)
from .state import BODY_RATE, GUN_RATE, HALF_TANK, HEIGHT, RADAR_RATE, TOP_SPEED, WIDTH, Record

_ACCELERATION, _BRAKING = 1.0, 2.0
_STANDSTILL = 1e-5
_FAR_FROM_STOPPING = 20.0  # 8 + 6 + 4 + 2: from here on no speed is too high
_RAM_DAMAGE, _RAM_POINTS, _RAM_KILL_SHARE = 0.6, 1.2, 0.3


@inline
def place_box(tank: Record) -> None:
    """Robocode keeps the box's corner in single precision."""
    tank.box_x = np.float64(np.float32(tank.x - HALF_TANK)) + HALF_TANK
    tank.box_y = np.float64(np.float32(tank.y - HALF_TANK)) + HALF_TANK


@inline
def _portion(left: float, rate: float) -> float:
    """How much of an ordered turn is made now. An order of NaN stands, and turns nothing."""
    return 0.0 if math.isnan(left) else clamp(left, rate)


@inline
def turn(tank: Record) -> None:
    """The body carries the gun, and the gun the radar. A tank that has just rammed cannot steer."""
    rate = (0.4 + 0.6 * (1 - abs(tank.velocity) / TOP_SPEED)) * BODY_RATE
    body = 0.0 if tank.rammed else _portion(tank.turn_left, rate)
    if body != 0:
        tank.turn_left -= body
        tank.heading = compass(tank.heading + body)
        if tank.turn_left == 0:
            tank.heading = squared_up(tank.heading)
    if tank.steady_gun:
        tank.gun_left -= body
    gun = _portion(tank.gun_left, GUN_RATE)
    tank.gun_left -= gun
    tank.gun = compass(tank.gun + body + gun)
    if tank.steady_radar:
        tank.radar_left = tank.radar_left - body - gun
    radar = _portion(tank.radar_left, RADAR_RATE)
    tank.radar_left -= radar
    tank.radar = compass(tank.radar + body + gun + radar)


@inline
def _speed_to_stop_in(distance: float) -> float:
    """The highest speed from which braking ends exactly there, or more than any tank can do."""
    turns, braked = 1.0, 0.0  # `braked` is the way covered in all those turns but one
    while distance > braked + turns * _BRAKING and turns * _BRAKING <= TOP_SPEED:
        braked += turns * _BRAKING
        turns += 1
    return (turns - 1) * _BRAKING + (distance - braked) / turns


@inline
def _next_velocity(velocity: float, distance: float, top_speed: float) -> float:
    way = -1.0 if distance < 0 else 1.0
    toward = way * velocity
    wanted = top_speed
    if abs(distance) < _FAR_FROM_STOPPING:
        wanted = min(_speed_to_stop_in(abs(distance)), top_speed)
    if toward >= 0:
        return way * max(toward - _BRAKING, min(wanted, toward + _ACCELERATION))
    braking = min(1.0, -toward / _BRAKING)  # the share of the turn; the rest speeds up again
    return way * min(wanted, toward + (braking * _BRAKING + (1 - braking) * _ACCELERATION))


@inline
def _braking_distance(speed: float) -> float:
    distance = 0.0
    while speed > _BRAKING:
        speed -= _BRAKING
        distance += speed
    return distance


@inline
def _roll(tank: Record, distance: float) -> None:
    along_x, along_y = unit(tank.heading)
    tank.x += distance * along_x
    tank.y += distance * along_y


@inline
def drive(tank: Record) -> None:
    """A tank too fast to stop where it was told to stops beyond, and does not come back."""
    distance = 0.0 if math.isnan(tank.distance_left) else tank.distance_left
    tank.velocity = velocity = _next_velocity(tank.velocity, distance, tank.top_speed)
    if tank.overshooting and abs(velocity) < _STANDSTILL:
        distance, tank.overshooting = 0.0, False
    if not distance * velocity < 0:
        is_near = abs(distance) < _FAR_FROM_STOPPING
        tank.overshooting = is_near and _braking_distance(abs(velocity)) > abs(distance)
    tank.distance_left = distance - velocity
    if velocity != 0:
        _roll(tank, velocity)
        place_box(tank)


@inline
def _inside(place: float, length: float) -> float:
    return min(max(place, HALF_TANK), length - HALF_TANK)


@inline
def stop_at_wall(tank: Record) -> None:
    """Back the tank along its path to the wall that it passed; in a corner, to the side wall."""
    back_x, back_y = _inside(tank.x, WIDTH) - tank.x, _inside(tank.y, HEIGHT) - tank.y
    tank.hit_wall = back_x != 0 or back_y != 0
    if not tank.hit_wall:
        return
    if tank.heading % QUARTER != 0:
        if back_x != 0:
            back_y = back_x / math.tan(tank.heading)
        else:
            back_x = back_y * math.tan(tank.heading)
    tank.x, tank.y = _inside(tank.x + back_x, WIDTH), _inside(tank.y + back_y, HEIGHT)
    if not tank.plain:
        change_energy(tank, -max(abs(tank.velocity) / 2 - 1, 0.0))
    tank.velocity = tank.distance_left = 0.0
    place_box(tank)


@inline
def stop_at_tank(round: Record, tank: Record, other: Record) -> None:
    """Undo a move into the other tank. The box stays where it got to until the tank next moves."""
    tank.rammed = False
    if not (other.alive and boxes_overlap(tank, other)):
        return
    ahead = QUARTER - abs(relative(direction_to(tank, other) - tank.heading))
    if not ahead * tank.velocity > 0:
        return
    tank.rammed = other.was_rammed = True
    _roll(tank, -tank.velocity)
    tank.velocity = tank.distance_left = 0.0
    tank.points += _RAM_POINTS
    tank.harm += _RAM_DAMAGE
    spend(round, tank, _RAM_DAMAGE)
    spend(round, other, _RAM_DAMAGE)
    if other.energy == 0:
        destroy(round, other)
        tank.points += _RAM_KILL_SHARE * tank.harm
