"""Solving puzzles with a player."""

import functools
import itertools
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np

from gpgames.arena.base import Arena, Outcome, verify_features
from gpgames.arena.examples import Recorder, Recording, Sheet
from gpgames.arena.kinds import require_arena
from gpgames.arena.players import BEST_FILE, champion_or, load_player
from gpgames.arena.puzzle import recording, trial
from gpgames.arena.puzzle.scoring import PuzzleEvaluator, PuzzleScoring
from gpgames.arena.puzzle.solution import Solution
from gpgames.errors import InputError, unknown
from gpgames.game.domain import Domain
from gpgames.game.drawing import Animation
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.puzzle import (
    PREFER,
    Arrival,
    Instance,
    Puzzle,
    apply_move,
    is_goal,
    legal_moves,
    measure,
)
from gpgames.game.python.puzzle import PythonPuzzle
from gpgames.game.registry import load_domain
from gpgames.game.split import Split
from gpgames.game.unsupported import Unsupported
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.inputs.text import blaming, names_file, normalise, read_text
from gpgames.kernel import Array
from gpgames.plugins import spelt
from gpgames.program.compiler import Code, Native
from gpgames.program.genome import output_of
from gpgames.program.player import Player
from gpgames.search.puzzle import (
    beam,
    best_first,
    breadth_first,
    ida_star,
    iterative_deepening,
    novelty,
    portfolio,
    staged_deepening,
)
from gpgames.search.puzzle.task import (
    Attempt,
    Heuristics,
    OneByOne,
    PuzzleOptions,
    Searcher,
    Status,
)
from gpgames.seeds import derive_rng
from gpgames.workers import Workers, stop_flag

_BLIND = ("breadth-first", "iterative-deepening")
_SEARCHES: dict[str, Callable[[Heuristics, PuzzleOptions], Searcher]] = {
    "beam": functools.partial(OneByOne, beam.solve),
    "best-first": best_first.searcher,
    "breadth-first": functools.partial(OneByOne, breadth_first.solve),
    "ida-star": functools.partial(OneByOne, ida_star.solve),
    "iterative-deepening": functools.partial(OneByOne, iterative_deepening.solve),
    "novelty": functools.partial(OneByOne, novelty.solve),
    "portfolio": portfolio.searcher,
    "staged-deepening": functools.partial(OneByOne, staged_deepening.solve),
}
_LARGEST_BATCH = 500
_GROUPS_KEPT = 32
_WALK_LENGTH = 60
_MOST_RECORDED, _RECORDED_BUDGETS = 200, 10  # instances, and times `max_nodes`, in one task
_NO_ATTEMPT = Attempt(Status.GAVE_UP, np.empty(0, np.int64), 0, 0, 0)
_PYTHON_BULK = 8  # about how many times more memory a state takes as an object than in a search


class PuzzleArena(Arena):
    domain: Puzzle
    built_in = MappingProxyType({name: {"search": name} for name in _BLIND})
    optimal_player = "breadth-first"
    records_positions = True

    def options(self, player: Player) -> Any:
        options = check(PuzzleOptions, {"search": self.domain.default_search, **player.settings})
        if spelt(options.search) not in _SEARCHES:
            raise InputError(unknown("search", options.search, _SEARCHES))
        if spelt(options.search) not in _BLIND and not player.genome:
            raise InputError(f"the search {options.search} needs a heuristic, and it has none")
        return options

    def solver(
        self,
        player: Player | str | None = None,
        optimal: bool = False,
        max_nodes: int | None = None,
        memory_mb: int | None = None,
    ) -> Player:
        """The checked player for `solve`. Unless given, it is the champion or the optimal one."""
        if not isinstance(player, Player):
            usual = self.optimal_player
            if player is None:
                player = usual if optimal else champion_or(usual, self.domain)
            player = load_player(player, self.domain)
        limits = {"max_nodes": max_nodes, "memory_mb": memory_mb}
        player = player.with_settings({key: n for key, n in limits.items() if n is not None})
        self.options(player)
        return self.optimal(player) if optimal else player

    def searcher(self, options: Any, natives: Mapping[str, Native]) -> Searcher:
        heuristics = Heuristics.of(natives, self.domain.features.size)
        search = _SEARCHES[spelt(options.search)]
        if not isinstance(self.domain, PythonPuzzle):
            return search(heuristics, options)
        options = options.model_copy(update={"memory_mb": -(-options.memory_mb // _PYTHON_BULK)})
        return OneByOne(_afresh, self.domain, search(heuristics, options))

    def why_given_up(self, instance: Instance, attempt: Attempt, player: Player) -> str | None:
        """Nothing, if the player's budget ran out."""
        return instance.reason if isinstance(instance, Unsupported) else None

    def optimal(self, player: Player) -> Player:
        """The player, made to find shortest solutions."""
        if not self.domain.exact_moves:
            raise InputError(
                f"no {self.domain.name} solution can be proved shortest, since its searches leave "
                "out some moves or make some automatically"
            )
        if spelt(self.options(player).search) not in _BLIND:
            raise InputError(
                f"{player.name} follows a heuristic, which may miss the shortest solution; "
                "leave the player out, or choose breadth-first or iterative-deepening"
            )
        return player

    def evaluator(self, scoring: object, origin: Origin) -> PuzzleEvaluator:
        checked = check(PuzzleScoring, scoring, origin, domain=self.domain)
        if checked.measure == "nodes-saved" and checked.reference is None:
            raise origin.error("nodes-saved needs a `reference` player to compare with")
        if checked.detour_cost and checked.reference is None:
            raise origin.error("detour_cost needs a `reference` player to compare with")
        with origin.within("collection").blamed():
            self.domain.split_size(Split.TRAIN, checked.collection)
        return PuzzleEvaluator(self.domain, checked, _play_cases)

    def describe_score(self, scoring: PuzzleScoring) -> str:
        reference = scoring.reference and load_player(scoring.reference, self.domain).name
        effort = "the states expanded"
        if scoring.move_cost or scoring.child_cost:
            effort += " and the costs for moves and children"
        meaning = {
            "effort": f"minus {effort}",
            "log-effort": f"minus the decimal logarithm of {effort}",
            "nodes-saved": f"the share of {effort} that is saved against {reference}",
        }[scoring.measure]
        detours = f", less a cost for longer solutions than {reference}'s" * bool(
            scoring.detour_cost
        )
        return f"{meaning}, giving up at {scoring.max_nodes:,}{detours}"

    def read(self, argument: str) -> Sequence[Instance]:
        """The instances in a file or a run folder, on standard input, or in the argument itself."""
        if not names_file(argument):
            return self.domain.read(normalise(argument), None)
        if argument != "-" and names_file(str(Path(argument, BEST_FILE))):
            argument = str(Path(argument, BEST_FILE))
        with blaming(argument) as source:
            return self.domain.read(read_text(argument), source)

    def solve(
        self, player: Player, instances: Iterable[Instance], count: int, workers: Workers
    ) -> Iterator[Solution]:
        """Solve `count` instances, in order."""
        return itertools.chain.from_iterable(self.solve_batches(player, instances, count, workers))

    def solve_batches(
        self, player: Player, instances: Iterable[Instance], count: int, workers: Workers
    ) -> Iterator[list[Solution]]:
        """The same, in the groups that are ready at one time."""
        size = min(_LARGEST_BATCH, count // 64 + 1)
        remaining = iter(instances)
        groups = iter(lambda: list(itertools.islice(remaining, size)), [])
        return workers.map(_solve_batch, ((player, group) for group in groups))

    def replay(self, player: Player, scoring: Settings) -> Animation | None:
        assert isinstance(scoring, PuzzleScoring)
        cases = range(min(5, self.domain.split_size(Split.TEST, scoring.collection)))
        instances = [self.domain.instance(Split.TEST, case, scoring.collection) for case in cases]
        limited = player.with_settings(scoring.limits())
        for instance, (attempt, _) in zip(instances, attempts(limited, instances), strict=True):
            if attempt.status is Status.SOLVED and attempt.length <= 400:
                return self.domain.animate(instance, attempt.moves)
        return None

    def record_positions(
        self, player: Player, scoring: PuzzleScoring, recorder: Recorder
    ) -> Recording:
        puzzle, rng, features = self.domain, derive_rng(recorder.seed), self.domain.features.size
        limited, code = player.with_settings(scoring.limits()), Code(player.genome)
        search = self.searcher(self.options(limited), code.natives)
        size, sheet, nodes = (
            puzzle.split_size(Split.TRAIN, scoring.collection),
            Sheet.empty(features),
            0,
        )
        for case in rng.sample(range(size), min(size, _MOST_RECORDED)):
            instance = puzzle.instance(Split.TRAIN, case, scoring.collection)
            attempt = search.attempt(instance)
            path = recording.path_of(instance, attempt.moves, features, rng.getrandbits(63))
            self._record(player, instance, path, recorder.needs, sheet)
            nodes += attempt.expanded
            is_full = sheet.counts[0] > 0.9 * len(sheet.rows)
            if is_full or nodes > _RECORDED_BUDGETS * scoring.max_nodes or stop_flag()[0]:
                break
        found = sheet.examples(self._recorded_outputs, grouped=True)
        return Recording(
            {n: found[output_of(n)] for n in player.genome if output_of(n) in found}, {}
        )

    @property
    def _recorded_outputs(self) -> list[str]:
        return [self.domain.outputs[0].name, PREFER.name]

    def _record(
        self, player: Player, instance: Instance, path: Any, needs: int, sheet: Sheet
    ) -> None:
        recording.record_solution(instance.rules, path, needs, PREFER.name in player.genome, sheet)

    def sample_features(self, seed: int, count: int) -> Array:
        rows = np.zeros((count, self.domain.features.size))
        for row, (instance, state, arrival) in zip(rows, self._wander(seed), strict=False):
            measure(instance.rules, state, arrival, EVERY_FEATURE, row)
        return rows

    def try_rules(self, seed: int) -> None:
        trial.try_rules(self.domain, seed)

    def verify_rules(self, seed: int) -> None:
        for instance, state, arrival in itertools.islice(self._wander(seed), 5 * _WALK_LENGTH):
            assert len(state) % 8 == 0, "a state must be a whole number of 8-byte words"
            assert 0 < instance.key_words <= len(state) // 8, "key_words must lie in the state"
            assert arrival.siblings <= instance.max_moves, "there are more moves than max_moves"
            (again,) = self.domain.read(self.domain.write(instance), None)
            assert np.array_equal(again.start, instance.start), "write and read must round-trip"
            measured = functools.partial(measure, instance.rules, state, arrival)
            verify_features(self.domain.features, measured)

    def _wander(self, seed: int) -> Iterator[tuple[Instance, Array, Arrival]]:
        """Endless random walks from training instances."""
        rng = derive_rng(seed, "walks")
        while True:
            instance = self.domain.instance(
                Split.TRAIN, rng.randrange(self.domain.split_size(Split.TRAIN))
            )
            state, cost = instance.start, 0
            moves = np.empty(2 * instance.max_moves + 64, np.int32)  # room to notice too many
            for _ in range(_WALK_LENGTH):
                count = legal_moves(instance.rules, state, moves)
                if not count or is_goal(instance.rules, state):
                    break
                move, parent, state = int(moves[rng.randrange(count)]), state, np.empty_like(state)
                made = apply_move(instance.rules, parent, move, state)
                assert made >= 1, "apply_move must return the move's cost, which is at least 1"
                cost += made
                yield instance, state, Arrival(parent, move, cost, count)


def puzzle_arena(domain: Domain) -> PuzzleArena:
    puzzle = load_domain(domain.problems) if domain.problems else domain
    return require_arena(PuzzleArena, puzzle, "is no puzzle, so there is nothing to solve")


def attempts(player: Player, instances: Iterable[Instance]) -> list[tuple[Attempt, float]]:
    """The player's attempt at each instance, and the seconds that it took."""
    arena, results = puzzle_arena(player.domain), []
    code = Code(player.genome)
    search = arena.searcher(arena.options(player), code.natives)
    for instance in instances:
        if stop_flag()[0]:
            break
        start = time.perf_counter()
        attempt = _NO_ATTEMPT if isinstance(instance, Unsupported) else search.attempt(instance)
        results.append((attempt, time.perf_counter() - start))
    return results


def outcomes_of(player: Player, instances: Sequence[Instance]) -> list[Outcome]:
    arena, code = puzzle_arena(player.domain), Code(player.genome)
    tallies = arena.searcher(arena.options(player), code.natives).tallies(instances)
    outcomes: list[Outcome] = []
    for solved, length, expanded, generated in tallies:
        outcomes.append({"solved": int(solved), "expanded": expanded, "generated": generated})
        if solved:
            outcomes[-1]["moves"] = length
    return outcomes


def _afresh(instance: Instance, puzzle: PythonPuzzle, searcher: Searcher) -> Attempt:
    puzzle.begin_search(instance)
    return searcher.attempt(instance)


def _solve_batch(player: Player, instances: list[Instance]) -> list[Solution]:
    arena, solutions = puzzle_arena(player.domain), []
    for instance, (attempt, seconds) in zip(instances, attempts(player, instances), strict=True):
        solutions.append(Solution.of(arena.domain, instance, attempt, seconds))
        if attempt.status is Status.GAVE_UP:
            solutions[-1].reason = arena.why_given_up(instance, attempt, player)
    return solutions


def _play_cases(
    player: Player, split: Split, cases: Sequence[int], collection: str | None
) -> list[Outcome]:
    # A search in Python changes its instances, so those cannot be shared.
    make = _instances.__wrapped__ if player.domain.runs_in_python else _instances
    instances = make(player.domain, split, tuple(cases), collection)
    return outcomes_of(player, instances)


@functools.lru_cache(_GROUPS_KEPT)  # all the players of a generation meet the same ones
def _instances(
    puzzle: Puzzle, split: Split, cases: tuple[int, ...], collection: str | None
) -> list[Instance]:
    return [puzzle.instance(split, case, collection) for case in cases]
