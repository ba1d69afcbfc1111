"""What a FreeCell heuristic can ask about a board, and about the move that led to it."""

from gpgames.game.features import Type, bits
from gpgames.game.puzzle import Arrival, measure
from gpgames.kernel import Array, i64, inline, kernel, popcount

from . import rules as r
from .cards import CHILDREN, DECK
from .move_features import FEATURES, MOVE_BITS, describe_move
from .rules import BOTTOM, COLUMNS, PILES, FreeCellRules, empty_piles, run_on, top_of, word

__all__ = ["FEATURES"]

_add = FEATURES.add

# The survey's Table 1-7, each scaled to lie within 0 to 1.
HSDH = _add("HSDH", "Covering, doubled if NoSpace, / 140")
WELL_PLACED = _add("NumberWellPlaced", "cards in columns that are wholly in sequence, / 52")
NOT_AT_HOME = _add("NumCardsNotAtFoundations", "cards not at home, / 52")
FREE_PILES = _add("FreeCells", "empty cells and columns, / 12")
FROM_TOP = _add("DifferenceFromTop", "(mean exposed rank in columns - mean rank at home + 13) / 26")
LOWEST_HOME = _add("LowestHomeCard", "(13 - the lowest rank at home) / 13")
HIGHEST_HOME = _add("HighestHomeCard", "the highest rank at home / 13")
HOME_DIFFERENCE = _add("DifferenceHome", "(the highest rank at home - the lowest) / 13")
BOTTOM_SUM = _add("SumOfBottomCards", "(52 - the ranks of the columns' bottom cards + 48) / 100")

# Ours, as plain counts.
CARDS_OUT = _add("CardsOut", "cards not at home")
HOME_SPREAD = _add("HomeSpread", "the highest rank at home minus the lowest")
EMPTY_CELLS = _add("EmptyCells", "empty cells")
EMPTY_COLUMNS = _add("EmptyColumns", "empty columns")
NO_SPACE = _add("NoSpace", "no cell and no column is empty", Type.BOOL)
COVERING = _add("Covering", "cards that lie above each suit's next card, summed")
LEAST_COVERING = _add("LeastCovering", "cards above the least covered next card")
COVERING_SECOND = _add("CoveringSecond", "cards above each suit's next card but one, summed")
BREAKS = _add("Breaks", "cards that lie on a card out of sequence")
ON_LOWER = _add("OnLower", "cards that lie right on a lower rank")
ABOVE_LOWER = _add("AboveLower", "cards anywhere above a lower rank")
ABOVE_LOWER_OF_SUIT = _add("AboveLowerOfSuit", "cards anywhere above a lower card of their suit")
ABOVE_PARENT = _add("AboveParent", "cards out of sequence that bury a card they could lie on")
ABOVE_BOTH_PARENTS = _add("AboveBothParents", "cards out of sequence that bury both such cards")
INVERSIONS = _add("Inversions", "pairs in a column with the higher rank above")
SUIT_INVERSIONS = _add("SuitInversions", "such pairs within one suit")
FEWEST_BREAKS = _add("FewestBreaks", "breaks in the occupied column that has the fewest")
SHORTEST = _add("ShortestColumn", "cards in the shortest occupied column")
ORDERED_COLUMNS = _add("OrderedColumns", "occupied columns that are wholly in sequence")
ORDERED_RANKS = _add("OrderedRanks", "the ranks at the bottom of those columns, summed")
LONGEST_RUN = _add("LongestRun", "cards in the longest run at the top of a column")
CELL_RANKS = _add("CellRanks", "the ranks in the cells, summed")
TOP_RANKS = _add("TopRanks", "the exposed ranks in columns, summed")
PLAYABLE = _add("Playable", "exposed cards out of sequence that some column would take")
PLAYABLE_CELLS = _add("PlayableCells", "cards in cells that some column would take")
MOVES_MADE = _add("g", "moves made so far, automatic ones included")

_CARD = "4 * (rank - 1) + suit, of C D S H, or -1 for none"
_COLUMN = FEATURES.add_raw(
    "Columns", f"each column from its bottom: {_CARD}", (COLUMNS, r.TALLEST_COLUMN)
)
_CELL = FEATURES.add_raw("Cells", f"each cell's card: {_CARD}", (PILES - COLUMNS,))
_HOME = FEATURES.add_raw("Homes", "the highest rank at home, by suit", (4,))
_LAYOUT = bits(_COLUMN, _CELL, _HOME)

_COVERS = bits(HSDH, COVERING, LEAST_COVERING)
_BY_COLUMN = bits(WELL_PLACED, BOTTOM_SUM, FEWEST_BREAKS, SHORTEST, ORDERED_COLUMNS, ORDERED_RANKS)
_BY_TOP = bits(FROM_TOP, CELL_RANKS, TOP_RANKS, PLAYABLE, PLAYABLE_CELLS)
_FROM_HOMES = bits(NOT_AT_HOME, FREE_PILES, LOWEST_HOME, HIGHEST_HOME, HOME_DIFFERENCE)
_MOST_COVERING = 140  # no game that began as a deal can pass it


@measure.of(FreeCellRules)
def _measure(rules: FreeCellRules, state: Array, arrival: Arrival, needs: int, out: Array) -> None:
    at_home, lowest, highest = 0, 13, 0
    for suit in range(4):
        rank = i64(state[r.HOMES + suit])
        at_home, lowest, highest = at_home + rank, min(lowest, rank), max(highest, rank)
    cells, columns = empty_piles(state, COLUMNS, PILES), empty_piles(state, 0, COLUMNS)
    # These cost less than asking whether they are needed.
    out[CARDS_OUT.at] = DECK - at_home
    out[HOME_SPREAD.at] = highest - lowest
    out[EMPTY_CELLS.at] = cells
    out[EMPTY_COLUMNS.at] = columns
    out[NO_SPACE.at] = cells + columns == 0
    out[BREAKS.at] = DECK - at_home - (PILES - cells - columns) - popcount(word(state, r.FITTED))
    out[MOVES_MADE.at] = arrival.cost
    _unpack_tallies(word(state, r.TALLIES), out)
    if needs & MOVE_BITS:
        describe_move(rules, arrival.parent, arrival.move, needs, out)
    if needs & _FROM_HOMES:
        out[NOT_AT_HOME.at] = (DECK - at_home) / DECK
        out[FREE_PILES.at] = (cells + columns) / PILES
        out[LOWEST_HOME.at] = (13 - lowest) / 13
        out[HIGHEST_HOME.at] = highest / 13
        out[HOME_DIFFERENCE.at] = (highest - lowest) / 13
    if needs & _COVERS:
        covering, out[LEAST_COVERING.at] = _covering(state, i64(0))
        out[COVERING.at] = covering
        out[HSDH.at] = min(covering << (cells + columns == 0), _MOST_COVERING) / _MOST_COVERING
    if needs & COVERING_SECOND.bit:
        out[COVERING_SECOND.at] = _covering(state, i64(1))[0]
    if needs & _BY_COLUMN:
        _measure_columns(state, out)
    if needs & _BY_TOP:
        _measure_tops(state, out)
        out[FROM_TOP.at] = (out[TOP_RANKS.at] / max(COLUMNS - columns, 1) - at_home / 4 + 13) / 26
    if needs & LONGEST_RUN.bit:
        longest = 0
        for column in range(COLUMNS):
            if top_of(state, column) != BOTTOM:
                longest = max(longest, popcount(run_on(state, column)))
        out[LONGEST_RUN.at] = longest
    if needs & _LAYOUT:
        _lay_out(state, out)


@kernel
def _lay_out(state: Array, out: Array) -> None:
    for place in range(COLUMNS * r.TALLEST_COLUMN):
        out[_COLUMN.at + place] = -1
    for column in range(COLUMNS):
        card = top_of(state, column)
        for height in range(i64(state[r.HEIGHTS + column]) - 1, -1, -1):
            if height < r.TALLEST_COLUMN:
                out[_COLUMN.at + column * r.TALLEST_COLUMN + height] = card
            card = i64(state[r.BENEATH + card])
    for cell in range(PILES - COLUMNS):
        card = top_of(state, COLUMNS + cell)
        out[_CELL.at + cell] = -1 if card == BOTTOM else card
    for suit in range(4):
        out[_HOME.at + suit] = state[r.HOMES + suit]


@inline
def _unpack_tallies(tallies: int, out: Array) -> None:
    out[ABOVE_LOWER.at] = tallies >> r.ABOVE_LOWER & r.COUNT_MASK
    out[ABOVE_LOWER_OF_SUIT.at] = tallies >> r.ABOVE_LOWER_OF_SUIT & r.COUNT_MASK
    out[ON_LOWER.at] = tallies >> r.ON_LOWER & r.COUNT_MASK
    out[ABOVE_PARENT.at] = tallies >> r.ABOVE_PARENT & r.COUNT_MASK
    out[ABOVE_BOTH_PARENTS.at] = tallies >> r.ABOVE_BOTH_PARENTS & r.COUNT_MASK
    out[INVERSIONS.at] = tallies >> r.INVERSIONS & r.PAIRS_MASK
    out[SUIT_INVERSIONS.at] = tallies >> r.SUIT_INVERSIONS & r.PAIRS_MASK


@inline
def _covering(state: Array, ranks_ahead: int) -> tuple[int, int]:
    """The cards above each suit's next card, or a later one: their sum, and the fewest."""
    total, fewest = 0, DECK
    for suit in range(4):
        card = 4 * (i64(state[r.HOMES + suit]) + ranks_ahead) + suit
        if card < DECK:
            place = i64(state[r.PLACES + card])
            above = i64(state[r.HEIGHTS + (place >> 5)]) - (place & 31) - 1
            above *= state[r.BENEATH + card] != r.IN_CELL
            total, fewest = total + above, min(fewest, above)
    return total, min(total, fewest)


@inline
def _measure_columns(state: Array, out: Array) -> None:
    unfitted = ~word(state, r.FITTED)
    well_placed = bottom_ranks = ordered = ordered_ranks = 0
    fewest_runs = shortest = DECK
    for column in range(COLUMNS):
        height = i64(state[r.HEIGHTS + column])
        runs = popcount(word(state, r.COLUMN_SETS + column) & unfitted)
        rank = (i64(state[r.BOTTOMS + column]) >> 2) + 1
        # Products in place of branches, which would be guessed wrong half the time.
        bottom_ranks += rank * (height > 0)
        well_placed += height * (runs == 1)
        ordered += runs == 1
        ordered_ranks += rank * (runs == 1)
        fewest_runs = min(fewest_runs, runs + DECK * (height == 0))
        shortest = min(shortest, height + DECK * (height == 0))
    out[WELL_PLACED.at] = well_placed / DECK
    out[BOTTOM_SUM.at] = (100 - bottom_ranks) / 100
    out[ORDERED_COLUMNS.at] = ordered
    out[ORDERED_RANKS.at] = ordered_ranks
    out[FEWEST_BREAKS.at] = fewest_runs - 1 if fewest_runs < DECK else 0
    out[SHORTEST.at] = shortest if shortest < DECK else 0


@inline
def _measure_tops(state: Array, out: Array) -> None:
    wanted = in_cells = top_ranks = cell_ranks = 0
    for column in range(COLUMNS):
        card = top_of(state, column)
        wanted |= CHILDREN[card]
        top_ranks += ((card >> 2) + 1) * (card != BOTTOM)
    for cell in range(COLUMNS, PILES):
        card = top_of(state, cell)
        in_cells |= 1 << card
        cell_ranks += ((card >> 2) + 1) * (card != BOTTOM)
    out[TOP_RANKS.at] = top_ranks
    out[CELL_RANKS.at] = cell_ranks
    out[PLAYABLE.at] = popcount(wanted & word(state, r.EXPOSED) & ~word(state, r.FITTED))
    out[PLAYABLE_CELLS.at] = popcount(wanted & in_cells)
