"""Boards given as a list of vehicles: CSV files, jams.txt, and codes such as X02H."""

import itertools
import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from gpgames.errors import InputError, quoted, unknown
from gpgames.game.unsupported import UnsupportedError

from .board import LABELS, MAX_SIZE, MIN_SIZE, Board, Square, Vehicle, exit_row
from .grids import find_target, place_of

_COLUMNS = {
    "car": ("car", "vehicle", "name", "label", "id"),
    "orientation": ("orientation", "direction"),
    "col": ("col", "column", "x"),
    "row": ("row", "y"),
    "length": ("length", "len"),
}
_VERTICAL = {"h": False, "horizontal": False, "v": True, "vertical": True}
_NUMBER = re.compile(r"(-?[0-9]{1,6})(?:\.0+)?")
_SIZE_IN_NAME = re.compile(r"(?<![0-9])([0-9]{1,3}) ?[x×] ?\1(?![0-9])", re.IGNORECASE)
_CODE = re.compile("([A-Z])([0-9])([0-9])([HV])", re.IGNORECASE)
_NEARLY_CODE = re.compile("[A-Z][0-9]+[A-Z]|[A-Z][0-9]{2}.?|[0-9]+[HV]", re.IGNORECASE)
_TRUCKS, _CODED_SIZE = "OPQR", 6  # as in the boxed game
_LONGEST_LABEL = 20
_STATE_THE_SIZE = "put a line such as `size: {0}` first, or {0}x{0} in the file's name"


class Line(NamedTuple):
    number: int | None
    text: str
    fields: list[str]  # with the empty ones that lie between two separators
    words: list[str]
    exit: str | None = None  # the side on which the line marks the exit


def is_csv(line: Line) -> bool:
    """Whether a line is the header or a row of a CSV file."""
    words = [word.lower() for word in line.words]
    named = sum(any(name in words for name in names) for names in _COLUMNS.values())
    is_row = len(words) == 5 and words[1] in _VERTICAL and all(map(_NUMBER.fullmatch, words[2:]))
    return is_row or ("orientation" in words and named >= 3) or named == len(_COLUMNS)


def is_jam(line: Line) -> bool:
    words = line.words
    numbers = [*words[:2], *words[3:]]
    return (
        len(words) == 4 and words[2].lower() in _VERTICAL and all(map(_NUMBER.fullmatch, numbers))
    )


def is_coded(line: Line) -> bool:
    return all(map(_CODE.fullmatch, line.words))


def read_size(word: str, line: int | None) -> int:
    square = _SIZE_IN_NAME.fullmatch(word)
    size = _number(square[1] if square else word, "the size", line)
    if not MIN_SIZE <= size <= MAX_SIZE:
        cause = f"a board is from {MIN_SIZE} to {MAX_SIZE} squares wide, not {size}"
        raise (UnsupportedError if size > MAX_SIZE else InputError)(cause, None, line)
    return size


def read_csv(
    source: str | None, lines: Sequence[Line], size: int | None, target: str | None
) -> Board:
    start = next(index for index, line in enumerate(lines) if is_csv(line))
    for line in lines[:start]:
        if len(line.words) > 3 and line.words[1].lower() in _VERTICAL:
            _csv_vehicle(line, range(len(_COLUMNS)))  # a faulty first row, not a title
    has_header = not _NUMBER.fullmatch(lines[start].words[-1])
    places = _header(lines[start]) if has_header else range(len(_COLUMNS))
    listed = [(line.number, _csv_vehicle(line, places)) for line in lines[start + has_header :]]
    vehicles = [vehicle for _, vehicle in listed]
    if not vehicles:
        raise InputError("no vehicle follows the header", None, lines[start].number)
    target = target or _x_among(vehicles)
    titles = [PurePath(source or "").name, *(line.text for line in lines[:start])]
    named = next(filter(None, map(_SIZE_IN_NAME.search, titles)), None)
    size = size or (read_size(named[1], None) if named else _inferred_size(listed, target))
    return _board_of(listed, size, target)


def split_csv(lines: Sequence[Line]) -> list[list[Line]]:
    """The lines of each board. A second header begins another, with the titles just above it."""
    boards: list[list[Line]] = [[]]
    for line in lines:
        is_header = is_csv(line) and not any(map(_NUMBER.fullmatch, line.words))
        if is_header and any(map(is_csv, boards[-1])):
            titles = list(itertools.takewhile(_is_title, reversed(boards[-1])))[::-1]
            boards[-1:] = boards[-1][: len(boards[-1]) - len(titles)], titles
        boards[-1].append(line)
    return boards


def split_coded(lines: Sequence[Line]) -> list[list[Line]]:
    """The lines of each board. A title begins another, and so does the first label once more."""
    boards: list[list[Line]] = [[]]
    for line in lines:
        first = next(filter(is_coded, boards[-1]), None)
        if not is_coded(line) and any(map(_NEARLY_CODE.fullmatch, line.words)):
            cause = f"{quoted(line.text)} should be a label, column, row and H or V, such as X02H"
            raise InputError(cause, None, line.number)
        if first and (not is_coded(line) or line.text[0] == first.text[0]):
            boards.append([])
        boards[-1].append(line)
    return boards


def read_coded(lines: Sequence[Line], size: int | None, target: str | None) -> Board:
    """`A31V` is a label, a column and a row from 0, and a direction. O to R are three long."""
    listed = []
    for line in filter(is_coded, lines):
        for label, column, row, orientation in map(tuple, map(str.upper, line.words)):
            length = str(2 + (label in _TRUCKS))
            listed.append((line.number, _vehicle(line, 0, label, orientation, column, row, length)))
    if not listed:
        cause = f"{quoted(lines[0].text)} is followed by no vehicle such as X02H"
        raise InputError(cause, None, lines[0].number)
    return _board_of(listed, size or _CODED_SIZE, target)


def split_jams(lines: Sequence[Line]) -> list[list[Line]]:
    """The lines of each board. The last one may lack its closing dot."""
    groups = itertools.groupby(lines, lambda line: line.words == ["."])
    return [list(block) for is_dot, block in groups if not is_dot]


def name_of_jam(block: Sequence[Line]) -> str | None:
    first = next((index for index, line in enumerate(block) if is_jam(line)), 0)
    return " ".join(block[first - 2].words) if first > 1 else None


def read_jam(block: Sequence[Line]) -> Board:
    first = next((index for index, line in enumerate(block) if is_jam(line)), None)
    if first is None:
        cause = f"{quoted(block[0].text)} is followed by no vehicle such as `1 2 h 2`"
        raise InputError(cause, None, block[0].number)
    if not first or len(block[first - 1].words) > 1:
        cause = "the board's size, and then vehicles such as `1 2 h 2`, should stand here"
        raise InputError(cause, None, block[max(first - 1, 0)].number)
    size = read_size(block[first - 1].words[0], block[first - 1].number)
    listed = []
    for index, line in enumerate(block[first:]):
        if len(line.words) != 4:
            cause = f"{quoted(line.text)} should be `COLUMN ROW h|v LENGTH`, or a dot to end"
            raise InputError(cause, None, line.number)
        column, row, orientation, length = line.words
        label = LABELS[min(index, len(LABELS) - 1)]  # with more than that, some overlap
        listed.append((line.number, _vehicle(line, 0, label, orientation, column, row, length)))
    _check_places(listed, size)
    target, *others = (vehicle for _, vehicle in listed)
    try:
        find_target([target], size, target.label)
    except InputError as error:
        raise error.at(None, block[first].number) from None
    return Board.of(size, target, others)


def _board_of(listed: Sequence[tuple[int | None, Vehicle]], size: int, target: str | None) -> Board:
    _check_places(listed, size)
    vehicles = [vehicle for _, vehicle in listed]
    chosen = find_target(vehicles, size, target or _x_among(vehicles))
    return Board.of(size, chosen, [each for each in vehicles if each is not chosen])


def _x_among(vehicles: Sequence[Vehicle]) -> str | None:
    return next((each.label for each in vehicles if each.label.upper() == "X"), None)


def _is_title(line: Line) -> bool:
    return not any(word.lower() in _VERTICAL for word in line.words)


def _header(line: Line) -> list[int]:
    fields = [field.lower() for field in line.fields]
    places = []
    for column, names in _COLUMNS.items():
        found = [fields.index(name) for name in names if name in fields]
        if not found:
            cause = f"the header has no column `{column}`; it needs {', '.join(_COLUMNS)}"
            raise InputError(cause, None, line.number)
        places.append(found[0])
    return places


def _csv_vehicle(line: Line, places: Sequence[int]) -> Vehicle:
    for column, place in zip(_COLUMNS, places, strict=True):
        if place >= len(line.fields) or not line.fields[place]:
            raise InputError(f"{quoted(line.text)} gives no `{column}`", None, line.number)
    label, *rest = (line.fields[place] for place in places)
    if len(label) > _LONGEST_LABEL or not label.isprintable():
        cause = f"a label is up to {_LONGEST_LABEL} printable characters, not {quoted(label)}"
        raise InputError(cause, None, line.number)
    return _vehicle(line, 1, label, *rest)


def _vehicle(line: Line, origin: int, label: str, orientation: str, *numbers: str) -> Vehicle:
    if orientation.lower() not in _VERTICAL:
        raise InputError(unknown("orientation", orientation, ["H", "V"]), None, line.number)
    column, row, length = (
        _number(word, what, line.number)
        for word, what in zip(numbers, ("the column", "the row", "the length"), strict=True)
    )
    if min(column, row) < origin:
        cause = f"{label} is off the board, since rows and columns count from {origin} here"
        raise InputError(cause, None, line.number)
    if not 2 <= length <= MAX_SIZE:
        cause = f"{label} has length {length}, and a vehicle covers from 2 squares up to its lane"
        raise InputError(cause, None, line.number)
    vertical = _VERTICAL[orientation.lower()]
    lane, position = (column, row) if vertical else (row, column)
    return Vehicle(vertical, lane - origin, position - origin, length, label)


def _number(word: str, what: str, line: int | None) -> int:
    if not (match := _NUMBER.fullmatch(word)):
        raise InputError(f"{what} should be a whole number, not {quoted(word)}", None, line)
    return int(match[1])


def _inferred_size(listed: Sequence[tuple[int | None, Vehicle]], target: str | None) -> int:
    """The vehicles' extent, if the target's row bears it out."""
    _check_places(listed, MAX_SIZE)
    vehicles = [vehicle for _, vehicle in listed]
    rows, columns = (max(each.squares()[-1][axis] for each in vehicles) + 1 for axis in (0, 1))
    size = max(rows, columns, MIN_SIZE)
    lane = find_target(vehicles, size, target).lane
    # An odd size shares its exit row with the next, and 6x6 is far more common than 5x5.
    is_settled = size % 2 == 0 or (rows == columns and size > 5)
    if size == MAX_SIZE or (lane == exit_row(size) and is_settled):
        return size
    raise InputError(
        f"the board's size cannot be inferred: the vehicles reach row {rows} and column {columns}, "
        f"but empty ones may follow; {_STATE_THE_SIZE.format(size)}"
    )


def _check_places(listed: Sequence[tuple[int | None, Vehicle]], size: int) -> None:
    owners: dict[Square, str] = {}
    lines: dict[str, int | None] = {}
    for line, vehicle in listed:
        for square in vehicle.squares():
            if max(square) >= size:
                cause = f"{vehicle.label} reaches {place_of(square)}, off the {size}x{size} board"
                raise InputError(cause, None, line)
            if other := owners.get(square):
                cause = (
                    f"{vehicle.label} overlaps {other} (line {lines[other]}) at {place_of(square)}"
                )
                raise InputError(cause, None, line)
            owners[square] = vehicle.label
        if vehicle.label in lines:
            cause = f"the label {vehicle.label} was already used on line {lines[vehicle.label]}"
            raise InputError(cause, None, line)
        lines[vehicle.label] = line
