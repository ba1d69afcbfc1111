"""A repeated game: both are paid for showing heads, and more if the other does not."""

from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from gpgames.arena.contest import Conditions
from gpgames.arena.roster import PlayerSpec
from gpgames.game import dynamic
from gpgames.game.drawing import Animation
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array, random_below


class Length(Conditions):
    turns: int = 12
    mascot: PlayerSpec | None = None


class Luck(Settings):
    luck: float = 0


class World(NamedTuple):
    turns: int
    state: Array  # the turn, the two payoffs, and the two last moves


@dynamic.begin.of(World)
def begin(world, seed, swapped, traits):
    for place in range(5):
        world.state[place] = 0


@dynamic.is_due.of(World)
def is_due(world, agent):
    return True


@dynamic.propose.of(World)
def propose(world, agent, strategy, rng):
    return 1 if strategy == 0 else world.state[4 - agent] if strategy == 1 else random_below(rng, 2)


@dynamic.advance.of(World)
def advance(world, moves):
    for agent in range(2):
        world.state[1 + agent] += moves[agent] * (3 - 2 * moves[1 - agent])
        world.state[3 + agent] = moves[agent]
    world.state[0] += 1
    return world.state[0] < world.turns


@dynamic.payoff.of(World)
def payoff(world, agent):
    return float(world.state[1 + agent])


@dynamic.context.of(World)
def context(world, agent):
    return 0


@dynamic.hindsight.of(World)
def hindsight(world, agent, move):
    return float(move)


@dynamic.imagine.of(World)
def imagine(world, copy, seed):
    for place in range(5):
        copy.state[place] = world.state[place]


@dynamic.describe.of(World)
def describe(world, agent, move, needs, out):
    pass


class Pennies(dynamic.DynamicGame):
    name = "pennies"
    summary = "show heads or tails"
    features = dynamic.selection_features()
    strategies = MappingProxyType({"heads": "always", "copy": "the other", "toss": "a coin"})
    heuristics = ("heads", "copy", "toss")
    conditions = Length
    traits = Luck
    unchanging = ("turns",)

    def new_world(self, conditions, agents):
        return World(conditions.turns, np.zeros(5, np.int64))

    def animate(self, episode):
        return Animation("pennies", 10, 10, "", [[]])


DOMAIN = Pennies()
