"""Backgammon without the cube. A gammon counts as a plain win.

    word     0      1       2 .. 27             28 .. 53
             TURN   DICE    the first side's    the second side's men

Each side counts its men by its own points: 0 is off, 1 to 6 its home, 25 the bar. Its point p is
the other side's 25 - p. Masks have bit p for point p.

A roll is the move `ROLL + 8 * high + low`. A play is the whole of a turn: up to four steps of a
byte each, `8 * point + die`, the first lowest. The play of no steps is a pass.
"""

from typing import NamedTuple

import numpy as np

from gpgames.game import board
from gpgames.game.board import TURN
from gpgames.kernel import Array, copy_words, i64, inline, leading_zeros, scratch

DICE, FIRST_POINT = 1, 2
OFF, BAR, POINTS, MEN = 0, 25, 26, 15
WORDS = FIRST_POINT + 2 * POINTS
UNROLLED, OPENING = 0, -1  # in place of dice; the opening roll is never a double
ROLL, PASS = 1 << 32, 0
CONTACT, RACE = 0, 1
MAX_MOVES = 3060  # four ones among fifteen lone men

_OUTSIDE_HOME = 1 << 7
_MOST_UNEVEN = 2 * MEN * MEN  # plays of two different dice


class BackgammonRules(NamedTuple):
    men: int = MEN


def men_of(state: Array, side: int) -> Array:
    return state[men_at(side) :][:POINTS]


@inline
def men_at(side: int) -> int:
    """Kernels slice the state here, since they cannot return a view."""
    return FIRST_POINT + side * POINTS


@inline
def held(men: Array, least: int) -> int:
    """The points, and the bar, with at least so many men."""
    mask = 0
    for point in range(1, POINTS):
        mask |= i64(men[point] >= least) << point
    return mask


@inline
def facing(men: Array, least: int) -> int:
    """The same for points alone, by the other side's numbers."""
    mask = 0
    for point in range(1, BAR):
        mask |= i64(men[point] >= least) << (BAR - point)
    return mask


@inline
def highest(mask: int) -> int:
    return 63 - leading_zeros(mask | 1)


@board.is_chance.of(BackgammonRules)
def awaits_roll(rules: BackgammonRules, state: Array) -> bool:
    return bool(state[DICE] <= UNROLLED)


@board.odds.of(BackgammonRules)
def _odds(rules: BackgammonRules, state: Array, move: int) -> int:
    return 1 if move & 7 == move >> 3 & 7 else 2


@board.phase.of(BackgammonRules)
def _phase(rules: BackgammonRules, state: Array, side: int) -> int:
    own, enemy, rear = state[men_at(0) :], state[men_at(1) :], BAR
    while rear and not own[rear]:
        rear -= 1
    for point in range(BAR, BAR - rear, -1):
        if enemy[point]:
            return CONTACT
    return RACE


@board.winner.of(BackgammonRules)
def _winner(rules: BackgammonRules, state: Array) -> int:
    return i64(state[men_at(1) + OFF] == rules.men)


@board.legal_moves.of(BackgammonRules)
def list_moves(rules: BackgammonRules, state: Array, moves: Array) -> int:
    own, enemy = state[men_at(state[TURN]) :], state[men_at(1 - state[TURN]) :]
    if own[OFF] == rules.men or enemy[OFF] == rules.men:
        return 0
    if state[DICE] <= UNROLLED:
        return _rolls(state[DICE] == OPENING, moves)
    high, low, blocked = state[DICE] >> 3, state[DICE] & 7, facing(enemy, 2)
    men = scratch(POINTS, np.int64)
    copy_words(own, men, POINTS)
    if high == low:
        return _double_plays(men, blocked, high, moves)
    return _uneven_plays(men, blocked, facing(enemy, 1) & ~blocked, high, low, moves)


@board.apply_move.of(BackgammonRules)
def make_move(rules: BackgammonRules, state: Array, move: int, child: Array) -> None:
    copy_words(state, child, WORDS)
    if move >= ROLL:
        child[DICE] = move - ROLL
        return
    own, enemy = child[men_at(state[TURN]) :], child[men_at(1 - state[TURN]) :]
    while move:
        source = move >> 3 & 31
        target = max(source - (move & 7), OFF)
        own[source] -= 1
        own[target] += 1
        if target != OFF and enemy[BAR - target]:
            enemy[BAR - target] = 0
            enemy[BAR] += 1
        move >>= 8
    child[TURN], child[DICE] = 1 - state[TURN], UNROLLED


@inline
def _rolls(is_opening: bool, moves: Array) -> int:
    count = 0
    for high in range(1, 7):
        for low in range(1, high + 1 - is_opening):
            moves[count] = ROLL + 8 * high + low
            count += 1
    return count


@inline
def _sources(occupied: int, blocked: int, die: int) -> int:
    """The points from which a man can move so far."""
    movable = occupied & ~(blocked << die) & -(2 << die)
    if occupied >> BAR:
        return movable & 1 << BAR
    if occupied < _OUTSIDE_HOME:  # a die that is too large bears off the rearmost man
        movable |= occupied & 1 << min(die, highest(occupied))
    return movable


@inline
def _stepped(men: Array, occupied: int, source: int, die: int) -> int:
    """The occupied points after a step, which is not made."""
    return (occupied & ~(i64(men[source] == 1) << source)) | (1 << source >> die & ~1)


@inline
def _shift(men: Array, source: int, die: int, count: int) -> None:
    men[source] -= count
    men[max(source - die, OFF)] += count


@inline
def _double_plays(men: Array, blocked: int, die: int, moves: Array) -> int:
    """Steps go from the rear forwards, which gives each resulting position once."""
    occupied, untried = scratch(5, np.int64), scratch(5, np.int64)
    occupied[0] = held(men, 1)
    untried[0] = _sources(occupied[0], blocked, die)
    moves[0], count, longest, steps, play = PASS, i64(1), i64(0), i64(0), i64(0)
    while steps or untried[0]:
        if not untried[steps]:
            steps -= 1
            _shift(men, play >> 8 * steps + 3, die, -1)
            play &= (1 << 8 * steps) - 1
            continue
        source = highest(untried[steps])
        untried[steps] ^= 1 << source
        occupied[steps + 1] = _stepped(men, occupied[steps], source, die)
        _shift(men, source, die, 1)
        play |= (8 * source + die) << 8 * steps
        steps += 1
        if steps > longest:
            count, longest = 0, steps
        if steps == longest:
            moves[count] = play
            count += 1
        if steps < 4:
            untried[steps] = _sources(occupied[steps], blocked, die) & (2 << source) - 1
    return count


@inline
def _uneven_plays(men: Array, blocked: int, blots: int, high: int, low: int, moves: Array) -> int:
    """Both dice if that can be done, and else the higher if it can be."""
    occupied, results, count = held(men, 1), scratch(_MOST_UNEVEN, np.uint32), i64(0)
    for die, other in ((high, low), (low, high)):
        firsts = _sources(occupied, blocked, die)
        while firsts:
            first = highest(firsts)
            firsts ^= 1 << first
            seconds = _sources(_stepped(men, occupied, first, die), blocked, other)
            seconds &= (2 << first) - 1  # the others come up with the dice the other way round
            while seconds:
                second = highest(seconds)
                seconds ^= 1 << second
                results[count] = _result(first, die, second, other, blots)
                if _is_new(results, count):
                    moves[count] = 8 * first + die | (8 * second + other) << 8
                    count += 1
    for die in (high, low):
        sources = 0 if count else _sources(occupied, blocked, die)
        while sources:
            moves[count] = 8 * highest(sources) + die
            sources ^= 1 << highest(sources)
            count += 1
    if not count:
        moves[0] = PASS
    return max(count, 1)


@inline
def _result(first: int, die: int, second: int, other: int, blots: int) -> int:
    """Equal exactly for two-step plays that lead to one position."""
    halt, end = max(first - die, OFF), max(second - other, OFF)
    if halt == second and not blots >> halt & 1:  # one man, who hits nothing on the way
        second = halt = OFF
    return first << 15 | second << 10 | max(halt, end) << 5 | min(halt, end)


@inline
def _is_new(results: Array, last: int) -> bool:
    twins = 0
    for index in range(last):
        twins += results[index] == results[last]
    return twins == 0
