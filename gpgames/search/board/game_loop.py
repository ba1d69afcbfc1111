"""The loop in which two players play their games: compiled for agents, and in Python for bots.

Both draw the opening, the dice and the random moves with `drawn_move`, so a seed gives the same
start whoever plays.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from gpgames.game.board import DRAW, TURN, BoardGame, apply_move, is_chance, legal_moves, winner
from gpgames.kernel import (
    Array,
    copy_words,
    i64,
    inline,
    is_set,
    kernel,
    mix,
    random_below,
    random_unit,
    u64,
)
from gpgames.search.board.agent import MAX_PLIES, begin_game, chance_move, choose_move
from gpgames.search.board.bot import Bot
from gpgames.seeds import derive_rng, derive_seed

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


class GameMemory(NamedTuple):
    """The conditions of play, and the memory for one game at a time."""

    start: Array
    opening_plies: int
    epsilon: float  # the chance that a random move takes the place of a player's
    rngs: Array  # one for the opening and chance, shared by a pair of games, and one for the rest
    states: Array
    moves: Array
    played: Array  # the moves of the last game
    stop: Array


@kernel
def play_games(rules: Any, memory: GameMemory, agents: tuple[Any, Any], games: Array) -> None:
    for index in range(len(games)):
        game = games[index]
        seed_game(memory.rngs, game["seed"], game["swapped"])
        begin_game(agents[0], game["members"][0], memory.rngs[1])
        begin_game(agents[1], game["members"][1], memory.rngs[1])
        game["result"] = _result(_play(rules, memory, agents, game), game["swapped"])
        if is_set(memory.stop):
            return


@inline
def _play(rules: Any, memory: GameMemory, agents: tuple[Any, Any], game: Any) -> int:
    state, child, moves, rng = memory.states[0], memory.states[1], memory.moves, memory.rngs[1]
    copy_words(memory.start, state, len(state))
    for ply in range(MAX_PLIES):
        count, seat = legal_moves(rules, state, moves), state[TURN] ^ game["swapped"]
        if count == 0:
            return winner(rules, state)
        if is_set(memory.stop):
            break
        is_drawn, move = drawn_move(rules, memory, state, count, ply)
        if not is_drawn:
            if seat == 0:
                move, nodes = choose_move(agents[0], rules, state, moves, count, rng)
            else:
                move, nodes = choose_move(agents[1], rules, state, moves, count, rng)
            game["nodes"][seat] += nodes
            game["moves"][seat] += 1
        memory.played[ply], game["plies"] = move, ply + 1
        apply_move(rules, state, move, child)
        state, child = child, state
    return DRAW


@kernel
def seed_game(rngs: Array, seed: int, swapped: int) -> None:
    rngs[0, 0], rngs[1, 0] = u64(seed), mix(u64(seed) + u64(swapped))


@inline
def drawn_move(
    rules: Any, memory: GameMemory, state: Array, count: int, ply: int
) -> tuple[bool, int]:
    """Whether luck picks among the `count` moves in `memory.moves`, and if so which."""
    if is_chance(rules, state):
        return True, chance_move(rules, state, memory.moves, count, memory.rngs[0])
    if ply < memory.opening_plies:
        return True, i64(memory.moves[random_below(memory.rngs[0], count)])
    if memory.epsilon and random_unit(memory.rngs[1]) < memory.epsilon:
        return True, i64(memory.moves[random_below(memory.rngs[1], count)])
    return False, i64(0)


@inline
def _result(side: int, swapped: int) -> int:
    return 0 if side == DRAW else 1 if side == swapped else -1


@kernel
def _draw(rules: Any, memory: GameMemory, state: Array, ply: int) -> tuple[bool, int]:
    return drawn_move(rules, memory, state, legal_moves(rules, state, memory.moves), ply)


# For one game: the bots' seeds, and `drawn_move` as a function of the state and the ply.
Luck = tuple[list[int], Callable[[Array, int], tuple[bool, int]]]


def shared_luck(game: BoardGame, memory: GameMemory, seed: int, swapped: int) -> Luck:
    seed_game(memory.rngs, seed, swapped)
    seeds = [derive_seed(seed, swapped, seat) for seat in range(2)]
    return seeds, lambda state, ply: _draw(game.rules, memory, state, ply)


def format_1_luck(game: BoardGame, memory: GameMemory, seed: int, swapped: int) -> Luck:
    """Run files of format 1 must keep their results, and their bots had other random numbers."""
    opening, rng = derive_rng(seed), derive_rng(seed, swapped)

    def draw(state: Array, ply: int) -> tuple[bool, int]:
        if is_chance(game.rules, state) or ply < memory.opening_plies:
            return True, game.random_move(state, opening)
        return (True, game.random_move(state, rng)) if rng.random() < memory.epsilon else (False, 0)

    return [rng.getrandbits(63) for _ in range(2)], draw


def play_bot_games(
    game: BoardGame,
    memory: GameMemory,
    bots: Sequence[Bot],
    games: Array,
    luck: Callable[[BoardGame, GameMemory, int, int], Luck] = shared_luck,
) -> None:
    for record in games:
        state, swapped = memory.start, int(record["swapped"])
        seeds, draw = luck(game, memory, int(record["seed"]), swapped)
        for bot, seed in zip(bots, seeds, strict=True):
            bot.begin(seed)
        for ply in range(MAX_PLIES):
            moves, seat = game.moves(state), state[TURN] ^ swapped
            if not moves:
                record["result"] = _result(winner(game.rules, state), swapped)
                break
            if memory.stop[0]:
                return
            is_drawn, move = draw(state, ply)
            if not is_drawn:
                move, nodes = bots[seat].choose(state) if len(moves) > 1 else (moves[0], 0)
                record["nodes"][seat] += nodes
                record["moves"][seat] += 1
            memory.played[ply], record["plies"] = move, ply + 1
            state = game.after(state, move)
