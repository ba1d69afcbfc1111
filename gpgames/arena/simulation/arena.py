"""What all simulations share: controllers and the features that they observe."""

import functools
import itertools
from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

import numpy as np

from gpgames.arena.base import Arena, verify_features
from gpgames.arena.simulation.episode import RANDOM, ControllerOptions, script_of
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.simulation import Simulation, observe
from gpgames.inputs.settings import check
from gpgames.kernel import Array
from gpgames.program.player import Player

_VERIFIED_SITUATIONS = 400


class SimulationArena(Arena):
    domain: Simulation

    def __init__(self, domain: Simulation) -> None:
        super().__init__(domain)
        self.built_in = {name: {"script": name} for name in (*domain.scripts, RANDOM)}

    @abstractmethod
    def situations(self, seed: int) -> Iterator[tuple[Any, int]]:
        """A world and one of its agents, at moments of endless episodes."""

    def options(self, player: Player) -> ControllerOptions:
        options = check(ControllerOptions, player.settings)
        script_of(player)
        return options

    def sample_features(self, seed: int, count: int) -> Array:
        rows, situations = np.zeros((count, self.domain.features.size)), self.situations(seed)
        for row in rows:
            next(each for each in situations if observe(*each, EVERY_FEATURE, row))
        return rows

    def verify_rules(self, seed: int) -> None:
        for world, agent in itertools.islice(self.situations(seed), _VERIFIED_SITUATIONS):
            if observe(world, agent, EVERY_FEATURE, np.zeros(self.domain.features.size)):
                verify_features(self.domain.features, functools.partial(observe, world, agent))
