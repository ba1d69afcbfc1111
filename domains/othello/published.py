"""Players from the files in which they are published: `wpc:file=PATH` and `ntuple:file=PATH`."""

import itertools
from collections.abc import Iterator

import numpy as np

from gpgames.errors import InputError, unknown
from gpgames.inputs import Number, read_numbers
from gpgames.program import MAX_TUPLE_LENGTH, Player, Reading, Tuples, Weights

from . import DOMAIN

_SIDE = Reading(DOMAIN.features["Side"])
_SQUARES = tuple(Reading(DOMAIN.features["Disc"], divmod(at, 8)) for at in range(64))
_WHITE = ("negate", "invert")


def read_wpc(text: str, options: dict[str, str]) -> Player:
    """64 weights, by rows."""
    weights = [number.value for number in read_numbers(text)]
    if len(weights) == 72 and weights[::9] == list(range(1, 9)):  # the rows are numbered
        del weights[::9]
    if len(weights) != 64:
        raise InputError(f"a weighted piece counter has 64 numbers, but this has {len(weights)}")
    return Player(DOMAIN, {"evaluate": Weights(_SQUARES, tuple(weights))}, {"search": "wpc"})


def read_ntuple(text: str, options: dict[str, str]) -> Player:
    """The Othello League's format, whose index has 0 for white, 1 for empty and 2 for black."""
    white = options.pop("white", "").lower()
    if not white:
        raise InputError("say how it plays White, which the file does not: white=invert or negate")
    if white not in _WHITE:
        raise InputError(unknown("choice for white", white, _WHITE))
    numbers = iter(read_numbers(text.replace("{", " ").replace("}", " ")))
    tables, values = [], []
    for _ in range(_whole(numbers, "the number of tuples", 1, 10_000)):
        length = _whole(numbers, "a tuple's length", 1, MAX_TUPLE_LENGTH - 1)
        placements = [
            tuple(_SQUARES[_whole(numbers, "a square", 0, 63)] for _ in range(length))
            for _ in range(_whole(numbers, "a tuple's number of placements", 1, 1000))
        ]
        weights = np.array([each.value for each in itertools.islice(numbers, 3**length)])
        if len(weights) < 3**length:
            raise InputError(f"it ends after {len(weights):,} of a tuple's {3**length:,} weights")
        # We value a position for the side to move, whose discs count as 2. The file values it for
        # Black, and an inverting player takes the side that has just moved for Black.
        for_white = -weights[::-1]
        if white == "negate":
            placements = [(_SIDE, *squares) for squares in placements]
            values += [*for_white, *np.zeros_like(weights), *weights]
        else:
            values += list(for_white)
        tables.append(tuple(placements))
    for extra in numbers:
        raise InputError("there are more numbers after the last tuple", None, extra.line)
    network = Tuples(tuple(tables), tuple(float(value) + 0.0 for value in values))
    return Player(DOMAIN, {"evaluate": network}, {"depth": "1"})


def _whole(numbers: Iterator[Number], what: str, low: int, high: int) -> int:
    number = next(numbers, None)
    if number is None:
        raise InputError(f"it ends where {what} should be")
    if not (low <= number.value <= high and number.value.is_integer()):
        cause = f"{what} should be from {low} to {high:,}, not {number.value:g}"
        raise InputError(cause, None, number.line)
    return int(number.value)
