"""The .trk files of RARS: 13 lines of header, then `radius length` for each segment.

A radius is the right wall's: 0 on a straight, and positive in a left turn. A curve's length is an
angle. Words after the numbers of a line, and all that follows the last segment, are comment.
"""

import itertools
import math
import re
from typing import NamedTuple

import numpy as np

from gpgames.errors import InputError, quoted

from .layout import Layout
from .road import MAX_LENGTH, MAX_WIDTH, MIN_WIDTH

MAX_SEGMENTS = 10_000
_HEADER = (
    *("the number of segments", "the extent", "the width", "the start"),
    *["a place on the display"] * 4,
    *("the finish line", "the pit side", "the pit entry", "the pit exit", "the pit speed"),
)
_COUNT, _WIDTH, _START, _FINISH = 0, 2, 3, 8
_LEAST_DEGREES = 5  # if the first curve's angle is smaller, all angles are in radians
_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")


class _TrkLine(NamedTuple):
    number: int
    text: str
    values: list[float]


def leading_numbers(line: str) -> list[float]:
    words = (word.rstrip(",") for word in line.replace("\N{MINUS SIGN}", "-").split())
    numbers = itertools.takewhile(_NUMBER.fullmatch, words)
    return list(itertools.takewhile(math.isfinite, (float(n.replace(",", ".")) for n in numbers)))


def read_trk(text: str) -> Layout:
    every = (
        _TrkLine(number, line.strip(), leading_numbers(re.sub(r"[;#]|//", " ", line)))
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip(" \t,;") and not line.lstrip().startswith(("#", "//"))
    )
    lines = list(itertools.dropwhile(lambda line: not line.values, every))  # a title
    header = _header(lines)
    count, width = header[_COUNT].values[0], header[_WIDTH].values[0]
    if not (count.is_integer() and 1 <= count <= MAX_SEGMENTS):
        cause = f"the number of segments should be from 1 to {MAX_SEGMENTS:,}, not {count:g}"
        raise InputError(cause, None, header[_COUNT].number)
    if not MIN_WIDTH <= width <= MAX_WIDTH:
        cause = f"the width should be from {MIN_WIDTH:g} to {MAX_WIDTH:g} ft, not {width:g}"
        raise InputError(cause, None, header[_WIDTH].number)
    finish = header[_FINISH].values[0]
    if not 0 <= finish <= 1:
        cause = f"the finish line should be a share of the first segment, 0 to 1, not {finish:g}"
        raise InputError(cause, None, header[_FINISH].number)
    rows = _segment_lines(lines, int(count))
    first_angle = next((row.values[1] for row in rows if row.values[0]), 0)
    unit = math.radians(1) if first_angle >= _LEAST_DEGREES else 1.0
    curvatures, lengths = np.array([_segment(row, width, unit) for row in rows]).T
    heading = math.remainder([*header[_START].values, 0, 0][2], math.tau)
    return Layout(curvatures, lengths, width, heading, finish).closed()


def write_trk(layout: Layout, comment: str) -> str:
    """A whole file, with a display and pits that RARS can use too."""
    length, width = layout.lengths.sum(), layout.width
    points, _ = layout.follow(np.linspace(0, length, 200))
    corner = complex(points.real.min(), points.imag.min()) - (1 + 1j) * width
    extent = complex(points.real.max(), points.imag.max()) + (1 + 1j) * width - corner
    start = -corner - 1j * np.exp(1j * layout.heading) * width / 2
    header = [
        f"{len(layout.lengths)}",
        f"{extent.real:.0f} {extent.imag:.0f}",
        f"{width:g}",
        f"{start.real:.0f} {start.imag:.0f} {layout.heading:.6f}",
        *(f"{extent.real * share:.0f} {extent.imag:.0f}" for share in (0, 0.25, 0.5, 0.75)),
        f"{layout.finish:g} 2",
        "1",
        f"{0.85 * length:.0f} {0.95 * length:.0f}",
        f"{0.02 * length:.0f} {0.05 * length:.0f}",
        "60",
    ]
    segments = [
        f"{1 / curvature + width / 2:.6f} {abs(curvature) * along:.10f}"
        if curvature
        else f"0 {along:.6f}"
        for curvature, along in zip(layout.curvatures, layout.lengths, strict=True)
    ]
    labelled = [f"{line:<24}{meaning}" for line, meaning in zip(header, _HEADER, strict=True)]
    return "\n".join([*labelled, "", *segments, "", comment, ""])


def _header(lines: list[_TrkLine]) -> list[_TrkLine]:
    if not lines:
        raise InputError("it is no track: no line starts with a number")
    for line, meaning in zip(lines, _HEADER, strict=False):
        if not line.values:
            raise InputError(f"{meaning} is needed, not {quoted(line.text)}", None, line.number)
    if len(lines) < len(_HEADER):
        cause = f"the file is truncated: it ends after {len(lines)} of {len(_HEADER)} header lines"
        raise InputError(cause, None, lines[-1].number)
    return lines[: len(_HEADER)]


def _segment_lines(lines: list[_TrkLine], count: int) -> list[_TrkLine]:
    rows = lines[len(_HEADER) :][:count]
    for found, row in enumerate(rows):
        if len(row.values) < 2:
            cause = f"segment {found + 1} of {count} needs a radius and a length"
            hint = "is the file truncated?" if row is lines[-1] else "is one missing or mistyped?"
            raise InputError(f"{cause}, not {quoted(row.text)}; {hint}", None, row.number)
    if len(rows) < count:
        cause = f"the file is truncated: it ends after {len(rows)} of its {count} segments"
        raise InputError(cause, None, lines[-1].number)
    return rows


def _segment(row: _TrkLine, width: float, unit: float) -> tuple[float, float]:
    """The curvature and the length of a segment's centre line."""
    radius, extent = row.values[:2]
    if 0 < radius < width:
        cause = f"a left turn's radius is its outer wall's, so {radius:g} is too small"
        raise InputError(f"{cause} for the width of {width:g}", None, row.number)
    centre = radius - width / 2
    length = abs(centre) * extent * unit if radius else extent
    if not 0 < length <= MAX_LENGTH:
        cause = f"a segment should be from 0 to {MAX_LENGTH:,.0f} ft long, not {length:g}"
        raise InputError(cause, None, row.number)
    return (1 / centre if radius else 0.0), length
