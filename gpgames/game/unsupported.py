"""Input that is valid, but beyond our limits. One such line must not spoil a file of thousands."""

from dataclasses import dataclass

import numpy as np

from gpgames.errors import InputError
from gpgames.game.puzzle import Instance


class UnsupportedError(InputError):
    """The input is rightly written, but it is too large, or for other rules than ours."""

    def at(self, source: str | None, line: int | None = None) -> InputError:
        return self if self.source else UnsupportedError(self.cause, source, self.line or line)


@dataclass(frozen=True, slots=True)
class Unsupported(Instance):
    """What `Puzzle.read` gives in such an instance's place. `solve` gives it up, and says why."""

    reason: str = ""

    @classmethod
    def of(cls, name: str, reason: str) -> "Unsupported":
        return cls(name, None, np.empty(0, np.uint8), 0, 0, reason=reason)
