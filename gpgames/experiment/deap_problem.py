"""A run's game, primitives and scoring, for a script that has its own DEAP loop."""

import functools
import json
import os
import time
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from deap import gp

from gpgames.arena.base import mean_score
from gpgames.arena.players import load_player, player_names
from gpgames.errors import InputError, unknown
from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.toolbox import Toolbox
from gpgames.experiment.result import summarise
from gpgames.experiment.runfile import load_run
from gpgames.game.board import BoardGame
from gpgames.game.features import Type
from gpgames.game.split import Split
from gpgames.game.workers import workers_for
from gpgames.program.deap_trees import DeapSet, from_deap
from gpgames.program.functions import FUNCTIONS
from gpgames.program.genome import Genome, output_of
from gpgames.program.player import Player, output_named
from gpgames.program.primitives import Primitives
from gpgames.program.tree import Constant, Tree, constant
from gpgames.seeds import derive_rng
from gpgames.stats import Estimate
from gpgames.workers import Inline, Workers

_USUAL_CASES = 20
_WORTH_SHARING = 0.02  # seconds
_STAND_INS = {Type.REAL: ("+", "-", "*"), Type.BOOL: ("not",)}


class DeapProblem:
    """`evaluate` plays every tree on the same training cases, until `resample` draws others."""

    def __init__(
        self,
        toolbox: Toolbox[Any],
        output: str | None = None,
        cases: int | None = None,
        workers: int | None = None,
    ) -> None:
        if not isinstance(toolbox, PlayerToolbox):
            raise InputError("this run evolves puzzles, so it has no trees to give to DEAP")
        if cases is not None and cases < 1:
            raise InputError(f"cases should be at least 1, not {cases}")
        self._toolbox, self._options = toolbox, (output, cases, workers)
        self._domain, space = toolbox.arena.domain, toolbox.species.space
        self.psets = {
            name: _pset(space.generator(name).primitives, output_named(self._domain, name).type)
            for name in space.kinds
        }
        self._parts = self._answered(output)
        self.pset = self.psets[self._parts[0]]
        self._others = self._held_parts()
        self._settings = self._settings_for_trees()
        self._pools: dict[int, Workers] = {}  # by process, since threads do not outlive a fork
        self._draws = self._calls = 0
        self._seconds = 0.0  # the CPU time of a tree, when last played here

    def evaluate(self, tree: Any) -> tuple[float]:
        """The mean score, higher being better, in a tuple as DEAP wants it."""
        return self.map(self.evaluate, [tree])[0]  # type: ignore[no-any-return]

    def map(self, function: Callable[[Any], Any], items: Iterable[Any]) -> list[Any]:
        """For `toolbox.register("map", problem.map)`: it evaluates a generation as one batch."""
        is_bare = not (getattr(function, "args", ()) or getattr(function, "keywords", ()))
        if not is_bare or getattr(function, "func", function) != self.evaluate:
            return list(map(function, items))
        players, evaluator = list(map(self.player, items)), self._toolbox.evaluators[Split.TRAIN]
        if not players:
            return []
        # The first tree of all may wait for the compiler, so now and then one is timed again.
        self._calls += 1
        is_brief = len(players) == 1 and (self._seconds < _WORTH_SHARING or self._calls % 16 == 2)
        began = time.thread_time()
        played = evaluator.play(
            players, Split.TRAIN, self.cases, Inline() if is_brief else self._workers()
        )
        self._seconds = time.thread_time() - began if is_brief else self._seconds
        return [(mean_score(each),) for each in played]

    def player(self, tree: Any) -> Player:
        """From one tree, or from a list or a mapping with a tree for each of `psets`."""
        if isinstance(tree, Sequence) and tree and isinstance(tree[0], gp.PrimitiveTree):
            if len(tree) != len(self.psets):
                raise InputError(f"give one tree, or one for each of {', '.join(self.psets)}")
            tree = dict(zip(self.psets, tree, strict=True))
        if isinstance(tree, Mapping):
            genome: Genome = {name: self._converted(name, each) for name, each in tree.items()}
        else:
            genome = dict.fromkeys(self._parts, self._converted(self._parts[0], tree))
        return Player(self._domain, self._others | genome, self._settings, "evolved")

    def test(self, tree: Any) -> Estimate:
        """The score on the run's test cases, which `evaluate` never plays."""
        evaluator, cases = self._toolbox.evaluators[Split.TEST], self._toolbox.cases(Split.TEST)
        (outcomes,) = evaluator.play([self.player(tree)], Split.TEST, cases, self._workers())
        return summarise(outcomes)["score"]

    def resample(self) -> None:
        self._draws += 1

    @property
    def cases(self) -> list[int]:
        run, size = self._toolbox.run, self._toolbox.evaluators[Split.TRAIN].size(Split.TRAIN)
        wanted = self._options[1] or run.fitness.get("cases") or _USUAL_CASES
        return derive_rng(run.seed, "cases", self._draws).sample(range(size), min(size, wanted))

    def __repr__(self) -> str:
        return f"<{self._domain.name} problem: {self._parts[0]}, on {len(self.cases)} cases>"

    def __reduce__(self) -> tuple[Any, ...]:
        """DEAP scripts send `evaluate` to a pool of processes."""
        return _rebuilt, (self._toolbox.run.model_dump_json(), self._options, self._draws)

    def _workers(self) -> Workers:
        if os.getpid() not in self._pools:
            self._pools[os.getpid()] = pool = workers_for(self._domain, self._options[2])
            weakref.finalize(self, pool.close).atexit = False
        return self._pools[os.getpid()]

    def _answered(self, output: str | None) -> list[str]:
        """The parts that a single tree stands for."""
        if output is None:
            domain = self._domain
            return domain.phases if isinstance(domain, BoardGame) else [next(iter(self.psets))]
        for name in self.psets:
            if output.lower() in (name, output_of(name)):
                return [name]
        raise InputError(unknown("output of this run", output, self.psets))

    def _held_parts(self) -> Genome:
        """Outputs that a player needs and a single tree leaves open: the champion's, or else 0."""
        answered = set(map(output_of, self._parts))
        needed = [x for x in self._domain.outputs if not x.optional and x.name not in answered]
        held: Genome = {}
        if needed and "champion" in player_names(self._domain):
            held = load_player("champion", self._domain).genomes[0]
        zero = {Type.REAL: constant(0), Type.BOOL: constant(False)}
        return {x.name: held.get(x.name, held.get(f"{x.name}-1", zero[x.type])) for x in needed}

    def _settings_for_trees(self) -> Mapping[str, str]:
        settings = dict(self._toolbox.species.settings)
        if settings.get("search") == "wpc":  # which takes only weights
            return {"depth": "1"}
        return settings

    def _converted(self, name: str, tree: Any) -> Tree:
        if name not in self.psets:
            raise InputError(unknown("output of this run", name, self.psets))
        try:
            converted = from_deap(tree)
            converted.searchSubtree(0)
        except (AttributeError, TypeError, ValueError, IndexError):
            advice = "add a function with @api.function, and name it in the run's primitives"
            raise InputError(f"this is not a tree over the problem's pset; {advice}") from None
        if converted.ret is not output_named(self._domain, name).type:
            raise InputError(f"this tree is of the wrong type for {name}")
        return converted


def _pset(primitives: Primitives, root: Type) -> Any:
    """DEAP's generators fail unless every type has both a function and a terminal."""
    functions = [each for each in primitives.functions if not each.parameter]
    for type in (Type.REAL, Type.BOOL):
        is_needed = type is root or any(type in each.args for each in functions)
        if is_needed and not any(each.ret is type for each in functions):
            functions += [FUNCTIONS[name] for name in _STAND_INS[type]]
    constants = primitives.constants if primitives.has_terminal(Type.REAL) else (Constant(1.0),)
    return DeapSet(replace(primitives, functions=tuple(functions), constants=constants), root).pset


@functools.lru_cache(8)
def _rebuilt(run: str, options: tuple[Any, ...], draws: int) -> DeapProblem:
    problem = DeapProblem(load_run(json.loads(run)), *options)
    problem._draws = draws
    return problem
