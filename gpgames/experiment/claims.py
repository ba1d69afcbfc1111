"""Setting our measurements beside a paper's claims."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gpgames.errors import InputError, unknown
from gpgames.files import write_atomically, writing
from gpgames.game.domain import Domain
from gpgames.game.registry import load_function, working_domains
from gpgames.plugins import Registry
from gpgames.stats import Estimate
from gpgames.workers import Workers

_PRECISION = 0.25  # of the published figure


@dataclass(frozen=True)
class Request:
    """What a user asked of a reproduction."""

    workers: Workers
    note: Callable[[str], None]  # tells the user how it is going
    seed: int = 1
    sample: int | None = None  # deals, boards or games; None for the reproduction's own default
    full: bool = False  # the paper's whole protocol, however long it takes
    player: str | None = None  # in place of the shipped one
    out: Path | None = None  # a folder for pictures and run folders
    data: Path | None = None  # the user's folder of published data that we may not ship

    def find(self, name: str) -> Path | None:
        """A file of this name at any depth in `data`, if the user gave one."""
        return min(self.data.rglob(name), default=None) if self.data else None

    def save(self, name: str, content: str) -> None:
        """Keep a file in `out`, if the user gave one."""
        if self.out is not None:
            with writing(self.out):
                self.out.mkdir(parents=True, exist_ok=True)
            write_atomically(self.out / name, content)


@dataclass(frozen=True)
class Claim:
    claim: str
    published: float
    measured: Estimate
    higher_is_better: bool = True

    @property
    def verdict(self) -> str:
        """`inconclusive` if the finding is vague, and so is evidence for neither side."""
        return "inconclusive" if self.is_vague else self._verdict

    @property
    def _verdict(self) -> str:
        """`reproduced` if the interval holds the published figure; otherwise the side it is on."""
        mean, low, high, _ = self.measured
        if not math.isfinite(high - low):  # an unbounded interval would hold anything
            low = high = mean
        if low <= self.published <= high:
            return "reproduced"
        is_better = mean > self.published if self.higher_is_better else mean < self.published
        return "exceeded" if is_better else "not-reproduced"

    @property
    def is_vague(self) -> bool:
        """Whether the interval holds the published figure, but would hold quite another too."""
        _, low, high, _ = self.measured
        reach = max(self.published - low, high - self.published)
        return bool(low <= self.published <= high and 0 < _PRECISION * abs(self.published) < reach)

    def record(self) -> dict[str, Any]:
        return {
            "claim": self.claim,
            "published": self.published,
            "measured": self.measured.mean,
            "ci95": self.measured.ci95,
            "sample": self.measured.size,
            "verdict": self.verdict,
            "vague": self.is_vague,
        }


class Advantage(Claim):
    """That one side does better, by whatever margin. Only a clear lead bears that out.

    `published` is the figure at which the two would be level.
    """

    @property
    def _verdict(self) -> str:
        return "reproduced" if self.measured.low > self.published else "not-reproduced"


class Equality(Claim):
    """A figure that is no better for being higher or lower."""

    @property
    def _verdict(self) -> str:
        return "reproduced" if super()._verdict == "reproduced" else "not-reproduced"


class Untested(Claim):
    """What we measured is too unlike the paper's experiment to bear on its claim."""

    @property
    def verdict(self) -> str:
        return "untested"


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]


class Findings(list[Claim]):
    """A reproduction's claims, and beside them its `tables`."""

    def __init__(self, found: Sequence[Claim | Table]) -> None:
        super().__init__(each for each in found if isinstance(each, Claim))
        self.tables = [each for each in found if isinstance(each, Table)]


Reproduction = Callable[[Request], Iterator[Claim | Table]]
# An entry point is called DOMAIN.NAME, or just by its domain. A game may also name its own.
_REPRODUCTIONS = Registry[Reproduction]("reproduction", "gpgames.reproductions")


def reproductions_of(domain: Domain) -> list[str]:
    entries = (each for each in _REPRODUCTIONS.names() if each.partition(".")[0] == domain.name)
    return [*(each.rpartition(".")[2] for each in entries), *domain.reproductions]


def reproduction_names() -> list[str]:
    return sorted({name for domain in working_domains() for name in reproductions_of(domain)})


def load_reproduction(name: str) -> Reproduction:
    for entry in _REPRODUCTIONS.names():
        if entry.rpartition(".")[2] == name.lower():
            return _REPRODUCTIONS.load(entry)
    for domain in working_domains():
        if name.lower() in domain.reproductions:
            found: Reproduction = load_function(domain, domain.reproductions[name.lower()])
            return found
    raise InputError(unknown("reproduction", name, reproduction_names()))
