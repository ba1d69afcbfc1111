"""Running one episode of any simulation."""

import contextlib
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from gpgames.arena.simulation.actions import clip
from gpgames.errors import InputError, unknown
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.memory import MEMORY_LIMIT, memory_cells
from gpgames.game.simulation import advance, begin, follow_script, obey, observe, snapshot
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array, call_address, inline, is_set, kernel, mix, u64
from gpgames.program.compiler import ABSENT, Native, compiled
from gpgames.program.player import Player

NO_SCRIPT, AT_RANDOM = -1, -2
RANDOM = "random"  # a script of every game that has none of this name
NO_TRACE = np.zeros((0, 0))
_USUAL_DECISIONS = 4096  # an episode with more is played again to record them
_BY_AGENT = 4  # of the fields below


class Controllers(NamedTuple):
    """Who steers each agent. It holds working memory, so threads cannot share one."""

    scripts: Array  # by agent; NO_SCRIPT where programs decide
    addresses: Array  # by agent and output; 0 for an output that is left out
    needs: Array  # by agent
    values: Array  # by agent and feature: what it observed last
    answers: Array  # by output
    seed: Array  # one number, from which the random player's answers derive
    cells: Array  # for each memory cell in use: its output's place, and its feature's
    seen: Array  # gets what one agent observes, a row at each decision, as far as it has room
    watch: Array  # that agent, or -1; and the decisions that it has made

    def seating(self, agents: Sequence[int]) -> "Controllers":
        """The controllers of an episode whose agents are these of ours, repeated at will."""
        seats = np.asarray(agents)
        own = (rows[seats] for rows in self[:_BY_AGENT])
        return Controllers._make([*own, *map(np.copy, self[_BY_AGENT:])])


class ControllerOptions(Settings):
    script: str | None = None


def script_of(player: Player) -> int:
    """The number of the player's script. Raise `InputError` unless it has that or a genome."""
    name, scripts = player.settings.get("script"), list(getattr(player.domain, "scripts", ()))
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
    cells = [
        (place, domain.features[output.name].slot.at)
        for place, output in enumerate(domain.outputs)
        if output.name in memory_cells(domain) and addresses[:, place].any()
    ]
    return Controllers(
        np.array([script_of(player) for player in players], np.int64),
        np.ascontiguousarray(addresses),
        np.bitwise_or.reduce(needs, axis=1),
        np.zeros((len(players), domain.features.size)),
        np.zeros(len(domain.outputs)),
        np.zeros(1, np.int64),
        np.array(cells, np.int64).reshape(-1, 2),
        NO_TRACE,
        np.array([-1, 0], np.int64),
    )


@contextlib.contextmanager
def controllers_of(players: Sequence[Player]) -> Iterator[Controllers]:
    """An agent for each player, valid inside the block only."""
    with compiled([player.genome for player in players]) as programs:
        yield controllers_from(players, programs)


def observed(controllers: Controllers, agent: int, play: Callable[[Controllers], object]) -> Array:
    """Every feature at each of an agent's decisions, in the episode that `play` plays afresh."""
    needs, room = np.full_like(controllers.needs, EVERY_FEATURE), _USUAL_DECISIONS
    while True:
        seen, watch = np.zeros((room, controllers.values.shape[1])), np.array([agent, 0], np.int64)
        play(controllers._replace(needs=needs, seen=seen, watch=watch))
        if watch[1] <= room:
            return seen[: watch[1]]
        room = watch[1]


@inline
def begin_episode(world: Any, controllers: Controllers, seed: int) -> None:
    begin(world, seed)
    controllers.seed[0] = seed
    forget(controllers)


@inline
def forget(controllers: Controllers) -> None:
    """Set every agent's memory cells to 0."""
    for agent in range(len(controllers.values)):
        for cell in range(len(controllers.cells)):
            controllers.values[agent, controllers.cells[cell, 1]] = 0.0


@inline
def remember(cells: Array, answers: Array, values: Array) -> None:
    for cell in range(len(cells)):
        values[cells[cell, 1]] = clip(answers[cells[cell, 0]], -MEMORY_LIMIT, MEMORY_LIMIT)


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
                if agent == controllers.watch[0]:
                    _note(controllers, values)
                for output in range(len(controllers.answers)):
                    address = controllers.addresses[agent, output]
                    controllers.answers[output] = call_address(address, values) if address else 0.0
                    if script == AT_RANDOM:
                        controllers.answers[output] = _noise(controllers, steps, agent, output)
                remember(controllers.cells, controllers.answers, values)
                obey(world, agent, controllers.answers)
        going_on = advance(world)
        steps += 1


@inline
def _note(controllers: Controllers, values: Array) -> None:
    row = controllers.watch[1]
    if row < len(controllers.seen):
        for place in range(len(values)):
            controllers.seen[row, place] = values[place]
    controllers.watch[1] += 1


@inline
def _noise(controllers: Controllers, step: int, agent: int, output: int) -> float:
    """Of either sign and from 0.1 to 100, evenly on a log scale, since outputs have no units."""
    word = mix(mix(mix(controllers.seed[0]) + u64(step)) + u64(agent << 20 | output))
    return (0.1 if word & u64(1) else -0.1) * math.pow(1000.0, (word >> u64(11)) * 2.0**-53)
