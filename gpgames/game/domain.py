"""What every domain declares, whatever its kind."""

import inspect
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import ClassVar

from gpgames.game.features import Features, Type


@dataclass(frozen=True)
class Output:
    """One question that a player answers, with one part of its genome.

    A player may leave out an optional output. It may answer a repeatable one several times, as
    `heuristic-1`, `heuristic-2` and so on.
    """

    name: str
    meaning: str
    type: Type = Type.REAL
    optional: bool = False
    repeatable: bool = False


class Domain:
    """A game. Subclass one of its kinds, and register an instance under `gpgames.domains`."""

    kind: ClassVar[str]  # names the entry point in `gpgames.kinds` that plays it
    name: str
    summary: str = ""
    features: Features
    outputs: tuple[Output, ...]
    variant_of: str | None = None  # the registered domain whose players and primitives it shares
    problems: str | None = None  # the registered domain that `solve` takes in this one's place
    listed_variants: tuple[str, ...] = ()  # some that `variant` knows, by their whole names
    runs_in_python = False  # whether its hooks call Python, so that its workers are processes

    # These name functions as "module:function", relative to the domain's package, so that they
    # are imported only on demand. An exporter takes a player and returns text for `show --as`.
    # A reproduction takes a `Request` and yields the claims and tables of `reproduce`.
    # An importer is a player such as `wpc:file=PATH`: it takes the file's text and the other
    # options, removes those that it uses, and returns the player.
    exporters: Mapping[str, str] = MappingProxyType({})
    importers: Mapping[str, str] = MappingProxyType({})
    reproductions: Mapping[str, str] = MappingProxyType({})

    @property
    def base(self) -> str:
        return self.variant_of or self.name

    def variant(self, suffix: str) -> "Domain | None":
        """The domain whose name is this one's and then the suffix, such as `-5x5`."""
        return None

    @property
    def folder(self) -> Path:
        """The domain's own folder. Each `players/NAME.sexp` in it is a player called NAME."""
        return Path(inspect.getfile(type(self))).parent
