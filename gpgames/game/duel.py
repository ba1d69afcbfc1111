"""Duels: simulations in which two agents compete for points."""

from abc import ABC, abstractmethod
from typing import Any

from gpgames.game.drawing import Animation
from gpgames.game.simulation import Simulation, begin, points
from gpgames.kernel import Array

__all__ = ["Duel", "begin", "points"]


class Duel(Simulation, ABC):
    kind = "duel"
    max_steps: int  # by which the rules end every episode
    snapshot_size: int

    @abstractmethod
    def new_world(self) -> Any:
        """The memory for one episode at a time."""

    @abstractmethod
    def animate(self, trace: Array, names: tuple[str, str]) -> Animation:
        """An episode's snapshots as a moving picture."""
