"""Races: simulations in which each agent, alone or in traffic, laps a track against the clock."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from gpgames.game.drawing import Animation
from gpgames.game.simulation import Simulation
from gpgames.game.split import Split
from gpgames.kernel import Array


@dataclass(frozen=True)
class Track:
    name: str
    miles: float
    par_seconds: float  # a plain lap; scores are relative to it, so that tracks weigh alike
    road: Any  # what the domain's kernels drive on
    text: str  # from which `read_track` builds it again
    suffix: str  # of a file that holds the text

    def mph(self, laps: int, seconds: float) -> float:
        return laps * self.miles * 3600 / seconds if laps else 0.0


@dataclass(frozen=True)
class Drive:
    """How one car's race went."""

    status: str  # `finished`, `running` when it was stopped, or why it retired
    laps: int  # those that counted
    cut_laps: int  # those that did not
    progress: float  # the laps that counted, and the share of the one under way
    seconds: float
    best_lap_seconds: float | None
    off_track_seconds: float
    damage: float
    fuel: float

    @property
    def finished(self) -> bool:
        return self.status == "finished"

    def outcome(self, track: Track, slowest: float, off_track_cost: float) -> dict[str, float]:
        """The score is par over the time taken. A car that does not finish takes `slowest`."""
        seconds = self.seconds + off_track_cost * self.off_track_seconds
        charged = min(seconds, slowest) if self.finished else slowest
        return {
            "score": self.progress * track.par_seconds / charged,
            "finished": int(self.finished),
            "off_track_seconds": self.off_track_seconds,
            "damage": self.damage,
            **({"mean_mph": track.mph(self.laps, self.seconds)} if self.finished else {}),
        }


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


def standings_of(track: Track, players: Sequence[str], drives: Sequence[Drive]) -> list[Standing]:
    order = sorted(drives, key=lambda drive: (-drive.progress, drive.seconds))
    return [
        Standing(
            track.name,
            player,
            drive.finished,
            round(track.mph(drive.laps, drive.seconds), 3),
            drive.best_lap_seconds and round(track.mph(1, drive.best_lap_seconds), 3),
            drive.status,
            order.index(drive) + 1,
            drive.laps,
            drive.cut_laps,
            round(drive.seconds, 3),
            round(drive.off_track_seconds, 3),
            round(drive.damage),
            round(drive.fuel, 3),
        )
        for player, drive in zip(players, drives, strict=True)
    ]


class RaceGame(Simulation, ABC):
    kind = "race"
    step_seconds: float
    max_cars: int
    snapshot_size: int  # numbers for each car in a row of a trace

    @abstractmethod
    def track_names(self) -> list[str]:
        """The shipped tracks."""

    @abstractmethod
    def named_track(self, name: str) -> Track:
        """A shipped or a generated track. Raise `InputError` if there is none of that name."""

    @abstractmethod
    def read_track(self, text: str, name: str) -> Track:
        """The track in a file. Raise `InputError` for anything wrong: kernels do not check."""

    @abstractmethod
    def generated_track(self, split: Split, index: int) -> Track:
        """The same track for the same arguments. No track is in two splits."""

    @abstractmethod
    def split_size(self, split: Split) -> int: ...

    @abstractmethod
    def start(self, track: Track, cars: int, laps: int, line: float = 0.0) -> Any:
        """A world with the cars on the grid. `line` moves the start by that share of a lap."""

    @abstractmethod
    def drives(self, world: Any) -> list[Drive]:
        """Each car's race so far."""

    @abstractmethod
    def draw(self, track: Track, trace: Array, names: Sequence[str]) -> str:
        """The first car's line as SVG. The trace is indexed by step, car and number."""

    @abstractmethod
    def animate(self, track: Track, trace: Array, names: Sequence[str]) -> Animation: ...
