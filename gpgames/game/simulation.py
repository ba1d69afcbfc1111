"""Simulations: agents in a world that advances in small steps, each steered by a controller.

A world is a NamedTuple of the domain's own class. It holds what is fixed for an episode, and
arrays with all that changes. The hooks below dispatch on that class. In each step, every agent
decides on the same world, and only then does the world advance.

A controller is a genome with a part for each of the domain's outputs, or a script: a hand-written
rule in the domain's own kernels, which may keep its memory in the world.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from gpgames.errors import InputError
from gpgames.game.domain import Domain
from gpgames.kernel import Array, hook, optional_hook


@hook
def begin(world: Any, seed: int) -> None:
    """Start an episode. Nothing of the last one remains, and all chance derives from the seed.

    A race has no need of this hook, nor of `points`.
    """
    raise NotImplementedError


@hook
def points(world: Any, agent: int) -> float:
    """What the agent has scored in this episode. In a duel it is never below 0."""
    raise NotImplementedError


@hook
def observe(world: Any, agent: int, needs: int, out: Array) -> bool:
    """Write into `out` at least the features whose bits are in `needs`.

    Return False instead if the agent's programs have nothing to decide in this step.
    """
    raise NotImplementedError


@hook
def obey(world: Any, agent: int, answers: Array) -> None:
    """Take the programs' answers, in the order of the domain's outputs, as the agent's orders.

    An answer may be any float, NaN and infinity too. An output that was left out answers 0.
    """
    raise NotImplementedError


@optional_hook
def follow_script(world: Any, agent: int, script: int) -> None:
    """Give the agent its orders by a script, numbered from 0 in the order of `scripts`."""
    raise NotImplementedError("a simulation that has scripts needs the hook follow_script")


@hook
def advance(world: Any) -> bool:
    """Carry out all orders for one step. Return whether the episode goes on."""
    raise NotImplementedError


@optional_hook
def snapshot(world: Any, row: Array) -> None:
    """Write what a replay needs of this moment into a row of float64."""


class Simulation(Domain):
    """A subclass sets `kind`, and so picks the arena that builds its worlds and scores them.

    A `solo` simulation has one agent, whose points are its score. It may define
    `animate(trace, names)` as a `Duel` does. `Duel` and `RaceGame` set the other kinds.
    """

    kind = "solo"
    max_steps = 100_000  # after which an episode is stopped
    snapshot_size = 0
    # What each script does, by name. A player with `(settings (script NAME))` follows it.
    scripts: Mapping[str, str] = MappingProxyType({})

    def new_world(self) -> Any:
        """The memory for one episode at a time."""
        raise InputError(f"{self.name} needs a method new_world(self), which returns its world")
