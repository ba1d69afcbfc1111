"""The seven pieces, and every way to place them."""

from typing import NamedTuple

import numpy as np

WIDTH = 10
# Each with its rows from the top, parted by a slash.
PIECES = {
    "I": "####",
    "O": "##/##",
    "T": "###/.#.",
    "S": ".##/##.",
    "Z": "##./.##",
    "L": "###/#..",
    "J": "###/..#",
}
_NEVER = 99  # in place of the underside of a column that a piece does not have

Cells = frozenset[tuple[int, int]]  # each is a column, and a row from the bottom


class Drop(NamedTuple):
    piece: int
    turns: int  # quarters, clockwise
    column: int  # the leftmost
    cells: Cells


def _rotations(picture: str) -> list[Cells]:
    rows, found = picture.split("/"), []
    for _ in range(4):
        cells = ((x, y, cell) for y, row in enumerate(rows[::-1]) for x, cell in enumerate(row))
        found.append(frozenset((x, y) for x, y, cell in cells if cell == "#"))
        rows = ["".join(column) for column in zip(*rows[::-1], strict=True)]
    return list(dict.fromkeys(found))


DROPS = [
    Drop(piece, turns, column, cells)
    for piece, picture in enumerate(PIECES.values())
    for turns, cells in enumerate(_rotations(picture))
    for column in range(WIDTH - max(x for x, _ in cells))
]
MAX_DROPS = 34  # of one piece

# The same for kernels: where each piece's drops begin, and each drop's facts.
FIRST_DROP = np.searchsorted([each.piece for each in DROPS], range(len(PIECES) + 1))
COLUMN = np.array([each.column for each in DROPS], np.uint64)
TALL = np.array([1 + max(y for _, y in each.cells) for each in DROPS])
SHAPE = np.array([sum(1 << WIDTH * y + x + each.column for x, y in each.cells) for each in DROPS])
UNDERSIDE = np.array(
    [
        [min((y for x, y in each.cells if x == column), default=_NEVER) for column in range(4)]
        for each in DROPS
    ]
)
