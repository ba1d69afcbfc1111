"""What can be said of a move without making it. It is all arithmetic, since branches cost more."""

from gpgames.game.features import Features
from gpgames.game.puzzle import measure_move
from gpgames.kernel import Array, i64, inline, trailing_zeros

from . import rules as r
from .cards import CHILDREN, DECK, PARENTS
from .rules import BOTTOM, COLUMNS, HOME, PILES, FreeCellRules, empty_piles, top_of, word

FEATURES = Features()  # the features of boards follow these
_add = FEATURES.add

TO_CELL = _add("ToCell", "1 if the move goes to a cell")
TO_LAST_CELL = _add("ToLastCell", "1 if it goes to the last empty cell")
TO_EMPTY = _add("ToEmpty", "1 if it goes to an empty column")
TO_HOME = _add("ToHome", "1 if it goes home")
FROM_CELL = _add("FromCell", "1 if it leaves a cell")
UNFITS = _add("Unfits", "1 if it breaks a sequence")
EMPTIES = _add("Empties", "1 if it empties a column")
UNLOCKS = _add("Unlocks", "1 if it uncovers a card that can go home")
OPENS = _add("Opens", "1 if it uncovers a card that would take an exposed one")
LOOSENS = _add("Loosens", "1 if it uncovers a card that would lie on an exposed one")
AGAIN = _add("Again", "1 if it moves on the cards that were moved last")
DIGS_ON = _add("DigsOn", "1 if it leaves the pile that the last move left")
FILLS = _add("Fills", "1 if it goes to that pile")
DIGS_FOR = _add(
    "DigsFor", "1 / (1 + the ranks from home to the lowest card of the column it leaves)"
)
DIG_DEPTH = _add("DigDepth", "that, divided by the cards from that card to the top")
BURIES = _add("Buries", "as DigsFor, for the column that it goes to")
FOUNDS = _add("Founds", "the rank that it brings to an empty column, / 13")
MOVE_BITS = (FOUNDS.bit << 1) - 1


@inline
def _lowest(state: Array, pile: int) -> tuple[int, float]:
    """A column's lowest card and how urgent it is: 0 for any other pile or an empty one."""
    cards = word(state, r.COLUMN_SETS + (pile & 7)) * (pile < COLUMNS)
    card = trailing_zeros(cards | 1 << DECK - 1)
    return card, (cards != 0) / (1 + abs((card >> 2) - i64(state[r.HOMES + (card & 3)])))


@measure_move.of(FreeCellRules)
def describe_move(rules: FreeCellRules, state: Array, move: int, needs: int, out: Array) -> None:
    source, target, card = move & 15, move >> 4 & 15, top_of(state, move & 15)
    for _ in range(1, move >> 8):
        card = i64(state[r.BENEATH + card])
    under, last = i64(state[r.BENEATH + card]), word(state, r.LAST_MOVE)
    others = word(state, r.EXPOSED) & ~(1 << card)
    to_cell = (target >= COLUMNS) & (target < HOME)
    to_empty = (target < COLUMNS) & (top_of(state, target) == BOTTOM)
    out[TO_CELL.at], out[TO_EMPTY.at], out[TO_HOME.at] = to_cell, to_empty, target == HOME
    out[TO_LAST_CELL.at] = to_cell & (empty_piles(state, COLUMNS, PILES) == 1)
    out[FROM_CELL.at], out[EMPTIES.at] = source >= COLUMNS, under == BOTTOM
    out[UNFITS.at] = word(state, r.FITTED) >> card & 1
    out[UNLOCKS.at] = (under < DECK) & (state[r.HOMES + (under & 3)] == under >> 2)
    out[OPENS.at], out[LOOSENS.at] = CHILDREN[under] & others != 0, PARENTS[under] & others != 0
    out[AGAIN.at] = (move & 15 | move >> 8 << 4) == last >> 4
    out[DIGS_ON.at] = (last != 0) & (source == last & 15)
    out[FILLS.at] = (last != 0) & (target == last & 15) & (target < COLUMNS)
    lowest, urgency = _lowest(state, source)
    above = i64(state[r.HEIGHTS + (source & 7)]) - (i64(state[r.PLACES + lowest]) & 31)
    out[DIGS_FOR.at], out[DIG_DEPTH.at] = urgency, urgency / max(above, 1)
    out[BURIES.at] = _lowest(state, target)[1]
    out[FOUNDS.at] = to_empty * ((card >> 2) + 1) * (1 / 13)
