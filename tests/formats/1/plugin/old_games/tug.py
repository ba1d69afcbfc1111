"""A duel: each pulls a rope, and tires by the square of its pull."""

from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from gpgames.game import duel, simulation
from gpgames.game.domain import Output
from gpgames.game.drawing import Animation
from gpgames.game.features import Features
from gpgames.kernel import Array

FEATURES = Features()
STRENGTH = FEATURES.add("Strength", "what is left of it")
STEP = FEATURES.add("Step", "the steps so far")


class World(NamedTuple):
    strength: Array
    pulled: Array
    step: Array


@duel.begin.of(World)
def begin(world, seed):
    world.step[0] = 0
    for agent in range(2):
        world.strength[agent], world.pulled[agent] = 1 + (seed >> agent & 3), 0


@duel.points.of(World)
def points(world, agent):
    return world.pulled[agent]


@simulation.observe.of(World)
def observe(world, agent, needs, out):
    out[STRENGTH.at], out[STEP.at] = world.strength[agent], world.step[0]
    return True


@simulation.obey.of(World)
def obey(world, agent, answers):
    if 0 < answers[0] * answers[0] <= world.strength[agent]:
        world.pulled[agent] += abs(answers[0])
        world.strength[agent] -= answers[0] * answers[0]


@simulation.follow_script.of(World)
def follow_script(world, agent, script):
    world.pulled[agent] += 0.1


@simulation.advance.of(World)
def advance(world):
    world.step[0] += 1
    return world.step[0] < 10


@simulation.snapshot.of(World)
def snapshot(world, row):
    row[0] = world.pulled[0] - world.pulled[1]


class Tug(duel.Duel):
    name = "tug"
    summary = "tug of war"
    features = FEATURES
    outputs = (Output("pull", "how hard"),)
    scripts = MappingProxyType({"steady": "pulls gently"})
    max_steps = 20
    snapshot_size = 1

    def new_world(self):
        return World(np.zeros(2), np.zeros(2), np.zeros(1, np.int64))

    def animate(self, trace, names):
        return Animation("tug", 10, 10, "", [[]])


DOMAIN = Tug()
