"""Agents: searches that compiled code can ask for a move.

An agent is a NamedTuple of its search's own class, holding its settings and working memory. It may
stand for a team of players, so that one call can play games that each take a few microseconds.
"""

from typing import Any

from gpgames.game.board import odds
from gpgames.kernel import (
    Array,
    hook,
    i64,
    inline,
    random_below,
    u64,
)

MAX_PLIES = 20_000  # a game whose rules let it run so long is drawn
_SLOT_BITS, _SPREAD = 10, u64(0x9E3779B97F4A7C15)
MOVE_SLOTS = 1 << _SLOT_BITS


@hook
def begin_game(agent: Any, member: int, rng: Array) -> None:
    """Become one of the team, and drop all that was learnt in earlier games."""
    raise NotImplementedError


@hook
def choose_move(
    agent: Any, rules: Any, state: Array, moves: Array, count: int, rng: Array
) -> tuple[int, int]:
    """One of the state's `count` moves, and the number of positions made in choosing it.

    `moves` has room for the game's `max_moves`, and may be overwritten.
    """
    raise NotImplementedError


@inline
def move_slot(move: int) -> int:
    """A move's place in a table of statistics. Two moves may share one."""
    return u64(move) * _SPREAD >> u64(64 - _SLOT_BITS)


@inline
def shuffle(moves: Array, count: int, rng: Array) -> None:
    for last in range(1, count):
        other = random_below(rng, last + 1)
        moves[last], moves[other] = moves[other], moves[last]


@inline
def total_odds(rules: Any, state: Array, moves: Array, count: int) -> int:
    total = i64(0)
    for index in range(count):
        total += odds(rules, state, moves[index])
    return total


@inline
def chance_move(rules: Any, state: Array, moves: Array, count: int, rng: Array) -> int:
    left, index = random_below(rng, total_odds(rules, state, moves, count)), i64(-1)
    while left >= 0:
        index += 1
        left -= odds(rules, state, moves[index])
    return i64(moves[index])
