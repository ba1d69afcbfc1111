"""Fitness schemes: how a generation of players comes by its fitness."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from gpgames.arena.base import Arena, Evaluator
from gpgames.arena.two_player import MatchEvaluator, TwoPlayerArena
from gpgames.evolution.species import Species
from gpgames.inputs.settings import Origin, Settings
from gpgames.plugins import Registry
from gpgames.program.genome import Mixture
from gpgames.program.player import Player
from gpgames.workers import Workers


@dataclass(frozen=True)
class SchemeContext:
    """What a scheme is built from."""

    data: object  # the run file's `fitness` section
    origin: Origin
    arena: Arena
    evaluator: Evaluator  # the run file's `scoring` section
    seed: int
    species: Species

    def two_player(self, scheme: str) -> tuple[TwoPlayerArena, MatchEvaluator]:
        """The arena and the evaluator, for a scheme that needs a game between two players."""
        if not isinstance(self.arena, TwoPlayerArena) or not isinstance(
            self.evaluator, MatchEvaluator
        ):
            raise self.origin.error(f"the scheme `{scheme}` needs a game between two players")
        return self.arena, self.evaluator


class FitnessScheme(ABC):
    """Each is built from a `SchemeContext`."""

    settings: Settings

    @abstractmethod
    def fitness(self, players: Sequence[Player], generation: int, workers: Workers) -> list[float]:
        """Higher is better. All chance must derive from the seed and the generation."""

    def nominee(self) -> Mixture | None:
        """The run's result so far, if that is not a member of the population."""
        return None

    def notes(self) -> dict[str, float]:
        """More figures for the log's line on the generation just evaluated."""
        return {}

    def memory(self) -> Any:
        """All that the scheme carries from one generation to the next, as JSON data."""
        return None

    def restore(self, memory: Any) -> None:  # noqa: B027
        """Take up what `memory` returned."""


_OURS = ("hillis", "knockout", "nash", "opponents", "sampled", "shaped")
SCHEMES = Registry[Callable[[SchemeContext], FitnessScheme]](
    "scheme", modules=[f"{__package__}.{name}" for name in _OURS]
)
