"""Tracks and drivers made to order."""

import math

import numpy as np

from gpgames.arena.players import load_player
from gpgames.domains.racing import DOMAIN
from gpgames.domains.racing.car import set_velocity
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.simulation import advance, obey, observe

HEADER = "{count}\n2000 2000\n{width}\n0 0 0\n1 1\n1 1\n1 1\n1 1\n{finish} 2\n1\n1 2\n1 2\n60\n"


def trk(*segments, width=100, finish=0.5):
    lines = "".join(f"{radius} {length}\n" for radius, length in segments)
    return HEADER.format(count=len(segments), width=width, finish=finish) + lines


def track(*segments, **header):
    return DOMAIN.read_track(trk(*segments, **header), "test.trk")


def oval(straight=1000, radius=300, **header):
    """It starts half-way along a straight that runs along the x axis from the origin."""
    return track(*[(0, straight), (radius, math.pi)] * 2, **header)


def driver(speed, steering):
    return load_player(f"(player (tree speed {speed}) (tree steering {steering}))", DOMAIN)


def cars_of(world):
    return world.cars.view(np.recarray)


def put(car, x, y, vx, vy=0.0):
    car.x, car.y, car.last_vx, car.last_vy = x, y, vx, vy
    set_velocity(car, vx, vy)


def step(world, *orders):
    for agent, order in enumerate(orders):
        obey(world, agent, np.array(order, float))
    return advance(world)


def seen(world, agent=0):
    out = np.zeros(DOMAIN.features.size)
    observe(world, agent, EVERY_FEATURE, out)
    return {
        each.name: out[each.slot.at :][: each.shape[0]] if each.shape else out[each.slot.at]
        for each in DOMAIN.features
    }
