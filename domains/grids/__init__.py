"""Families of games on a grid, over sizes and misère forms: a spread for general game playing."""

import re
from typing import ClassVar

from gpgames.errors import InputError
from gpgames.kernel import Array

from .breakthrough import BreakthroughRules
from .clobber import ClobberRules
from .game import GridGame, Shape
from .grid import ENEMY, OWN, Grid
from .hexagons import HexRules
from .lines import LineRules, line_rules


class KInARow(GridGame):
    family = "k-in-a-row"
    description = "Place stones to make a line of {length}"
    traits: ClassVar[tuple[str, ...]] = ("placement", "line_goal")

    def make_rules(self, grid: Grid) -> LineRules:
        return line_rules(grid, self.shape.misere, "gravity" in self.traits, self.shape.length)


class ConnectFour(KInARow):
    description = "Drop stones into columns to make a line of {length}"
    traits = (*KInARow.traits, "gravity")

    def read_marks(self, marks: str) -> Array:
        state = super().read_marks(marks)
        taken = int(state[OWN] | state[ENEMY]) % 2**64
        if taken >> self.shape.width & ~taken:
            raise InputError("a stone hangs above an empty cell; write the rows from the top")
        return state

    def read_move(self, state: Array, text: str) -> int:
        """A column's letter, its number from 1, or the cell on which the stone lands."""
        name = text.strip().lower()
        for move in self.moves(state):
            if name in (str(move % self.shape.width + 1), super().write_move(state, move)):
                return move
        return super().read_move(state, text)

    def split_moves(self, line: str) -> list[str]:
        number = "[0-9]" if self.shape.width < 10 else "[0-9]+"
        return re.findall(rf"[a-p][0-9]*|{number}|\S+", line.lower())

    def write_move(self, state: Array, move: int) -> str:
        return chr(ord("a") + move % self.shape.width)


class Hex(GridGame):
    family = "hex"
    description = "Place stones to join two opposite edges, X bottom to top and O left to right"
    traits = ("placement", "connection_goal")
    skew = 0.5

    def make_rules(self, grid: Grid) -> HexRules:
        return HexRules(grid, self.shape.misere)


class Breakthrough(GridGame):
    family = "breakthrough"
    description = "Move forward and take diagonally, to reach the far row"
    traits = ("movement", "capture", "race_goal")
    shortest_side = 3

    def make_rules(self, grid: Grid) -> BreakthroughRules:
        return BreakthroughRules(grid, self.shape.misere)

    def first_owner(self, row: int, column: int) -> int | None:
        filled = 2 if self.shape.height >= 6 else 1
        return 0 if row < filled else 1 if row >= self.shape.height - filled else None


class Clobber(GridGame):
    family = "clobber"
    description = "Take neighbouring stones, to make the last move"
    traits = ("movement", "capture", "blocking_goal")

    def make_rules(self, grid: Grid) -> ClobberRules:
        return ClobberRules(grid, self.shape.misere)

    def first_owner(self, row: int, column: int) -> int:
        return (row + column) % 2


TIC_TAC_TOE = KInARow("tic-tac-toe", Shape(3, 3, 3), "misere")
K_IN_A_ROW = KInARow(
    "k-in-a-row",
    Shape(8, 8, 5),
    "5x5-k4 6x6-k4 7x7 4x4-k3-misere 5x5-k4-misere 6x6-k4-misere",
)
CONNECT_FOUR = ConnectFour(
    "connect-four",
    Shape(7, 6, 4),
    "5x4 6x5 8x7 8x6-k5 misere 5x4-misere 6x5-misere 8x7-misere",
)
HEX = Hex("hex", Shape(7, 7), "4x4 5x5 6x6 8x8 misere 4x4-misere 5x5-misere 6x6-misere")
BREAKTHROUGH = Breakthrough(
    "breakthrough",
    Shape(8, 8),
    "5x5 4x6 6x6 5x8 5x5-misere 4x6-misere 6x6-misere 5x8-misere",
)
CLOBBER = Clobber(
    "clobber",
    Shape(6, 5),
    "4x4 5x4 6x6 8x8 misere 4x4-misere 5x4-misere 6x6-misere",
)
