"""Growing one controller: new terms join at no weight, and CMA-ES finds out what they are worth.

Where episodes are noisy, a lone child's small gain is lost in the luck. CMA-ES tries all the new
terms at once, in every sample, so the luck cancels.
"""

import random
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from gpgames.evolution.species import Species
from gpgames.evolution.terms.behaviour import Observations, root_mean_square
from gpgames.evolution.terms.breeding import TermBreeder
from gpgames.evolution.terms.polishing import weight_steps, whitening
from gpgames.evolution.terms.regression import Moments
from gpgames.evolution.terms.stepwise import Stepwise
from gpgames.evolution.trees import tidy
from gpgames.kernel import Array
from gpgames.program.genome import Genome, Sum, as_sum
from gpgames.program.tree import constant
from gpgames.workers import Inline

_NEW_SHARE = 0.4  # of a full sum's terms
_BRED_FOR_EACH = 8
_WILDEST = 12  # a term's greatest value over its usual one; a quotient may have a pole
_LEAST_NOVELTY = 0.003  # the share of a term that the others do not explain
_NEXT_TO_NOTHING = 1e-7  # sums that have a weight of 0 do not share their code


@dataclass(frozen=True)
class Grower:
    species: Species
    seen: Observations

    @property
    def kept(self) -> int:
        """The terms of a sum that stay when it makes room."""
        return max(1, round((1 - _NEW_SHARE) * self.species.space.settings.terms))

    def pruned(self, genome: Genome, most: int) -> Genome:
        """Those terms go that the others replace best, and the others make up for them."""
        return {name: self._pruned(as_sum(part), most) for name, part in genome.items()}

    def extended(self, rng: random.Random, genome: Genome) -> Genome:
        return {name: self._extended(rng, name, as_sum(part)) for name, part in genome.items()}

    def scales(self, genome: Genome, before: Genome, old: Mapping[str, float]) -> dict[str, float]:
        """The size of a step in each output: at first that of the output.

        Later it follows only growth in the old direction. An output beyond a limit of the game's
        drifts freely, and steps that grew with it would make it run away.
        """
        found = {}
        for name, part in genome.items():
            now, then = self.seen.total(as_sum(part)), self.seen.total(as_sum(before[name]))
            growth = float(np.clip(now @ then / (then @ then or 1), 0.5, 2))
            found[name] = old[name] * growth if name in old else root_mean_square(now)
        return found

    def steps(self, genome: Genome, scales: Mapping[str, float]) -> Array:
        """For a `Polisher`. Constants stay, so that all the samples share their code."""
        sums = {name: as_sum(part) for name, part in genome.items()}
        columns = {name: self._columns(own) for name, own in sums.items()}
        blocks = [whitening(x.T @ x / len(x)) * scales[name] for name, x in columns.items()]
        return weight_steps(sums, blocks)

    def _pruned(self, own: Sum, most: int) -> Sum:
        if len(own.terms) <= most:
            return own
        columns = self._columns(own)
        products, nothing = columns.T @ columns, np.zeros(len(own.terms))
        fit = Moments(0, nothing, products, np.diag(products), columns.sum(0), len(columns), 0, 1)
        selection = Stepwise(own, len(own.terms), fit)
        while len(selection.chosen) > most:
            selection.drop(selection.cheapest()[1])
        return Sum.of((term, tidy(weight)) for term, weight in selection.model().pairs())

    def _extended(self, rng: random.Random, name: str, own: Sum) -> Sum:
        most = self.species.space.settings.terms
        breeder = TermBreeder(self.species, name, _BRED_FOR_EACH * most, Inline())
        leaves, size = breeder.leaves(rng), root_mean_square(self.seen.total(own))
        bred = breeder.bred(rng, [[*own.terms], [*own.terms], leaves], {*own.terms}, self.seen.rows)
        offered = [constant(1), *rng.choices(leaves, k=most // 2 if leaves else 0), *bred]
        room = min(most, len(own.terms) + most - self.kept)
        for term in rng.sample(offered, len(offered)):
            if len(own.terms) < room and self._is_new(column := self.seen.column(term), own):
                weight = tidy(_NEXT_TO_NOTHING * size / root_mean_square(column))
                own = Sum((*own.terms, term), (*own.values, weight))
        return own

    def _is_new(self, column: Array, own: Sum) -> bool:
        size, others = root_mean_square(column), self._columns(own)
        others /= list(map(root_mean_square, others.T))
        left = column - others @ np.linalg.lstsq(others, column)[0]
        is_tame = np.abs(column).max() <= _WILDEST * size
        return bool(is_tame and np.mean(left**2) >= _LEAST_NOVELTY * size**2)

    def _columns(self, own: Sum) -> Array:
        return np.array([self.seen.column(term) for term in own.terms]).T
