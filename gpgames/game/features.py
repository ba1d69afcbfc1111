"""Features: what a program can ask about a position."""

import enum
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

_LAST_BIT = 62  # the features past it share it, so a mask is always a positive int64


class Type(enum.Enum):
    """The types of values in a program. Neither ever stands in for the other."""

    REAL = "real"
    BOOL = "bool"


class Slot(NamedTuple):
    """A feature's place, as a constant for kernels: `if needs & KINGS.bit: out[KINGS.at] = n`."""

    at: int
    bit: int


@dataclass(frozen=True)
class Feature:
    """One value, or with a `shape` a family of them, written `(IsEmpty 3 4)` and kept by rows."""

    name: str
    meaning: str
    type: Type
    shape: tuple[int, ...]
    slot: Slot
    is_internal: bool = False  # it tells of the search, and not of the position
    since: int = 1  # run files of an older format have it only if they name it

    @property
    def span(self) -> slice:
        return slice(self.slot.at, self.slot.at + math.prod(self.shape))

    def __hash__(self) -> int:
        return hash(self.name)


class Features:
    """A domain's features, in the order of the float64 array that its kernels fill.

    A truth value is stored as 0 or 1. Names are told apart without regard to case.
    """

    def __init__(self) -> None:
        self._by_name: dict[str, Feature] = {}
        self.raw: list[Feature] = []
        self.size = 0

    def add(
        self,
        name: str,
        meaning: str,
        type: Type = Type.REAL,
        shape: tuple[int, ...] = (),
        *,
        is_internal: bool = False,
        since: int = 1,
    ) -> Slot:
        if name.casefold() in self._by_name:
            raise ValueError(f"the feature {name} is declared twice")
        slot = self._next_slot(shape)
        feature = Feature(name, meaning, type, shape, slot, is_internal, since)
        self._by_name[name.casefold()] = feature
        return slot

    def add_raw(self, name: str, meaning: str, shape: tuple[int, ...]) -> Slot:
        """The position itself, which only a user's own terminals read. Evolution never sees it."""
        self.raw.append(Feature(name, meaning, Type.REAL, shape, self._next_slot(shape)))
        return self.raw[-1].slot

    def _next_slot(self, shape: tuple[int, ...]) -> Slot:
        slot = Slot(self.size, 1 << min(len(self._by_name) + len(self.raw), _LAST_BIT))
        self.size += math.prod(shape)
        return slot

    def get(self, name: str) -> Feature | None:
        return self._by_name.get(name.casefold())

    def __getitem__(self, name: str) -> Feature:
        return self._by_name[name.casefold()]

    def __iter__(self) -> Iterator[Feature]:
        return iter(self._by_name.values())


def bits(*slots: Slot) -> int:
    """The mask of several features that are computed together."""
    return sum({slot.bit for slot in slots})


EVERY_FEATURE = (2 << _LAST_BIT) - 1
