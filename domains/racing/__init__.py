"""Car racing with the model of RARS: section 6 of Sipper's survey."""

import functools
import re
from collections.abc import Sequence
from pathlib import Path

from gpgames.errors import InputError, unknown
from gpgames.game.domain import Output
from gpgames.game.drawing import Animation
from gpgames.game.race import Drive, RaceGame, Track
from gpgames.game.split import Split
from gpgames.inputs import read_text
from gpgames.kernel import Array

from .car import STEP
from .centre_line import read_centre_line
from .drawing import animate_race, draw_line
from .features import FEATURES, MEMORY
from .generator import generate
from .road import par_seconds
from .rules import TRACE_SIZE, World, drives_of, grid_size, start_race
from .trk import leading_numbers, read_trk, write_trk

SUFFIXES = (".trk", ".csv")
_LAST_NUMBER = 999_999_999
_NUMBERS = {
    Split.TEST: range(1, 100_001),
    Split.VALIDATION: range(100_001, 1_000_001),
    Split.TRAIN: range(1_000_001, _LAST_NUMBER + 1),
}


class Racing(RaceGame):
    name = "racing"
    summary = "Car racing with the physics and tracks of RARS, and real circuits"
    features = FEATURES
    outputs = (
        Output("speed", "the speed of the wheels, in feet a second"),
        Output("steering", "the angle of the body to the motion, in radians to the left"),
        *MEMORY,
    )
    step_seconds = STEP
    max_cars = 32
    snapshot_size = TRACE_SIZE

    def track_names(self) -> list[str]:
        return sorted(self._shipped)

    def named_track(self, name: str) -> Track:
        key = name.strip().lower()
        if key in self._shipped:
            return self.read_track(read_text(self._shipped[key]), self._shipped[key].name)
        if not re.fullmatch("[0-9]+", key):
            raise InputError(
                f"{unknown('track', name, self._shipped)} (or give a file or a number)"
            )
        if len(key) > 20 or not 1 <= int(key) <= _LAST_NUMBER:
            raise InputError(f"generated tracks are numbered from 1 to {_LAST_NUMBER}")
        return _generated(int(key))

    def read_track(self, text: str, name: str) -> Track:
        suffix = Path(name).suffix.lower()
        if suffix not in SUFFIXES:
            suffix = ".trk" if _looks_like_trk(text) else ".csv"
        return _track(Path(name).stem, text, suffix)

    def generated_track(self, split: Split, index: int) -> Track:
        return _generated(_NUMBERS[split][index])

    def split_size(self, split: Split) -> int:
        return len(_NUMBERS[split])

    def start(self, track: Track, cars: int, laps: int, line: float = 0.0) -> World:
        if cars > grid_size(track.road):
            raise InputError(f"{track.name} has room for {grid_size(track.road)} cars, not {cars}")
        return start_race(track.road, cars, laps, line)

    def drives(self, world: World) -> list[Drive]:
        return drives_of(world)

    def draw(self, track: Track, trace: Array, names: Sequence[str]) -> str:
        return draw_line(track, trace, names)

    def animate(self, track: Track, trace: Array, names: Sequence[str]) -> Animation:
        return animate_race(track, trace, names)

    @functools.cached_property
    def _shipped(self) -> dict[str, Path]:
        files = (self.folder / "data").iterdir()
        return {path.stem: path for path in files if path.suffix in SUFFIXES}


def _looks_like_trk(text: str) -> bool:
    """Its first line of numbers holds just one, the count of segments."""
    for line in text.split("\n"):
        if numbers := leading_numbers(re.sub('[,;"|]', " ", line)):
            return len(numbers) == 1
    return False


@functools.lru_cache(maxsize=256)
def _generated(number: int) -> Track:
    # By way of its text, so that the saved file gives exactly the same race.
    text = write_trk(generate(number), f"Track {number} of the gpgames generator.")
    return _track(str(number), text, ".trk")


def _track(name: str, text: str, suffix: str) -> Track:
    road = read_trk(text).road() if suffix == ".trk" else read_centre_line(text)
    return Track(name, road.length / 5280, par_seconds(road), road, text, suffix)


DOMAIN = Racing()
