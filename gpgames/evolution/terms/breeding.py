"""Breeding new terms, and screening them by how much of the residual they explain."""

import itertools
import random
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gpgames.blas import one_blas_thread
from gpgames.evolution.individual import Parent
from gpgames.evolution.species import Species
from gpgames.evolution.terms.regression import Data, moments, moments_of
from gpgames.evolution.terms.scaling import calibrated
from gpgames.evolution.terms.stepwise import Stepwise
from gpgames.evolution.variation import Variation
from gpgames.kernel import Array
from gpgames.program.genome import Genome, Sum, trees_of
from gpgames.program.simplify import simplify_tree
from gpgames.program.tree import Tree, constant
from gpgames.workers import Workers, batches

_SCREENED_ROWS = 16_000
_BATCH = 150  # candidates in one task
_BROODS = 2  # each but the first is bred from the best of those before
_SHORTLIST = 40
_OF_A_FAMILY = 16


@dataclass(frozen=True)
class TermBreeder:
    """For one output. With no `candidates`, it only chooses among the terminals."""

    species: Species
    name: str
    candidates: int
    workers: Workers

    def terminals(self) -> list[Tree]:
        """The members of families come last."""
        groups = sorted(self.species.space.generator(self.name).primitives.groups, key=len)
        return [Tree([each]) for each in dict.fromkeys(itertools.chain(*groups))]

    def propose(self, rng: random.Random, data: Data, model: Sum) -> Stepwise:
        """The model, and the best new terms on offer. They are screened on a sample."""
        sample, rows = [], 0
        for examples in rng.sample(list(data), len(data)):
            if rows < _SCREENED_ROWS:
                sample.append(examples)
                rows += len(examples.rows)
        seen, terminals = set(model.terms), self.terminals()
        unused = [each for each in (constant(1), *terminals) if each not in seen]
        brood = rng.sample(unused, min(len(unused), _BATCH))
        worths: dict[Tree, float] = {}
        best: list[Tree] = []
        for _ in range(_BROODS if self.candidates else 1):
            seen.update(brood)
            brood += self.bred(
                rng, [list(model.terms), self.leaves(rng), best], seen, sample[0].rows
            )
            tasks = ((sample, model, group) for group in batches(brood, _BATCH))
            gains = [gain for group in self.workers.map(_gains, tasks) for gain in group]
            worths |= {
                term: gain / (len(term) + 6) for term, gain in zip(brood, gains, strict=True)
            }
            best, brood = sorted(worths, key=worths.__getitem__, reverse=True)[:_SHORTLIST], []
        extended = Sum((*model.terms, *best), (*model.values, *[0.0] * len(best)))
        return Stepwise(extended, len(model.terms), moments(data, extended, self.workers))

    def leaves(self, rng: random.Random) -> list[Tree]:
        """Terminals to breed from, in which a large family does not crowd out the rest."""
        groups = self.species.space.generator(self.name).primitives.groups
        return [
            Tree([each]) for own in groups for each in rng.sample(own, min(len(own), _OF_A_FAMILY))
        ]

    def bred(
        self, rng: random.Random, pools: list[list[Tree]], seen: set[Tree], rows: Array
    ) -> list[Tree]:
        """Children by the run's own operators, of parents from each pool in equal shares."""
        space, pools, brood = (
            self.species.space.only(self.name),
            list(filter(None, pools)),
            list[Tree](),
        )
        variation, parents = Variation(space, self.species.variation.settings), list[Tree]()

        def draw() -> Parent[Genome]:
            parents.append(rng.choice(rng.choice(pools)))
            return Parent({self.name: Sum((parents[-1],), (1.0,))}, 0.0, 0)

        for _ in range(3 * self.candidates // _BROODS):
            if len(brood) * _BROODS >= self.candidates:
                break
            parents.clear()
            child = trees_of(variation.breed(rng, draw, 0.0).genome[self.name])[-1]
            if child not in seen:
                old = {node for parent in parents for node in parent}
                child = simplify_tree(calibrated(rng, child, old, rows, variation.settings.waves))
                if child not in seen and space.fits(child):
                    seen.add(child)
                    brood.append(child)
        return brood


def _gains(sample: Data, model: Sum, candidates: Sequence[Tree]) -> list[float]:
    with one_blas_thread(), np.errstate(all="ignore"):
        gains: list[float] = moments_of(sample, model, candidates).gains().tolist()
    return gains
