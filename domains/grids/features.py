"""What a program can ask about any of these games, as the side to move sees it."""

from typing import Any

from gpgames.game.board import TURN, add_pair, board_features, measure
from gpgames.game.features import bits
from gpgames.kernel import Array, i64, inline, popcount, u64

from .breakthrough import BreakthroughRules
from .clobber import ClobberRules
from .grid import ENEMY, MAX_CELLS, OWN, Grid, beside, promise, shifted, threats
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
_LOOSE = add_pair(FEATURES, "Loose", "{own} stones beside {other}, and beside none of their own", 2)
_ENDS = add_pair(FEATURES, "Ends", "{own} stones beside one of {other} and no other stone", 2)
_FORKS = add_pair(FEATURES, "Forks", "{own} stones beside two or more of {other}", 2)
_RESERVES = add_pair(
    FEATURES, "Reserves", "{own} stones beside none of {other}, but one that is", 2
)
_THREATS = add_pair(FEATURES, "Threats", "empty cells that would complete a line of {own}", 2)
_ODD = add_pair(FEATURES, "OddThreats", "those of {own} threats in rows 1, 3, 5 and so on", 2)
_READY = add_pair(FEATURES, "ReadyThreats", "those of {own} threats on which a stone may land", 2)
_SIDE = FEATURES.add("Side", "1 if the player moved first, and -1 if second", since=2)

_NEIGHBOUR_BITS = bits(*_LOOSE, *_ENDS, *_FORKS, *_RESERVES)
_THREAT_BITS = bits(*_THREATS, *_ODD, *_READY)


def measure_position(rules: Any, state: Array, needs: int, out: Array) -> None:
    out[_SIDE.at] = 1 - 2 * state[TURN]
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
    if needs & _NEIGHBOUR_BITS:
        (near, twice), friends = _neighbours(grid, enemy), beside(grid, own)
        out[_LOOSE[0].at] = popcount(own & near & ~friends)
        out[_ENDS[0].at] = popcount(own & near & ~friends & ~twice)
        out[_FORKS[0].at] = popcount(own & twice)
        out[_RESERVES[0].at] = popcount(own & ~near & beside(grid, own & near))
    if needs & _THREAT_BITS:
        every, ready = threats(rules, own, enemy)
        out[_THREATS[0].at], out[_READY[0].at] = popcount(every), popcount(ready)
        out[_ODD[0].at] = popcount(every & grid.odd_rows)


@inline
def _neighbours(grid: Grid, stones: int) -> tuple[int, int]:
    """The cells beside at least one of the stones, and those beside at least two."""
    once = twice = u64(0)
    for up, right in ((0, 1), (0, -1), (1, 0), (-1, 0)):
        more = shifted(grid, stones, up, right)
        once, twice = once | more, twice | once & more
    return once, twice


def _no_threats(rules: Any, own: int, enemy: int) -> tuple[int, int]:
    return u64(0), u64(0)


for _rules in (BreakthroughRules, ClobberRules, HexRules, LineRules):
    measure.of(_rules)(measure_position)
    if _rules is not LineRules:
        threats.of(_rules)(_no_threats)
