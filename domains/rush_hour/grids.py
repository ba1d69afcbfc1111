"""From labelled squares to a board: which are empty, which are walls, and which is the target."""

import functools
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from gpgames.errors import InputError, quoted, unknown
from gpgames.game.unsupported import UnsupportedError

from .board import Board, Square, Vehicle, exit_row

NUMBER = re.compile("-1|[0-9]{1,2}")  # a label in a matrix

_EMPTY = (".", "_", "-", "")
_NAME_THE_TARGET = "put a line such as `target: {}` before the board"


class Row(NamedTuple):
    line: int | None
    labels: Sequence[str]
    exit: str | None = None  # the side on which the exit is marked in this row


def board_of(rows: Sequence[Row], target: str | None) -> Board:
    """The board that a square grid shows."""
    size = len(rows)
    squares: dict[str, list[Square]] = defaultdict(list)
    for row, written in enumerate(rows):
        for column, label in enumerate(written.labels):
            squares[label].append((row, column))
    if all(map(NUMBER.fullmatch, squares)):
        empty, wall = "-1" if "-1" in squares and _is_empty("-1", squares) else "0", ""
    else:
        empty, wall = _marks(squares, size, target)
    vehicles = []
    for label, covered in squares.items():
        if label not in (*_EMPTY, empty, wall):
            vehicle = _vehicle(label, covered)
            if vehicle is None:
                raise _misshapen(label, covered, rows)
            vehicles.append(vehicle)
    try:
        chosen = _at_exit(vehicles, rows, target)
        if not chosen and not target and NUMBER.fullmatch(empty):
            target = _numbered_target(vehicles, size, empty)
        chosen = chosen or find_target(vehicles, size, target, prefers_a=empty in squares)
    except InputError as error:
        raise error.at(None, rows[0].line) from None
    vehicles.remove(chosen)
    return Board.of(size, chosen, vehicles, squares.get(wall, ()))


def find_target(
    vehicles: Sequence[Vehicle], size: int, named: str | None, prefers_a: bool = False
) -> Vehicle:
    """The named vehicle, or the one of A, X and R that can be meant.

    `prefers_a` says that the board is in Fogleman's form, where the target is A in any row.
    """
    # Where both cases of a letter are labels, the capital is meant.
    by_label = {each.label.upper(): each for each in vehicles} | {v.label: v for v in vehicles}
    if named:
        target = by_label.get(named) or by_label.get(named.upper())
        if target is None:
            raise InputError(unknown("target", named, [each.label for each in vehicles]))
        return _horizontal(target)
    usual = [by_label[label] for label in "AXR" if label in by_label]
    level = [each for each in usual if not each.vertical]
    at_exit = [each for each in level if each.lane == exit_row(size)]
    a = by_label.get("A")
    if a in level and (prefers_a or a.lane == size // 2):
        at_exit = [a] if prefers_a and a in at_exit else list(dict.fromkeys([a, *at_exit]))
    candidates = at_exit or [each for each in usual if each.label.upper() != "R"]
    if not candidates:
        advice = _NAME_THE_TARGET.format("B")
        raise InputError(f"there is no target: call it A or X, or {advice}")
    if not at_exit and len(level) == 1 and level[0] is a:
        return level[0]
    if len(candidates) > 1:
        raise _either(candidates)
    return _horizontal(candidates[0])


def place_of(square: Square) -> str:
    return f"row {square[0] + 1}, column {square[1] + 1}"


def _at_exit(vehicles: Sequence[Vehicle], rows: Sequence[Row], named: str | None) -> Vehicle | None:
    """The target, if an exit is marked. It is the vehicle that lies in that row."""
    marked = [(lane, row) for lane, row in enumerate(rows) if row.exit]
    if not marked:
        return None
    lane, row = marked[-1]
    if len(marked) > 1:
        raise InputError("a board has one exit, and this is a second", None, row.line)
    if row.exit == "left":
        cause = "the exit is on the left, and ours is on the right: mirror the board"
        raise UnsupportedError(cause, None, row.line)
    level = [each for each in vehicles if not each.vertical and each.lane == lane]
    target = find_target(vehicles, len(rows), named) if named else None
    if not level or (target and target not in level):
        which = f"the target {target.label}" if target else "a vehicle"
        raise InputError(f"the exit is marked in a row where {which} does not lie", None, row.line)
    if target or len(level) == 1:
        return target or level[0]
    usual = [each for each in level if each.label.upper() in ("A", "X", "R")]
    if len(usual) != 1:
        raise _either(usual or level)
    return usual[0]


def _is_empty(label: str, squares: dict[str, list[Square]]) -> bool:
    return not _vehicle(label, squares[label]) or bool(_vehicle("0", squares.get("0", [])))


def _numbered_target(vehicles: Sequence[Vehicle], size: int, empty: str) -> str:
    """Where -1 is empty it is 0. Where 0 is, habits differ, so it must lie in the exit's row."""
    if empty == "-1":
        return "0"
    first = min(vehicles, key=lambda each: int(each.label), default=None)
    if not first or first.vertical or first.lane != exit_row(size):
        advice = _NAME_THE_TARGET.format(2)
        raise InputError(f"the lowest number is not in the exit's row, so {advice}")
    return first.label


def _either(candidates: Sequence[Vehicle]) -> InputError:
    labels = " or ".join(each.label for each in candidates)
    advice = _NAME_THE_TARGET.format(candidates[0].label)
    return InputError(f"the target could be {labels}; {advice}")


def _horizontal(target: Vehicle) -> Vehicle:
    if target.vertical:
        raise UnsupportedError(
            f"the target {target.label} at {place_of(target.squares()[0])} is vertical, "
            "but it must leave by the right wall"
        )
    return target


def _marks(squares: dict[str, list[Square]], size: int, target: str | None) -> tuple[str, str]:
    """The letters for an empty square and a wall, or "" for none: o and x, unless case is lost."""
    letters = "".join(label for label in squares if label.isalpha())
    has_dots = any(mark in squares for mark in _EMPTY)
    if letters.islower():
        empty, wall = "" if has_dots and _vehicle("o", squares.get("o", [])) else "o", "x"
    elif letters.isupper() and not has_dots and not _vehicle("O", squares.get("O", [])):
        empty, wall = "O", "X"
    else:
        return "o", "x"
    as_vehicle = _vehicle(wall, squares.get(wall, []))
    a = _vehicle("a", squares.get("a") or squares.get("A", []))
    lanes = [each.lane if each and not each.vertical else None for each in (as_vehicle, a)]
    is_target = (target or "").upper() == "X" or (lanes[0] == exit_row(size) != lanes[1])
    return empty, "" if is_target else wall


def _vehicle(label: str, squares: list[Square]) -> Vehicle | None:
    """The vehicle that covers just these squares, which are in reading order."""
    return _vehicle_on(label, tuple(squares))


@functools.lru_cache(4096)  # a file of many boards has the same vehicles again and again
def _vehicle_on(label: str, squares: tuple[Square, ...]) -> Vehicle | None:
    if len(squares) < 2:
        return None
    (row, column), vertical = squares[0], squares[0][1] == squares[1][1]
    lane, position = (column, row) if vertical else (row, column)
    vehicle = Vehicle(vertical, lane, position, len(squares), label)
    return vehicle if vehicle.squares() == [*squares] else None


def _misshapen(label: str, squares: list[Square], rows: Sequence[Row]) -> InputError:
    stray = next(
        (squares[end - 1] for end in range(2, len(squares) + 1) if not _vehicle("", squares[:end])),
        squares[0],
    )
    cause = f"{quoted(label)} covers only {place_of(stray)}, and a vehicle needs two squares"
    if len(squares) > 1:
        cause = (
            f"{quoted(label)} is bent or in pieces: it starts at {place_of(squares[0])}, "
            f"and is also at {place_of(stray)}"
        )
    hints = {"X": " (a wall is a small x)", "O": " (an empty square is a small o or a dot)"}
    return InputError(cause + hints.get(label, ""), None, rows[stray[0]].line)
