"""Moving pictures of any game, as SVG that needs no script and no other file."""

import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Sprite(NamedTuple):
    """Something drawn in one frame. It keeps its `key` from frame to frame as it moves.

    The markup is SVG around the origin; a new look needs a new key. The angle is in degrees,
    clockwise, and turns the short way round only if the caller keeps it continuous.
    """

    key: str
    markup: str
    x: float
    y: float
    angle: float = 0.0


class Spot(NamedTuple):
    """A rectangle of a picture that a person can click. A screen reader says its name."""

    name: str
    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class Animation:
    """Frames of sprites over a background. Sprites that appear later are drawn on top."""

    title: str
    width: float
    height: float
    background: str
    frames: Sequence[Sequence[Sprite]]
    seconds_per_frame: float = 0.4
    closing_seconds: float = 2.0  # the last frame stays this long before the loop starts again

    def svg(self) -> str:
        tracks: dict[str, dict[int, Sprite]] = {}
        for number, frame in enumerate(self.frames):
            for sprite in frame:
                tracks.setdefault(sprite.key, {})[number] = sprite
        timing = f' data-frames="{len(self.frames)}" data-step="{self.seconds_per_frame:g}"'
        return self._around(map(self._animated, tracks.values()), timing)

    def still(self, frame: int) -> str:
        """One frame, as an SVG that does not move."""
        return self._around(
            f'<g transform="translate({x:.1f} {y:.1f}) rotate({angle:.1f})">{markup}</g>'
            for _, markup, x, y, angle in self.frames[frame]
        )

    def _around(self, sprites: Iterable[str], attributes: str = "") -> str:
        return "\n".join(
            [
                f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width:g}" role="img" '
                f'viewBox="0 0 {self.width:g} {self.height:g}" font-family="sans-serif"'
                f"{attributes}>",
                f"<title>{escape(self.title)}</title>",
                self.background,
                *sprites,
                "</svg>\n",
            ]
        )

    def _animated(self, track: dict[int, Sprite]) -> str:
        first = next(iter(track.values()))
        places = {number: f"{each.x:.1f} {each.y:.1f}" for number, each in track.items()}
        angles = {number: f"{each.angle:.1f}" for number, each in track.items()}
        shown = {0: "hidden"} | {number + 1: "hidden" for number in track}
        shown |= dict.fromkeys(track, "visible")
        shown.pop(len(self.frames), None)
        move = '<animateTransform attributeName="transform" type="{}"'
        return (
            f'<g transform="translate({first.x:.1f} {first.y:.1f})" visibility="{shown[0]}">'
            + self._timeline(move.format("translate"), places)
            + self._timeline('<animate attributeName="visibility" calcMode="discrete"', shown)
            + f'<g transform="rotate({first.angle:.1f})">'
            + self._timeline(move.format("rotate"), angles)
            + f"{first.markup}</g></g>"
        )

    def _timeline(self, opening: str, values: dict[int, str]) -> str:
        """An SMIL element with the value of each frame, leaving out those in which it rests."""
        if len(set(values.values())) == 1:
            return ""
        seconds = (len(self.frames) - 1) * self.seconds_per_frame + self.closing_seconds
        stops = [
            (number * self.seconds_per_frame / seconds, value)
            for number, value in sorted(values.items())
            if not values.get(number - 1) == value == values.get(number + 1)
        ]
        stops = [(0.0, stops[0][1]), *stops, (1.0, stops[-1][1])]
        return (
            f'{opening} dur="{seconds:.2f}s" repeatCount="indefinite" '
            f'keyTimes="{";".join(f"{time:.5f}" for time, _ in stops)}" '
            f'values="{";".join(value for _, value in stops)}"/>'
        )


def escape(text: str) -> str:
    """A user's text, safe inside SVG or HTML. XML allows no control characters at all."""
    return html.escape("".join(each if each.isprintable() else " " for each in text))
