"""One race: finding its track, running it, and its results and pictures."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from gpgames.arena.simulation.episode import controllers_of, run_episode
from gpgames.files import write_atomically, writing
from gpgames.game.drawing import Animation
from gpgames.game.race import Drive, RaceGame, Standing, Track, standings_of
from gpgames.inputs.text import blaming, names_file, read_text
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.workers import stop_flag

MAX_TRACK_BYTES = 16 * 2**20
_PATIENCE = 30.0  # a race ends after so many times its par, whatever the cars do
_TRACED_STEPS = 20_000
_LONGEST_STEM = 50


@dataclass(frozen=True)
class Race:
    """One race. The players and their drives are in the order of the grid."""

    domain: RaceGame
    track: Track
    players: list[str]
    drives: list[Drive]
    trace: Array  # by step, car and number; empty unless it was asked for

    def standings(self) -> list[Standing]:
        return standings_of(self.track, self.players, self.drives)

    def replay(self) -> Animation:
        return self.domain.animate(self.track, self.trace, self.players)


class RacePictures:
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
