"""Evolving players: a genome's shape, its variation and its fitness scheme, put together."""

import dataclasses
import math
import random
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import Any, cast

from pydantic import Field

from gpgames.arena.base import Evaluator, Outcome
from gpgames.arena.kinds import arena_of
from gpgames.arena.match import Match
from gpgames.arena.players import PlayerSpec, load_player
from gpgames.arena.two_player import TwoPlayerArena
from gpgames.evolution.fitness.pool import ProfileSettings
from gpgames.evolution.fitness.scheme import SCHEMES, SchemeContext
from gpgames.evolution.genomes import GenomeSettings, GenomeSpace
from gpgames.evolution.individual import Fitness, Individual, Parent
from gpgames.evolution.settings import Count, Run
from gpgames.evolution.signatures import blamed
from gpgames.evolution.species import Species
from gpgames.evolution.toolbox import Toolbox
from gpgames.evolution.variation import Variation, VariationSettings
from gpgames.game.domain import Domain
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings, check, plain_key, value_at
from gpgames.inputs.shipped import PRIMITIVES, load_yaml
from gpgames.plugins import spelt
from gpgames.program.genome import Genome, Mixture, size_of
from gpgames.program.player import Player, read_player
from gpgames.program.primitives import PrimitiveSet
from gpgames.stats import Estimate
from gpgames.workers import Workers

Evolved = Genome | Mixture  # members are genomes, and only a champion can be a mixture

_MATCH_PAIRS = 200  # at most, in the champion's match with the baseline


class Testing(Settings):
    cases: Count = 200
    baseline: PlayerSpec | None = None
    profile: ProfileSettings | None = None
    scoring: dict[str, Any] = Field(default_factory=dict)  # changes to the run's own


class PlayerRun(Run):
    genome: GenomeSettings = Field(default_factory=GenomeSettings)
    variation: VariationSettings = Field(default_factory=VariationSettings)
    player: dict[str, Any] = Field(default_factory=dict)
    scoring: dict[str, Any] = Field(default_factory=dict)
    fitness: dict[str, Any] = Field(default_factory=dict)
    parsimony: float = Field(0, ge=0)  # fitness lost for each node
    test: Testing = Field(default_factory=Testing)
    start_from: list[PlayerSpec] = Field(default_factory=list)
    primitives: Any  # a shipped set's name, a file, or the set itself


class PlayerToolbox(Toolbox[Evolved]):
    run: PlayerRun

    def __init__(self, domain: Domain, data: dict[str, Any], origin: Origin) -> None:
        run = check(PlayerRun, data, origin, domain=domain)
        self.arena = arena_of(domain)
        primitives = _primitive_set(domain, run.primitives, origin.within("primitives"))
        with origin.within("genome").blamed():
            space = GenomeSpace(domain, primitives, run.genome)
        variation = Variation(space, run.variation, origin.within("variation"))
        settings = Player(domain, {}).with_settings(run.player).settings
        self.species = Species(domain, settings, space, variation, run.generations)
        with origin.within("player").blamed():
            self.arena.options(self.species.random_player(random.Random(0)))
        self._seeds = self._adopted(run, origin.within("start_from"))
        training = self.arena.evaluator(run.scoring, origin.within("scoring"))
        self.evaluators = {
            Split.TRAIN: training,
            Split.VALIDATION: self._changed(training, run.validation.scoring, origin, "validation"),
            Split.TEST: self._changed(training, run.test.scoring, origin, "test"),
        }
        place = origin.within("fitness")
        self._scheme_name = spelt(value_at(run.fitness, "scheme") or "sampled")
        with place.within("scheme").blamed():
            self._scheme = SCHEMES.load(self._scheme_name)(
                SchemeContext(run.fitness, place, self.arena, training, run.seed, self.species)
            )
        if run.test.profile and not isinstance(self.arena, TwoPlayerArena):
            raise origin.within("test", "profile").error("this needs a game between two players")
        self.run = run.model_copy(
            update={
                "primitives": primitives.file.model_dump(mode="json", exclude_none=True),
                "variation": variation.settings,
                "scoring": training.scoring.model_dump(mode="json"),
                "fitness": self._scheme.settings.model_dump(mode="json"),
                "validation": self._with_changes(run.validation, Split.VALIDATION),
                "test": self._with_changes(run.test, Split.TEST),
            }
        )

    def player(self, genome: Evolved) -> Player:
        if isinstance(genome, tuple):
            return replace(self.species.player({}), mixture=genome)
        return self.species.player(genome)

    def cases(self, split: Split) -> range:
        wanted = self.run.test.cases if split is Split.TEST else self.run.validation.cases
        return range(min(wanted, self.evaluators[split].size(split)))

    def populate(self, rng: random.Random) -> list[Individual[Evolved]]:
        missing = self.run.population - len(self._seeds)
        seeded = [Individual[Evolved](genome, "given") for genome in self._seeds]
        return seeded + [Individual(self.species.space.random_genome(rng)) for _ in range(missing)]

    def breed(
        self, rng: random.Random, draw: Callable[[], Parent[Evolved]], progress: float
    ) -> Individual[Evolved]:
        draw_genome = cast(Callable[[], Parent[Genome]], draw)
        return cast(Individual[Evolved], self.species.variation.breed(rng, draw_genome, progress))

    def fitness(
        self, genomes: Sequence[Evolved], generation: int, workers: Workers
    ) -> list[Fitness]:
        with blamed(SCHEMES, self._scheme_name):
            scores = self._scheme.fitness(list(map(self.player, genomes)), generation, workers)
            if len(scores) != len(genomes):
                raise ValueError(f"it gave {len(scores)} scores for {len(genomes)} players")
        found = []
        for score, size in zip(scores, map(self.size, genomes), strict=True):
            own = score if isinstance(score, Fitness) else Fitness(score)
            cost = self.run.parsimony * size
            cases = [each - cost for each in own.cases]
            found.append(Fitness(own - cost, cases, {**own.measures, "size": size}))
        return found

    def assess(
        self, genomes: Sequence[Evolved], split: Split, workers: Workers
    ) -> list[list[Outcome]]:
        players = list(map(self.player, genomes))
        return self.evaluators[split].play(players, split, self.cases(split), workers)

    def nominee(self) -> Mixture | None:
        return self._scheme.nominee()

    def baseline(self, workers: Workers) -> tuple[str, list[Outcome]] | None:
        player, split = self._baseline(), Split.TEST
        if player is None:
            return None
        return player.name, self.evaluators[split].play(
            [player], split, self.cases(split), workers
        )[0]

    def meet_baseline(self, genome: Evolved, workers: Workers) -> Estimate | None:
        baseline = self._baseline()
        if baseline is None or not isinstance(self.arena, TwoPlayerArena):
            return None
        scoring = self.evaluators[Split.TEST].scoring.model_dump(mode="json", exclude={"opponents"})
        games = 2 * min(len(self.cases(Split.TEST)), _MATCH_PAIRS)
        match = Match([self.player(genome), baseline], games, conditions=scoring)
        score = match.play(workers)[0].score
        # An expectation over all hands is no sample, and has no interval.
        return score._replace(low=-math.inf, high=math.inf) if scoring.get("exact") else score

    def describe_score(self, split: Split) -> str:
        return self.arena.describe_score(self.evaluators[split].scoring)

    def write(self, genome: Evolved) -> str:
        return str(self.player(genome))

    def read(self, text: str) -> Evolved:
        player = read_player(text, None, self.arena.domain)
        return player.mixture or player.genome

    def size(self, genome: Evolved) -> int:
        return sum(map(size_of, self.player(genome).genomes))

    def identity(self, genome: Evolved) -> Hashable:
        return tuple(part for each in self.player(genome).genomes for part in each.values())

    def notes(self) -> dict[str, float]:
        return self._scheme.notes()

    def memory(self) -> Any:
        return self._scheme.memory()

    def restore(self, memory: Any) -> None:
        self._scheme.restore(memory)

    def _baseline(self) -> Player | None:
        if self.run.test.baseline is None:
            return None
        player, own = load_player(self.run.test.baseline, self.arena.domain), self.species.settings
        return player.with_settings({k: own[k] for k in self.arena.game_settings if k in own})

    def _adopted(self, run: PlayerRun, origin: Origin) -> list[Genome]:
        if len(run.start_from) > run.population:
            raise origin.error("there are more players here than in the population")
        genomes = []
        for index, spec in enumerate(run.start_from):
            with origin.within(index).blamed():
                genomes.append(
                    self.species.space.adopt(load_player(spec, self.arena.domain).genome)
                )
        return genomes

    def _changed(
        self, base: Evaluator, changes: dict[str, Any], origin: Origin, key: str
    ) -> Evaluator:
        scoring = base.scoring.model_dump(mode="json")
        scoring |= {plain_key(name): value for name, value in changes.items()}
        return self.arena.evaluator(scoring, origin.within(key, "scoring"))

    def _with_changes(self, section: Any, split: Split) -> Any:
        """The section with its changes to the scoring as they were checked, files written out."""
        checked = self.evaluators[split].scoring.model_dump(mode="json")
        changes = {key: checked[key] for key in map(plain_key, section.scoring)}
        return section.model_copy(update={"scoring": changes})


def _primitive_set(domain: Domain, given: object, origin: Origin) -> PrimitiveSet:
    if not isinstance(given, str):
        return PrimitiveSet(domain, given, origin)
    with origin.blamed():
        data, place = load_yaml(PRIMITIVES, given, origin.beside(given), "primitive set")
        return PrimitiveSet(domain, data, dataclasses.replace(place, format=origin.format))
