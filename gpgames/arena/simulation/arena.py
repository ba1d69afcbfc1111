"""What all simulations share: controllers and the features that they observe."""

import functools
import itertools
from abc import abstractmethod
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from gpgames.arena.base import Arena, verify_features
from gpgames.arena.simulation.episode import RANDOM, ControllerOptions, script_of
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.memory import memory_cells
from gpgames.game.simulation import Simulation, observe
from gpgames.inputs.settings import check
from gpgames.kernel import Array
from gpgames.program.player import Player

_VERIFIED_SITUATIONS = 400


class ControllerArena(Arena):
    """Its players are controllers, with a program for each output, or scripts."""

    def __init__(self, domain: Any) -> None:
        super().__init__(domain)
        self.built_in = {name: {"script": name} for name in (*domain.scripts, RANDOM)}

    def stacked(self, episodes: Iterable[Array]) -> Array:
        return np.vstack([np.zeros((0, self.domain.features.size)), *episodes])

    def options(self, player: Player) -> ControllerOptions:
        options = check(ControllerOptions, player.settings)
        script_of(player)
        return options


class SimulationArena(ControllerArena):
    domain: Simulation

    @abstractmethod
    def situations(self, seed: int) -> Iterator[tuple[Any, int]]:
        """A world and one of its agents, at moments of endless episodes."""

    def sample_features(self, seed: int, count: int) -> Array:
        rows, situations = np.zeros((count, self.domain.features.size)), self.situations(seed)
        for row in rows:
            next(each for each in situations if observe(*each, EVERY_FEATURE, row))
        return rows

    def verify_rules(self, seed: int) -> None:
        features, cells = self.domain.features, memory_cells(self.domain)

        def measure(world: Any, agent: int, needs: int, out: Array) -> None:
            out[[features[name].slot.at for name in cells]] = 0  # these are not the world's
            observe(world, agent, needs, out)

        for world, agent in itertools.islice(self.situations(seed), _VERIFIED_SITUATIONS):
            if observe(world, agent, EVERY_FEATURE, np.zeros(self.domain.features.size)):
                verify_features(features, functools.partial(measure, world, agent))
