"""What a player sees after a move. The walls and the floor count as full.

The published features are those of Dellacherie, of BCTS (Thiery and Scherrer, 2009) and of DT-10
(Gabillon, Ghavamzadeh and Scherrer, 2013).
"""

import numpy as np

from gpgames.game import solo
from gpgames.game.features import bits
from gpgames.kernel import Array, inline, popcount, scratch

from .pieces import WIDTH
from .rules import (
    BITS,
    BOARD,
    CELLS,
    ERODED,
    LEFT,
    RIGHT,
    ROW,
    ROWS,
    TOP_ROW,
    TWICE_LANDING,
    Playfield,
    count_heights,
    filled_down,
)

FEATURES = solo.solo_features()
_add = FEATURES.add

LANDING_HEIGHT = _add("LandingHeight", "the row of the piece's middle, from 0")
ERODED_CELLS = _add("ErodedCells", "the lines cleared, times the piece's cells in them")
ROW_TRANSITIONS = _add("RowTransitions", "full cells beside empty ones; 2 in an empty row")
COLUMN_TRANSITIONS = _add("ColumnTransitions", "the same along columns; 1 in an empty column")
HOLES = _add("Holes", "empty cells with a full one somewhere above")
WELLS = _add("Wells", "cumulative wells: 1 + 2 + ... + depth, for each well")
HOLE_DEPTH = _add("HoleDepth", "the full cells in the stacks that lie on holes")
ROWS_WITH_HOLES = _add("RowsWithHoles", "the rows that have a hole")
DIVERSITY = _add("Diversity", "how many of the steps -2 to 2 occur between neighbouring columns")
FULL_CELLS = _add("FullCells", "the cells that are full")
MAX_HEIGHT = _add("MaxHeight", "of the highest column")
MIN_HEIGHT = _add("MinHeight", "of the lowest column")
HEADROOM = _add("Headroom", "the empty rows above the highest column")
BUMPINESS = _add("Bumpiness", "the sum of the steps between neighbouring columns")
DEEPEST_WELL = _add("DeepestWell", "the most that a column lies below both its neighbours")
HEIGHT = _add("Height", "of each column, from the left", shape=(WIDTH,))
STEP = _add("Step", "between a column's height and the next one's, up or down", shape=(WIDTH - 1,))
_RAW_ROWS = 20
_FULL = FEATURES.add_raw(
    "Cells", "1 where full, by row from the floor, and column", (_RAW_ROWS, WIDTH)
)

_SKYLINE = bits(MAX_HEIGHT, MIN_HEIGHT, HEADROOM, BUMPINESS, DEEPEST_WELL)
_FROM_HEIGHTS = _SKYLINE | bits(DIVERSITY, HEIGHT, STEP)
_SMALL_STEPS = 0b11111


@solo.measure.of(Playfield)
def measure(rules: Playfield, state: Array, needs: int, out: Array) -> None:
    out[LANDING_HEIGHT.at], out[ERODED_CELLS.at] = state[TWICE_LANDING] / 2, state[ERODED]
    _measure_cells(rules, state, out)
    if needs & HOLE_DEPTH.bit:
        out[HOLE_DEPTH.at] = _hole_depth(rules, state)
    if needs & _FROM_HEIGHTS:
        heights = scratch(WIDTH, np.int64)
        count_heights(rules, state, heights)
        if needs & DIVERSITY.bit:
            out[DIVERSITY.at] = _diversity(heights)
        if needs & _SKYLINE:
            _measure_skyline(rules, heights, out)
        if needs & HEIGHT.bit:
            for column in range(WIDTH):
                out[HEIGHT.at + column] = heights[column]
        if needs & STEP.bit:
            for column in range(WIDTH - 1):
                out[STEP.at + column] = abs(heights[column + 1] - heights[column])
    if needs & _FULL.bit:
        for cell in range(_RAW_ROWS * WIDTH):
            word = cell // BITS
            cells = state[BOARD + word] if word < len(rules.words) else 0
            out[_FULL.at + cell] = cells >> cell % BITS & 1


@inline
def _measure_cells(rules: Playfield, state: Array, out: Array) -> None:
    across, roofs, holes, holed_rows, wells, full, covered = 2 * rules.height, 0, 0, 0, 0, 0, 0
    for word in range(len(rules.words) - 1, -1, -1):
        cells = state[BOARD + word]
        if word and not cells:
            continue
        empty = CELLS ^ cells
        # With its walls, a row has two transitions for each run of empty cells.
        run_starts = empty & (cells << 1 | LEFT)
        across += 2 * (popcount(run_starts) - ROWS)
        roofs += popcount(_roofs(state, word))
        covered = filled_down(cells, covered)
        hidden = covered & empty
        holes += popcount(hidden)
        holed_rows += popcount((((hidden & ~RIGHT) + (CELLS ^ RIGHT)) | hidden) & RIGHT)
        wells += _well_sum(state, word, run_starts & (cells >> 1 | RIGHT))
        full += popcount(cells)
    out[ROW_TRANSITIONS.at], out[COLUMN_TRANSITIONS.at] = across, WIDTH + 2 * roofs
    out[HOLES.at], out[ROWS_WITH_HOLES.at] = holes, holed_rows
    out[WELLS.at], out[FULL_CELLS.at] = wells, full


@inline
def _roofs(state: Array, word: int) -> int:
    """The full cells right above empty ones."""
    cells = state[BOARD + word]
    under = state[BOARD + word - 1] >> TOP_ROW if word else ROW
    return cells & ~(cells << WIDTH | under)  # type: ignore[no-any-return]


@inline
def _well_sum(state: Array, word: int, cells: int) -> int:
    """Each of these cells counts 1, and 1 more for each empty cell that it could sink through."""
    total, empty = 0, ~state[BOARD + word]
    if word == 0:  # the usual case, with no branch for the processor to guess
        for _ in range(ROWS):
            total += popcount(cells)
            cells = cells >> WIDTH & empty
        return total
    while cells:
        total += popcount(cells)
        sinking, lower = cells & ROW, word
        while sinking and lower:
            lower -= 1
            shafts = sinking * LEFT & ~filled_down(state[BOARD + lower], 0)
            total += popcount(shafts)
            sinking = shafts & ROW
        cells = cells >> WIDTH & empty
    return total


@inline
def _hole_depth(rules: Playfield, state: Array) -> int:
    total, stacks = 0, 0
    for word in range(len(rules.words)):
        cells = state[BOARD + word]
        stacks = _roofs(state, word) | cells & stacks >> TOP_ROW
        for doubling in range(3):  # a fill upwards through full cells, by 1, 2 and 4 rows
            stacks |= cells & stacks << (WIDTH << doubling)
            cells &= cells << (WIDTH << doubling)
        total += popcount(stacks)
    return total


@inline
def _diversity(heights: Array) -> int:
    steps = 0
    for column in range(1, WIDTH):
        steps |= 1 << (heights[column] - heights[column - 1] + 2 & 63)
    return popcount(steps & _SMALL_STEPS)


@inline
def _measure_skyline(rules: Playfield, heights: Array, out: Array) -> None:
    highest, lowest, bumpiness, deepest = 0, rules.height, 0, 0
    for column in range(WIDTH):
        own = heights[column]
        left = heights[column - 1] if column else rules.height
        right = heights[column + 1] if column < WIDTH - 1 else rules.height
        highest, lowest = max(highest, own), min(lowest, own)
        deepest = max(deepest, min(left, right) - own)
        bumpiness += abs(own - left) if column else 0
    out[MAX_HEIGHT.at], out[MIN_HEIGHT.at] = highest, lowest
    out[HEADROOM.at], out[DEEPEST_WELL.at] = rules.height - highest, deepest
    out[BUMPINESS.at] = bumpiness
