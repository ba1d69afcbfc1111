"""What the generation loop needs from the things that it evolves."""

import itertools
import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from typing import Any, Generic

from gpgames.arena.base import Outcome
from gpgames.evolution.individual import Fitness, Individual, Parent, T
from gpgames.evolution.settings import Run
from gpgames.game.split import Split
from gpgames.plugins import Used
from gpgames.stats import Estimate
from gpgames.workers import Workers


class Toolbox(ABC, Generic[T]):
    """The operators for what a run evolves, players or puzzle instances, as in DEAP.

    It is built from a run file's data and `Origin`, and checks all of it before anything runs.
    """

    run: Run  # complete: built from it again, it needs no other file
    plugins: Used  # the entries of plug-ins that it was built with

    @abstractmethod
    def populate(self, rng: random.Random) -> list[Individual[T]]: ...

    def vary(self, rng: random.Random, *parents: T) -> T:
        """A child of these parents by the run's `variation`, for an optimiser of one's own."""
        places = itertools.cycle(range(len(parents)))
        return self.breed(rng, lambda: Parent(parents[at := next(places)], 0, at), 0).genome

    @abstractmethod
    def breed(
        self, rng: random.Random, draw: Callable[[], Parent[T]], progress: float
    ) -> Individual[T]:
        """One child of parents that it draws. `progress` goes from 0 to 1 over the run."""

    @abstractmethod
    def fitness(self, genomes: Sequence[T], generation: int, workers: Workers) -> list[Fitness]: ...

    @abstractmethod
    def assess(self, genomes: Sequence[T], split: Split, workers: Workers) -> list[list[Outcome]]:
        """Each genome's outcomes on the validation or test cases, which never change."""

    def nominee(self) -> T | None:
        """What is validated in place of the fittest members, if `fitness` has built something."""
        return None

    def baseline(self, workers: Workers) -> tuple[str, list[Outcome]] | None:
        """The name and the test outcomes of what the champion is compared with."""
        return None

    def meet_baseline(self, genome: T, workers: Workers) -> Estimate | None:
        """Its score in a match with the baseline, if there is one that it can play against."""
        return None

    @abstractmethod
    def describe_score(self, split: Split) -> str:
        """What a score on these cases measures, and against whom."""

    @abstractmethod
    def write(self, genome: T) -> str:
        """Text for `best.sexp` and checkpoints, from which `read` gives back an equal genome."""

    @abstractmethod
    def read(self, text: str) -> T: ...

    @abstractmethod
    def size(self, genome: T) -> int: ...

    def identity(self, genome: T) -> Hashable:
        """Equal for equal genomes."""
        return self.write(genome)

    def notes(self) -> dict[str, float]:
        """More figures for the log's line on the generation just evaluated."""
        return {}

    def memory(self) -> Any:
        """All that `fitness` carries from one generation to the next, as JSON data."""
        return None

    def restore(self, memory: Any) -> None:
        """Take up what `memory` returned."""
