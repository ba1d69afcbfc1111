"""Running one episode of any simulation."""

import contextlib
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from gpgames.errors import InputError, unknown
from gpgames.game.simulation import Simulation, advance, follow_script, obey, observe, snapshot
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array, call_address, inline, is_set, kernel, mix, u64
from gpgames.program.compiler import ABSENT, Native, compiled
from gpgames.program.player import Player

NO_SCRIPT, AT_RANDOM = -1, -2
RANDOM = "random"  # a script of every game that has none of this name
NO_TRACE = np.zeros((0, 0))


class Controllers(NamedTuple):
    """Who steers each agent. It holds working memory, so threads cannot share one."""

    scripts: Array  # by agent; NO_SCRIPT where programs decide
    addresses: Array  # by agent and output; 0 for an output that is left out
    needs: Array  # by agent
    values: Array  # by agent and feature: what it observed last
    answers: Array  # by output
    seed: Array  # one number, from which the random player's answers derive

    def seating(self, agents: Sequence[int]) -> "Controllers":
        """The controllers of an episode whose agents are these of ours, repeated at will."""
        seats = np.asarray(agents)
        return Controllers._make([*(rows[seats] for rows in self[:-2]), *map(np.copy, self[-2:])])


class ControllerOptions(Settings):
    script: str | None = None


def script_of(player: Player) -> int:
    """The number of the player's script. Raise `InputError` unless it has that or a genome."""
    assert isinstance(player.domain, Simulation)
    name, scripts = player.settings.get("script"), list(player.domain.scripts)
    if name is None:
        if not player.genome:
            raise InputError("the player has neither programs nor a script")
        return NO_SCRIPT
    if player.genome:
        raise InputError("a player has either programs or a script, not both")
    if name.lower() == RANDOM and RANDOM not in scripts:
        return AT_RANDOM
    if name.lower() not in scripts:
        raise InputError(unknown("script", name, scripts))
    return scripts.index(name.lower())


def controllers_from(
    players: Sequence[Player], programs: Sequence[Mapping[str, Native]]
) -> Controllers:
    """An agent for each player, given their compiled parts."""
    domain = players[0].domain
    parts = [[each.get(output.name, ABSENT) for output in domain.outputs] for each in programs]
    addresses, needs = np.array(parts, np.int64).transpose(2, 0, 1)
    return Controllers(
        np.array([script_of(player) for player in players], np.int64),
        np.ascontiguousarray(addresses),
        np.bitwise_or.reduce(needs, axis=1),
        np.zeros((len(players), domain.features.size)),
        np.zeros(len(domain.outputs)),
        np.zeros(1, np.int64),
    )


@contextlib.contextmanager
def controllers_of(players: Sequence[Player]) -> Iterator[Controllers]:
    """An agent for each player, valid inside the block only."""
    with compiled([player.genome for player in players]) as programs:
        yield controllers_from(players, programs)


@kernel
def run_episode(
    world: Any, controllers: Controllers, max_steps: int, trace: Array, stop: Array
) -> int:
    """Advance the world to its end or by `max_steps`, and return the steps taken.

    Row n of `trace` gets the snapshot after n steps, as far as there are rows. Calling again
    carries on where the last call stopped.
    """
    steps, going_on = 0, True
    while True:
        if steps < len(trace):
            snapshot(world, trace[steps])
        if not going_on or steps == max_steps or is_set(stop):
            return steps
        for agent in range(len(controllers.scripts)):
            values, script = controllers.values[agent], controllers.scripts[agent]
            if script >= 0:
                follow_script(world, agent, script)
            elif observe(world, agent, controllers.needs[agent], values):
                for output in range(len(controllers.answers)):
                    address = controllers.addresses[agent, output]
                    controllers.answers[output] = call_address(address, values) if address else 0.0
                    if script == AT_RANDOM:
                        controllers.answers[output] = _noise(controllers, steps, agent, output)
                obey(world, agent, controllers.answers)
        going_on = advance(world)
        steps += 1


@inline
def _noise(controllers: Controllers, step: int, agent: int, output: int) -> float:
    """Of either sign and from 0.1 to 100, evenly on a log scale, since outputs have no units."""
    word = mix(mix(mix(controllers.seed[0]) + u64(step)) + u64(agent << 20 | output))
    return (0.1 if word & u64(1) else -0.1) * math.pow(1000.0, (word >> u64(11)) * 2.0**-53)
