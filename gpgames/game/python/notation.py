"""Names, numbers and pictures for the moves and states of a plain Python class."""

import re
from array import array
from collections.abc import Iterable, Sequence
from typing import Any

from gpgames.errors import quoted
from gpgames.game.drawing import Animation, Sprite, escape
from gpgames.game.python.domain import PythonDomain
from gpgames.kernel.bridge import key_of

_TOTAL_ODDS = 2**30
_NUMBERS_KEPT = 100_000
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_LETTER_WIDTH, _LINE_HEIGHT, _MOST_FRAMES = 9.7, 20, 400


class MoveNumbers(dict[Any, int]):
    """An integer move is its own number, and any other has a hash of its name.

    So a move has one number in every state and process, by which searches learn how good it is.
    """

    def of(self, moves: Sequence[Any]) -> "array[int]":
        if not self:  # every move so far was an integer
            try:
                return array("q", moves)
            except (TypeError, OverflowError):
                pass
        try:
            return array("q", [self[move] for move in moves])
        except TypeError:  # they cannot be hashed
            return array("q", [key_of(str(move)) for move in moves])

    def __missing__(self, move: Any) -> int:
        if len(self) >= _NUMBERS_KEPT:
            self.clear()
        is_own = hasattr(move, "__index__") and abs(move.__index__()) < 2**63
        self[move] = number = move.__index__() if is_own else key_of(str(move))
        return number


def listed(domain: PythonDomain, moves: Any) -> Sequence[Any]:
    """What `moves` returned, in an order that is the same in every run."""
    if type(moves) in (list, tuple, range):
        return tuple(moves)  # the class may use its list again
    if isinstance(moves, set | frozenset):
        return sorted(moves, key=str)
    if not isinstance(moves, Iterable):
        cause = f"should return a list, which is empty if there is no move, not {quoted(moves)}"
        raise domain.mistake("moves", cause)
    return list(moves)


def weighted(domain: PythonDomain, chances: Any) -> tuple[Sequence[Any], Sequence[int]]:
    """What `chances` returned, as outcomes and whole odds."""
    try:
        weights = {outcome: each for outcome, each in dict(chances).items() if each != 0}
        total, is_sound = sum(weights.values()), min(weights.values()) > 0
        if is_sound and type(total) is int and total <= _TOTAL_ODDS:
            return list(weights), list(weights.values())
        if is_sound:
            return list(weights), [1 + int(_TOTAL_ODDS * (w / total)) for w in weights.values()]
    except (TypeError, ValueError):
        pass
    cause = f"should return a dict of outcomes and their probabilities, not {quoted(chances)}"
    raise domain.mistake("chances", cause)


def move_name(move: Any) -> str:
    return " ".join(str(move).split())


def text_animation(title: str, pictures: Sequence[str]) -> Animation:
    """Drawings for a terminal, one after another."""
    pages = [_COLOUR.sub("", each).splitlines() for each in pictures[-_MOST_FRAMES:]]
    frames = [
        [
            Sprite(f"{row} {line}", _text(line), 12, _LINE_HEIGHT * (row + 1))
            for row, line in enumerate(page)
        ]
        for page in pages
    ]
    width = 24 + _LETTER_WIDTH * max((len(line) for page in pages for line in page), default=0)
    height = _LINE_HEIGHT * (max(map(len, pages)) + 0.6)
    background = f'<rect width="{width:g}" height="{height:g}" fill="#fff"/>'
    return Animation(title, width, height, background, frames, 0.8)


def _text(line: str) -> str:
    spaced = escape(line).replace(" ", "\N{NO-BREAK SPACE}")
    return f'<text font-family="monospace" font-size="16">{spaced}</text>'
