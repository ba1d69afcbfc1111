"""Shaped fitness (Szubert and others, 2013): the choice of opponents decides what is learnt.

random alone is the paper's RSEL, pooled its SSEL, and tests its CEL. With tests, the other two
make the hybrids CEL-RS and CEL-SS.
"""

import random
from collections.abc import Sequence
from typing import Annotated, Any, Self

import numpy as np
import pydantic
from pydantic import Field

from gpgames.evolution.fitness.pool import Pool, PoolSettings, Template, random_opponents
from gpgames.evolution.fitness.scheme import FitnessScheme, SchemeContext, fitness_scheme
from gpgames.evolution.individual import Fitness, Parent
from gpgames.evolution.selection import Selection, ranking, select
from gpgames.evolution.settings import Probability
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings, check
from gpgames.kernel import Array
from gpgames.program.genome import Genome
from gpgames.program.player import Player, read_player
from gpgames.seeds import derive_rng
from gpgames.workers import Workers

Opponents = Annotated[int, Field(ge=0, le=100_000)]
_TEST_SELECTION = Selection(method="mu-plus-lambda", in_turn=True)


class Rising(Settings):
    """Raise the pool's threshold while the fitter half of the players scores above `target`."""

    target: Probability = 0.7
    rate: float = Field(0.1, gt=0, le=10)  # the step, as a share of the distance from the target
    least: int = Field(100, ge=1)  # members that always stay above the threshold


class ShapedSettings(Settings):
    """How many opponents of each kind a generation has. Every player meets each twice."""

    scheme: str = "shaped"
    random: Opponents = 0
    pooled: Opponents = 0
    tests: Opponents = 0
    ordered: bool = False  # whether a test that prefers A to B differs from one that prefers B
    like: Template | None = None
    pool: PoolSettings = Field(default_factory=PoolSettings)
    above: Probability = 0.6
    rising: Rising | None = None

    @pydantic.model_validator(mode="after")
    def _has_opponents(self) -> Self:
        if not self.random + self.pooled + self.tests:
            raise ValueError("one of random, pooled and tests should be above 0")
        if self.tests == 1:
            raise ValueError("tests should be 0, or at least 2")
        if self.rising and not self.pooled:
            raise ValueError("rising needs pooled opponents")
        return self


@fitness_scheme
class Shaped(FitnessScheme):
    settings: ShapedSettings

    def __init__(self, context: SchemeContext) -> None:
        self._arena, self._evaluator = context.two_player("shaped")
        self.settings = check(
            ShapedSettings, context.data, context.origin, domain=context.arena.domain
        )
        self._context = context
        self._draw = random_opponents(context.species, self.settings.like)
        conditions = self._evaluator.scoring
        self._pool = Pool(self._arena, conditions, self._draw, self.settings.pool, Split.TRAIN)
        self._performances: Array | None = None
        self._threshold = self.settings.above
        rng = derive_rng(context.seed, "tests")
        self._tests = [context.species.random_player(rng) for _ in range(self.settings.tests)]

    def fitness(
        self, players: Sequence[Player], generation: int, workers: Workers
    ) -> list[Fitness]:
        rng, pooled = derive_rng(self._context.seed, "shaped", generation), self.settings.pooled
        opponents = [
            *(self._from_pool(rng, workers) if pooled else []),
            *self._tests,
            *(self._draw(rng) for _ in range(self.settings.random)),
        ]
        seed, conditions = rng.getrandbits(60), self._evaluator.scoring
        scores = self._arena.cross(players, opponents, seed, conditions, workers).mean(2)
        fitness = [
            Fitness(mean, row) for mean, row in zip(scores.mean(1), scores.tolist(), strict=True)
        ]
        if self.settings.rising:
            fitter = ranking(fitness)[: len(players) // 2]
            self._rise(self.settings.rising, float(scores[fitter, :pooled].mean()))
        if self._tests:
            against_tests = scores[:, pooled : pooled + len(self._tests)]
            merit = shared_distinctions(against_tests, self.settings.ordered)
            self._breed_tests(rng, merit, generation)
        return fitness

    def notes(self) -> dict[str, float]:
        return {"threshold": self._threshold} if self.settings.rising else {}

    def memory(self) -> dict[str, Any]:
        return {"threshold": self._threshold, "tests": [str(each) for each in self._tests]}

    def restore(self, memory: dict[str, Any]) -> None:
        self._threshold = float(memory["threshold"])
        self._tests = [read_player(text, None, self._arena.domain) for text in memory["tests"]]

    def _from_pool(self, rng: random.Random, workers: Workers) -> list[Player]:
        if self._performances is None:
            self._performances = self._pool.performances(workers)
        strong, wanted = np.flatnonzero(self._performances > self._threshold), self.settings.pooled
        if not len(strong):
            best = f"the best has {self._performances.max():.3f}"
            cause = f"no member of the pool is above {self._threshold:g}; {best}"
            raise self._context.origin.within("above").error(cause)
        places = range(len(strong))
        drawn = (
            rng.sample(places, wanted) if wanted <= len(strong) else rng.choices(places, k=wanted)
        )
        return [self._pool.member(int(strong[place])) for place in drawn]

    def _rise(self, rising: Rising, score: float) -> None:
        assert self._performances is not None
        ceiling = float(np.nextafter(np.sort(self._performances)[-rising.least :][0], -1))
        moved = min(self._threshold + rising.rate * (score - rising.target), ceiling)
        self._threshold = max(moved, self.settings.above)

    def _breed_tests(self, rng: random.Random, merit: list[float], generation: int) -> None:
        tests, species = self._tests, self._context.species
        survivors, draw_place = select(rng, merit, _TEST_SELECTION)

        def draw() -> Parent[Genome]:
            place = draw_place()
            return Parent(tests[place].genome, merit[place], place)

        children = (
            species.variation.breed(rng, draw, generation / species.generations).genome
            for _ in range(len(tests) - len(survivors))
        )
        self._tests = [*(tests[place] for place in survivors), *map(species.player, children)]


def shared_distinctions(scores: Array, ordered: bool) -> list[float]:
    """Each test's merit, from the players' scores by player and test.

    Each pair of players is worth a point, which the tests that tell the two apart share.
    """
    merit = np.zeros(scores.shape[1])
    for place, own in enumerate(scores):
        tells_apart = scores < own if ordered else scores[:place] != own
        merit += (tells_apart / np.maximum(tells_apart.sum(1, keepdims=True), 1)).sum(0)
    return [float(each) for each in merit]
