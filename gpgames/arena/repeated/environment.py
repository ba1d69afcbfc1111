"""Some players at one game, played at full speed or a step at a time."""

import contextlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from gpgames.arena.repeated.game_loop import GAME, play_steps
from gpgames.arena.repeated.options import selector_config
from gpgames.arena.repeated.selectors import new_selectors
from gpgames.game.dynamic import NO_MOVE, DynamicGame, Episode, Guest
from gpgames.kernel import Array
from gpgames.program.compiler import Code
from gpgames.program.player import Player
from gpgames.seeds import derive_seed
from gpgames.workers import stop_flag

_ALL_STEPS = 2**62


class RepeatedEnvironment:
    """The players are the agents, in order. `start`, `step`, `moves` and `world` are public."""

    def __init__(self, players: Sequence[Player], conditions: Any) -> None:
        self._codes = [Code(player.genome) for player in players]
        domain, self._configs = players[0].domain, list(map(selector_config, players))
        assert isinstance(domain, DynamicGame)
        self._domain, self._conditions = domain, conditions
        self._names = [player.name for player in players]
        self.world = world = domain.new_world(conditions, len(players))
        self._imagined = world._make(
            array if name in domain.unchanging else array.copy()
            for name, array in zip(world._fields, world, strict=True)
        )
        self.selectors = new_selectors(
            [
                each.selector(code.natives)
                for each, code in zip(self._configs, self._codes, strict=True)
            ],
            [config.heuristics for config in self._configs],
            domain.contexts,
            domain.features.size,
        )
        self.traits = np.array([[config.traits for config in self._configs]], np.float64)
        self._guests = [agent for agent, config in enumerate(self._configs) if config.is_guest]

    @property
    def moves(self) -> Array:
        """By agent, the move that the next step will make. The caller may change it."""
        return self.selectors.moves

    def play(self, fixtures: Sequence[tuple[int, bool]] | Array) -> Array:
        """The payoffs per round, by game and agent. Games take the rows of `traits` in turn."""
        if self._guests:
            totals = np.array([self.episode(*fixture).payoffs[-1] for fixture in fixtures])
        else:
            self._schedule(fixtures)
            self.step(_ALL_STEPS)
            totals = self.payoffs
        return totals / self._domain.rounds(self._conditions)

    def start(self, seed: int, swapped: bool = False) -> None:
        """Begin one game. The first moves are then in `moves`, decided but not made."""
        self._schedule([(seed, swapped)])
        self.step()

    def step(self, steps: int = 1) -> bool:
        """Make the moves and decide the next, so many times. Return whether play goes on."""
        stop = stop_flag()
        state = (self._fixtures, self.traits, self.payoffs, self._progress)
        play_steps(self.world, self._imagined, self.selectors, *state, steps, stop)
        return bool(self._progress[GAME] < len(self._fixtures) and not stop[0])

    def episode(self, seed: int, swapped: bool = False) -> Episode:
        selectors, agents = self.selectors, np.arange(len(self._configs))
        moves: list[list[int]] = []
        strategies, payoffs, going_on = [], [], True
        self.start(seed, swapped)
        with contextlib.ExitStack() as stack:
            guests = {agent: self._guest(stack, agent, seed, swapped) for agent in self._guests}
            while going_on:
                for agent, guest in guests.items():
                    last = moves[-1] if moves else [NO_MOVE] * len(agents)
                    selectors.moves[agent] = guest(last[agent:] + last[:agent])
                strategies.append(
                    selectors.candidates["strategy"][agents, selectors.records["chosen"]]
                )
                going_on = self.step()
                moves.append(selectors.made.tolist())
                payoffs.append(self.payoffs[0].tolist())
        steps = (np.array(moves), np.array(strategies), np.array(payoffs))
        return Episode(self._names, *steps, self.world)

    def _guest(self, stack: contextlib.ExitStack, agent: int, seed: int, swapped: bool) -> Guest:
        own_seed = derive_seed("guest", seed, agent ^ swapped)
        visit = self._domain.guest(self._configs[agent].options, self._conditions, own_seed)
        return stack.enter_context(visit)

    def _schedule(self, fixtures: Sequence[tuple[int, bool]] | Array) -> None:
        self._fixtures = np.array(fixtures, np.int64).reshape(-1, 2)
        self.payoffs = np.zeros((len(fixtures), len(self._configs)))
        self._progress = np.zeros(2, np.int64)
