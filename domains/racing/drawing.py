"""Pictures of a race: the driven line coloured by speed, and a replay."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from gpgames.game.drawing import Animation, Sprite, escape
from gpgames.game.legend import colour, shortened
from gpgames.game.race import Track
from gpgames.kernel import Array

from .car import CAR_LENGTH, CAR_WIDTH, MPH, STEP
from .road import Road
from .rules import (
    FINISHED,
    RUNNING,
    STATUSES,
    TRACE_DISTANCE,
    TRACE_HEADING,
    TRACE_SPEED,
    TRACE_STATUS,
    TRACE_X,
    TRACE_Y,
)

_WIDTH, _TALLEST, _MARGIN, _HEADER, _ROW = 960, 760, 24, 64, 18
_SHADES = 24
_MOST_OUTLINE_POINTS = 4000
_SMALLEST_CAR = 12.0  # pixels
_STEPS_PER_FRAME, _MOST_SPRITES, _PLAYBACK = 4, 20_000, 3
_KEY_COLUMNS = 4


class _Map:
    """A road, scaled to the page with north up."""

    def __init__(self, road: Road, top: float) -> None:
        stride = math.ceil(road.lap_stations / _MOST_OUTLINE_POINTS)
        lap = road.stations[: road.lap_stations : stride]
        centre, normal = lap["x"] + 1j * lap["y"], 1j * (lap["cos"] + 1j * lap["sin"])
        self._walls = np.array([centre + lap["left"] * normal, centre - lap["right"] * normal])
        across, down = np.ptp(self._walls.real), np.ptp(self._walls.imag)
        self.scale = min((_WIDTH - 2 * _MARGIN) / across, _TALLEST / down)
        self.height = math.ceil(top + down * self.scale + 2 * _MARGIN)
        self._corner = complex(self._walls.real.min(), self._walls.imag.max())
        self._page_corner = complex((_WIDTH - across * self.scale) / 2, top + _MARGIN)
        self._start_heading = lap["heading"][0]

    def place(self, points: Array) -> Array:
        placed: Array = (points - self._corner).conjugate() * self.scale + self._page_corner
        return placed

    def background(self, title: str, subtitle: str) -> str:
        left, right = self.place(self._walls)
        outline = f"{_path(left)}Z{_path(right[::-1])}Z"
        arrow = left[0] + (left[0] - right[0]) / abs(left[0] - right[0]) * 10
        turned = -math.degrees(self._start_heading)
        return (
            f'<rect width="{_WIDTH}" height="{self.height}" fill="#f4f7f0"/>'
            f'<path d="{outline}" fill="#d8d8d8" stroke="#777" stroke-width="0.8"/>'
            f'<path d="{_path([left[0], right[0]])}" stroke="#222" stroke-width="3"/>'
            f'<path d="M-8 0H8M3 -4L8 0L3 4" fill="none" stroke="#222" transform="translate('
            f'{arrow.real:.1f} {arrow.imag:.1f}) rotate({turned:.0f})"/>'
            + _text(_MARGIN, 30, title, 'font-size="18" font-weight="bold"')
            + _text(_MARGIN, 50, subtitle)
        )


def draw_line(track: Track, trace: Array, names: Sequence[str]) -> str:
    """The last lap's worth of the first car's trace, so that a crash shows where it happened."""
    from matplotlib import colormaps, colors  # slow to import

    page, rows = _Map(track.road, _HEADER), trace[:, 0]
    rows = rows[: np.count_nonzero(rows[:, TRACE_STATUS] == RUNNING) + 1]
    rows = rows[np.argmax(rows[:, TRACE_DISTANCE] > rows[-1, TRACE_DISTANCE] - track.road.length) :]
    points, mph = page.place(_points(rows)), rows[:, TRACE_SPEED] * MPH
    slowest, fastest = math.floor(mph.min()), math.floor(mph.max()) + 1
    shades = ((mph - slowest) / (fastest - slowest) * _SHADES).astype(int)
    palette = [colors.to_hex(colormaps["plasma"](0.9 * n / _SHADES)) for n in range(_SHADES)]
    parts = ['<g fill="none" stroke-width="3" stroke-linecap="round" stroke-linejoin="round">']
    for shade, run in itertools.groupby(range(len(rows)), shades.__getitem__):
        steps = list(run)
        stretch = _path(points[steps[0] : steps[-1] + 2])
        parts.append(f'<path d="{stretch}" stroke="{palette[shade]}"/>')
    parts.append("</g>")
    status = int(rows[-1, TRACE_STATUS])
    ending = "" if status in (RUNNING, FINISHED) else f", which ended {STATUSES[status]}"
    subtitle = f"{track.miles:.2f} miles; a lap of {shortened(names[0])}{ending}"
    drawn = page.background(shortened(track.name), subtitle) + "".join(parts)
    key = _speed_key(palette, slowest, fastest)
    return Animation(f"The line on {track.name}", _WIDTH, page.height, drawn + key, []).svg()


def animate_race(track: Track, trace: Array, names: Sequence[str]) -> Animation:
    page = _Map(track.road, _HEADER + _ROW * math.ceil(len(names) / _KEY_COLUMNS))
    rows = trace[: _STEPS_PER_FRAME * _MOST_SPRITES // len(names) : _STEPS_PER_FRAME]
    points = page.place(_points(rows))
    angles = -np.degrees(np.unwrap(rows[..., TRACE_HEADING], axis=0))
    scale = max(page.scale, _SMALLEST_CAR / CAR_LENGTH)
    bodies = [_body(colour(car), scale) for car in range(len(names))]
    frames = [
        [
            Sprite(str(car), body, place.real, place.imag, angle)
            for car, (body, place, angle) in enumerate(zip(bodies, places, turned, strict=True))
        ]
        for places, turned in zip(points.tolist(), angles.tolist(), strict=True)
    ]
    subtitle = f"{track.miles:.2f} miles, at {_PLAYBACK} times real speed"
    background = page.background(shortened(track.name), subtitle) + "".join(_car_key(names))
    seconds = _STEPS_PER_FRAME * STEP / _PLAYBACK
    return Animation(f"A race on {track.name}", _WIDTH, page.height, background, frames, seconds)


def _points(rows: Array) -> Array:
    points: Array = rows[..., TRACE_X] + 1j * rows[..., TRACE_Y]
    return points


def _path(points: Array | Sequence[complex]) -> str:
    return "M" + " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def _text(x: float, y: float, text: str, style: str = 'font-size="13"') -> str:
    return f'<text x="{x:g}" y="{y:g}" fill="#222" {style}>{escape(text)}</text>'


def _body(paint: str, scale: float) -> str:
    x, y = CAR_LENGTH / 2 * scale, CAR_WIDTH / 2 * scale
    corners = [
        complex(-x, -y),
        complex(x / 2, -y),
        complex(x, 0),
        complex(x / 2, y),
        complex(-x, y),
    ]
    return f'<path d="{_path(corners)}Z" fill="{paint}" stroke="#fff" stroke-width="0.6"/>'


def _car_key(names: Sequence[str]) -> Iterator[str]:
    for car, name in enumerate(names):
        row, column = divmod(car, _KEY_COLUMNS)
        x, y = _MARGIN + column * (_WIDTH - 2 * _MARGIN) // _KEY_COLUMNS, _HEADER + row * _ROW
        yield f'<rect x="{x}" y="{y}" width="14" height="8" fill="{colour(car)}"/>'
        yield _text(x + 20, y + 9, shortened(name))


def _speed_key(palette: Sequence[str], slowest: int, fastest: int) -> str:
    step = 10
    left, right = _WIDTH - _MARGIN - step * len(palette), _WIDTH - _MARGIN
    swatches = "".join(
        f'<rect x="{left + step * n}" y="20" width="{step}" height="12" fill="{shade}"/>'
        for n, shade in enumerate(palette)
    )
    ends = _text(left, 50, f"{slowest} mph")
    return swatches + ends + _text(right, 50, f"{fastest} mph", 'font-size="13" text-anchor="end"')
