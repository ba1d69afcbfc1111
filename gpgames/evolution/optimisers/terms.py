"""Evolving the terms of weighted sums: terms are judged on positions, and players by games.

A game gives one bit, but thousands of positions tell a useful term from a useless one. So a run
records play, breeds terms that explain what the present ones miss, and fits their weights. Then it
polishes the weights by games, and ends with smaller players that imitate the best.
"""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from gpgames.arena.examples import Recorder, Recording
from gpgames.arena.kinds import arena_of
from gpgames.blas import one_blas_thread
from gpgames.errors import InputError
from gpgames.evolution.individual import Fitness, Individual
from gpgames.evolution.optimisers.base import Optimiser, optimiser
from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.selection import ranking
from gpgames.evolution.settings import Probability
from gpgames.evolution.terms.breeding import TermBreeder
from gpgames.evolution.terms.distilling import Sums, distilled, sharpness
from gpgames.evolution.terms.polishing import Polisher, weight_steps, whitening
from gpgames.evolution.terms.regression import Data, fitted, moments, varying
from gpgames.evolution.toolbox import Toolbox
from gpgames.evolution.trees import tidy
from gpgames.game.board import EXTEND
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array
from gpgames.program.columns import answers
from gpgames.program.compiler import needs_of
from gpgames.program.genome import Genome, Sum, as_sum
from gpgames.program.player import Player
from gpgames.program.tree import constant, essence
from gpgames.seeds import derive_seed

_BATCHES_KEPT = 3
_STEPS = (0.02, 0.1, 0.25, 0.5, 1.0)  # from the player towards a fit of its choices
_ADDED_TO_VALUES, _ADDED_TO_CHOICES = 8, 3  # terms in a generation
_FITS_PER_DISTILLING, _MOST_DISTILLING = 9, 6  # in rounds of breeding
_FINAL_SIGMA = 0.4  # as a share of the first
_SURE = 1.5  # in standard errors
_SETTLING, _AVERAGED_FROM = 0.4, 0.85  # as shares of the run
_SAMPLED = 400  # positions of random play, which give the terminals' first scales


@optimiser
class Terms(Optimiser):
    toolbox: PlayerToolbox

    def __init__(
        self,
        toolbox: Toolbox[Any],
        candidates: Annotated[int, Field(ge=0, le=100_000)] = 600,
        recordings: Annotated[int, Field(ge=1, le=1000)] = 16,
        depth: Annotated[int, Field(ge=1, le=30)] | None = None,
        beam: Annotated[int, Field(ge=1, le=10**6)] | None = None,
        trace: Probability = 0.7,
        final_trace: Probability | None = None,
        average: Probability = 0.0,
        polish: Annotated[int, Field(ge=0)] = 5,
        sigma: Annotated[float, Field(gt=0, le=100)] = 1.0,
    ) -> None:
        super().__init__(toolbox)
        if not isinstance(toolbox, PlayerToolbox) or not toolbox.arena.records_positions:
            raise InputError("terms needs a board game, a puzzle or a solo game with positions")
        if set(toolbox.species.space.kinds.values()) != {"sum"}:
            raise InputError("terms evolves sums, so write genome: {kind: sum}")
        self._candidates, self._recordings = candidates, recordings
        search = {"depth": depth, "beam_width": beam, "search": beam and "beam"}
        self._search = {key: value for key, value in search.items() if value}  # of recordings
        self._traces = trace, trace if final_trace is None else final_trace
        self._sigma, self._averaged = sigma, round(average * toolbox.run.generations)
        self._polished = polish
        # No position has a right answer for such an output as `extend`, so only games can judge it.
        self._aides = [name for name in toolbox.species.space.kinds if name == EXTEND.name]
        self._player: Sums = {}  # the best by games so far
        self._model: Sums = {}  # the last that was fitted
        # Positions are not saved, but recorded again: by whom, for which generation, with what λ.
        self._recipes: list[tuple[Sums, int, float]] = []
        self._recorded: dict[int, list[Recording]] = {}
        self._polisher: Polisher | None = None
        self._is_stepping = False  # whether this generation holds steps towards a fit of choices

    def ask(self, rng: random.Random) -> list[Individual[Genome]]:
        with one_blas_thread():
            if not self._player:
                return self._first(rng)
            if self.generation + 1 == self.toolbox.run.generations:
                return self._last(rng)
            is_due = (self.generation - 1) % (self._polished + 1) == 0 and not self._is_settling
            return self._learn(rng) if is_due else self._polish(rng)

    def tell(self, genomes: Sequence[Any], fitness: Sequence[Fitness]) -> None:
        if self._polisher:
            self._polisher.strategy.tell(fitness)
            self._player = genomes[0]
            if self.generation > _AVERAGED_FROM * self.toolbox.run.generations:
                self._polisher.note_mean()
        elif self._model and len(fitness) == 2:
            self._player = genomes[_is_clearly_better(fitness[1], fitness[0])]
        elif self._is_stepping:
            self._player = genomes[_best_step(fitness)]
        else:
            self._player = genomes[ranking(fitness)[0]]
        self._is_stepping = False

    def finalists(self, fitness: Sequence[Fitness]) -> Sequence[int] | None:
        run = self.toolbox.run
        if not self.generation or not run.validates(self.generation):
            return None
        return range(len(fitness)) if self.generation + 1 == run.generations else [0]

    def state(self) -> dict[str, Any]:
        def text(sums: Any) -> str:
            return self.toolbox.write(sums) if sums else ""

        return {
            "player": text(self._player),
            "model": text(self._model),
            "recipes": [(text(sums), *rest) for sums, *rest in self._recipes],
            "stepping": self._is_stepping,
            "polisher": self._polisher and [text(self._polisher.start), self._polisher.state()],
        }

    def restore(self, state: dict[str, Any]) -> None:
        def sums(text: str) -> Any:
            return self.toolbox.read(text) if text else {}

        self._player, self._model = sums(state["player"]), sums(state["model"])
        self._recipes = [(sums(text), number, trace) for text, number, trace in state["recipes"]]
        self._is_stepping = state.get("stepping", False)
        if state["polisher"]:
            self._polisher = Polisher.restored(sums(state["polisher"][0]), state["polisher"][1])

    @property
    def _is_settling(self) -> bool:
        """A run that polishes does nothing else towards its end."""
        left, length = self.toolbox.run.generations - self.generation, self.toolbox.run.generations
        return bool(self._polished) and left <= max(2 * self._polished, _SETTLING * length)

    def _first(self, rng: random.Random) -> list[Individual[Genome]]:
        """Any given players, and random weights for some terminals, each over its spread."""
        rows = self.toolbox.arena.sample_features(self.toolbox.run.seed, _SAMPLED)
        spreads = {
            name: {
                term: float(np.nan_to_num(answers(term, rows)).std()) for term in each.terminals()
            }
            for name, each in self._breeders().items()
        }
        most = self.toolbox.species.space.settings.terms

        def random_sum(name: str) -> Sum:
            varying = [pair for pair in spreads[name].items() if pair[1] > 1e-9] or [
                (constant(1), 1)
            ]
            count = round(min(len(varying), most) ** rng.random())
            return Sum.of((t, tidy(rng.gauss(0, 1) / s)) for t, s in rng.sample(varying, count))

        members: list[Any] = [each for each in self.toolbox.populate(rng) if each.origin == "given"]
        missing = self.toolbox.run.population - len(members)
        return members + [Individual({n: random_sum(n) for n in spreads}) for _ in range(missing)]

    def _learn(self, rng: random.Random) -> list[Individual[Genome]]:
        self._player = self._end_polishing()
        self._model = self._model and self._model | {n: self._player[n] for n in self._aides}
        is_polished = self._polished and not self._aides
        recorder = self._player if is_polished else self._model or self._player
        recordings = self._record(recorder, recorder is self._model)
        if values := _by_output(recordings, values=True):
            return self._fit_values(rng, values)
        if choices := _by_output(recordings):
            return self._fit_choices(rng, choices)
        # Nothing was solved yet, so the search for a start goes on.
        return [Individual(self._genome(self._player), "survivor", (0,)), *self._first(rng)[1:]]

    def _fit_values(self, rng: random.Random, data: dict[str, Data]) -> list[Individual[Genome]]:
        """A fit to λ-returns is a better player than the one that it learnt from, as a rule."""
        most, model = self.toolbox.species.space.settings.terms, self._model or self._player
        averaged = self.generation + self._averaged - self.toolbox.run.generations + 1
        for name, breeder in self._breeders(data).items():
            if name in data and name in self._model and averaged > 0:
                # The terms stay, so that the luck of many batches cancels in their weights.
                fit = fitted(data[name], model[name], self.workers)
                model = model | {name: _tidied(_between(model[name], fit, 1 / averaged))}
            elif name in data:
                start = self._model.get(name) or _zeros([constant(1), *breeder.terminals()[:most]])
                start = start if name in self._model else fitted(data[name], start, self.workers)
                offer = breeder.propose(rng, data[name], start)
                offer.add(_ADDED_TO_VALUES)
                offer.prune(most)
                model = model | {name: _tidied(fitted(data[name], offer.model(), self.workers))}
        self._model = model
        return [
            Individual(self._genome(model), "fitted terms", (0,)),
            Individual(self._genome(self._player), "survivor", (0,)),
        ]

    def _fit_choices(self, rng: random.Random, data: dict[str, Data]) -> list[Individual[Genome]]:
        """A fit to choices shows what the player lacks, but games must say how far to follow it."""
        most, refitted, extended = self.toolbox.species.space.settings.terms, {}, {}
        for name, breeder in self._breeders(data).items():
            if name in data:
                terms = self._player[name].terms
                terms += (*varying(breeder.terminals(), data[name]),) * (self.generation == 1)
                start = fitted(data[name], _zeros(list(dict.fromkeys(terms))[:most]), self.workers)
                offer = breeder.propose(rng, data[name], start)
                offer.add(min(_ADDED_TO_CHOICES, most - len(start.terms)))
                refitted[name], extended[name] = start, offer.model()

        def steps_towards(fits: Sums, origin: str) -> Iterator[Individual[Genome]]:
            ratio = sharpness(fits, data) / sharpness(self._player, data)
            for step in _STEPS:
                mixed = {
                    name: _between(self._player[name], fit, step, ratio)
                    for name, fit in fits.items()
                }
                yield Individual(self._genome(self._player | mixed), origin, (0,))

        self._is_stepping = True
        return [
            *steps_towards(refitted, "fitted weights"),
            *steps_towards(extended, "fitted terms"),
        ]

    def _end_polishing(self) -> Sums:
        best: Any = self._polisher.result() if self._polisher else self._player
        self._polisher = None
        return dict(best)

    def _polish(self, rng: random.Random) -> list[Individual[Genome]]:
        if self._polisher is None:
            steps = self._steps_for_aides() if self._aides else self._steps_for_choices()
            self._polisher = Polisher.of(
                self._genome(self._player),
                weight_steps(self._player, steps),
                self._sigma * _FINAL_SIGMA ** (self.generation / self.toolbox.run.generations),
                self.toolbox.run.population,
            )
        return [
            Individual(genome, "cma-es sample" if place else "cma-es mean", (0,))
            for place, genome in enumerate(self._polisher.ask(rng))
        ]

    def _steps_for_choices(self) -> list[Array]:
        choices = _by_output(self._recorded_now() or self._record(self._player, False))
        factor, steps = sharpness(self._player, choices), []
        for name, part in self._player.items():
            covariance = np.zeros((len(part.terms),) * 2)
            # Mostly among the moves that come into question, and a little among all.
            for share, scale in ((1.0, factor), (0.1, 0.0)) if name in choices else ():
                found = moments(choices[name], part.scaled(scale), self.workers)
                covariance += share * found.hessian / found.weight
            steps.append(whitening(covariance) / factor)
        return steps

    def _steps_for_aides(self) -> list[Array]:
        """They get all their terminals, and all the games. The fitted outputs stay as they are."""
        rows = self.toolbox.arena.sample_features(self.toolbox.run.seed, _SAMPLED)
        most, steps = self.toolbox.species.space.settings.terms, []
        for name, breeder in self._breeders().items():
            if name not in self._aides:
                steps.append(np.zeros((len(self._player[name].terms), 0)))
                continue
            unused = _zeros([constant(1), *breeder.terminals()]).pairs()
            part = Sum.of([*Sum.of([*self._player[name].pairs(), *unused]).pairs()][:most])
            columns = np.nan_to_num([answers(term, rows) for term in part.terms])
            self._player = self._player | {name: part}
            steps.append(whitening(columns @ columns.T / len(rows)))
        return steps

    def _last(self, rng: random.Random) -> list[Individual[Genome]]:
        best = self._end_polishing()
        choices = _by_output(self._record(best, False))
        fits = self.generation // (self._polished + 1)
        rounds = min(1 + fits // _FITS_PER_DISTILLING, _MOST_DISTILLING) if self._candidates else 1
        smaller = distilled(
            rng, best, choices, self._breeders(choices), self.workers, rounds, bool(self._model)
        )
        return [
            Individual(self._genome(best), "survivor", (0,)),
            *(Individual(self._genome(each), "distilled", (0,)) for each in smaller),
        ]

    def _record(self, sums: Sums, is_calibrated: bool) -> list[Recording]:
        """The positions of this player, after those of the last few."""
        (first, last), length = self._traces, self.toolbox.run.generations - self._averaged
        trace = first + (last - first) * min(1, self.generation / max(length, 1))
        recipe = sums, self.generation, trace if is_calibrated else 1.0
        self._recipes = [*self._recipes, recipe][-(_BATCHES_KEPT if self._model else 1) :]
        return self._recorded_now()

    def _recorded_now(self) -> list[Recording]:
        trees = [term for each in self._breeders().values() for term in each.terminals()]
        scoring, kept = self.toolbox.evaluators[Split.TRAIN].scoring, {}
        for own, number, trace in self._recipes:
            player = self.toolbox.player(self._genome(own)).with_settings(self._search)
            needs = needs_of(map(essence, [*trees, *(t for s in own.values() for t in s.terms)]))
            seeds = (derive_seed(self.toolbox.run.seed, number, n) for n in range(self._recordings))
            tasks = ((player, scoring, Recorder(seed, needs, trace)) for seed in seeds)
            kept[number] = self._recorded.get(number) or list(self.workers.map(_record, tasks))
        self._recorded = kept
        return [each for batch in kept.values() for each in batch]

    def _breeders(self, data: Mapping[str, Data] | None = None) -> dict[str, TermBreeder]:
        """The outputs share the candidates by their numbers of positions."""
        species = self.toolbox.species
        rows = {name: sum(len(each.rows) for each in own) for name, own in (data or {}).items()}
        shares = {
            name: rows.get(name, 0) / (sum(rows.values()) or 1) for name in species.space.kinds
        }
        return {
            name: TermBreeder(species, name, math.ceil(share * self._candidates), self.workers)
            for name, share in shares.items()
        }

    def _genome(self, sums: Sums) -> Genome:
        return {name: _tidied(as_sum(part)) for name, part in sums.items()}


def _record(player: Player, scoring: Settings, recorder: Recorder) -> Recording:
    return arena_of(player.domain).record_positions(player, scoring, recorder)


def _by_output(recordings: Sequence[Recording], values: bool = False) -> dict[str, Data]:
    found: dict[str, list[Any]] = {}
    for recording in recordings:
        for name, examples in (recording.values if values else recording.choices).items():
            found.setdefault(name, []).append(examples)
    return {**found}


def _best_step(fitness: Sequence[Fitness]) -> int:
    """The shortest, unless another is clearly better. New terms must then clearly beat that too,
    since each makes the polishing slower.
    """
    chosen = 0
    for first in (0, len(_STEPS)):
        best = first + ranking(fitness[first : first + len(_STEPS)])[0]
        chosen = best if _is_clearly_better(fitness[best], fitness[chosen], _SURE) else chosen
    return chosen


def _is_clearly_better(own: Fitness, other: Fitness, errors: float = 1.0) -> bool:
    """On the same cases, by more than so many standard errors."""
    gains = np.nan_to_num(np.subtract(own.cases, other.cases))
    return bool(gains.mean() > errors * gains.std() / math.sqrt(len(gains)))


def _between(start: Sum, end: Sum, step: float, scale: float = 1.0) -> Sum:
    return Sum.of([*start.scaled(1 - step).pairs(), *end.scaled(step * scale).pairs()])


def _zeros(terms: Sequence[Any]) -> Sum:
    return Sum.of((term, 0.0) for term in terms)


def _tidied(part: Sum) -> Sum:
    return Sum(part.terms, tuple(map(tidy, part.values)))
