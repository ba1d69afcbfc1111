"""Agents, and the loop in which two of them play their games.

An agent is a NamedTuple of its search's own class, holding its settings and working memory. It may
stand for a team of players, so that one call can play games that each take a few microseconds.
"""

from typing import Any, NamedTuple

import numpy as np

from gpgames.game.board import DRAW, TURN, apply_move, is_chance, legal_moves, odds, winner
from gpgames.inputs.settings import Settings
from gpgames.kernel import (
    Array,
    copy_words,
    hook,
    i64,
    inline,
    is_set,
    kernel,
    mix,
    random_below,
    random_unit,
    u64,
)

MAX_PLIES = 20_000  # a game whose rules let it run so long is drawn
_SLOT_BITS, _SPREAD = 10, u64(0x9E3779B97F4A7C15)
MOVE_SLOTS = 1 << _SLOT_BITS

# A game to play, and then how it went. What comes in twos is for the first agent and the second.
GAME = np.dtype(
    [
        ("seed", np.uint64),
        ("swapped", np.int64),  # 1 if the second agent takes the first side
        ("members", np.int64, 2),
        ("result", np.int64),  # for the first agent: 1, 0 or -1
        ("plies", np.int64),
        ("nodes", np.int64, 2),
        ("moves", np.int64, 2),
    ],
    align=True,
)


class SearchOptions(Settings):
    search: str


class Table(NamedTuple):
    """The conditions of play, and the memory for one game at a time."""

    start: Array
    opening_plies: int
    epsilon: float  # the chance that a random move takes the place of an agent's
    rngs: Array  # one for the opening and chance, shared by a pair of games, and one for the rest
    states: Array
    moves: Array
    played: Array  # the moves of the last game
    stop: Array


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


@kernel
def play_games(rules: Any, table: Table, agents: tuple[Any, Any], games: Array) -> None:
    for index in range(len(games)):
        game = games[index]
        table.rngs[0, 0] = game["seed"]
        table.rngs[1, 0] = mix(game["seed"] + u64(game["swapped"]))
        begin_game(agents[0], game["members"][0], table.rngs[1])
        begin_game(agents[1], game["members"][1], table.rngs[1])
        side = _play(rules, table, agents, game)
        game["result"] = 0 if side == DRAW else 1 if side == game["swapped"] else -1
        if is_set(table.stop):
            return


@inline
def _play(rules: Any, table: Table, agents: tuple[Any, Any], game: Any) -> int:
    state, child, moves, rng = table.states[0], table.states[1], table.moves, table.rngs[1]
    copy_words(table.start, state, len(state))
    for ply in range(MAX_PLIES):
        count, seat = legal_moves(rules, state, moves), state[TURN] ^ game["swapped"]
        if count == 0:
            return winner(rules, state)
        if is_set(table.stop):
            break
        if is_chance(rules, state):
            move = chance_move(rules, state, moves, count, table.rngs[0])
        elif ply < table.opening_plies:
            move = moves[random_below(table.rngs[0], count)]
        elif table.epsilon and random_unit(rng) < table.epsilon:
            move = moves[random_below(rng, count)]
        else:
            if seat == 0:
                move, nodes = choose_move(agents[0], rules, state, moves, count, rng)
            else:
                move, nodes = choose_move(agents[1], rules, state, moves, count, rng)
            game["nodes"][seat] += nodes
            game["moves"][seat] += 1
        table.played[ply], game["plies"] = move, ply + 1
        apply_move(rules, state, move, child)
        state, child = child, state
    return DRAW
