"""What an evolved tank knows and orders.

Its gun, which carries the radar, spins to the right. In each turn that the radar sees the enemy,
the four programs give new orders. Once the gun has made the turn that they ordered, it spins again.
"""

import math

from gpgames.game import simulation
from gpgames.game.domain import Output
from gpgames.game.features import Features, Slot, bits
from gpgames.game.memory import add_memory
from gpgames.kernel import Array

from .geometry import direction_to, distance_to, relative
from .state import HEIGHT, WIDTH, Battle

OUTPUTS = (
    Output("move", "pixels to drive ahead; back if negative"),
    Output("turn", "radians to turn the body to the right"),
    Output("gun", "radians to turn the gun to the right"),
    Output("shot", "the power to fire with, kept within 0.1 to 3; no shot unless it is above 0"),
)
_MOVE, _TURN, _GUN, _SHOT = range(len(OUTPUTS))

FEATURES = Features()
JAVA: dict[str, str] = {}  # each feature inside onScannedRobot(ScannedRobotEvent e)


def _feature(name: str, meaning: str, java: str) -> Slot:
    JAVA[name] = java
    return FEATURES.add(name, meaning)


_DIRECTION = "getHeadingRadians() + e.getBearingRadians()"

ENERGY = _feature("Energy", "own energy, at first 100", "getEnergy()")
X = _feature("X", "pixels from the left wall", "getX()")
Y = _feature("Y", "pixels from the bottom wall", "getY()")
HEADING = _feature("Heading", "the body's, in radians clockwise from north", "getHeadingRadians()")
VELOCITY = _feature("Velocity", "pixels a turn, from -8 to 8", "getVelocity()")
GUN_HEADING = _feature("GunHeading", "the gun's, likewise", "getGunHeadingRadians()")
GUN_HEAT = _feature("GunHeat", "falls 0.1 a turn; the gun fires only at 0", "getGunHeat()")
TIME = _feature("Time", "turns since the round began", "getTime()")
DISTANCE_LEFT = _feature(
    "DistanceLeft", "what remains of the last move; 0 after a collision", "getDistanceRemaining()"
)
WALL_DISTANCE = _feature(
    "WallDistance",
    "from the tank's centre to the nearest wall",
    "Math.min(Math.min(getX(), getBattleFieldWidth() - getX()),"
    " Math.min(getY(), getBattleFieldHeight() - getY()))",
)
CENTRE_BEARING = _feature(
    "CentreBearing",
    "the turn that would point the body at the middle of the field",
    "robocode.util.Utils.normalRelativeAngle(Math.atan2(getBattleFieldWidth() / 2 - getX(),"
    " getBattleFieldHeight() / 2 - getY()) - getHeadingRadians())",
)
ENEMY_BEARING = _feature(
    "EnemyBearing", "the turn that would point the body at the enemy", "e.getBearingRadians()"
)
GUN_BEARING = _feature(
    "GunBearing",
    "the turn that would point the gun at the enemy",
    f"robocode.util.Utils.normalRelativeAngle({_DIRECTION} - getGunHeadingRadians())",
)
ENEMY_DISTANCE = _feature("EnemyDistance", "from centre to centre", "e.getDistance()")
ENEMY_ENERGY = _feature("EnemyEnergy", "the enemy's energy", "e.getEnergy()")
ENEMY_HEADING = _feature("EnemyHeading", "the enemy's heading", "e.getHeadingRadians()")
ENEMY_VELOCITY = _feature("EnemyVelocity", "the enemy's velocity", "e.getVelocity()")
ENEMY_CROSSING = _feature(
    "EnemyCrossing",
    "the enemy's speed across the line of sight, to the right",
    f"e.getVelocity() * Math.sin(e.getHeadingRadians() - ({_DIRECTION}))",
)
ENEMY_RECEDING = _feature(
    "EnemyReceding",
    "the enemy's speed along the line of sight, away",
    f"e.getVelocity() * Math.cos(e.getHeadingRadians() - ({_DIRECTION}))",
)
MEMORY = add_memory(FEATURES)
_ANGLES = bits(ENEMY_BEARING, GUN_BEARING, ENEMY_CROSSING, ENEMY_RECEDING)


@simulation.observe.of(Battle)
def observe(battle: Battle, agent: int, needs: int, out: Array) -> bool:
    tank, enemy = battle.tanks[agent], battle.tanks[1 - agent]
    if not tank.sees:
        if tank.gun_left == 0:
            tank.gun_left = math.inf
        return False
    out[ENERGY.at], out[ENEMY_ENERGY.at] = tank.energy, enemy.energy
    out[HEADING.at], out[ENEMY_HEADING.at] = tank.heading, enemy.heading
    out[VELOCITY.at], out[ENEMY_VELOCITY.at] = tank.velocity, enemy.velocity
    out[X.at], out[Y.at] = tank.x, tank.y
    out[GUN_HEADING.at], out[GUN_HEAT.at] = tank.gun, tank.heat
    out[TIME.at] = battle.rounds[0].turn
    out[DISTANCE_LEFT.at] = tank.distance_left
    out[WALL_DISTANCE.at] = min(tank.x, WIDTH - tank.x, tank.y, HEIGHT - tank.y)
    out[ENEMY_DISTANCE.at] = distance_to(tank, enemy)
    if needs & CENTRE_BEARING.bit:
        centre = math.atan2(WIDTH / 2 - tank.x, HEIGHT / 2 - tank.y)
        out[CENTRE_BEARING.at] = relative(centre - tank.heading)
    if needs & _ANGLES:
        out[ENEMY_BEARING.at] = bearing = relative(direction_to(tank, enemy) - tank.heading)
        direction = tank.heading + bearing  # as a robot must rebuild it, rounding and all
        out[GUN_BEARING.at] = relative(direction - tank.gun)
        if needs & ENEMY_CROSSING.bit:
            out[ENEMY_CROSSING.at] = enemy.velocity * math.sin(enemy.heading - direction)
        if needs & ENEMY_RECEDING.bit:
            out[ENEMY_RECEDING.at] = enemy.velocity * math.cos(enemy.heading - direction)
    return True


@simulation.obey.of(Battle)
def obey(battle: Battle, agent: int, answers: Array) -> None:
    tank = battle.tanks[agent]
    if tank.energy > 0:
        tank.distance_left, tank.turn_left = answers[_MOVE], answers[_TURN]
    tank.gun_left = answers[_GUN] if answers[_GUN] != 0 else math.inf
    tank.shot = answers[_SHOT]
