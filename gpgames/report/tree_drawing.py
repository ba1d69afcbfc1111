"""Pictures of a player: Graphviz source, and SVG that needs no Graphviz.

The SVG grows a tree from left to right, a leaf to a line, so that long names never collide.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from gpgames.game.drawing import escape
from gpgames.game.features import Type
from gpgames.program.genome import Part, Policy, Sum, Tuples, Weights, definitions_of
from gpgames.program.player import Player
from gpgames.program.tree import Call, Constant, Node, Tree, number_text, opening

_ROW, _BOX, _GAP, _LETTER, _MARGIN = 24, 19, 16, 7.3, 8
_BAR = 150
_OUTPUT, _FUNCTION, _TRUTH, _FEATURE, _NUMBER = (
    "#d9d9e3",
    "#dbe9f8",
    "#fde7c8",
    "#dcf2dc",
    "#f4f4f4",
)


@dataclass
class _Box:
    label: str
    colour: str
    children: list["_Box"] = field(default_factory=list)


def write_dot(player: Player) -> str:
    lines = ["digraph player {", "  ordering=out;", '  node [shape=box, style="filled,rounded"];']
    pending = [(_part_box(name, part), -1) for name, part in _parts(player)]
    for number, (box, parent) in enumerate(pending):
        label = box.label.replace("\\", "\\\\").replace('"', '\\"')
        lines.append(f'  n{number} [label="{label}", fillcolor="{box.colour}"];')
        if parent >= 0:
            lines.append(f"  n{parent} -> n{number};")
        pending += [(child, number) for child in box.children]
    return "\n".join([*lines, "}\n"])


def write_svg(player: Player) -> str:
    canvas = _Canvas()
    for name, part in _parts(player):
        if isinstance(part, Weights):
            canvas.bars(name, part)
        else:
            canvas.tree(_part_box(name, part), _MARGIN)
        canvas.bottom += _ROW / 2
    width, height = round(canvas.right + _MARGIN), round(canvas.bottom)
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" role="img" '
            f'viewBox="0 0 {width} {height}" font-family="monospace" font-size="12" fill="#222">',
            f"<title>{escape(player.name)}</title>",
            f'<rect width="{width}" height="{height}" fill="white"/>',
            *canvas.elements,
            "</svg>\n",
        ]
    )


class _Canvas:
    def __init__(self) -> None:
        self.elements: list[str] = []
        self.right = 0.0
        self.bottom = float(_MARGIN)

    def tree(self, box: _Box, x: float) -> float:
        """Draw a box with all that hangs from it, and return the height of its middle."""
        end = x + _width(box.label)
        middles = [self.tree(child, end + _GAP) for child in box.children]
        y = (middles[0] + middles[-1]) / 2 if middles else self._next_row()
        for middle in middles:
            route = f"M{end:.0f} {y:.0f}h{_GAP / 2:.0f}V{middle:.0f}h{_GAP / 2:.0f}"
            self.elements.append(f'<path d="{route}" fill="none" stroke="#888"/>')
        self.elements.append(
            f'<rect x="{x:.0f}" y="{y - _BOX / 2:.0f}" width="{end - x:.0f}" height="{_BOX}" '
            f'rx="5" fill="{box.colour}" stroke="#999"/>'
        )
        self._text(box.label, (x + end) / 2, y, "middle")
        self.right = max(self.right, end)
        return y

    def bars(self, name: str, weights: Weights) -> None:
        self.tree(_Box(name, _OUTPUT), _MARGIN)
        left = _MARGIN + max(_width(terminal.name) for terminal in weights.terminals)
        low, high = min(0, *weights.values), max(0, *weights.values)
        scale = _BAR / (high / 2 - low / 2 or 1) / 2  # halved so that no span overflows
        for terminal, value in zip(weights.terminals, weights.values, strict=True):
            y = self._next_row(_BOX)
            self._text(terminal.name, left - 8, y, "end")
            start = left + min(value, 0) * scale - low * scale
            self.elements.append(
                f'<rect x="{start:.1f}" y="{y - 6:.0f}" height="12" '
                f'width="{abs(value) * scale:.1f}" fill="{"#d9822b" if value < 0 else "#3274b5"}"/>'
            )
            self._text(number_text(value), left + _BAR + 8, y, "start")
            self.right = max(self.right, left + _BAR + _width(number_text(value)))

    def _next_row(self, height: float = _ROW) -> float:
        self.bottom += height
        return self.bottom - height / 2

    def _text(self, text: str, x: float, y: float, anchor: str) -> None:
        place = f'x="{x:.0f}" y="{y + 4:.0f}" text-anchor="{anchor}"'
        self.elements.append(f"<text {place}>{escape(text)}</text>")


def _width(label: str) -> float:
    return len(label) * _LETTER + 12


def _parts(player: Player) -> Iterator[tuple[str, Part]]:
    yield from player.genome.items()
    yield from ((f"{each.head} =", each.body) for each in definitions_of(player.genome))


def _part_box(name: str, part: Part) -> _Box:
    if isinstance(part, Weights):
        pairs = zip(part.terminals, part.values, strict=True)
        terms = [_Box(f"{number_text(value)} × {each.name}", _FEATURE) for each, value in pairs]
        return _Box(name, _OUTPUT, [_Box("+", _FUNCTION, terms)])
    if isinstance(part, Sum):
        terms = [_Box(f"{number_text(x)} ×", _NUMBER, [t.fold(_node_box)]) for t, x in part.pairs()]
        return _Box(name, _OUTPUT, [_Box("+", _FUNCTION, terms)])
    if isinstance(part, Tuples):
        tables = [
            _Box(
                f"{len(weights):,} weights × {len(placements)}",
                _FUNCTION,
                [_Box(" ".join(each.name for each in placements[0]), _FEATURE)],
            )
            for placements, weights in part.tables()
        ]
        return _Box(name, _OUTPUT, [_Box("+", _FUNCTION, tables)])
    if isinstance(part, Policy):
        rules = [
            _Box(
                f"rule {number}",
                _OUTPUT,
                [_under("if", rule.condition), _under("then", rule.value)],
            )
            for number, rule in enumerate(part.rules, 1)
        ]
        return _Box(name, _OUTPUT, [*rules, _under("default", part.default)])
    return _under(name, part)


def _under(label: str, tree: Tree) -> _Box:
    return _Box(label, _OUTPUT, [tree.fold(_node_box)])


def _node_box(node: Node, children: list[_Box]) -> _Box:
    plain = _FUNCTION if children else _NUMBER if isinstance(node, Constant) else _FEATURE
    label = opening(node) if isinstance(node, Call) else node.name
    return _Box(label, _TRUTH if node.ret is Type.BOOL else plain, children)
