"""A board as lists of cards: the form between text and the kernels' bytes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gpgames.kernel import Array

from . import rules
from .cards import DECK, PARENTS
from .rules import BOTTOM, COLUMNS, PILES


@dataclass(frozen=True)
class Tableau:
    piles: tuple[tuple[int, ...], ...]  # eight columns and four cells, the exposed card last
    homes: tuple[int, ...]  # the cards at home, by suit

    @classmethod
    def of(cls, state: Array) -> "Tableau":
        piles = []
        for card in state[rules.TOPS : rules.TOPS + PILES].tolist():
            pile = []
            while card < DECK:
                pile.append(card)
                card = int(state[rules.BENEATH + card])
            piles.append(tuple(reversed(pile)))
        return cls(tuple(piles), tuple(state[rules.HOMES : rules.HOMES + 4].tolist()))

    def state(self) -> Array:
        rows = np.full((PILES, DECK), BOTTOM, np.uint8)
        for row, pile in zip(rows, self.piles, strict=True):
            row[: len(pile)] = pile
        state = np.zeros(8 * rules.WORDS, np.uint8)
        rules.lay_out(rows, np.array(self.homes, np.uint8), state)
        return state


@dataclass(frozen=True)
class Step:
    """One written move, automatic or not."""

    source: int
    target: int
    cards: tuple[int, ...]
    before: Tableau
    after: Tableau


def written_moves(start: Array, moves: Array) -> list[int]:
    """A search's moves with the automatic ones among them, as `rules.spell_out` codes them."""
    codes = np.empty(len(moves) + DECK, np.int32)
    count = rules.spell_out(start, moves, np.empty_like(start), codes)
    written: list[int] = codes[:count].tolist()
    return written


def steps(start: Array, moves: Array) -> Iterator[Step]:
    state = start.copy()
    board = Tableau.of(state)
    for code in written_moves(start, moves):
        source, target = code & 15, code >> 4 & 15
        count = code >> 8 or _run_length(board.piles[source], board, target)
        rules.play(state, code | count << 8)
        step = Step(source, target, board.piles[source][-count:], board, Tableau.of(state))
        board = step.after
        yield step


def _run_length(source: Sequence[int], board: Tableau, target: int) -> int:
    if target >= COLUMNS or not board.piles[target]:
        return 1
    onto = board.piles[target][-1]
    return next(count for count in range(1, len(source) + 1) if PARENTS[source[-count]] >> onto & 1)
