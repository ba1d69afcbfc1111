"""Alpha-beta (Knuth and Moore, 1975) over any evaluator, with an optional evolved selectivity.

A move costs one ply of depth, less what the player's `extend` part gives back, and a line ends
when less than half a ply is left. Every position that the search makes counts as a node.

Where chance moves, it takes the mean over the outcomes (expectiminimax), and that costs no depth.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from gpgames.game import board
from gpgames.game.board import (
    DRAW,
    TURN,
    BoardGame,
    apply_move,
    is_chance,
    legal_moves,
    measure,
    odds,
    phase,
    winner,
)
from gpgames.kernel import (
    Array,
    call_address,
    copy_words,
    i64,
    inline,
    is_set,
    kernel,
    mix,
    random_word,
    u64,
)
from gpgames.program.compiler import ABSENT, Native
from gpgames.search.board.agent import (
    MOVE_SLOTS,
    begin_game,
    choose_move,
    move_slot,
    shuffle,
    total_odds,
)
from gpgames.search.board.bot import UNLIMITED
from gpgames.search.board.trace import Trace, note_move, note_value, values_every_move
from gpgames.workers import stop_flag

MAX_DEPTH = 30
MAX_LINE = 64  # plies, with extensions
WIN = 1e15  # less the plies that it takes, so that the quickest win is the best
VALUE_LIMIT = 1e14  # no evaluation may pass for a win

_HISTORY_RATE = 0.125
_FRAME = np.dtype(
    [(name, np.int64) for name in ("moves", "tried", "killer")]
    + [(name, np.float64) for name in ("alpha", "beta", "depth")]
    + [("key", np.uint64)],
    align=True,
)


class AlphaBeta(NamedTuple):
    depth: int  # 0 plays at random
    evaluators: Array  # a `Native` for each phase; without them, values are random
    judges_for_mover: bool
    extend: Native
    extend_nodes: int
    most_nodes: int  # then it gives the best move of those that it has finished
    states: Array  # this and the next two have a row for each ply of the current line
    moves: Array
    frames: Array
    history: Array  # by side and hashed move, how often the move was the best of late
    values: Array
    stop: Array
    trace: Trace | None = None


def make_agent(
    game: BoardGame, natives: Mapping[str, Native], depth: int, extend_nodes: int | None = None
) -> AlphaBeta:
    return AlphaBeta(
        depth,
        np.array([natives.get(name, ABSENT) for name in game.phases], np.int64),
        game.judges_for_mover,
        natives.get("extend", ABSENT),
        min(4 ** (depth + 2), 10**18) if extend_nodes is None else extend_nodes,
        UNLIMITED,
        np.empty((MAX_LINE + 1, len(game.first_state)), np.int64),
        np.empty((MAX_LINE + 1, game.max_moves), np.int64),
        np.zeros(MAX_LINE + 1, _FRAME),
        np.zeros((2, MOVE_SLOTS), np.float32),
        np.zeros(game.features.size),
        stop_flag(),
    )


@begin_game.of(AlphaBeta)
def _forget(agent: AlphaBeta, member: int, rng: Array) -> None:
    for slot in range(MOVE_SLOTS):
        agent.history[0, slot] = agent.history[1, slot] = 0
    for ply in range(MAX_LINE + 1):
        agent.frames[ply]["killer"] = 0


@choose_move.of(AlphaBeta)
def _choose_move(
    agent: AlphaBeta, rules: Any, state: Array, moves: Array, count: int, rng: Array
) -> tuple[int, int]:
    move, nodes, _ = search(agent, rules, state, rng)
    return move, nodes


@kernel
def search(agent: AlphaBeta, rules: Any, state: Array, rng: Array) -> tuple[int, int, float]:
    """The best move, the nodes made, and the move's value. A forced move is not searched."""
    states, moves, frames = agent.states, agent.moves, agent.frames
    copy_words(state, states[0], len(state))
    count, key = legal_moves(rules, states[0], moves[0]), random_word(rng)
    shuffle(moves[0], count, rng)  # of equal moves the first stands, so this breaks ties
    best, nodes, ply = moves[0, 0], i64(0), i64(0)
    is_exact = values_every_move(agent.trace)
    if (count == 1 and not is_exact) or agent.depth == 0:
        return best, nodes, np.nan
    _open(frames[0], count, -WIN, WIN, float(agent.depth), key)
    while True:
        frame = frames[ply]
        if frame["tried"] < frame["moves"] and frame["alpha"] < frame["beta"]:
            move, child = _next_move(agent, ply), states[ply + 1]
            by_chance = is_chance(rules, states[ply])
            apply_move(rules, states[ply], move, child)
            note_move(agent.trace, ply)
            nodes += 1
            count = legal_moves(rules, child, moves[ply + 1])
            if count == 0:
                value = _final_value(rules, child, ply + 1)
            else:
                key = mix(frame["key"] + u64(move))
                _note_arrival(agent.values, frame, count, ply + 1)
                depth = frame["depth"]
                if not by_chance:
                    depth = depth - 1 + _extension(agent, rules, child, nodes)
                if depth >= 0.5 and ply + 1 < MAX_LINE:
                    is_wide = by_chance or (is_exact and ply == 0)
                    alpha, beta = (-WIN, WIN) if is_wide else (frame["alpha"], frame["beta"])
                    if child[TURN] != states[ply, TURN]:
                        alpha, beta = -beta, -alpha
                    ply += 1
                    soonest = WIN - (ply + 1)  # no line from here can end before the next ply
                    alpha, beta = max(alpha, -soonest), min(beta, soonest)
                    if is_chance(rules, child):  # then alpha gathers the mean
                        alpha, beta = 0.0, np.inf
                    _open(frames[ply], count, alpha, beta, depth, key)
                    continue
                value = _evaluation(agent, rules, child, key)
        elif ply == 0 or nodes >= agent.most_nodes or is_set(agent.stop):
            return best, nodes, frames[0]["alpha"]
        else:
            value = frame["alpha"]
            ply -= 1
        sign = 1
        if states[ply + 1, TURN] != states[ply, TURN]:
            value, sign = -value, -1
        by_chance, move = is_chance(rules, states[ply]), moves[ply, frames[ply]["tried"] - 1]
        note_value(agent.trace, ply, move, value, sign, by_chance, agent.values)
        if by_chance:
            _add_to_mean(rules, states[ply], frames[ply], moves[ply], value)
        elif _back_up(agent, ply, value) and ply == 0:
            best = move


@inline
def _open(frame: Any, moves: int, alpha: float, beta: float, depth: float, key: int) -> None:
    frame["moves"], frame["tried"] = moves, 0
    frame["alpha"], frame["beta"] = alpha, beta
    frame["depth"], frame["key"] = depth, key


@inline
def _next_move(agent: AlphaBeta, ply: int) -> int:
    """Bring forward the untried move that promises most: the killer, then by history."""
    frame, moves = agent.frames[ply], agent.moves[ply]
    first = frame["tried"]
    frame["tried"] += 1
    if agent.depth == 1 and ply == 0:  # nothing to cut off, and ties stay evenly broken
        return i64(moves[first])
    history = agent.history[agent.states[ply, TURN]]
    chosen, most = first, -1.0
    for index in range(first, frame["moves"]):
        promise = history[move_slot(moves[index])] + (moves[index] == frame["killer"])
        if promise > most:
            chosen, most = index, promise
    moves[first], moves[chosen] = moves[chosen], moves[first]
    return i64(moves[first])


@inline
def _back_up(agent: AlphaBeta, ply: int, value: float) -> bool:
    """Take in the value of the ply's last move. Is that move the best yet?"""
    frame, side = agent.frames[ply], agent.states[ply, TURN]
    move, improves = agent.moves[ply, frame["tried"] - 1], value > frame["alpha"]
    if improves:
        frame["alpha"] = value
    if frame["moves"] > 1:
        history = agent.history[side]
        history[move_slot(move)] += _HISTORY_RATE * (improves - history[move_slot(move)])
        if improves:
            frame["killer"] = move
    return bool(improves)


@inline
def _add_to_mean(rules: Any, state: Array, frame: Any, moves: Array, value: float) -> None:
    weight = odds(rules, state, moves[frame["tried"] - 1])
    frame["alpha"] += value * weight / total_odds(rules, state, moves, frame["moves"])


@inline
def _final_value(rules: Any, state: Array, ply: int) -> float:
    side = winner(rules, state)
    if side == DRAW:
        return 0.0
    return WIN - ply if side == state[TURN] else ply - WIN


@inline
def _note_arrival(values: Array, parent: Any, count: int, ply: int) -> None:
    values[board.MOBILITY.at] = count
    values[board.CHOICES.at] = parent["moves"]
    values[board.TRIED.at] = parent["tried"] - 1
    values[board.PLY.at] = ply
    values[board.DEPTH_LEFT.at] = parent["depth"] - 1


@inline
def _extension(agent: AlphaBeta, rules: Any, state: Array, nodes: int) -> float:
    if not agent.extend.address:
        return 0.0
    plies = _answer(agent.extend, rules, state, agent.values)
    return max(-1.0, min(plies, 1.0 if nodes <= agent.extend_nodes else 0.0))


@inline
def _evaluation(agent: AlphaBeta, rules: Any, state: Array, key: int) -> float:
    side = state[TURN] ^ agent.judges_for_mover
    chosen = phase(rules, agent.states[0], side)
    address, needs = agent.evaluators[chosen, 0], agent.evaluators[chosen, 1]
    if not address:
        # A hash of the line: as good as a fresh draw, and the same in any order of search.
        return i64(key) * 2.0**-63
    value = _answer(Native(address, needs), rules, state, agent.values)
    return max(-VALUE_LIMIT, min(-value if agent.judges_for_mover else value, VALUE_LIMIT))


@kernel
def _answer(part: Native, rules: Any, state: Array, values: Array) -> float:
    measure(rules, state, part.needs, values)
    answer = call_address(part.address, values)
    return 0.0 if np.isnan(answer) else answer
