"""What every puzzle search takes and gives."""

import enum
import functools
import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from pydantic import Field

from gpgames.game.puzzle import PREFER, Instance
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array
from gpgames.program.compiler import ABSENT, Native
from gpgames.workers import stop_flag

UNLIMITED = 2**62
NO_GOAL, EXHAUSTED = -1, -2  # what a kernel returns when it has no goal node to return


class Limits(Settings):
    max_nodes: int = Field(UNLIMITED, ge=1, le=UNLIMITED)  # expansions
    memory_mb: int = Field(384, ge=1, le=1_000_000)  # for each search that runs at one time


class PuzzleOptions(Limits):
    """A puzzle player's settings."""

    search: str
    handover_nodes: int | None = Field(None, ge=1, le=UNLIMITED)  # from IDA* to `novelty`
    stage_depth: int = Field(7, ge=1, le=100)
    beam_width: int = Field(100, ge=1, le=10**7)
    narrow_nodes: int = Field(500, ge=0, le=10**9)  # of the first search that leaves out moves
    restarts: int = Field(8, ge=0, le=10_000)
    restart_nodes: int = Field(200, ge=1, le=10**9)
    restart_growth: float = Field(2, ge=1, le=100)


class Status(enum.StrEnum):
    SOLVED = "solved"
    UNSOLVABLE = "unsolvable"  # said only after a complete search
    GAVE_UP = "gave-up"


class Attempt(NamedTuple):
    status: Status
    moves: Array
    length: int  # with the automatic moves
    expanded: int
    generated: int


class Tally(NamedTuple):
    """What a score needs of an attempt."""

    solved: bool
    length: int
    expanded: int
    generated: int


class Searcher(ABC):
    """A player that is ready to search, in the thread that made it."""

    @abstractmethod
    def attempt(self, instance: Instance) -> Attempt: ...

    def tallies(self, instances: Sequence[Instance]) -> Iterator[Tally]:
        for instance in instances:
            if stop_flag()[0]:
                return
            status, _, *counts = self.attempt(instance)
            yield Tally(status is Status.SOLVED, *counts)


class OneByOne(Searcher):
    def __init__(self, solve: Callable[..., Attempt], *arguments: Any) -> None:
        self._solve, self._arguments = solve, arguments

    def attempt(self, instance: Instance) -> Attempt:
        return self._solve(instance, *self._arguments)


class Heuristics(NamedTuple):
    """Compiled heuristics, and room for the features that they read."""

    addresses: Array
    needs: int
    values: Array
    prefer: Native  # the part that ranks moves
    move_values: Array  # in which the features of states stay 0

    @classmethod
    def of(cls, natives: Mapping[str, Native], feature_count: int) -> "Heuristics":
        own = [native for name, native in natives.items() if name != PREFER.name]
        needs = functools.reduce(operator.or_, (native.needs for native in own), 0)
        addresses = np.array([native.address for native in own], np.int64)
        values, move_values = np.zeros((2, feature_count))
        return cls(addresses, needs, values, natives.get(PREFER.name, ABSENT), move_values)
