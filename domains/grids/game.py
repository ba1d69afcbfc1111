"""What the games on a grid share: their variants' names, their notation and their pictures."""

import functools
import re
from abc import abstractmethod
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game.board import TURN, BoardGame, Transcript
from gpgames.game.drawing import Animation, Spot
from gpgames.game.stones import Owners, animate_stones, cell_spot, draw_stones, owners_of
from gpgames.kernel import Array

from . import reading
from .features import FEATURES
from .grid import CELL_FIELD, ENEMY, MAX_CELLS, OWN, TARGET_SHIFT, Grid, grid_of

_LONGEST_SIDE = 16
_VARIANT = re.compile(r"(?:-([0-9]{1,3})x([0-9]{1,3}))?(?:-k([0-9]{1,2}))?(-mis[eè]re)?")
_STEP = re.compile(r"([a-p][0-9]{1,2})[-x:]?([a-p][0-9]{1,2})\*?")


class Shape(NamedTuple):
    width: int
    height: int
    length: int = 0  # of a winning line, where there is one
    misere: bool = False


class GridGame(BoardGame):
    """A variant's name adds its columns and rows, its line and its goal: `-6x5-k3-misere`."""

    features = FEATURES
    sides = ("X", "O")
    position_line = reading.POSITION_LINE
    opening_plies = 2
    heuristics = MappingProxyType(
        {
            **BoardGame.heuristics,
            "material": "(- FriendlyStones EnemyStones)",
            "centre": "(- FriendlyCentre EnemyCentre)",
            "lines": "(- (+ FriendlyLinks FriendlyThrees) (+ EnemyLinks EnemyThrees))",
        }
    )
    description: ClassVar[str]
    traits: ClassVar[tuple[str, ...]]  # the concepts that hold for every variant
    shortest_side: ClassVar[int] = 2
    skew: ClassVar[float] = 0  # how far each row is drawn to the right of the one below, in cells

    def __init__(
        self, base: str, usual: Shape, listed: str = "", shape: Shape | None = None
    ) -> None:
        self._usual, self.shape = usual, shape or usual
        width, height, length, misere = self.shape
        size = f"-{width}x{height}" * (self.shape[:2] != usual[:2])
        self.name = base + size + f"-k{length}" * (length != usual.length) + "-misere" * misere
        self.variant_of = base if self.name != base else None
        self.listed_variants = tuple(f"{base}-{suffix}" for suffix in listed.split())
        goal = self.description.format(length=length) + " (misère: that loses)" * misere
        self.summary = f"{goal}, on {width} columns and {height} rows"
        self.concepts = dict.fromkeys(self.traits, 1)
        self.concepts |= {"cells": width * height, "line_length": length, "misere": misere}
        self.max_moves = 4 * width * height
        self.rules = self.make_rules(grid_of(width, height))
        cells = [self.first_owner(*divmod(at, width)) for at in range(width * height)]
        self.start = self._written(cells, 0)

    @abstractmethod
    def make_rules(self, grid: Grid) -> Any: ...

    def first_owner(self, row: int, column: int) -> int | None:
        return None

    def variant(self, suffix: str) -> Self | None:
        written = _VARIANT.fullmatch(suffix)
        if not written or (written[3] and not self._usual.length):
            return None
        numbers = zip(written.groups(), self._usual[:3], strict=False)
        width, height, length = (int(text) if text else usual for text, usual in numbers)
        sides = range(self.shortest_side, _LONGEST_SIDE + 1)
        if width not in sides or height not in sides or width * height > MAX_CELLS:
            cause = f"sides of {sides[0]} to {sides[-1]}, and at most {MAX_CELLS} cells"
            raise InputError(f"a board of {self.name} has {cause}; not {width} by {height}")
        if self._usual.length and not 2 <= length <= max(width, height):
            raise InputError(f"a line should have from 2 to {max(width, height)} cells: add -kN")
        return type(self)(
            self.name, self._usual, "", Shape(width, height, length, bool(written[4]))
        )

    def read_position(self, text: str) -> Array:
        marks, moves = reading.split_position(text)
        state = self.first_state if marks is None else self.read_marks(marks)
        return self.play_moves(state.copy(), " ".join(self.split_moves(moves)))

    def read_move(self, state: Array, text: str) -> int:
        step = _STEP.fullmatch(text.strip().lower()) if "movement" in self.traits else None
        return super().read_move(state, f"{step[1]}-{step[2]}" if step else text)

    def split_moves(self, line: str) -> list[str]:
        """Cells may follow each other without a blank, as in d4e5."""
        name = _STEP.pattern if "movement" in self.traits else "[a-p][0-9]{1,2}"
        return [found[0] for found in re.finditer(rf"{name}|\S+", line.lower())]

    def read_marks(self, marks: str) -> Array:
        width, height = self.shape[:2]
        forms = (
            f"a position is {height} rows of {width} cells from the top and X or O for the side "
            "to move, or a list of moves"
        )
        for mark in marks:
            if mark not in "XO.":
                raise InputError(f"{quoted(mark)} is no cell: write X, O or a dot; {forms}")
        if len(marks) != width * height + 1 or marks[-1] == ".":
            raise InputError(f"{forms}; this has {len(marks)} marks")
        cells = "".join(marks[at : at + width] for at in range(len(marks) - 1 - width, -1, -width))
        turn = "XO".index(marks[-1])
        own, enemy = (
            sum(1 << at for at, mark in enumerate(cells) if mark == "XO"[side])
            for side in (turn, 1 - turn)
        )
        return np.array([turn, own, enemy], np.uint64).view(np.int64)

    def write_position(self, state: Array) -> str:
        return self._written(self._owners(state), state[TURN])

    def write_move(self, state: Array, move: int) -> str:
        return "-".join(self._cells_of(move))

    def draw(self, state: Array) -> str:
        return draw_stones(self._rows(self._owners(state)), True, self.skew)

    def draw_for(self, state: Array, side: int) -> str:
        marked = [cell for move in self.moves(state) for cell in self._cells_of(move).values()]
        return draw_stones(self._rows(self._owners(state)), True, self.skew, marked)

    def clicks(self, state: Array, move: int) -> list[list[Spot]]:
        shape = self.shape.height, self.shape.width
        return [[cell_spot(*each, shape, self.skew) for each in self._cells_of(move).items()]]

    def animate(self, game: Transcript) -> Animation:
        boards = [self._rows(self._owners(state)) for state in game.states]
        return animate_stones(self, game, boards, "#d9b779", self.skew)

    def _cells_of(self, move: int) -> Mapping[str, tuple[int, int]]:
        return _named_cells(self.shape, "movement" in self.traits, move)

    def _owners(self, state: Array) -> Owners:
        return owners_of(
            state[TURN], state[OWN], state[ENEMY], self.shape.width * self.shape.height
        )

    def _rows(self, cells: Owners) -> list[Owners]:
        width = self.shape.width
        return [cells[at : at + width] for at in range(len(cells) - width, -1, -width)]

    def _written(self, cells: Owners, turn: int) -> str:
        rows = ("".join("." if x is None else "XO"[x] for x in row) for row in self._rows(cells))
        return f"{'/'.join(rows)} {'XO'[turn]}"


@functools.cache  # reading one move names them all
def _named_cells(shape: Shape, is_step: bool, move: int) -> Mapping[str, tuple[int, int]]:
    """Each cell's name, with its row from the top and its column."""
    cells = [move & CELL_FIELD, move >> TARGET_SHIFT] if is_step else [move]
    places, top = (divmod(cell, shape.width) for cell in cells), shape.height - 1
    return {f"{chr(ord('a') + col)}{row + 1}": (top - row, col) for row, col in places}
