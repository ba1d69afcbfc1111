"""CMA-ES (Hansen and Ostermeier, 2001) over a genome's weights and constants."""

import random
from collections.abc import Sequence
from typing import Annotated, Any, Self

import numpy as np
from pydantic import Field

from gpgames.blas import one_blas_thread
from gpgames.errors import InputError
from gpgames.evolution.individual import Fitness, Individual
from gpgames.evolution.optimisers.base import Optimiser, optimiser
from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.selection import ranking
from gpgames.evolution.toolbox import Toolbox
from gpgames.evolution.trees import tidy
from gpgames.kernel import Array
from gpgames.program.genome import Genome, Vector, numbers_of, trees_of, with_numbers

_MOST_FOR_A_MATRIX = 300  # dimensions; beyond them it would not be learnt, and only cost time
_LEAST_SAMPLES = 4


class Strategy:
    """The `cmaes` package's, starting at the origin. Its own pickles do not resume exactly."""

    def __init__(self, dimensions: int, sigma: float, samples: int) -> None:
        import cmaes

        samples = max(samples, _LEAST_SAMPLES)
        self._shape = dimensions, sigma, samples
        kind = cmaes.CMA if dimensions <= _MOST_FOR_A_MATRIX else cmaes.SepCMA
        self._cma = kind(np.zeros(max(dimensions, 2)), sigma, population_size=samples)
        self._asked: list[Array] = []

    @property
    def sigma(self) -> float:
        return float(self._cma._sigma)

    @property
    def mean(self) -> Array:
        found: Array = self._cma._mean[: self._shape[0]].copy()
        return found

    def ask(self, rng: random.Random) -> list[Array]:
        """The mean, and then the samples, in opposite pairs so that their noise cancels."""
        self._cma.reseed_rng(rng.getrandbits(32))
        mean, samples = self._cma._mean, self._shape[2]
        with one_blas_thread():
            drawn = [self._cma.ask() for _ in range((samples + 1) // 2)]
        self._asked = [each for point in drawn for each in (point, 2 * mean - point)][:samples]
        return [point[: self._shape[0]].copy() for point in (mean, *self._asked)]

    def tell(self, fitness: Sequence[float]) -> None:
        """The fitness of all that `ask` gave, the mean's too."""
        ranked = [(self._asked[place], rank) for rank, place in enumerate(ranking(fitness[1:]))]
        with one_blas_thread():
            self._cma.tell(ranked)

    def state(self) -> dict[str, Any]:
        numbers = {
            name: np.asarray(value).tolist()
            for name, value in vars(self._cma).items()
            if isinstance(value, np.ndarray | float | int) and not name.startswith("_funhist")
        }
        return {"shape": self._shape, "asked": np.asarray(self._asked).tolist(), "cma": numbers}

    @classmethod
    def restored(cls, state: dict[str, Any]) -> Self:
        strategy = cls(*state["shape"])
        strategy._asked = list(map(np.array, state["asked"]))
        for name in vars(strategy._cma).keys() & state["cma"].keys():
            value = state["cma"][name]
            setattr(strategy._cma, name, np.array(value) if isinstance(value, list) else value)
        return strategy


@optimiser(name="cma-es")
class CmaEs(Optimiser):
    """It starts at the first of `start_from`, or else in the middle of `genome.weight_range`."""

    def __init__(
        self, toolbox: Toolbox[Any], sigma: Annotated[float, Field(gt=0, le=1e6)] = 0.3
    ) -> None:
        super().__init__(toolbox)
        if not isinstance(toolbox, PlayerToolbox):
            raise InputError("cma-es evolves the numbers of players, and not instances")
        self._space, first = toolbox.species.space, toolbox.populate(random.Random(0))[0]
        self._template: Genome = toolbox.player(first.genome).genome
        self._start = np.array(numbers_of(self._template))
        if first.origin != "given":
            if any(map(trees_of, self._template.values())):
                raise InputError("cma-es tunes a tree's constants, so name a player in start_from")
            self._start[:] = np.mean(self._space.settings.weight_range)
        if not len(self._start):
            raise InputError("cma-es needs a weight or a constant, and this player has none")
        self._is_weight = _weights_among(self._template)
        # As in `gaussian` mutation, a constant's steps are in proportion where it exceeds 1.
        self._steps = np.where(self._is_weight, 1, np.maximum(1, np.abs(self._start)))
        self._strategy = Strategy(len(self._start), sigma, toolbox.run.population - 1)

    def ask(self, rng: random.Random) -> list[Individual[Genome]]:
        parents = (0,) if self.generation else ()
        return [
            Individual(self._genome(point), "cma-es sample" if place else "cma-es mean", parents)
            for place, point in enumerate(self._strategy.ask(rng))
        ]

    def tell(self, genomes: Sequence[Any], fitness: Sequence[Fitness]) -> None:
        self._strategy.tell(fitness)

    def finalists(self, fitness: Sequence[Fitness]) -> Sequence[int] | None:
        """Under noise the mean is usually better than the sample that looks best."""
        if not self.toolbox.run.validates(self.generation):
            return None
        return list(dict.fromkeys([0, *ranking(fitness)]))[: self.toolbox.run.validation.candidates]

    def notes(self) -> dict[str, float]:
        return {"sigma": self._strategy.sigma}

    def state(self) -> dict[str, Any]:
        return self._strategy.state()

    def restore(self, state: dict[str, Any]) -> None:
        self._strategy = Strategy.restored(state)

    def _genome(self, point: Array) -> Genome:
        numbers = zip((self._start + self._steps * point).tolist(), self._is_weight, strict=True)
        rounded = (self._space.weight(x) if is_weight else tidy(x) for x, is_weight in numbers)
        return with_numbers(self._template, rounded)


def _weights_among(genome: Genome) -> list[bool]:
    """For each of the genome's numbers, whether it is a weight of a vector."""
    return [isinstance(p, Vector) for name, p in genome.items() for _ in numbers_of({name: p})]
