"""Symmetric problems in the format of TSPLIB (Reinelt, 1991), with its rounded distances."""

import functools
import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from gpgames.errors import InputError, quoted, unknown
from gpgames.inputs import DECIMAL
from gpgames.kernel import Array

MAX_CITIES = 2000
_LARGEST = 1e12
_KEYWORD = re.compile(r"([A-Za-z]+(?:_[A-Za-z]+)*)\s*(?:[:=]\s*|\s+|$)(.*)")
_KEYS = ("TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT")
_COORDINATES, _WEIGHTS, _DISPLAY = (
    "NODE_COORD_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DISPLAY_DATA_SECTION",
)
_EARTH_RADIUS, _PI = 6378.388, 3.141592  # as the format defines them


class Cities(NamedTuple):
    places: Array  # for drawing
    distances: Array
    longest: float


class _TsplibLine(NamedTuple):
    number: int
    text: str


def _geographic(points: Array) -> Array:
    """From degrees and minutes, written DDD.MM."""
    degrees = np.trunc(points)
    latitude, longitude = (_PI * (degrees + 5 * (points - degrees) / 3) / 180).T
    across = np.cos(np.subtract.outer(longitude, longitude))
    along = (1 + across) * np.cos(np.subtract.outer(latitude, latitude))
    cosine = (along - (1 - across) * np.cos(np.add.outer(latitude, latitude))) / 2
    return np.asarray(np.floor(_EARTH_RADIUS * np.arccos(cosine.clip(-1, 1)) + 1))


def _norm(points: Array, order: float) -> Array:
    return np.asarray(np.linalg.norm(points[:, None] - points[None], order, axis=2))


_METRICS: dict[str, Callable[[Array], Array]] = {
    **dict.fromkeys(("EUC_2D", "EUC_3D"), lambda points: np.floor(_norm(points, 2) + 0.5)),
    **dict.fromkeys(("MAN_2D", "MAN_3D"), lambda points: np.floor(_norm(points, 1) + 0.5)),
    **dict.fromkeys(("MAX_2D", "MAX_3D"), lambda points: np.floor(_norm(points, np.inf) + 0.5)),
    "CEIL_2D": lambda points: np.ceil(_norm(points, 2)),
    "ATT": lambda points: np.ceil(np.sqrt(((points[:, None] - points[None]) ** 2).sum(2) / 10)),
    "GEO": _geographic,
}
# The cells that a layout lists. One triangle by columns is the other by rows.
_LAYOUTS: dict[str, Callable[[int], tuple[Array, ...]]] = {
    "FULL_MATRIX": lambda size: tuple(np.indices((size, size)).reshape(2, -1)),
    **dict.fromkeys(("UPPER_ROW", "LOWER_COL"), lambda size: np.triu_indices(size, 1)),
    **dict.fromkeys(("LOWER_ROW", "UPPER_COL"), lambda size: np.tril_indices(size, -1)),
    **dict.fromkeys(("UPPER_DIAG_ROW", "LOWER_DIAG_COL"), lambda size: np.triu_indices(size)),
    **dict.fromkeys(("LOWER_DIAG_ROW", "UPPER_DIAG_COL"), lambda size: np.tril_indices(size)),
}


def read_tsplib(text: str, source: str | None = None) -> Cities:
    try:
        return _read(text)
    except InputError as error:
        raise error.at(source) from None


@functools.lru_cache(4)
def _read(text: str) -> Cities:
    header, sections = _split(text)
    if not sections:
        raise InputError(f"it is no TSPLIB problem: it has no {_COORDINATES} or {_WEIGHTS}")
    if "TYPE" in header and _word(header["TYPE"]) != "TSP":
        cause = f"TYPE should be TSP, a symmetric problem, not {quoted(header['TYPE'].text)}"
        raise InputError(cause, None, header["TYPE"].number)
    size = _size(_required(header, "DIMENSION"))
    metric = _choice(header, "EDGE_WEIGHT_TYPE", [*_METRICS, "EXPLICIT"])
    if metric == "EXPLICIT":
        layout = _choice(header, "EDGE_WEIGHT_FORMAT", list(_LAYOUTS))
        distances = _matrix(_section(sections, _WEIGHTS), layout, size)
        shown = sections.get(_DISPLAY)
        places = _points(shown, size, 2) if shown else _laid_out(distances)
    else:
        points = _points(_section(sections, _COORDINATES), size, 3 if "3D" in metric else 2)
        distances = _METRICS[metric](points)
        places = points[:, ::-1] if metric == "GEO" else points[:, :2]
    np.fill_diagonal(distances, 0)
    return Cities(np.ascontiguousarray(places), distances, float(distances.max()))


def _split(text: str) -> tuple[dict[str, _TsplibLine], dict[str, list[_TsplibLine]]]:
    """The keywords that matter, and the lines of each section."""
    header: dict[str, _TsplibLine] = {}
    sections: dict[str, list[_TsplibLine]] = {}
    rows: list[_TsplibLine] | None = None
    for number, written in enumerate(text.split("\n"), 1):
        line = written.strip(" \t;,")
        keyword = _KEYWORD.fullmatch(line)
        key = keyword[1].upper() if keyword else ""
        if key == "EOF":
            break
        if key in header or key in sections:
            raise InputError(f"{key} is given twice", None, number)
        if keyword and key.endswith("_SECTION"):
            rows = sections[key] = [_TsplibLine(number, keyword[2])] if keyword[2] else []
        elif keyword and key in _KEYS:
            header[key], rows = _TsplibLine(number, keyword[2]), None
        elif rows is not None and line and not line.startswith("#") and key != "COMMENT":
            rows.append(_TsplibLine(number, line))
    return header, sections


def _word(line: _TsplibLine) -> str:
    return next(iter(line.text.upper().split()), "")


def _required(header: dict[str, _TsplibLine], key: str) -> _TsplibLine:
    if key not in header:
        raise InputError(f"it has no line `{key}: ...`")
    return header[key]


def _section(sections: dict[str, list[_TsplibLine]], key: str) -> list[_TsplibLine]:
    if not sections.get(key):
        raise InputError(f"its EDGE_WEIGHT_TYPE needs the numbers of a {key}")
    return sections[key]


def _choice(header: dict[str, _TsplibLine], key: str, known: list[str]) -> str:
    line = _required(header, key)
    if _word(line) not in known:
        raise InputError(unknown(key, line.text, known), None, line.number)
    return _word(line)


def _size(line: _TsplibLine) -> int:
    if not re.fullmatch("[0-9]{1,9}", _word(line)) or not 3 <= int(_word(line)) <= MAX_CITIES:
        cause = f"DIMENSION should be from 3 to {MAX_CITIES:,}, not {quoted(line.text)}"
        raise InputError(cause, None, line.number)
    return int(_word(line))


def _numbers(line: _TsplibLine) -> list[float]:
    """Where blanks or semicolons separate, a comma within a number is a decimal mark."""
    text = line.text.replace("\N{MINUS SIGN}", "-")
    separators = r",?[\s;]+,?" if re.search(r"[\s;]", text) else ","
    cells = [cell.replace(",", ".") for cell in re.split(separators, text) if cell]
    for cell in cells:
        if not DECIMAL.fullmatch(cell) or abs(float(cell)) > _LARGEST:
            cause = f"{quoted(cell)} is not a number within ±{_LARGEST:g}"
            raise InputError(cause, None, line.number)
    return list(map(float, cells))


def _points(lines: list[_TsplibLine], size: int, dimensions: int) -> Array:
    points: dict[float, list[float]] = {}
    for line in lines:
        city, *point = _numbers(line)
        if len(point) != dimensions:
            cause = f"a row should hold a city's number and {dimensions} coordinates"
            raise InputError(f"{cause}, but this has {len(point) + 1} values", None, line.number)
        if city in points:
            raise InputError(f"city {city:g} is given twice", None, line.number)
        points[city] = point
    if len(points) != size:
        cause = f"DIMENSION is {size}, but there are {len(points)} cities"
        raise InputError(cause + "; is the file truncated?" * (len(points) < size))
    return np.array([points[city] for city in sorted(points)])


def _matrix(lines: list[_TsplibLine], layout: str, size: int) -> Array:
    rows, columns = _LAYOUTS[layout](size)
    weights = np.array([weight for line in lines for weight in _numbers(line)])
    if len(weights) != len(rows):
        cause = f"{layout} for {size} cities takes {len(rows):,} weights, not {len(weights):,}"
        raise InputError(cause)
    distances = np.zeros((size, size))
    distances[columns, rows] = weights
    if layout != "FULL_MATRIX":
        distances[rows, columns] = weights
    for one, other in np.argwhere((distances != distances.T) | (distances < 0))[:1] + 1:
        raise InputError(f"the way from city {one} to {other} is negative, or unlike the way back")
    return distances


def _laid_out(distances: Array) -> Array:
    """Places for cities that have none, by classical multidimensional scaling."""
    squares = distances**2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    return np.asarray(vectors[:, :-3:-1] * np.sqrt(values[:-3:-1].clip(0)))
