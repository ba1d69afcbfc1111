"""What the games of every kind take from a user's class."""

import contextlib
import inspect
import math
import re
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, ClassVar

from gpgames.errors import InputError
from gpgames.game.domain import Domain
from gpgames.mistakes import mistake_in, users_code

_WORD_START = re.compile(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")
_NAME = re.compile(r"[^\W_][\w-]*")


class PythonDomain(Domain):
    """A domain around `game`, the one instance of a user's class."""

    runs_in_python = True
    required: ClassVar[Mapping[str, str]]  # each method that the class must have, and what it gives

    def __init__(self, game: Any, name: str | None = None) -> None:
        self.game = game
        self.name = name or name_of(type(game))
        self.summary = (inspect.getdoc(type(game)) or "a game in plain Python").splitlines()[0]
        for call, meaning in self.required.items():
            self._require(call, meaning)

    @classmethod
    def of(cls, definition: type) -> Any:
        if not isinstance(definition, type):
            raise InputError("write this decorator without brackets, on the line above a class")
        with users_code():
            return cls(definition())

    @property
    def folder(self) -> Path:
        file = getattr(sys.modules.get(type(self.game).__module__), "__file__", None)
        return Path(file).parent if file else Path.cwd()

    def method(self, name: str) -> Callable[..., Any] | None:
        """One that the class may leave out."""
        found = getattr(self.game, name, None)
        return found if callable(found) else None

    def mistake(self, method: str, cause: str) -> InputError:
        """An error at the first line of one of the class's methods."""
        return mistake_in(getattr(self.game, method), f"{method} {cause}")

    def whole_number(self, name: str, usual: int, most: int) -> int:
        """An attribute that the class may set."""
        value = getattr(self.game, name, usual)
        if type(value) is not int or not 1 <= value <= most:
            raise InputError(f"{self.name}: {name} should be from 1 to {most:,}, not {value!r}")
        return value

    def score_of(self, state: Any) -> float:
        """What a solo game's `score` says."""
        score = self.game.score(state)
        with contextlib.suppress(TypeError, OverflowError):
            if math.isfinite(score):
                return float(score)
        raise self.mistake("score", f"should return a finite number, not {score!r:.60}")

    def _require(self, call: str, meaning: str) -> None:
        name, _, parameters = call.partition("(")
        method = self.method(name)
        if method is None:
            cause = f"{type(self.game).__name__} needs a method {call}, which returns {meaning}"
            raise InputError(cause)
        # A parameter in square brackets may be left out.
        counts = {parameters.count(","), parameters.partition("[")[0].count(",")}
        if not any(takes(method, count) for count in counts):
            raise self.mistake(name, f"should be defined as {call}")


def name_of(definition: type) -> str:
    """`TakeAway` is known as `take-away`, unless it has a `name`."""
    name = getattr(definition, "name", None) or _WORD_START.sub("-", definition.__name__).strip("_")
    if not isinstance(name, str) or not _NAME.fullmatch(name):
        raise InputError(f"{name!r} cannot be a game's name: use letters, digits and hyphens")
    return name.lower().replace("_", "-")


def takes(function: Callable[..., Any], count: int) -> bool:
    """Whether it can be called with so many arguments."""
    try:
        inspect.signature(function).bind(*range(count))
    except TypeError:
        return False
    return True
