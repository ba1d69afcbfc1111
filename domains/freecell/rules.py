"""FreeCell's rules, with run moves and safe automatic moves.

A state's bytes:

      0  BENEATH  52  what each card lies on: a card, BOTTOM, IN_CELL or AT_HOME
     52  HOMES     4  the cards at home, by suit
     56  PLACES   52  a card's column * 32 + the cards under it
    108  TOPS     12  the exposed card of each column and cell, or BOTTOM
    120  HEIGHTS   8
    128  BOTTOMS   8  the lowest card of each column
    136  words: each column's set of cards, the exposed cards, the cards that are safe to send home,
         the cards that lie on a parent, the tallies of disorder, and the last chosen move

The first two are the key, which so ignores the order of the columns and of the cells.
A move is source | target << 4 | cards << 8. Piles 0 to 7 are columns, 8 to 11 cells, and 12 home.
"""

from typing import NamedTuple

from gpgames.game.puzzle import apply_move, is_goal, legal_moves
from gpgames.kernel import (
    Array,
    copy_words,
    i64,
    inline,
    kernel,
    leading_zeros,
    load_word,
    popcount,
    store_word,
    trailing_zeros,
)

from .cards import CHILDREN, DECK, LOWER, LOWER_OF_SUIT, PARENTS

COLUMNS, PILES, HOME = 8, 12, 12
TALLEST_COLUMN = 19  # seven dealt cards with a king on top, and twelve more on that
MAX_MOVES = 80
BOTTOM, IN_CELL, AT_HOME = 52, 53, 54

BENEATH, HOMES, PLACES, TOPS, HEIGHTS, BOTTOMS = 0, 52, 56, 108, 120, 128
COLUMN_SETS, EXPOSED, SAFE, FITTED, TALLIES, LAST_MOVE = 17, 25, 26, 27, 28, 29
KEY_WORDS, WORDS = 7, 30

# Where each tally starts in its word. Every card in a column adds to them, by the cards under it.
ABOVE_LOWER, ABOVE_LOWER_OF_SUIT, ON_LOWER, ABOVE_PARENT, ABOVE_BOTH_PARENTS = 0, 7, 14, 21, 28
INVERSIONS, SUIT_INVERSIONS = 35, 48
COUNT_MASK, PAIRS_MASK = 2**7 - 1, 2**13 - 1


class FreeCellRules(NamedTuple):
    cells: int = 4


@inline
def word(state: Array, index: int) -> int:
    return i64(load_word(state, index))


@inline
def _flip(state: Array, index: int, bits: int) -> None:
    store_word(state, index, word(state, index) ^ bits)


@inline
def top_of(state: Array, pile: int) -> int:
    return i64(state[TOPS + pile])


@inline
def empty_piles(state: Array, first: int, end: int) -> int:
    count = 0
    for pile in range(first, end):
        count += state[TOPS + pile] == BOTTOM
    return count


@inline
def run_on(state: Array, column: int) -> int:
    """The set of cards at the top of a column that are in sequence. The column is not empty."""
    card, fitted = top_of(state, column), word(state, FITTED)
    run = 1 << card
    while fitted >> card & 1:
        card = i64(state[BENEATH + card])
        run |= 1 << card
    return run


@inline
def _disorder(card: int, beneath: int, under: int) -> int:
    lower, of_suit = under & LOWER[card], under & LOWER_OF_SUIT[card]
    buried_parents = under & PARENTS[card] if not PARENTS[card] >> beneath & 1 else 0
    return i64(
        (lower != 0) << ABOVE_LOWER
        | (of_suit != 0) << ABOVE_LOWER_OF_SUIT
        | (LOWER[card] >> beneath & 1) << ON_LOWER
        | (buried_parents != 0) << ABOVE_PARENT
        | (popcount(buried_parents) >> 1) << ABOVE_BOTH_PARENTS
        | popcount(lower) << INVERSIONS
        | popcount(of_suit) << SUIT_INVERSIONS
    )


@inline
def _lift(state: Array, pile: int) -> int:
    """Take the exposed card off a column or a cell."""
    card, beneath = top_of(state, pile), BOTTOM
    if pile < COLUMNS:
        beneath = i64(state[BENEATH + card])
        state[HEIGHTS + pile] -= 1
        _flip(state, COLUMN_SETS + pile, 1 << card)
        store_word(state, FITTED, word(state, FITTED) & ~(1 << card))
        disorder = _disorder(card, beneath, word(state, COLUMN_SETS + pile))
        store_word(state, TALLIES, word(state, TALLIES) - disorder)
    state[TOPS + pile] = beneath
    _flip(state, EXPOSED, 1 << card | 1 << beneath)
    return card


@inline
def _put(state: Array, pile: int, card: int) -> None:
    if pile == HOME:
        state[BENEATH + card] = AT_HOME
        state[HOMES + (card & 3)] += 1
        _find_safe_cards(state)
        return
    beneath = top_of(state, pile)
    state[TOPS + pile] = card
    _flip(state, EXPOSED, 1 << card | 1 << beneath)  # BOTTOM's bit flips too, and means nothing
    if pile >= COLUMNS:
        state[BENEATH + card] = IN_CELL
        return
    state[BENEATH + card] = beneath
    state[PLACES + card] = pile << 5 | state[HEIGHTS + pile]
    state[HEIGHTS + pile] += 1
    if beneath == BOTTOM:
        state[BOTTOMS + pile] = card
    disorder = _disorder(card, beneath, word(state, COLUMN_SETS + pile))
    store_word(state, TALLIES, word(state, TALLIES) + disorder)
    _flip(state, FITTED, (PARENTS[card] >> beneath & 1) << card)
    _flip(state, COLUMN_SETS + pile, 1 << card)


@inline
def _find_safe_cards(state: Array) -> None:
    """A card is safe at home if any card that might need to lie on it can go home too.

    That holds if both suits of the other colour are within one rank of it; or within two, and the
    other suit of its own colour within three.
    """
    safe = 0
    for suit in range(4):
        rank = i64(state[HOMES + suit]) + 1
        opposite = i64(min(state[HOMES + (suit ^ 1)], state[HOMES + (suit ^ 3)]))
        own_colour = i64(state[HOMES + (suit ^ 2)])
        is_safe = (rank <= opposite + 1) | ((rank <= opposite + 2) & (rank <= own_colour + 3))
        safe |= i64(is_safe) << (4 * (rank - 1) + suit)
    store_word(state, SAFE, safe & (1 << DECK) - 1)


@inline
def _move(source: int, target: int, cards: int) -> int:
    return source | target << 4 | cards << 8


@kernel
def play(state: Array, move: int) -> None:
    """Make one move in place, and no automatic ones."""
    lifted = 0  # a run is in descending order, so its set of cards gives their order too
    for _ in range(move >> 8):
        lifted |= 1 << _lift(state, move & 15)
    while lifted:
        card = 63 - leading_zeros(lifted)
        lifted ^= 1 << card
        _put(state, move >> 4 & 15, card)


@inline
def automatic_move(state: Array) -> int:
    """The next safe move home, or 0."""
    ready = word(state, EXPOSED) & word(state, SAFE)
    if not ready:
        return 0
    card = trailing_zeros(ready)
    pile = i64(state[PLACES + card]) >> 5 if state[BENEATH + card] != IN_CELL else COLUMNS
    while top_of(state, pile) != card:
        pile += 1
    return _move(pile, i64(HOME), i64(1))


@kernel
def lay_out(piles: Array, homes: Array, state: Array) -> None:
    """Fill a zeroed state. `piles` has a row of cards for each column and cell, ended by BOTTOM."""
    for card in range(DECK):
        state[BENEATH + card] = AT_HOME
    for suit in range(4):
        state[HOMES + suit] = homes[suit]
    _find_safe_cards(state)
    for pile in range(PILES):
        state[TOPS + pile] = BOTTOM
        for card in piles[pile]:
            if card == BOTTOM:
                break
            _put(state, pile, i64(card))


@apply_move.of(FreeCellRules)
def _apply_move(rules: FreeCellRules, state: Array, move: int, child: Array) -> int:
    copy_words(state, child, WORDS)
    store_word(child, LAST_MOVE, move)
    made = 0
    while move:
        play(child, move)
        move = automatic_move(child)
        made += 1
    return made


@is_goal.of(FreeCellRules)
def _is_goal(rules: FreeCellRules, state: Array) -> bool:
    return load_word(state, HEIGHTS // 8) == 0 and word(state, EXPOSED) & (1 << DECK) - 1 == 0


@legal_moves.of(FreeCellRules)
def _legal_moves(rules: FreeCellRules, state: Array, moves: Array) -> int:
    """Of the moves that differ only in which empty cell or column they use, one is listed."""
    if automatic_move(state):  # only at the start, since every move is followed by them
        moves[0] = automatic_move(state)
        return 1
    free_cell = free_column = -1
    wanted = 0  # the cards that some column's top card would take
    for pile in range(PILES - 1, -1, -1):
        if top_of(state, pile) != BOTTOM:
            wanted |= CHILDREN[top_of(state, pile)] if pile < COLUMNS else 0
        elif pile < COLUMNS:
            free_column = pile
        else:
            free_cell = pile
    longest = (empty_piles(state, COLUMNS, PILES) + 1) << empty_piles(state, 0, COLUMNS)
    count, one = 0, i64(1)
    for pile in range(PILES):
        card = top_of(state, pile)
        if card == BOTTOM:
            continue
        run = run_on(state, pile)
        if free_cell >= 0 and pile < COLUMNS:
            moves[count] = _move(pile, free_cell, one)
            count += 1
        if free_column >= 0:
            # A part of a run can always follow card by card, so two lengths are enough.
            most = min(popcount(run), longest >> 1)
            height = i64(state[HEIGHTS + pile]) if pile < COLUMNS else 0
            if height != 1:
                moves[count] = _move(pile, free_column, one)
                count += 1
            if most > 1 and most != height:
                moves[count] = _move(pile, free_column, most)
                count += 1
        for column in range(COLUMNS if run & wanted else 0):
            taken = run & CHILDREN[top_of(state, column)]
            cards = popcount(run & 2 * taken - 1)
            if taken and cards <= longest:
                moves[count] = _move(pile, column, cards)
                count += 1
        if state[HOMES + (card & 3)] == card >> 2:
            moves[count] = _move(pile, i64(HOME), one)
            count += 1
    return count


@kernel
def spell_out(start: Array, moves: Array, state: Array, steps: Array) -> int:
    """Write the moves and the automatic ones into `steps`, and return their number.

    A run that goes to an empty column keeps its length there. Any other move's length follows from
    the board, so it is dropped.
    """
    copy_words(start, state, WORDS)
    count = 0
    for chosen in moves:
        move = i64(chosen)
        while move:
            is_run_to_empty = move >> 8 > 1 and top_of(state, move >> 4 & 15) == BOTTOM
            steps[count] = move if is_run_to_empty else move & 255
            count += 1
            play(state, move)
            move = automatic_move(state)
    return count
