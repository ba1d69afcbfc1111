"""The kind of player that a run evolves."""

import random
from collections.abc import Mapping
from dataclasses import dataclass

from gpgames.evolution.genomes import GenomeSpace
from gpgames.evolution.variation import Variation
from gpgames.game.domain import Domain
from gpgames.program.genome import Genome
from gpgames.program.player import Player


@dataclass(frozen=True)
class Species:
    domain: Domain
    settings: Mapping[str, str]
    space: GenomeSpace
    variation: Variation
    generations: int

    def player(self, genome: Genome) -> Player:
        return Player(self.domain, genome, self.settings)

    def random_player(self, rng: random.Random) -> Player:
        return self.player(self.space.random_genome(rng))
