"""A chart of an episode, for games that draw none of their own."""

import numpy as np

from gpgames.game.drawing import Animation, Sprite, escape
from gpgames.game.features import Features
from gpgames.kernel import Array

_LINE, _MARGIN = 18, 10
_LABELS, _PLOT, _BAND = 230, 420, 40
_MOST_CURVES, _MOST_POINTS = 16, 400


def chart_animation(title: str, features: Features, rows: Array) -> Animation:
    """A curve for each feature that changes during the episode, and a line that sweeps them."""
    rows = np.nan_to_num(rows, posinf=0, neginf=0)
    shown = [each for each in features if not each.shape and np.ptp(rows[:, each.slot.at])]
    shown = shown[:_MOST_CURVES]
    width, height = _LABELS + _PLOT + _MARGIN, _BAND * len(shown) + _LINE + _MARGIN
    steps = np.linspace(0, len(rows) - 1, min(len(rows), _MOST_POINTS)).astype(int)
    across = np.linspace(_LABELS, _LABELS + _PLOT, len(steps))
    parts = [f'<rect width="{width}" height="{height}" fill="white"/>']
    for band, feature in enumerate(shown, 1):
        values = rows[:, feature.slot.at]
        down = _BAND * band - (values[steps] - values.min()) / np.ptp(values) * (_BAND - _MARGIN)
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in zip(across, down, strict=True))
        label = escape(f"{feature.name}: {values.min():.3g} to {values.max():.3g}")
        parts += [
            f'<text x="{_MARGIN}" y="{_BAND * band - _MARGIN}" font-size="12">{label}</text>',
            f'<polyline points="{points}" fill="none" stroke="#0072b2"/>',
        ]
    caption = f"{len(rows):,} steps"
    parts.append(f'<text x="{_LABELS}" y="{height - _MARGIN}" font-size="12">{caption}</text>')
    cursor = f'<path d="M0 0V{_BAND * len(shown)}" stroke="#d55e00"/>'
    frames = [[Sprite("now", cursor, x, 0)] for x in (_LABELS, _LABELS + _PLOT)]
    return Animation(title, width, height, "\n".join(parts), frames, seconds_per_frame=6)
