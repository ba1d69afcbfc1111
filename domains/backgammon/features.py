"""What a player sees after its play, with the enemy about to roll. These features are ours."""

import itertools

import numpy as np

from gpgames.game import board
from gpgames.game.board import TURN, add_pair, board_features
from gpgames.game.features import Type, bits
from gpgames.kernel import Array, i64, inline, popcount

from .rules import BAR, OFF, POINTS, BackgammonRules, facing, held, highest, men_at

FEATURES = board_features()
PUBEVAL_INPUTS = 122


def _pair(name: str, meaning: str) -> tuple[int, int]:
    """The friendly feature's place, which the enemy's follows, and the mask of the two."""
    own, enemy = add_pair(FEATURES, name, meaning)
    return own.at, bits(own, enemy)


_PIPS, _PIP_BITS = _pair("Pips", "the pips that {own} men need to bear off")
_OFF, _ = _pair("Off", "{own} men that are off")
_BAR, _ = _pair("Bar", "{own} men on the bar")
_OUTSIDE, _OUTSIDE_BITS = _pair("Crossings", "the quarters that {own} men must cross to get home")
_BURIED, _ = _pair("Buried", "{own} men on the 1 point, and half of those on the 2 point")
_STACKED, _STACKED_BITS = _pair("Stacked", "{own} men beyond the third on a point")
_BACK, _BACK_BITS = _pair("BackMen", "{own} men in {other} home or on the bar")
_REAR, _ = _pair("Rear", "the point of {own} rearmost man; the bar is 25")
_GAPS, _ = _pair("Gaps", "the empty points in {own} home, below the rearmost man")
_BLOTS, _ = _pair("Blots", "{own} lone men that {other} men have yet to pass")
_HOME_BLOTS, _ = _pair("HomeBlots", "{own} lone men at home")
_HOME, _ = _pair("HomePoints", "the points that {own} men hold at home")
_KEY, _ = _pair("KeyPoints", "those held among {own} 4, 5, 6 and 7 points")
_OUTPOSTS, _ = _pair("Outposts", "those held from {own} 8 to 18 point")
_ANCHOR, _ = _pair("Anchor", "{own} best point in {other} home: 1 for the 24 point, 6 for the 19")
_BUILDERS, _ = _pair("Builders", "{own} points from 5 to 11 that have a man to spare")
_PRIME, _PRIME_BITS = _pair("Prime", "{own} longest row of points ahead of {other} rearmost man")
_ESCAPES, _ESCAPE_BITS = _pair("Escapes", "the rolls of 36 that {own} rearmost man can play whole")
_TRAP, _TRAP_BITS = _pair("Trap", "the most rolls that {own} points deny a man who has been hit")
_SHOTS, _SHOT_BITS = _pair("Shots", "{own} rolls of 36 that would hit")
_DAMAGE, _DAMAGE_BITS = _pair("Damage", "the pips that {own} next roll would cost on average")
_CONTACT = FEATURES.add("Contact", "whether any men have yet to pass each other", Type.BOOL)
_INPUTS = FEATURES.add("Pubeval", "an input of Tesauro's pubeval", shape=(PUBEVAL_INPUTS,))
_MEN = FEATURES.add_raw(
    "Men",
    "the player's, then the enemy's, each by its own points: 0 is off, 25 the bar",
    (2, POINTS),
)

_COUNTED_BITS = _PIP_BITS | _OUTSIDE_BITS | _STACKED_BITS | _BACK_BITS
_HIT_BITS = _SHOT_BITS | _DAMAGE_BITS
_ALL_BUT_INPUTS = _INPUTS.bit - 1
_REACH = 12


def _points(low: int, high: int) -> int:
    return (2 << high) - (1 << low)


_BOARD, _HOME_BOARD, _FAR_BOARD = _points(1, 24), _points(1, 6), _points(19, 24)
_KEY_POINTS, _OUTFIELD, _BUILDING = _points(4, 7), _points(8, 18), _points(5, 11)


def _escape_table() -> Array:
    """By the blocked points among the twelve ahead of a man, the nearest highest."""
    masks = np.arange(1 << _REACH)
    free = {pips: masks >> (_REACH - pips) & 1 == 0 for pips in range(1, _REACH + 1)}
    rolls = itertools.product(range(1, 7), repeat=2)
    return np.array(sum(free[a + b] & (free[a] | free[b]) for a, b in rolls), np.int8)


_ESCAPING = _escape_table()


@board.measure.of(BackgammonRules)
def _measure(rules: BackgammonRules, state: Array, needs: int, out: Array) -> None:
    mover = 1 - state[TURN]
    if needs & _INPUTS.bit:
        _pubeval_inputs(state[men_at(mover) :], state[men_at(1 - mover) :], out[_INPUTS.at :])
    if needs & _MEN.bit:
        for point in range(POINTS):
            out[_MEN.at + point] = state[men_at(mover) + point]
            out[_MEN.at + POINTS + point] = state[men_at(1 - mover) + point]
    if needs & _ALL_BUT_INPUTS:
        for view in range(2):
            own, enemy = state[men_at(mover ^ view) :], state[men_at(mover ^ view ^ 1) :]
            if needs & _COUNTED_BITS:
                _count_men(own, out[view:])
            out[_CONTACT.at] = _read_points(own, enemy, needs, out[view:])


@inline
def _count_men(own: Array, out: Array) -> None:
    pips = crossings = stacked = back = 0
    for point in range(1, BAR + 1):
        pips += point * own[point]
        crossings += (point - 1) // 6 * own[point]
        stacked += max(own[point] - 3, 0)
        back += own[point] * (point > 18)
    out[_PIPS], out[_OUTSIDE], out[_STACKED], out[_BACK] = pips, crossings, stacked, back


@inline
def _read_points(own: Array, enemy: Array, needs: int, out: Array) -> bool:
    """Returns whether there is contact."""
    occupied, made = held(own, 1), held(own, 2) & _BOARD
    blocked, rear = facing(enemy, 2), highest(occupied)
    lone, ahead = occupied & _BOARD & ~made, -(2 << BAR - highest(held(enemy, 1)))
    out[_OFF], out[_BAR], out[_REAR] = own[OFF], own[BAR], rear
    out[_BURIED] = own[1] + own[2] / 2
    out[_GAPS] = popcount(~occupied & _HOME_BOARD & (1 << rear) - 1)
    out[_BLOTS], out[_HOME_BLOTS] = popcount(lone & ahead), popcount(lone & _HOME_BOARD)
    out[_HOME], out[_KEY] = popcount(made & _HOME_BOARD), popcount(made & _KEY_POINTS)
    out[_OUTPOSTS] = popcount(made & _OUTFIELD)
    anchors = made & _FAR_BOARD
    out[_ANCHOR] = BAR - highest(anchors & -anchors) if anchors else 0
    out[_BUILDERS] = popcount((lone | held(own, 3)) & _BUILDING)
    if needs & _PRIME_BITS:
        out[_PRIME] = _longest_row(made & ahead)
    if needs & _ESCAPE_BITS:
        out[_ESCAPES] = _escapes(blocked, rear)
    if needs & _TRAP_BITS:
        walls, fewest = facing(own, 2), 36
        for point in range(16, BAR + 1):
            fewest = min(fewest, _escapes(walls, point))
        out[_TRAP] = 36 - fewest
    if needs & _HIT_BITS:
        targets = facing(enemy, 1) & ~blocked & (1 << rear) - 1
        out[_SHOTS], out[_DAMAGE] = _shots(occupied, own[BAR], _BOARD & ~blocked, targets)
    return occupied & ahead != 0


@inline
def _longest_row(mask: int) -> int:
    length = 0
    while mask:
        mask &= mask >> 1
        length += 1
    return length


@inline
def _escapes(blocked: int, point: int) -> int:
    return i64(_ESCAPING[blocked << _REACH >> point & (1 << _REACH) - 1])


@inline
def _shots(occupied: int, on_bar: int, free: int, targets: int) -> tuple[int, float]:
    """A man hit on the hitter's point p loses p pips. Each roll takes its costliest hit."""
    shots = pips = 0
    for high in range(1, 7 if targets else 1):
        for low in range(1, high + 1):
            if high == low:
                reached, ways = _reach_of_double(occupied, on_bar, free, high), 1
            else:
                reached, ways = _reach(occupied, on_bar, free, high, low), 2
                reached |= _reach(occupied, on_bar, free, low, high)
            shots += ways * (reached & targets != 0)
            pips += ways * highest(reached & targets)
    return shots, pips / 36


@inline
def _reach(occupied: int, on_bar: int, free: int, first: int, second: int) -> int:
    halts = (1 << BAR if on_bar else occupied) >> first & free
    movers = halts | occupied & _BOARD if on_bar else halts
    return halts | (movers >> second if halts and on_bar < 2 else 0)


@inline
def _reach_of_double(occupied: int, on_bar: int, free: int, die: int) -> int:
    reached = 1 << BAR >> die & free if on_bar else 0
    for _ in range(4 - on_bar if reached or not on_bar else 0):
        reached |= (reached | occupied & _BOARD) >> die & free
    return reached


@inline
def _pubeval_inputs(own: Array, enemy: Array, out: Array) -> None:
    for point in range(1, BAR):
        at, men = 5 * (24 - point), own[point]
        out[at] = enemy[BAR - point] == 1
        out[at + 1], out[at + 2], out[at + 3] = men == 1, men >= 2, men == 3
        out[at + 4] = max(men - 3, 0) / 2
    out[120], out[121] = enemy[BAR] / 2, own[OFF] / 15
