"""Evolving a puzzle's instances, to be hard for a given solver."""

import math
import random
from collections.abc import Callable, Sequence
from typing import Any, Literal

from pydantic import Field

from gpgames.arena.base import Outcome
from gpgames.arena.players import PlayerSpec, load_player
from gpgames.arena.puzzle.arena import outcomes_of
from gpgames.evolution.individual import Fitness, Individual, Parent
from gpgames.evolution.settings import Probability, Run
from gpgames.evolution.toolbox import Toolbox
from gpgames.game.domain import Domain
from gpgames.game.puzzle import Instance, Puzzle
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.workers import Workers, batches

_INSTANCES_PER_TASK = 10
_OUTCOMES_KEPT = 100_000
_TIE_BREAK = 0.01  # for each tenfold in expansions, so never as much as a move


class Hardness(Settings):
    """An instance that the solver does not solve within its budget scores 0."""

    measure: Literal["moves", "expanded"] = "moves"
    solver: PlayerSpec = "breadth-first"
    max_nodes: int = Field(100_000, ge=1, le=10**15)


class InstanceVariation(Settings):
    crossover: Probability = 0.1
    mutation: Probability = 1.0


class InstanceRun(Run):
    instances: dict[str, Any] = Field(default_factory=dict)  # the puzzle's own settings
    variation: InstanceVariation = Field(default_factory=InstanceVariation)
    scoring: Hardness = Field(default_factory=Hardness)


class InstanceToolbox(Toolbox[Instance]):
    run: InstanceRun

    def __init__(self, domain: Domain, data: dict[str, Any], origin: Origin) -> None:
        if not isinstance(domain, Puzzle):
            raise origin.within("evolve").error(f"{domain.name} is no puzzle, and has no instances")
        run = check(InstanceRun, data, origin, domain=domain)
        self._puzzle = domain
        with origin.within("evolve").blamed():
            self._workshop = domain.workshop(run.instances, origin.within("instances"))
        solver = load_player(run.scoring.solver, domain)
        self._solver = solver.with_settings({"max_nodes": run.scoring.max_nodes})
        self._outcomes: dict[str, Outcome] = {}  # only saves time, so no checkpoint needs it
        self.run = run.model_copy(
            update={"instances": self._workshop.settings.model_dump(mode="json")}
        )

    def populate(self, rng: random.Random) -> list[Individual[Instance]]:
        return [Individual(self._workshop.make(rng)) for _ in range(self.run.population)]

    def breed(
        self, rng: random.Random, draw: Callable[[], Parent[Instance]], progress: float
    ) -> Individual[Instance]:
        parents, origin = [draw()], []
        child = parents[0].genome
        if rng.random() < self.run.variation.crossover:
            parents.append(draw())
            child = self._workshop.cross(rng, child, parents[1].genome)
            origin.append("crossover")
        if rng.random() < self.run.variation.mutation:
            child = self._workshop.mutate(rng, child)
            origin.append("mutation")
        places = tuple(dict.fromkeys(parent.place for parent in parents))
        return Individual(child, ", ".join(origin) or "copy", places)

    def fitness(
        self, genomes: Sequence[Instance], generation: int, workers: Workers
    ) -> list[Fitness]:
        # Many instances need equally many moves. The one with the larger search has more to offer.
        return [
            Fitness.of(
                [each | {"size": self.size(genome)}],
                each["score"] + _TIE_BREAK * each["solved"] * math.log10(1 + each["expanded"]),
            )
            for genome, each in zip(genomes, self._solve(genomes, workers), strict=True)
        ]

    def assess(
        self, genomes: Sequence[Instance], split: Split, workers: Workers
    ) -> list[list[Outcome]]:
        """An instance is its own only case, and its score is exact."""
        return [[outcome] for outcome in self._solve(genomes, workers)]

    def describe_score(self, split: Split) -> str:
        is_length = self.run.scoring.measure == "moves"
        measure = "the length of the solution" if is_length else "the states expanded"
        return f"{measure} when {self._solver.name} solves the instance"

    def write(self, genome: Instance) -> str:
        return self._puzzle.write(genome) + "\n"

    def read(self, text: str) -> Instance:
        return self._puzzle.read(text, None)[0]

    def size(self, genome: Instance) -> int:
        return self._workshop.size(genome)

    def _solve(self, instances: Sequence[Instance], workers: Workers) -> list[Outcome]:
        if len(self._outcomes) > _OUTCOMES_KEPT:
            self._outcomes.clear()
        texts = list(map(self.write, instances))
        pairs = zip(texts, instances, strict=True)
        new = {text: instance for text, instance in pairs if text not in self._outcomes}
        groups = batches(list(new.values()), _INSTANCES_PER_TASK)
        solved = workers.map(outcomes_of, ((self._solver, group) for group in groups))
        for text, outcome in zip(new, (each for group in solved for each in group), strict=True):
            score = outcome[self.run.scoring.measure] if outcome["solved"] else 0
            self._outcomes[text] = {"score": score, **outcome}
        return [self._outcomes[text] for text in texts]
