"""What a program can ask about any of these games, as the side to move sees it."""

from typing import Any

from gpgames.game.board import TURN, add_pair, board_features, measure
from gpgames.kernel import Array, i64, inline, popcount, u64

from .breakthrough import BreakthroughRules
from .clobber import ClobberRules
from .grid import ENEMY, MAX_CELLS, OWN, beside, promise, shifted
from .hexagons import HexRules
from .lines import LineRules

FEATURES = board_features()

_STONES = add_pair(FEATURES, "Stones", "{own} stones")
_CENTRE = add_pair(FEATURES, "Centre", "the steps from the edge to each of {own} stones, summed")
_LINKS = add_pair(FEATURES, "Links", "pairs of {own} stones that touch, at a side or a corner")
_THREES = add_pair(FEATURES, "Threes", "straight or diagonal lines of three of {own} stones")
_LIBERTIES = add_pair(FEATURES, "Liberties", "empty cells beside {own} stones")
_PROMISE = add_pair(FEATURES, "Promise", "{own} nearness to the goal, as each game measures it")
_CELLS = FEATURES.add_raw(
    "Cells",
    "by rows from the bottom left: 1 for the player's stone, -1 for the enemy's",
    (MAX_CELLS,),
)
_SHAPE = FEATURES.add_raw("Shape", "the board's width and height", (2,))


def measure_position(rules: Any, state: Array, needs: int, out: Array) -> None:
    for seat in range(2):  # a pair's slots adjoin
        own, enemy = u64(state[OWN + seat]), u64(state[ENEMY - seat])
        _measure_side(rules, own, enemy, state[TURN] ^ seat, needs, out[seat:])
    if needs & (_CELLS.bit | _SHAPE.bit):
        out[_SHAPE.at], out[_SHAPE.at + 1] = rules.grid.width, rules.grid.height
        for cell in range(MAX_CELLS):
            out[_CELLS.at + cell] = (state[OWN] >> cell & 1) - (state[ENEMY] >> cell & 1)


@inline
def _measure_side(rules: Any, own: int, enemy: int, side: int, needs: int, out: Array) -> None:
    grid = rules.grid
    out[_STONES[0].at] = popcount(own)
    out[_LIBERTIES[0].at] = popcount(beside(grid, own) & ~(own | enemy))
    if needs & (_CENTRE[0].bit | _CENTRE[1].bit):
        outer, steps = grid.bottom | grid.top | grid.left | grid.right, i64(0)
        while own & ~outer:
            steps += popcount(own & ~outer)
            outer |= beside(grid, outer)
        out[_CENTRE[0].at] = steps
    if needs & (_LINKS[0].bit | _LINKS[1].bit | _THREES[0].bit | _THREES[1].bit):
        links = threes = i64(0)
        for up, right in ((0, 1), (1, 0), (1, 1), (1, -1)):
            twos = own & shifted(grid, own, up, right)
            links += popcount(twos)
            threes += popcount(own & shifted(grid, twos, up, right))
        out[_LINKS[0].at], out[_THREES[0].at] = links, threes
    if needs & (_PROMISE[0].bit | _PROMISE[1].bit):
        out[_PROMISE[0].at] = promise(rules, own, enemy, side)


for _rules in (BreakthroughRules, ClobberRules, HexRules, LineRules):
    measure.of(_rules)(measure_position)
