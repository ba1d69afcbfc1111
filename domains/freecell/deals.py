"""The numbered deals of Microsoft FreeCell."""

import numpy as np

from gpgames.kernel import Array, kernel, scratch

from .cards import DECK, SUITS
from .rules import BOTTOM, COLUMNS, PILES, WORDS, lay_out

LAST_DEAL = 2**31 - 1

_FRESH_DECK = np.array([4 * rank + SUITS.index(suit) for rank in range(13) for suit in "CDHS"])
_NO_PILES = np.full((PILES, 8), BOTTOM, np.uint8)  # room for seven cards and the mark after them


def deal(number: int) -> Array:
    """The state in which a deal starts."""
    state = np.zeros(8 * WORDS, np.uint8)
    _deal(number, _NO_PILES.copy(), state)
    return state


@kernel
def _deal(number: int, piles: Array, state: Array) -> None:
    deck = scratch(DECK, np.uint8)
    for index in range(DECK):
        deck[index] = _FRESH_DECK[index]
    for dealt in range(DECK):
        number = (214013 * number + 2531011) & LAST_DEAL
        left = DECK - dealt
        chosen = (number >> 16) % left
        piles[dealt % COLUMNS, dealt // COLUMNS] = deck[chosen]
        deck[chosen] = deck[left - 1]
    lay_out(piles, scratch(4, np.uint8), state)
