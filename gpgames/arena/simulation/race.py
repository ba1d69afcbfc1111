"""Racing players round tracks, and scoring them by their speed."""

import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Any

import numpy as np
import pydantic
from pydantic import Field

from gpgames.arena.base import Evaluator, Outcome
from gpgames.arena.kinds import require_arena
from gpgames.arena.players import PlayerSpec, load_player
from gpgames.arena.simulation.arena import SimulationArena
from gpgames.arena.simulation.episode import (
    NO_TRACE,
    Controllers,
    controllers_of,
    forget,
    observed,
    run_episode,
)
from gpgames.arena.simulation.tracks import Race, load_track, run_race
from gpgames.errors import InputError
from gpgames.game.domain import Domain
from gpgames.game.drawing import Animation
from gpgames.game.memory import memory_cells
from gpgames.game.race import RaceGame, Track
from gpgames.game.simulation import advance, obey
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.seeds import derive_rng
from gpgames.workers import Workers, batches, stop_flag

MAX_LAPS = 1000
_PATIENCE = 3.0  # a car has so many times par to finish
_PLAYERS_PER_TASK = 8
_CASES_PER_TASK = 32
_STARTS = 100_000  # in each split, on a run's own tracks
_WALK_LENGTH = 150


def _embed_track(spec: str | int, info: pydantic.ValidationInfo) -> str:
    """Check a track that a run file names, and write a file's out so that the run is complete."""
    assert info.context is not None
    domain, given = info.context["domain"], str(spec)
    is_name = "\n" in given or given.isdigit() or given.lower() in domain.track_names()
    track = load_track(domain, given if is_name else str(info.context["origin"].beside(given)))
    return given if is_name else f"# {' '.join(track.name.split())}{track.suffix}\n{track.text}"


class RaceScoring(Settings):
    laps: int = Field(1, ge=1, le=MAX_LAPS)
    # With none, the cases are generated tracks; with some, they are starting points on these.
    tracks: list[Annotated[str | int, pydantic.AfterValidator(_embed_track)]] = Field(
        default_factory=list
    )
    rivals: list[PlayerSpec] = Field(default_factory=list)  # they start in front
    off_track_cost: float = Field(0, ge=0, le=1e6)  # seconds added for each one off the track


class RaceArena(SimulationArena):
    domain: RaceGame

    def describe_score(self, scoring: RaceScoring) -> str:
        rivals = ", ".join(load_player(spec, self.domain).name for spec in scoring.rivals)
        company = f"behind {rivals}" if rivals else "alone on the track"
        return f"a plain lap's time over the time taken, {company}"

    def evaluator(self, scoring: object, origin: Origin) -> "RaceEvaluator":
        checked = check(RaceScoring, scoring, origin, domain=self.domain)
        with origin.within("rivals").blamed():
            self._check_field(len(checked.rivals) + 1)
        return RaceEvaluator(self.domain, checked)

    def race(
        self,
        players: Sequence[Player],
        tracks: Sequence[Track],
        laps: int,
        workers: Workers,
        traced: bool = False,
    ) -> Iterator[Race]:
        """A race on each track, with all the players in it together."""
        self._check_field(len(players))
        if not 1 <= laps <= MAX_LAPS:
            raise InputError(f"laps should be from 1 to {MAX_LAPS:,}, not {laps}")
        return workers.map(run_race, ((players, track, laps, traced) for track in tracks))

    def observations(self, player: Player, scoring: Settings, cases: Sequence[int]) -> Array:
        assert isinstance(scoring, RaceScoring)
        rivals = [load_player(spec, self.domain) for spec in scoring.rivals]
        courses = (_case(self.domain, scoring, Split.TRAIN, case) for case in cases)
        races = (functools.partial(_drive, self.domain, scoring, each) for each in courses)
        with controllers_of([*rivals, player]) as grid:
            return self.stacked(observed(grid, len(rivals), race) for race in races)

    def replay(self, player: Player, scoring: Settings) -> Animation:
        assert isinstance(scoring, RaceScoring)
        rivals = [load_player(spec, self.domain) for spec in scoring.rivals]
        track, _ = _case(self.domain, scoring, Split.TEST, 0)
        return run_race([*rivals, player], track, 1, traced=True).replay()

    def verify_rules(self, seed: int) -> None:
        for name in self.domain.track_names():
            track = self.domain.named_track(name)
            again = self.domain.read_track(track.text, name)
            assert math.isclose(again.miles, track.miles), "a track's text must give the track"
        for world, _ in itertools.islice(self.situations(seed), 3 * _WALK_LENGTH):
            assert not any(each.laps for each in self.domain.drives(world)), "a lap came too soon"
        super().verify_rules(seed)

    def _check_field(self, cars: int) -> None:
        if not 1 <= cars <= self.domain.max_cars:
            raise InputError(f"a race takes 1 to {self.domain.max_cars} cars, not {cars}")

    def situations(self, seed: int) -> Iterator[tuple[Any, int]]:
        """Endless short races of two cars that get random orders, some of them not numbers."""
        rng = derive_rng(seed, "walks")
        orders = len(self.domain.outputs) - len(memory_cells(self.domain))
        while True:
            index = rng.randrange(self.domain.split_size(Split.TRAIN))
            world = self.domain.start(self.domain.generated_track(Split.TRAIN, index), 2, 1)
            for _ in range(_WALK_LENGTH):
                for agent in range(2):
                    choices = [rng.gauss(0, 0.1), rng.uniform(0, 300), -math.inf, math.nan]
                    answers = rng.choices(choices, (8, 8, 1, 1), k=orders)
                    obey(world, agent, np.array(answers))
                if not advance(world):
                    break
                yield world, 1


class RaceEvaluator(Evaluator):
    scoring: RaceScoring

    def __init__(self, domain: RaceGame, scoring: RaceScoring) -> None:
        self.scoring = scoring
        self._domain = domain
        self._rivals = [load_player(spec, domain) for spec in scoring.rivals]

    def size(self, split: Split) -> int:
        return _STARTS if self.scoring.tracks else self._domain.split_size(split)

    def play(
        self, players: Sequence[Player], split: Split, cases: Sequence[int], workers: Workers
    ) -> list[list[Outcome]]:
        teams = batches(players, _PLAYERS_PER_TASK)
        groups = batches(cases, _CASES_PER_TASK)
        # Cases change slowest, so that their tracks are still cached for the next team.
        tasks = (
            (team, self._rivals, self.scoring, split, group) for group in groups for team in teams
        )
        played = itertools.chain.from_iterable(workers.map(_play_cases, tasks))
        outcomes: list[list[Outcome]] = [[] for _ in players]
        for own, more in zip(itertools.cycle(outcomes), played):
            own += more
        return outcomes


def race_arena(domain: Domain) -> RaceArena:
    return require_arena(RaceArena, domain, "is no racing game")


_own_track = functools.lru_cache(maxsize=256)(load_track)


def _case(domain: RaceGame, scoring: RaceScoring, split: Split, case: int) -> tuple[Track, float]:
    """A case's track, and where on it the race starts."""
    if not scoring.tracks:
        return domain.generated_track(split, case), 0.0
    spec = scoring.tracks[case % len(scoring.tracks)]
    return _own_track(domain, str(spec)), derive_rng("start", split, case).random()


def _play_cases(
    players: Sequence[Player],
    rivals: Sequence[Player],
    scoring: RaceScoring,
    split: Split,
    cases: Sequence[int],
) -> list[list[Outcome]]:
    domain = players[0].domain
    assert isinstance(domain, RaceGame)
    outcomes: list[list[Outcome]] = [[] for _ in players]
    with controllers_of([*rivals, *players]) as everyone:
        ahead = range(len(rivals))
        grids = [everyone.seating([*ahead, len(rivals) + seat]) for seat in range(len(players))]
        for case in cases:
            course = _case(domain, scoring, split, case)
            for own, grid in zip(outcomes, grids, strict=True):
                own.append(_drive(domain, scoring, course, grid))
    return outcomes


def _drive(
    domain: RaceGame, scoring: RaceScoring, course: tuple[Track, float], grid: Controllers
) -> Outcome:
    """How the last car on the grid fares."""
    track, line = course
    slowest = _PATIENCE * (scoring.laps * track.par_seconds)
    world = domain.start(track, len(grid.scripts), scoring.laps, line)
    forget(grid)
    run_episode(world, grid, math.ceil(slowest / domain.step_seconds), NO_TRACE, stop_flag())
    return domain.drives(world)[-1].outcome(track, slowest, scoring.off_track_cost)
