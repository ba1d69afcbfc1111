"""FreeCell: section 5 of Sipper's survey."""

import bisect
import itertools
from collections.abc import Sequence
from typing import Any

from gpgames.errors import InputError, quoted
from gpgames.game.drawing import Animation
from gpgames.game.puzzle import PREFER, Instance, Puzzle
from gpgames.game.split import Split
from gpgames.game.unsupported import Unsupported, UnsupportedError
from gpgames.kernel import Array

from . import drawing, notation
from .board import Tableau
from .deals import LAST_DEAL, deal
from .features import FEATURES
from .reading import read_board, read_deal_numbers, split_boards
from .rules import KEY_WORDS, MAX_MOVES, FreeCellRules

_RULES = FreeCellRules()
_DEALS = {
    Split.TEST: range(1, 32_001),
    Split.VALIDATION: range(100_001, 1_000_001),
    Split.TRAIN: range(1_000_001, LAST_DEAL + 1),
}


class FreeCell(Puzzle):
    name = "freecell"
    summary = "FreeCell solitaire, with Microsoft's numbered deals"
    features = FEATURES
    outputs = (*Puzzle.outputs, PREFER)

    def read(self, text: str, source: str | None) -> Sequence[Instance]:
        numbers = read_deal_numbers(text)
        if numbers is not None:
            return _Deals(numbers)
        if source is None and len(text.split()) <= 1 and len(text) < 2 * 52:
            raise InputError(f"{quoted(text)} is no file, deal number, range or board")
        boards = split_boards(text)
        if len(boards) == 1:
            return [_instance(source or "board", read_board(boards[0]).state())]
        return [_among_several(source or "line", lines) for lines in boards]

    def write(self, instance: Instance) -> str:
        return notation.write_board(Tableau.of(instance.start))

    def instance(self, split: Split, index: int, collection: str | None = None) -> Instance:
        return _dealt(_DEALS[split][index])

    def split_size(self, split: Split, collection: str | None = None) -> int:
        if collection is not None:
            raise InputError("freecell has only its numbered deals, and no collections")
        return len(_DEALS[split])

    def write_moves(self, instance: Instance, moves: Array) -> list[str]:
        return notation.write_moves(instance.start, moves)

    def explain_moves(self, instance: Instance, moves: Array) -> list[str]:
        return notation.explain_moves(instance.start, moves)

    def draw(self, instance: Instance) -> str:
        return drawing.draw(Tableau.of(instance.start))

    def animate(self, instance: Instance, moves: Array) -> Animation:
        return drawing.animate(instance.name, instance.start, moves)


class _Deals(Sequence[Instance]):
    """Ranges of deals, each dealt only when it is asked for."""

    def __init__(self, ranges: list[range]) -> None:
        self._ranges = ranges
        self._ends = list(itertools.accumulate(map(len, ranges)))

    def __len__(self) -> int:
        return self._ends[-1]

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        place = range(len(self))[index]
        part = bisect.bisect(self._ends, place)
        return _dealt(self._ranges[part][place - self._ends[part]])


def _among_several(source: str, lines: list[tuple[int, str]]) -> Instance:
    line = next(number for number, text in lines if text.strip())
    try:
        return _instance(f"{source}:{line}", read_board(lines).state())
    except UnsupportedError as error:
        return Unsupported.of(f"{source}:{line}", error.cause)
    except InputError as error:
        raise error.at(None, line) from None


def _dealt(number: int) -> Instance:
    if number > LAST_DEAL:
        return Unsupported.of(str(number), f"only the deals up to {LAST_DEAL} are known here")
    return _instance(str(number), deal(number))


def _instance(name: str, start: Array) -> Instance:
    return Instance(name, _RULES, start, KEY_WORDS, MAX_MOVES)


DOMAIN = FreeCell()
