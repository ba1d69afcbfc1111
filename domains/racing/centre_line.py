"""Real circuits: CSV files with a row for each point of the centre line and its widths."""

import csv
import re
from typing import NamedTuple

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.inputs import DECIMAL
from gpgames.kernel import Array

from .layout import segment_table
from .road import MAX_WIDTH, MIN_WIDTH, Road, Survey, build_road, station_count, turns_of

MAX_POINTS = 200_000
_METRE = 1 / 0.3048
_UNITS = {"m": _METRE, "metres": _METRE, "meters": _METRE, "ft": 1.0, "feet": 1.0}
_BY_POSITION = {3: ["x", "y", "width"], 4: ["x", "y", "right", "left"]}
_LAYOUT = "x_m, y_m, w_tr_right_m, w_tr_left_m"
_LARGEST = 1e9
_LEAST_POINTS = 4
_SAME_POINT = 0.01  # feet
_CLOSING_STEPS = 3.0  # the last step may be so many times the longest of the others
_SHARPEST_TURN = 1.5  # radians from one station to the next
_HEADING_TOLERANCE = 0.04  # radians by which a segment may differ from the centre line
_STRAIGHT_RADIUS = 4000.0
_COMMENT = re.compile(r'[\s"]*(```|#(?![A-Z/0]+[!?]|N/A))')  # but not a spreadsheet's #VALUE!


class _Column(NamedTuple):
    place: int
    feet: float


def read_centre_line(text: str) -> Road:
    lines, table = _read_table(text)
    for line, width in zip(lines, table[:, 2] + table[:, 3], strict=True):
        if not MIN_WIDTH <= width <= MAX_WIDTH:
            limits = f"{MIN_WIDTH / _METRE:.2f} to {MAX_WIDTH / _METRE:.0f} m"
            cause = f"the track is {width / _METRE:g} m wide here, but should be {limits}"
            raise InputError(cause, None, int(line))
    points = table[:, 0] + 1j * table[:, 1]
    points -= points[0]
    # Drops repeated points, and a last one that repeats the first.
    kept = np.abs(np.roll(points, -1) - points) > _SAME_POINT
    if kept.sum() < _LEAST_POINTS:
        raise InputError(f"a circuit needs at least {_LEAST_POINTS} different points")
    _check_closed(points[kept], lines[kept])
    survey = _survey(points[kept], table[kept, 2:], lines[kept])
    return build_road(survey, _segments(survey))


def _read_table(text: str) -> tuple[Array, Array]:
    """The line of each point, and its x, y, right width and left width in feet."""
    columns: dict[str, _Column] = {}
    rows: list[list[float]] = []
    lines, size = [], 0
    for number, line in enumerate(text.split("\n"), 1):
        is_comment = bool(_COMMENT.match(line))
        try:
            cells = _cells(line.lstrip("# ") if is_comment else line)
            if not rows and (is_comment or not any(map(_is_number, cells[:3]))):
                if named := _named_columns(cells):  # or else it is a title
                    columns, size = named, len(cells)
            elif cells and not is_comment and (rows or columns or not _is_title(cells)):
                columns, size = columns or _unnamed_columns(cells), size or len(cells)
                rows.append(_point(cells, columns, size))
                lines.append(number)
        except InputError as error:
            raise InputError(error.cause, None, number) from None
        if len(rows) > MAX_POINTS:
            raise InputError(f"there are more than {MAX_POINTS:,} points", None, number)
    if not rows:
        raise InputError(f"it is no track: it has no rows of {_LAYOUT}")
    return np.array(lines), np.array(rows)


def _cells(line: str) -> list[str]:
    """Where the comma does not separate, it is a decimal mark."""
    line = line.replace("\N{MINUS SIGN}", "-").strip(" ")
    separator = next((each for each in ";\t|," if each in line.strip()), " ")
    if separator == "\t" and re.search(r",\s", line):
        line, separator = line.replace("\t", " "), ","
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"this is no row of a table: {error}") from None
    cells = [cell.strip().replace(",", ".") for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_number(cell: str) -> bool:
    return bool(DECIMAL.fullmatch(cell))


def _is_title(cells: list[str]) -> bool:
    return sum(map(_is_number, cells)) < 2


def _named_columns(cells: list[str]) -> dict[str, _Column]:
    """The columns that a header names, or none if this is no header."""
    columns: dict[str, _Column] = {}
    for index, cell in enumerate(cells):
        words = re.findall(r"[a-z]+", cell.lower())
        role = next((each for each in ("x", "y", "right", "left", "width") if each in words), None)
        if role and role not in columns:
            unit = next((_UNITS[word] for word in words if word in _UNITS), _METRE)
            columns[role] = _Column(index, unit)
    if not {"x", "y"} <= columns.keys():
        return {}
    if "width" not in columns and not {"right", "left"} <= columns.keys():
        raise InputError(f"the header names no widths; the columns should be {_LAYOUT}")
    return columns


def _unnamed_columns(cells: list[str]) -> dict[str, _Column]:
    if len(cells) not in _BY_POSITION:
        raise InputError(f"a row should hold {_LAYOUT}, but this has {len(cells)} values")
    return {role: _Column(index, _METRE) for index, role in enumerate(_BY_POSITION[len(cells)])}


def _point(cells: list[str], columns: dict[str, _Column], size: int) -> list[float]:
    needed = 1 + max(column.place for column in columns.values())
    if len(cells) < needed:
        raise InputError(f"this row has {len(cells)} of {needed} values; is the file truncated?")
    if len(cells) > size and all(map(_is_number, cells)):
        raise InputError(f"this row has {len(cells)} values, where {size} are expected")
    values = {}
    for role, (index, feet) in columns.items():
        if not _is_number(cells[index]) or abs(float(cells[index])) > _LARGEST:
            raise InputError(f"{role} should be a number of metres, not {quoted(cells[index])}")
        values[role] = float(cells[index]) * feet
        if values[role] < 0 and role not in ("x", "y"):
            raise InputError(f"a width cannot be negative, but {role} is {cells[index]}")
    if {"right", "left"} <= values.keys():
        return [values["x"], values["y"], values["right"], values["left"]]
    return [values["x"], values["y"], values["width"] / 2, values["width"] / 2]


def _check_closed(points: Array, lines: Array) -> None:
    gap, longest = abs(points[-1] - points[0]), np.abs(np.diff(points)).max()
    if gap > _CLOSING_STEPS * longest:
        cause = (
            f"the track does not close: it ends {gap / _METRE:,.0f} m from its start, though its "
            f"points are at most {longest / _METRE:,.1f} m apart; is the file truncated?"
        )
        raise InputError(cause, None, int(lines[-1]))


def _survey(points: Array, widths: Array, lines: Array) -> Survey:
    """Even steps along a spline through the points."""
    from scipy.interpolate import CubicSpline  # slow to import, and only real circuits need it

    loop = np.append(points, points[0])
    knots = np.append(0, np.cumsum(np.abs(np.diff(loop))))
    fine = np.linspace(0, knots[-1], 4 * station_count(knots[-1]))
    spline = CubicSpline(knots, np.column_stack([loop.real, loop.imag]), bc_type="periodic")
    along = np.append(0, np.cumsum(np.hypot(*np.diff(spline(fine), axis=0).T)))
    at = np.interp(np.linspace(0, along[-1], station_count(along[-1]) + 1)[:-1], along, fine)
    centre = spline(at) @ [1, 1j]
    heading = np.angle(np.roll(centre, -1) - np.roll(centre, 1))
    steps = np.angle(np.roll(centre, -1) - centre)
    for station in np.flatnonzero(np.abs(turns_of(steps)) > _SHARPEST_TURN):
        line = lines[np.abs(knots[:-1] - at[station]).argmin()]
        cause = "the centre line doubles back here; is a point mistyped or out of order?"
        raise InputError(cause, None, int(line))
    right, left = (np.interp(at, knots[:-1], each, period=knots[-1]) for each in widths.T)
    return Survey(centre, heading, left, right, float(along[-1]))


def _segments(survey: Survey) -> Array:
    """The straights and curves that a driver is told of: Douglas-Peucker on the headings."""
    heading = np.append(0, np.cumsum(turns_of(survey.heading)))
    count = len(survey.heading)
    cuts, pending = [0], [count]
    while pending:
        first, last = cuts[-1], pending[-1]
        steady = np.linspace(heading[first], heading[last], last - first + 1)
        errors = np.abs(heading[first : last + 1] - steady)
        if errors.max() > _HEADING_TOLERANCE:
            pending.append(first + int(errors.argmax()))
        else:
            cuts.append(pending.pop())
    lengths, angles = np.diff(cuts) * (survey.length / count), np.diff(heading[cuts])
    angles[np.abs(angles) * _STRAIGHT_RADIUS < lengths] = 0
    middles = (np.array(cuts[:-1]) + cuts[1:]) // 2
    inner_widths = np.where(angles > 0, survey.left[middles], survey.right[middles])
    return segment_table(angles, lengths, inner_widths)
