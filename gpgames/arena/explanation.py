"""Why a player moves as it does, in a form that every kind of game shares."""

import functools
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gpgames.kernel import Array
from gpgames.program.breakdown import NodeValue, fired_rule, meanings_of, node_values, term_values
from gpgames.program.genome import Part

_WORD = re.compile(r"[^\s()]+")


class Judged(NamedTuple):
    """A position at the end of a line, as a program saw it."""

    share: float  # its probability, and negative if the program judged for the other side
    part: Part
    features: Array
    value: float  # what the search took the program's answer for


class Given(NamedTuple):
    """A part of a value that comes from no program, such as a win."""

    text: str
    value: float


Source = Judged | Given


@dataclass
class RankedMove:
    """A legal move. Its `value` is None if the player gives it none."""

    move: str
    value: float | None
    line: list[str]  # the moves expected, beginning with this one
    _sources: Callable[[], Iterable[Source]] = field(default=tuple, repr=False, compare=False)
    _outcome: str | None = field(default=None, repr=False)  # in place of a value such as 1e15

    @functools.cached_property
    def terms(self) -> dict[str, float]:
        """Each term's part of the value. Where chance moves, that is a mean over the outcomes."""
        terms: dict[str, float] = {}
        for source in self._found:
            for text, part in _parts_of(source).items():
                terms[text] = terms.get(text, 0.0) + part
        return terms

    def record(self) -> dict[str, Any]:
        return {"move": self.move, "value": self.value, "line": self.line, "terms": self.terms}

    def value_text(self) -> str:
        return self._outcome or number_text(self.value)

    @functools.cached_property
    def _found(self) -> list[Source]:
        return list(self._sources())

    @property
    def _judged(self) -> list[Judged]:
        return [each for each in self._found if isinstance(each, Judged)]


class TermComparison(NamedTuple):
    term: str
    parts: list[float]  # by move
    difference: float


class Contrast(NamedTuple):
    """Two moves side by side, or one if there is no other."""

    moves: list[RankedMove]
    terms: list[TermComparison]  # the greatest difference first
    rules: list[str | None]  # by move, the rule of a policy that fired
    nodes: list[list[NodeValue]]  # by move, the values along a tree
    meanings: dict[str, str]

    @property
    def title(self) -> str:
        names = [f"[{each.move}]" if " " in each.move else each.move for each in self.moves]
        values = [each.value or 0.0 for each in self.moves]
        if len(names) > 1 and not difference_of(values):
            return f"{' and '.join(names)} are equal. Each term's part of the value"
        return f"Why {' before '.join(names)}: each term's part of the value"

    def meanings_in(self, texts: Iterable[str]) -> dict[str, str]:
        """Those of the terminals in these texts, and in their definitions."""
        found: dict[str, str] = {}

        def gather(text: str) -> None:
            for word in _WORD.findall(text):
                if word in self.meanings and word not in found:
                    found[word] = self.meanings[word]
                    gather(found[word] if found[word].startswith("defined ") else "")

        for text in texts:
            gather(text)
        return found


class Explanation(list[RankedMove]):
    """The legal moves, with the one that the player makes first."""

    def __init__(
        self, moves: Sequence[RankedMove], position: str, drawing: str, remarks: Sequence[str]
    ) -> None:
        super().__init__(moves)
        self.position, self.drawing, self.remarks = position, drawing, list(remarks)

    def contrast(self, other: int = 1) -> Contrast:
        """The first move beside the one at this place."""
        moves = [*self[:1], *self[other : other + 1]]
        terms = []
        for text in {text: None for move in moves for text in move.terms}:
            parts = [move.terms.get(text, 0.0) for move in moves]
            terms.append(TermComparison(text, parts, difference_of(parts)))
        terms.sort(key=lambda each: (-abs(each.difference), -abs(each.parts[0])))
        # A mean over several positions has no one path through a tree.
        ends = [move._judged[0] if len(move._judged) == 1 else None for move in moves]
        programs = {id(each.part): each.part for move in moves for each in move._judged}
        return Contrast(
            moves,
            terms,
            [fired_rule(end.part, end.features) if end else None for end in ends],
            [node_values(end.part, end.features) if end else [] for end in ends],
            {name: text for part in programs.values() for name, text in meanings_of(part).items()},
        )


def difference_of(parts: Sequence[float]) -> float:
    """The first less any second, but not if that is only rounding."""
    rest = sum(parts[1:])
    is_rounding = abs(parts[0] - rest) <= min(1e-14 * abs(rest), 1e-6)
    return 0.0 if is_rounding else parts[0] - rest


def number_text(value: float | bool | None) -> str:
    if value is None or isinstance(value, bool):
        return "-" if value is None else str(value).lower()
    return f"{value + 0.0:.5g}"


def _parts_of(source: Source) -> dict[str, float]:
    if isinstance(source, Given):
        return {source.text: source.value}
    parts = term_values(source.part, source.features)
    scale = sum(map(abs, parts.values()))
    if not (math.isfinite(scale) and abs(sum(parts.values()) - source.value) <= 1e-9 * scale):
        parts = {"in place of an answer that is too large, or no number": source.value}
    return {text: source.share * part for text, part in parts.items()}
