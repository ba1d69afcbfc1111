"""Fitness schemes: how a generation of players comes by its fitness."""

import functools
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from gpgames.arena.base import Arena, Evaluator, Outcome
from gpgames.arena.two_player import MatchEvaluator, TwoPlayerArena
from gpgames.evolution.individual import Fitness
from gpgames.evolution.signatures import arguments_from, decorator, name_of, settings_model
from gpgames.evolution.species import Species
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.plugins import Registry
from gpgames.program.genome import Mixture
from gpgames.program.player import Player
from gpgames.seeds import derive_rng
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
    def fitness(
        self, players: Sequence[Player], generation: int, workers: Workers
    ) -> Sequence[float]:
        """A `Fitness` or a plain score for each. Higher is better.

        All chance must derive from the seed and the generation.
        """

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


@decorator
def fitness_scheme(scheme: Any, *, name: str | None = None) -> None:
    """Register a subclass of `FitnessScheme`, or `function(rng, players, play, **keys)`.

    `play(players, cases)` gives each player's outcomes on so many random training cases. The
    function returns for each player a score, a list of scores by case, or a `Fitness`.
    """
    build = scheme if isinstance(scheme, type) else functools.partial(_FunctionScheme, scheme)
    SCHEMES.register(name_of(scheme, name))(build)


class SchemeSettings(Settings):
    scheme: str


class _FunctionScheme(FitnessScheme):
    def __init__(self, function: Callable[..., Any], context: SchemeContext) -> None:
        model = settings_model(function, 3, SchemeSettings)
        self.settings = check(model, context.data, context.origin)
        self._function, self._context = function, context

    def fitness(self, players: Sequence[Player], generation: int, workers: Workers) -> list[float]:
        rng, evaluator = (
            derive_rng(self._context.seed, "cases", generation),
            self._context.evaluator,
        )

        def play(entered: Sequence[Player], cases: int | Sequence[int]) -> list[list[Outcome]]:
            pool = range(evaluator.size(Split.TRAIN))
            drawn = rng.sample(pool, min(cases, len(pool))) if isinstance(cases, int) else cases
            return evaluator.play(
                entered, Split.TRAIN, [case % len(pool) for case in drawn], workers
            )

        keys = arguments_from(self.settings, self._function, 3)
        return [
            Fitness(fmean(each), each) if isinstance(each, Collection) else each
            for each in self._function(rng, players, play, **keys)
        ]
