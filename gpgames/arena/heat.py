"""One race: finding its track, running it, and its results and pictures."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from gpgames.files import write_atomically, writing
from gpgames.game.drawing import Animation
from gpgames.game.race import Drive, RaceGame, Track
from gpgames.inputs.text import blaming, names_file, read_text
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.search.episode import controllers_of, run_episode
from gpgames.workers import stop_flag

MAX_TRACK_BYTES = 16 * 2**20
_PATIENCE = 30.0  # a race ends after so many times its par, whatever the cars do
_TRACED_STEPS = 20_000
_LONGEST_STEM = 50
_SECONDS_PER_HOUR = 3600


@dataclass(frozen=True)
class Standing:
    """One car's result. Speeds are over the laps that counted."""

    track: str
    player: str
    finished: bool
    mean_mph: float  # from the start until the car finished or retired
    best_lap_mph: float | None
    status: str
    position: int
    laps: int
    cut_laps: int
    race_seconds: float
    off_track_seconds: float
    damage: int
    fuel: float

    def record(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Race:
    """One race. The players and their drives are in the order of the grid."""

    domain: RaceGame
    track: Track
    players: list[str]
    drives: list[Drive]
    trace: Array  # by step, car and number; empty unless it was asked for

    def standings(self) -> list[Standing]:
        order = sorted(self.drives, key=lambda drive: (-drive.progress, drive.seconds))
        return [
            Standing(
                self.track.name,
                player,
                drive.finished,
                round(mph(self.track, drive.laps, drive.seconds), 3),
                drive.best_lap_seconds and round(mph(self.track, 1, drive.best_lap_seconds), 3),
                drive.status,
                order.index(drive) + 1,
                drive.laps,
                drive.cut_laps,
                round(drive.seconds, 3),
                round(drive.off_track_seconds, 3),
                round(drive.damage),
                round(drive.fuel, 3),
            )
            for player, drive in zip(self.players, self.drives, strict=True)
        ]

    def replay(self) -> Animation:
        return self.domain.animate(self.track, self.trace, self.players)


class Album:
    """A folder for traced races. Tracks of the same name get different files."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._stems: Counter[str] = Counter()
        with writing(folder):
            folder.mkdir(parents=True, exist_ok=True)

    def add(self, race: Race) -> list[Path]:
        stem = re.sub(r"[^\w-]+", "-", race.track.name)[:_LONGEST_STEM]
        self._stems[stem.casefold()] += 1
        if (copy := self._stems[stem.casefold()]) > 1:
            stem += f".{copy}"
        files = {
            f"{stem}-line.svg": race.domain.draw(race.track, race.trace, race.players),
            f"{stem}-replay.svg": race.replay().svg(),
            f"{stem}-track{race.track.suffix}": race.track.text,
        }
        for name, content in files.items():
            write_atomically(self._folder / name, content)
        return [self._folder / name for name in files]


def mph(track: Track, laps: int, seconds: float) -> float:
    return laps * track.miles * _SECONDS_PER_HOUR / seconds if laps else 0.0


def load_track(domain: RaceGame, spec: str) -> Track:
    """A track by its name or number, from a file or standard input, or written out.

    A track that is written out may begin with `# NAME.SUFFIX`.
    """
    if "\n" in spec:
        name, _, text = spec.partition("\n")
        return domain.read_track(*((text, name[2:]) if name[:2] == "# " else (spec, "track")))
    # As with players, a name beats a file of the same name, which can be given as ./NAME.
    is_file = names_file(spec) and not (spec.isdigit() or spec.lower() in domain.track_names())
    if not (is_file or Path(spec).suffix or "/" in spec):
        return domain.named_track(spec)
    with blaming(spec) as source:
        return domain.read_track(read_text(spec, MAX_TRACK_BYTES), source)


def run_race(players: Sequence[Player], track: Track, laps: int, traced: bool = False) -> Race:
    domain = players[0].domain
    assert isinstance(domain, RaceGame)
    world = domain.start(track, len(players), laps)
    trace = np.zeros((_TRACED_STEPS * traced, len(players) * domain.snapshot_size))
    limit = math.ceil(_PATIENCE * laps * track.par_seconds / domain.step_seconds)
    with controllers_of(players) as controllers:
        steps = run_episode(world, controllers, limit, trace, stop_flag())
    by_car = trace[: steps + 1].reshape(-1, len(players), domain.snapshot_size)
    return Race(domain, track, [player.name for player in players], domain.drives(world), by_car)
