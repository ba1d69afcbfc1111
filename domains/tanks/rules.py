"""A round of Robocode, one on one: how it starts, the order of a turn, and how it ends."""

import math

from gpgames.game import duel, simulation
from gpgames.kernel import Array, i64, inline, kernel, random_below, random_unit, store_word, u64

from .bullets import fire, fly_all
from .energy import drain
from .geometry import boxes_overlap, crosses_box, distance_to, unit
from .motion import drive, place_box, stop_at_tank, stop_at_wall, turn
from .state import FULL_ENERGY, HALF_TANK, HEIGHT, ROUND, TANK, TOP_SPEED, WIDTH, Battle, Record

# Hits return less than they cost, so a round loses some 500 energy at most, 10 every 550 turns.
MAX_TURNS = 50_000

_FIRST_HEAT, _COOLING = 3.0, 0.1
_RADAR_RANGE = 1200.0  # longer than the field's diagonal
_PATIENCE = 450  # quiet turns before all tanks start to lose energy
_SURVIVOR_POINTS = 50.0 + 10.0  # for outliving one enemy, and for being the last alive
_MARGIN = 2 * HALF_TANK  # between a starting place and the walls
_WITHIN_REACH = 100.0  # tanks further apart cannot touch in one turn
_TANK_WORDS, _ROUND_WORDS = TANK.itemsize // 8, ROUND.itemsize // 8


@inline
def _clear(records: Array, words: int) -> None:
    for word in range(words * len(records)):
        store_word(records, word, u64(0))


@kernel
def put(tanks: Array, agent: int, x: float, y: float, heading: float) -> None:
    tank = tanks[agent]
    tank.x, tank.y = x, y
    tank.heading = tank.gun = tank.radar = heading
    tank.beam_x, tank.beam_y = unit(heading)
    place_box(tank)


@duel.begin.of(Battle)
def begin(battle: Battle, seed: int) -> None:
    tanks, rng = battle.tanks, battle.rng
    rng[0] = seed
    _clear(tanks, i64(_TANK_WORDS))
    _clear(battle.rounds, i64(_ROUND_WORDS))
    for agent in range(2):
        tank = tanks[agent]
        tank.alive, tank.energy = True, FULL_ENERGY
        tank.heat, tank.top_speed = _FIRST_HEAT, TOP_SPEED
        while tank.x == 0 or boxes_overlap(tank, tanks[1 - agent]):
            x = _MARGIN + random_unit(rng) * (WIDTH - 2 * _MARGIN)
            y = _MARGIN + random_unit(rng) * (HEIGHT - 2 * _MARGIN)
            put(tanks, agent, x, y, math.tau * random_unit(rng))


@inline
def _move(round: Record, tank: Record, other: Record) -> None:
    tank.heat = max(tank.heat - _COOLING, 0.0)
    x, y, heading, gun, radar = tank.x, tank.y, tank.heading, tank.gun, tank.radar
    turn(tank)
    drive(tank)
    stop_at_wall(tank)
    stop_at_tank(round, tank, other)
    tank.rescan |= (x != tank.x) | (y != tank.y) | (heading != tank.heading)
    tank.rescan |= (gun != tank.gun) | (radar != tank.radar)


@inline
def _scan(tank: Record, other: Record) -> bool:
    """Whether the other's box meets an edge of the sector just swept, or lies between the two."""
    from_x, from_y = tank.beam_x, tank.beam_y
    tank.beam_x, tank.beam_y = to_x, to_y = unit(tank.radar)
    off_x, off_y = other.box_x - tank.x, other.box_y - tank.y
    between = (from_x * off_y - from_y * off_x) * (to_x * off_y - to_y * off_x) < 0
    if between & ((from_x + to_x) * off_x + (from_y + to_y) * off_y > 0):
        return True
    at_first = crosses_box(tank.x, tank.y, _RADAR_RANGE * from_x, _RADAR_RANGE * from_y, other)
    return at_first | crosses_box(tank.x, tank.y, _RADAR_RANGE * to_x, _RADAR_RANGE * to_y, other)


@simulation.advance.of(Battle)
def advance(battle: Battle) -> bool:
    round, tanks = battle.rounds[0], battle.tanks
    for agent in range(2):
        fire(battle, agent)
        tanks[agent].was_shot = tanks[agent].was_rammed = False
    fly_all(battle)
    too_quiet = round.quiet_turns > _PATIENCE
    # Who moves first is drawn, but only where it matters: a fixed order runs faster.
    first = i64(0)
    if too_quiet or distance_to(tanks[0], tanks[1]) < _WITHIN_REACH:
        first = random_below(battle.rng, i64(2))
    for step in range(2):
        tank = tanks[first ^ step]
        if tank.alive:
            _move(round, tank, tanks[1 - (first ^ step)])
            if too_quiet:
                drain(round, tank)
    for agent in range(2):
        tank, other = tanks[agent], tanks[1 - agent]
        tank.sees = tank.rescan and tank.alive and other.alive and _scan(tank, other)
        tank.rescan = False
    round.turn += 1
    round.quiet_turns += 1
    if tanks[0].alive and tanks[1].alive:
        return True
    for agent in range(2):  # Robocode plays on for a while, but has closed the score
        tanks[agent].points += _SURVIVOR_POINTS * tanks[agent].alive
    return False


@duel.points.of(Battle)
def points(battle: Battle, agent: int) -> float:
    return float(battle.tanks[agent].points)
