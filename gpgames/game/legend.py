"""Colours for things that must be told apart, and their key."""

from collections.abc import Sequence

from gpgames.game.drawing import escape

# Okabe and Ito's colours, which people with colour blindness can tell apart.
COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#000000", "#999999")


def colour(number: int) -> str:
    return COLOURS[number % len(COLOURS)]


def shortened(name: str, length: int = 30) -> str:
    """A long name is mostly a path, which differs from others at its end."""
    return name if len(name) <= length else "..." + name[3 - length :]


def legend(keys: Sequence[tuple[str, str]], x: float, y: float) -> str:
    """A line of SVG text with labels and their colours."""
    spans = "".join(
        f'<tspan dx="{14 if number else 0}" fill="{fill}">■</tspan> {escape(label)}'
        for number, (label, fill) in enumerate(keys)
    )
    return f'<text x="{x:g}" y="{y:g}" font-size="13">{spans}</text>'
