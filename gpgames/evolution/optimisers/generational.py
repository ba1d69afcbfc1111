"""The generational algorithm: survivors, and children of parents that selection draws."""

import random
from collections.abc import Sequence
from typing import Any

from gpgames.evolution.individual import Fitness, Individual, Parent
from gpgames.evolution.optimisers.base import Optimiser, optimiser
from gpgames.evolution.selection import check_selection, select
from gpgames.evolution.toolbox import Toolbox
from gpgames.inputs.settings import Origin


@optimiser
class Generational(Optimiser):
    def __init__(self, toolbox: Toolbox[Any]) -> None:
        super().__init__(toolbox)
        self._selection = check_selection(toolbox.run.selection, Origin())
        self.genomes: Sequence[Any] = ()
        self.fitness: Sequence[Fitness] = ()

    def ask(self, rng: random.Random) -> list[Individual[Any]]:
        if not self.genomes:
            return self.toolbox.populate(rng)
        survivors, draw_place = select(rng, self.fitness, self._selection)

        def draw() -> Parent[Any]:
            place = draw_place()
            return Parent(self.genomes[place], self.fitness[place], place)

        members = [Individual(self.genomes[place], "survivor", (place,)) for place in survivors]
        progress = (self.generation - 1) / self.toolbox.run.generations
        while len(members) < self.toolbox.run.population:
            members.append(self.toolbox.breed(rng, draw, progress))
        return members

    def tell(self, genomes: Sequence[Any], fitness: Sequence[Fitness]) -> None:
        self.genomes, self.fitness = genomes, fitness
