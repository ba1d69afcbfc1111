"""What a driver sees, in feet, seconds and radians. Left is positive.

The arcs are circles that leave the car in its direction of motion. Each point of the left wall
bounds their curvature from above, and each point of the right wall from below. Further and further
ahead the bounds close in, and where they meet the longest arc ends.
"""

import math
from typing import Any

import numpy as np

from gpgames.game.features import Features, Type, bits
from gpgames.game.memory import add_memory
from gpgames.game.simulation import observe
from gpgames.kernel import Array, i64, inline, scratch, u64

from .car import CAR_LENGTH, clamp
from .road import FURTHEST_LOOK, Road
from .rules import RUNNING, World, between
from .traffic import gap_to

_SEGMENTS_SEEN = 4
_LOOKS = np.array([0.125, 0.25, 0.5, 1.0])  # shares of the horizon, for Aim and Turn
_HORIZON_SECONDS, _NEAREST_HORIZON = 4.0, 160.0
_WALL_LOOKS = np.array([3, 5, 7, 9, 12, 15, 18, 22, 26, 30, 34, 38, 43, 48, 54, 60]) / 60
_WALL_POINTS = len(_WALL_LOOKS)
_BOUND_POINTS = (5, 9)  # those at 1 and 2 seconds
_BOTH_WALLS = 2 * _WALL_POINTS
_OPEN_ROAD = 2000.0
_TRAFFIC_RANGE = 300.0

FEATURES = Features()
_add = FEATURES.add
V = _add("V", "the car's speed")
VN = _add("Vn", "its speed towards the left wall")
TO_LEFT = _add("ToLeft", "the distance to the left wall, negative beyond it")
TO_RIGHT = _add("ToRight", "the distance to the right wall, negative beyond it")
ALPHA = _add("Alpha", "the angle of the body to the motion")
TAN_A = _add("TanA", "the acceleration along the motion")
CEN_A = _add("CenA", "the acceleration to the left")
FUEL = _add("Fuel", "pounds of fuel left")
DAMAGE = _add("Damage", "damage so far; the car retires at 30,000")
TO_END = _add("ToEnd", "the distance to the end of this segment")
ANGLE_TO_END = _add("AngleToEnd", "the angle that this segment has still to turn through")
RADIUS = _add("Radius", "the inner radius of this and the next segments; 0 if straight", shape=(4,))
LENGTH = _add("Length", "their lengths along the centre line", shape=(4,))
ANGLE = _add("Angle", "the angles that they turn through, never negative", shape=(4,))
CAR_AHEAD = _add("CarAhead", "whether a car is alongside or up to 300 ft ahead", Type.BOOL)
CAR_GAP = _add("CarGap", "the distance to the nearest such car along the track, or 300")
CAR_SIDE = _add("CarSide", "how far that car is to the left, or 0")
CAR_CLOSING = _add("CarClosing", "how much slower that car is, or 0")
AIM = _add("Aim", "the bearing of the centre line 0.5, 1, 2 and 4 seconds ahead", shape=(4,))
TURN = _add("Turn", "how far the road turns between here and those points", shape=(4,))
WALL_AHEAD = _add("WallAhead", "the distance straight ahead to a wall, or 2000 past 4 seconds")
ARC = _add("Arc", "the curvature of the longest arc that stays on the track")
ARC_LENGTH = _add("ArcLength", "how far along the track that arc gets, or 2000 past 4 seconds")
LEFTMOST = _add("Leftmost", "the most curvature that stays on for 1 and 2 seconds", shape=(2,))
RIGHTMOST = _add("Rightmost", "the least curvature that does", shape=(2,))
CENTRE_SPEED = _add("CentreSpeed", "the most speed to brake for every bend on the centre line")
MEMORY = add_memory(FEATURES)

_SEGMENT_BITS = bits(TO_END, ANGLE_TO_END, RADIUS, LENGTH, ANGLE)
_TRAFFIC_BITS = bits(CAR_AHEAD, CAR_GAP, CAR_SIDE, CAR_CLOSING)
_ARC_BITS = bits(WALL_AHEAD, ARC, ARC_LENGTH, LEFTMOST, RIGHTMOST)


@observe.of(World)
def look(world: World, agent: int, needs: int, out: Array) -> bool:
    road, car = world.road, world.cars[agent]
    here, ahead = road.stations[car.station], road.stations[car.station + 1]
    road_cos = between(here.cos, ahead.cos, car.fraction)
    road_sin = between(here.sin, ahead.sin, car.fraction)
    out[V.at], out[VN.at] = car.speed, car.vy * road_cos - car.vx * road_sin
    out[TO_LEFT.at], out[TO_RIGHT.at], out[ALPHA.at] = car.to_left, car.to_right, car.alpha
    out[TAN_A.at], out[CEN_A.at] = car.acceleration, car.sideways_acceleration
    out[FUEL.at], out[DAMAGE.at] = car.fuel, car.damage
    out[CENTRE_SPEED.at] = between(here.centre_speed, ahead.centre_speed, car.fraction)
    horizon = clamp(_HORIZON_SECONDS * car.speed, _NEAREST_HORIZON, FURTHEST_LOOK) / road.spacing
    if needs & _SEGMENT_BITS:
        _see_segments(road, car, out)
    if needs & _TRAFFIC_BITS:
        _see_traffic(world, agent, out)
    if needs & (AIM.bit | TURN.bit):
        _see_centre_line(road, car, horizon, needs, out)
    if needs & _ARC_BITS:
        _see_arcs(road, car, horizon, needs, out)
    return bool(car.status == RUNNING)


@inline
def _see_segments(road: Road, car: Any, out: Array) -> None:
    here = road.stations[car.station]
    index, to_end = here.segment, here.to_end - car.fraction * road.spacing
    while to_end < 0:
        index = index + 1 if index + 1 < len(road.segments) else 0
        to_end += road.segments[index].length
    out[TO_END.at] = to_end
    out[ANGLE_TO_END.at] = to_end / road.segments[index].length * road.segments[index].angle
    for seen in range(_SEGMENTS_SEEN):
        segment = road.segments[index]
        out[RADIUS.at + seen], out[LENGTH.at + seen] = segment.radius, segment.length
        out[ANGLE.at + seen] = segment.angle
        index = index + 1 if index + 1 < len(road.segments) else 0


@inline
def _see_traffic(world: World, agent: int, out: Array) -> None:
    car = world.cars[agent]
    nearest, side, closing = _TRAFFIC_RANGE, 0.0, 0.0
    for index in range(len(world.cars)):
        other = world.cars[index]
        if index != agent and other.status == RUNNING:
            gap = gap_to(car, other, world.road.length)
            if -CAR_LENGTH < gap < nearest:
                nearest, side, closing = gap, other.offset - car.offset, car.speed - other.speed
    out[CAR_AHEAD.at] = nearest < _TRAFFIC_RANGE
    out[CAR_GAP.at], out[CAR_SIDE.at], out[CAR_CLOSING.at] = nearest, side, closing


@inline
def _from_car(car: Any, x: float, y: float) -> tuple[float, float]:
    """How far a point is ahead of the car, and how far to its left."""
    dx, dy = x - car.x, y - car.y
    return dx * car.forward_x + dy * car.forward_y, dy * car.forward_x - dx * car.forward_y


@inline
def _see_centre_line(road: Road, car: Any, horizon: float, needs: int, out: Array) -> None:
    stations = road.stations
    heading = between(
        stations[car.station].heading, stations[car.station + 1].heading, car.fraction
    )
    for index in range(len(_LOOKS)):
        place = car.station + car.fraction + _LOOKS[index] * horizon
        near, far, fraction = stations[int(place)], stations[int(place) + 1], place - int(place)
        out[TURN.at + index] = between(near.heading, far.heading, fraction) - heading
        if needs & AIM.bit:
            x, y = between(near.x, far.x, fraction), between(near.y, far.y, fraction)
            ahead, left = _from_car(car, x, y)
            out[AIM.at + index] = _bearing(ahead, left)


@inline
def _bearing(ahead: float, left: float) -> float:
    """atan2 to within 0.002 radians, at a fifth of its cost."""
    x, y = abs(ahead), abs(left)
    ratio = min(x, y) / (max(x, y) + 1e-9)
    angle = ratio * (math.pi / 4 + (1 - ratio) * (0.2447 + 0.0663 * ratio))
    angle = math.pi / 2 - angle if y > x else angle
    return math.copysign(math.pi - angle if ahead < 0 else angle, left)


@inline
def _see_arcs(road: Road, car: Any, horizon: float, needs: int, out: Array) -> None:
    steps, bounds = scratch(_WALL_POINTS, np.float64), scratch(_BOTH_WALLS, np.float64)
    _curvatures_to_walls(road, car, horizon, steps, bounds)
    most, least = bounds[:_WALL_POINTS], bounds[_WALL_POINTS:]
    upper, lower, on_arc, on_line = math.inf, -math.inf, 0, 0
    for point in range(_WALL_POINTS):  # counting to the end is faster than a branch to leave early
        most[point] = upper = upper if upper < most[point] else most[point]
        least[point] = lower = lower if lower > least[point] else least[point]
        on_arc += lower <= upper
        on_line += (lower <= 0) & (upper >= 0)
    for index, point in enumerate(_BOUND_POINTS):
        out[LEFTMOST.at + index], out[RIGHTMOST.at + index] = most[point], least[point]
    arc = (upper + lower) / 2
    if on_arc < _WALL_POINTS:
        last = max(on_arc - 1, 0)
        arc = least[last] if most[on_arc] < least[last] else most[last]
    out[ARC.at] = arc
    for (at, bit), curvature, count in ((ARC_LENGTH, arc, on_arc), (WALL_AHEAD, 0.0, on_line)):
        out[at] = _OPEN_ROAD
        if needs & bit and count < _WALL_POINTS:
            wall, last = most if most[count] < curvature else least, max(count - 1, 0)
            share = _crossing(wall[last] - curvature, wall[count] - curvature)
            out[at] = (between(steps[last], steps[count], share) - car.fraction) * road.spacing


@inline
def _curvatures_to_walls(road: Road, car: Any, horizon: float, steps: Array, out: Array) -> None:
    """The arcs through points of the left wall and then the right, `steps` stations ahead."""
    dx, dy = scratch(_BOTH_WALLS, np.float64), scratch(_BOTH_WALLS, np.float64)
    x, y, forward_x, forward_y = car.x, car.y, car.forward_x, car.forward_y
    for point in range(_WALL_POINTS):
        ahead = u64(i64(car.fraction + 0.5 + _WALL_LOOKS[point] * horizon))
        wall, steps[point] = road.stations[u64(car.station) + ahead], ahead
        dx[point], dy[point] = wall.left_x - x, wall.left_y - y
        dx[_WALL_POINTS + point], dy[_WALL_POINTS + point] = wall.right_x - x, wall.right_y - y
    for point in range(_BOTH_WALLS):  # a loop of its own, so that it is vectorised
        left = dy[point] * forward_x - dx[point] * forward_y
        out[point] = 2 * left / (dx[point] ** 2 + dy[point] ** 2 + 1e-6)


@inline
def _crossing(before: float, now: float) -> float:
    """How far from one value to the next, of the other sign, zero lies."""
    return abs(before) / (abs(before) + abs(now) + 1e-12)
