"""Tuning the weights of sums by games, with CMA-ES in coordinates that the data has whitened."""

import functools
import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from gpgames.evolution.optimisers.cma import Strategy
from gpgames.evolution.trees import tidy
from gpgames.kernel import Array
from gpgames.program.genome import Genome, Sum, numbers_of, with_numbers

_DAMPING = 0.03  # so that terms which nearly cancel get no enormous steps


def whitening(covariance: Array) -> Array:
    """Steps for the weights, a column each, that all change the sum by a spread of about 1."""
    spreads = np.sqrt(np.diag(covariance))
    spreads[spreads < 1e-9] = 1.0  # a term that the data never saw change, such as a killer's flag
    correlation = covariance / np.outer(spreads, spreads)
    np.fill_diagonal(correlation, 1 + _DAMPING)
    values, vectors = np.linalg.eigh(correlation)
    steps: Array = (vectors / np.sqrt(values.clip(_DAMPING))) @ vectors.T / spreads[:, None]
    return steps


@dataclass(frozen=True)
class Polisher:
    """CMA-ES around a genome. `steps` is by number of the genome, and by axis."""

    start: Genome
    steps: Array
    strategy: Strategy
    means: list[list[float]] = field(default_factory=list)

    @classmethod
    def of(cls, genome: Genome, steps: Array, sigma: float, population: int) -> Self:
        """A sample is about `sigma` steps away, however many axes there are."""
        axes = steps.shape[1]
        return cls(genome, steps / np.sqrt(axes), Strategy(axes, sigma, population - 1))

    def ask(self, rng: random.Random) -> list[Genome]:
        """The mean, and then the samples."""
        return list(map(self._genome, self.strategy.ask(rng)))

    def note_mean(self) -> None:
        self.means.append(self.strategy.mean.tolist())

    def result(self) -> Genome:
        """Under noise the mean wanders around the optimum, so the noted ones are averaged."""
        return self._genome(np.mean(self.means, 0) if self.means else self.strategy.mean)

    def state(self) -> dict[str, Any]:
        strategy = self.strategy.state()
        return {"steps": self.steps.tolist(), "strategy": strategy, "means": [*self.means]}

    @classmethod
    def restored(cls, start: Genome, state: Mapping[str, Any]) -> Self:
        strategy = Strategy.restored(state["strategy"])
        return cls(start, np.array(state["steps"]), strategy, [*state.get("means", ())])

    @functools.cached_property
    def _origin(self) -> Array:
        return np.array(numbers_of(self.start))

    def _genome(self, point: Array) -> Genome:
        numbers = self._origin + self.steps @ point
        return with_numbers(self.start, map(tidy, numbers.tolist()))


def weight_steps(genome: Mapping[str, Sum], steps: Sequence[Array]) -> Array:
    """Each sum's steps for its weights, as steps for all the genome's numbers."""
    from scipy.linalg import block_diag

    blocks = []
    for (name, part), own in zip(genome.items(), steps, strict=True):
        constants = len(numbers_of({name: part})) - len(part.values)
        blocks.append(np.vstack([own, np.zeros((constants, own.shape[1]))]))
    found: Array = block_diag(*blocks)
    return found
