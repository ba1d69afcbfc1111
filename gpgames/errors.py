"""The errors that reach a user as a message, without a traceback."""

import difflib
from collections.abc import Iterable

__all__ = ["GpgamesError", "InputError", "quoted", "unknown"]

_NAMES_LISTED = 12
_QUOTED_LENGTH = 60


class GpgamesError(Exception):
    """Something outside the input went wrong: a full disk, a lost cluster, a missing program."""


class InputError(GpgamesError, ValueError):
    """The input is wrong or ambiguous. The message names the place and the cause."""

    def __init__(self, cause: str, source: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, source, line)
        self.cause = cause
        self.source = source
        self.line = line

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.source, f"line {self.line}" if self.line else None]))
        return f"{place}: {self.cause}" if place else self.cause

    def at(self, source: str | None, line: int | None = None) -> "InputError":
        """The same error, placed here unless it already knows its file."""
        return self if self.source else InputError(self.cause, source, self.line or line)


def quoted(text: object) -> str:
    """A user's text as it goes into a message: short, and with control characters escaped."""
    plain = str(text)
    return repr(plain if len(plain) <= _QUOTED_LENGTH else plain[:_QUOTED_LENGTH] + "...")


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """The message for a name that is not among `known`, with the nearest one that is."""
    by_folded = {each.casefold(): each for each in sorted(known)}
    message = f"unknown {what} {quoted(name)}"
    for nearest in difflib.get_close_matches(str(name)[:_QUOTED_LENGTH].casefold(), by_folded, 1):
        return f"{message}; did you mean {by_folded[nearest]!r}?"
    if not by_folded:
        return f"{message}; there are none here"
    names = list(by_folded.values())
    more = ", ..." if len(names) > _NAMES_LISTED else ""
    return f"{message}; choose from {', '.join(names[:_NAMES_LISTED])}{more}"
