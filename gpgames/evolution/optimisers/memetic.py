"""Genetic programming for controllers and policies, which have no position after a move to judge.

Sums of trees are bred as usual, but on recorded observations: those set the scale of each new term,
and show which children would only act like their parent. Meanwhile CMA-ES tunes the constants of
the best player, and its samples are members of the population like any other. A run may end by
growing that player alone.
"""

import itertools
import random
from collections.abc import Callable, Sequence
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from gpgames.arena.kinds import arena_of
from gpgames.blas import one_blas_thread
from gpgames.errors import InputError
from gpgames.evolution.individual import Fitness, Individual, Parent
from gpgames.evolution.optimisers.base import Optimiser, optimiser
from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.selection import check_selection, ranking, select
from gpgames.evolution.settings import Probability
from gpgames.evolution.terms.behaviour import Observations
from gpgames.evolution.terms.growing import Grower
from gpgames.evolution.terms.polishing import Polisher
from gpgames.evolution.toolbox import Toolbox
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings
from gpgames.kernel import Array
from gpgames.program.genome import Genome, size_of
from gpgames.program.player import Player

_OBSERVED, _EPISODES = 256, 4
_CLOSER_LOOK = 4  # times as many of both for growing, whose sums are long
_SETTLING = 0.1  # the last share of the growth, in which no term is added and means are averaged
_FINAL_SIGMA = 0.5  # of the growth, as a share of its first
_ATTEMPTS = 20
_FEWEST_TUNED = 5
_RENEWED = 0.25  # of the children at first, and none at the end


@optimiser
class Memetic(Optimiser):
    toolbox: PlayerToolbox

    def __init__(
        self,
        toolbox: Toolbox[Any],
        nodes: Annotated[int, Field(ge=2, le=100_000)] = 40,
        tuning: Probability = 0.25,
        patience: Annotated[int, Field(ge=1)] = 8,
        sigma: Annotated[float, Field(gt=0, le=100)] = 0.15,
        growth: Probability = 0.0,
    ) -> None:
        super().__init__(toolbox)
        if not isinstance(toolbox, PlayerToolbox) or set(toolbox.species.space.kinds.values()) != {
            "sum"
        }:
            raise InputError("memetic evolves players that are sums, so write genome: {kind: sum}")
        self._nodes = max(nodes, 4 * len(toolbox.species.space.kinds))
        self._patience, self._sigma = patience, sigma
        self._tuned = round(tuning * toolbox.run.population)
        self._selection = check_selection(toolbox.run.selection, Origin())
        self._genomes: Sequence[Genome] = ()
        self._fitness: Sequence[Fitness] = ()
        self._tuner: Polisher | None = None
        self._growing = round(growth * (toolbox.run.generations - 1))  # the last so many
        self._scales: dict[str, float] = {}  # of its steps by output, once it has begun

    def ask(self, rng: random.Random) -> list[Individual[Any]]:
        with one_blas_thread(), np.errstate(all="ignore"):
            if self._left <= self._growing:
                return self._grown(rng)
            # Where all score alike, as at first in MountainCar, there is nothing to select.
            if len(set(self._fitness)) < 2 and self.generation < self.toolbox.run.generations / 2:
                self._tuner = None
                return self._first(rng)
            best = ranking(self._fitness)[0]
            seen = self._observe(rng, [self._genomes[best], rng.choice(self._genomes)])
            return self._bred(rng, seen, self._tuning(rng, seen, best))

    def tell(self, genomes: Sequence[Any], fitness: Sequence[Fitness]) -> None:
        self._genomes, self._fitness = genomes, fitness
        if self._tuner:
            self._tuner.strategy.tell(fitness[: -1 if self._scales else self._tuned])
            if self._scales and self._left < self._settling:
                self._tuner.note_mean()

    def finalists(self, fitness: Sequence[Fitness]) -> Sequence[int] | None:
        run = self.toolbox.run
        if not (self._tuner or self._scales) or not run.validates(self.generation):
            return None
        if self._scales:
            return [0] if self._tuner else range(len(fitness))
        return list(dict.fromkeys([0, *ranking(fitness)]))[: run.validation.candidates]

    def state(self) -> Any:
        tuner = self._tuner
        return tuner and [self.toolbox.write(tuner.start), tuner.state(), self._scales]

    def restore(self, state: Any) -> None:
        if state:
            start = self.toolbox.player(self.toolbox.read(state[0])).genome
            self._tuner = Polisher.restored(start, state[1])
            self._scales = dict(*state[2:])

    @property
    def _left(self) -> int:
        return self.toolbox.run.generations - self.generation

    @property
    def _settling(self) -> int:
        return 2 + round(_SETTLING * self._growing)

    def _first(self, rng: random.Random) -> list[Individual[Any]]:
        rows = self.toolbox.arena.sample_features(rng.getrandbits(32), _OBSERVED)
        seen, space = self._seen(rows), self.toolbox.species.space
        members: list[Any] = [each for each in self.toolbox.populate(rng) if each.origin == "given"]
        if self._genomes:
            members.append(Individual(self._genomes[-1], "survivor", (len(self._genomes) - 1,)))
        while len(members) < self.toolbox.run.population:
            for _ in range(_ATTEMPTS):
                genome = seen.scaled_anew(rng, space.random_genome(rng))
                if size_of(genome) <= self._nodes and not seen.is_constant(genome):
                    break
            members.append(Individual(genome))
        return members

    def _observe(
        self, rng: random.Random, genomes: Sequence[Genome], times: int = 1
    ) -> Observations:
        evaluator = self.toolbox.evaluators[Split.TRAIN]
        cases = [rng.randrange(evaluator.size(Split.TRAIN)) for _ in range(times * _EPISODES)]
        tasks = [
            (self.toolbox.player(genome), evaluator.scoring, [case])
            for genome, case in zip(itertools.cycle(genomes), cases)
        ]
        rows = np.vstack(list(self.workers.map(_observations, tasks)))
        if not len(rows):
            rows = self.toolbox.arena.sample_features(cases[0], _OBSERVED)
        return self._seen(rows[rng.choices(range(len(rows)), k=times * _OBSERVED)])

    def _seen(self, rows: Array) -> Observations:
        return Observations(self.toolbox.arena, rows, self.toolbox.species.variation.settings.waves)

    def _grown(self, rng: random.Random) -> list[Individual[Any]]:
        """CMA-ES alone, which starts again with other terms now and then. Smaller sums end it.

        The last member is the player as it was before its terms last changed.
        """
        last, left = self._tuner if self._scales else None, self._left
        place = 0 if last else ranking(self._fitness)[0]
        is_due = left >= self._settling and (left - self._settling) % self._patience == 0
        is_spoilt = last is not None and _is_far_ahead(self._fitness[-1], self._fitness[:-1])
        if last and not (is_due or is_spoilt or left == 1):
            before = Individual(self._genomes[-1], "survivor", (len(self._genomes) - 1,))
            return [*_samples(last.ask(rng), (place,)), before]
        place = len(self._genomes) - 1 if is_spoilt else place
        genome = whole = last.result() if last and not is_spoilt else self._genomes[place]
        grower = Grower(self.toolbox.species, self._observe(rng, [whole], _CLOSER_LOOK))
        self._scales = grower.scales(whole, last.start if last else whole, self._scales)
        if left == 1:
            self._tuner = None
            smaller = (grower.pruned(whole, most) for most in (4, 2, 1))
            return [Individual(each, "grown", (place,)) for each in (whole, *smaller)]
        # Pruning sees only the usual states, so it may drop a term that a rare one needs.
        if not is_spoilt:
            genome = grower.pruned(genome, grower.kept)
            genome = grower.extended(rng, genome) if left > self._settling else genome
        sigma = self._sigma * _FINAL_SIGMA ** (1 - left / self._growing)
        steps = grower.steps(genome, self._scales)
        self._tuner = Polisher.of(genome, steps, sigma, self.toolbox.run.population - 1)
        return [*_samples(self._tuner.ask(rng), (place,)), Individual(whole, "grown", (place,))]

    def _tuning(self, rng: random.Random, seen: Observations, best: int) -> list[Individual[Any]]:
        """CMA-ES's mean and samples. Now and then it starts again, from the best member."""
        if self._tuned < _FEWEST_TUNED:
            return []
        is_new = self._tuner is None or self._left % self._patience == 0
        if self._tuner is None or is_new:
            genome = self._genomes[best]
            self._tuner = Polisher.of(genome, seen.steps(genome), self._sigma, self._tuned)
        return _samples(self._tuner.ask(rng), (best if is_new else 0,))

    def _bred(
        self, rng: random.Random, seen: Observations, members: list[Individual[Any]]
    ) -> list[Individual[Any]]:
        run = self.toolbox.run
        survivors, draw_place = select(rng, self._fitness, self._selection)

        def draw() -> Parent[Any]:
            place = draw_place()
            return Parent(self._genomes[place], self._fitness[place], place)

        members += [Individual(self._genomes[place], "survivor", (place,)) for place in survivors]
        while len(members) < run.population:
            for _ in range(_ATTEMPTS):
                child = self._child(rng, seen, draw)
                parent = self._genomes[child.parents[0]]
                if size_of(child.genome) <= self._nodes and not seen.act_alike(
                    child.genome, parent
                ):
                    break
            else:
                child = Individual(parent, "copy", child.parents[:1])
            members.append(child)
        return members[: max(run.population, self._tuned)]

    def _child(
        self, rng: random.Random, seen: Observations, draw: Callable[[], Parent[Any]]
    ) -> Individual[Any]:
        species, progress = self.toolbox.species, self.generation / self.toolbox.run.generations
        # Small steps seldom leave an output that began at the wrong size.
        if rng.random() < _RENEWED * (1 - progress):
            parent, name = draw(), rng.choice(list(species.space.kinds))
            new = seen.scaled_anew(rng, {name: species.space.random_part(rng, name)})
            return Individual(parent.genome | new, "new output", (parent.place,))
        child = species.variation.breed(rng, draw, progress)
        genome = seen.scaled_like(rng, child.genome, self._genomes[child.parents[0]])
        return Individual(genome, child.origin.replace("copy", "new weights"), child.parents)


def _is_far_ahead(own: float, others: Sequence[float]) -> bool:
    """Whether it leads the best of them by more than that leads their median."""
    return bool(own - max(others) > max(others) - np.median(others))


def _samples(genomes: Sequence[Genome], parents: tuple[int, ...]) -> list[Individual[Any]]:
    return [
        Individual(genome, "cma-es sample" if place else "cma-es mean", parents)
        for place, genome in enumerate(genomes)
    ]


def _observations(player: Player, scoring: Settings, cases: Sequence[int]) -> Array:
    return arena_of(player.domain).observations(player, scoring, cases)
