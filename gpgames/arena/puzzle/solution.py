"""The answer for one instance of a puzzle."""

from dataclasses import dataclass, fields
from typing import Any

from gpgames.errors import InputError
from gpgames.game.puzzle import Instance, Puzzle
from gpgames.game.unsupported import Unsupported
from gpgames.search.puzzle.task import Attempt


@dataclass
class Solution:
    """`status` is `solved`, `unsolvable` or `gave-up`."""

    instance: str
    status: str
    moves: list[str]
    expanded: int
    generated: int
    seconds: float
    reason: str | None = None  # why it gave up, unless its budget ran out

    @classmethod
    def of(cls, puzzle: Puzzle, instance: Instance, attempt: Attempt, seconds: float) -> "Solution":
        moves = (
            [] if isinstance(instance, Unsupported) else puzzle.write_moves(instance, attempt.moves)
        )
        solution = cls(instance.name, attempt.status.value, moves, *attempt[-2:], round(seconds, 6))
        solution._source = puzzle, instance, attempt
        return solution

    def __post_init__(self) -> None:
        self._source: tuple[Puzzle, Instance, Attempt]

    def record(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _FIELDS if self.reason or name != "reason"}

    def verdict(self) -> str:
        """The status in the puzzle's own words, such as `solved with mate in 2`."""
        puzzle = self._source[0]
        return {
            "solved": f"solved {puzzle.write_length(len(self.moves))}",
            "unsolvable": "unsolvable, as a complete search shows",
            "gave-up": f"gave up, since {self.reason}"
            if self.reason
            else f"gave up at the limit of {puzzle.limits}",
        }[self.status]

    def steps(self) -> list[str]:
        """A sentence for each move."""
        puzzle, instance, attempt = self._source
        return list(puzzle.explain_moves(instance, attempt.moves)) if self.moves else []

    def drawing(self) -> str:
        """The start, for a terminal. It may hold colour codes."""
        puzzle, instance, _ = self._source
        return "" if isinstance(instance, Unsupported) else puzzle.draw(instance)

    def svg(self) -> str:
        """The solution as a moving picture."""
        puzzle, instance, attempt = self._source
        if isinstance(instance, Unsupported):
            raise InputError(f"--svg has nothing to draw, since {self.reason}")
        animation = puzzle.animate(instance, attempt.moves)
        if animation is None:
            raise InputError(f"{puzzle.name} has no picture for --svg to write")
        return animation.svg()


_FIELDS = [each.name for each in fields(Solution)]
