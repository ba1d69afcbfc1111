"""Recording self-play: each position with its λ-return (Sutton, 1988), and some choices."""

import math
from typing import Any, NamedTuple

import numpy as np

from gpgames.arena.examples import ROWS, Recorder, Recording, Sheet, add_row, end_group, has_room
from gpgames.game import board
from gpgames.game.board import TURN, BoardGame, apply_move, is_chance, legal_moves, measure, phase
from gpgames.kernel import (
    Array,
    call_address,
    copy_words,
    i64,
    inline,
    is_set,
    kernel,
    random_below,
    random_unit,
)
from gpgames.search.board.agent import MAX_PLIES
from gpgames.search.board.alphabeta_kernel import AlphaBeta, search
from gpgames.search.board.game_loop import GAME, GameMemory, play_games
from gpgames.seeds import derive_seed

_ROWS_PER_CHOICE_ROW = 4
_MOST_GAMES = 2000  # of one task, in case they have no position to record
# For each position of a game: the side that it is judged for, side 0's chance there, and its row.
_NOTE = np.dtype([("side", np.int64), ("chance", np.float64), ("row", np.int64)], align=True)


class _Tape(NamedTuple):
    values: Sheet
    choices: Sheet
    needs: int
    trace: float
    features: Array
    replies: Array
    notes: Array


def new_games(recorder: Recorder) -> Array:
    games = np.zeros(_MOST_GAMES, GAME)
    games["seed"] = derive_seed("self-play", recorder.seed) + np.arange(
        _MOST_GAMES, dtype=np.uint64
    )
    return games


def new_tape(game: BoardGame, recorder: Recorder) -> _Tape:
    size = game.features.size
    return _Tape(
        Sheet.empty(size),
        Sheet.empty(size, ROWS // _ROWS_PER_CHOICE_ROW),
        recorder.needs,
        recorder.trace,
        np.zeros(size),
        np.empty(game.max_moves, np.int64),
        np.zeros(MAX_PLIES, _NOTE),
    )


def recording_of(game: BoardGame, tape: _Tape) -> Recording:
    phases = game.phases
    return Recording(tape.choices.examples(phases, True), tape.values.examples(phases, False))


@kernel
def record_games(
    rules: Any, memory: GameMemory, agents: tuple[AlphaBeta, AlphaBeta], games: Array, tape: _Tape
) -> bool:
    """Play and record until the tape is full. Is it?"""
    for index in range(len(games)):
        play_games(rules, memory, agents, games[index : index + 1])
        _record_game(rules, memory, agents[0], games[index], tape)
        if not has_room(tape.values, 1) or is_set(memory.stop):
            return True
    return False


@inline
def _record_game(rules: Any, memory: GameMemory, agent: AlphaBeta, game: Any, tape: _Tape) -> None:
    judged = _replay(rules, memory, agent, game["plies"], tape)
    later = (game["result"] + 1) / 2  # for side 0, like every return here
    for place in range(judged - 1, -1, -1):
        note = tape.notes[place]
        mixed = later
        if not np.isnan(note["chance"]):
            mixed = tape.trace * later + (1 - tape.trace) * note["chance"]
        if note["row"] >= 0:
            # A search's value is news about this very position, but the evaluator's own is not.
            target = mixed if agent.depth > 1 else later
            tape.values.entries[note["row"]]["target"] = 1 - target if note["side"] else target
        later = mixed


@inline
def _replay(rules: Any, memory: GameMemory, agent: AlphaBeta, plies: int, tape: _Tape) -> int:
    """Write the position after each move of a player, and return their number."""
    state, child, judged = memory.states[0], memory.states[1], i64(0)
    copy_words(memory.start, state, len(state))
    for ply in range(plies):
        move, count = memory.played[ply], legal_moves(rules, state, memory.moves)
        if is_chance(rules, state):
            apply_move(rules, state, move, child)
        else:
            is_sampled = random_below(memory.rngs[1], _ROWS_PER_CHOICE_ROW * count) == 0
            if is_sampled and count > 1 and has_room(tape.choices, count):
                _add_choice(rules, agent, state, memory.moves[:count], move, child, tape)
            side = _describe(rules, agent, state, move, count, child, tape)
            if side >= 0:
                output, note = phase(rules, state, side), tape.notes[judged]
                _add_value(rules, agent, child, output, side, note, memory.rngs[1], tape)
                judged += 1
        state, child = child, state
    return judged


@inline
def _add_choice(
    rules: Any, agent: AlphaBeta, state: Array, moves: Array, made: int, child: Array, tape: _Tape
) -> None:
    for move in moves:
        side = _describe(rules, agent, state, move, len(moves), child, tape)
        if side >= 0:
            sign = 1.0 if side == state[TURN] else -1.0
            add_row(tape.choices, tape.features, phase(rules, state, side), sign, move == made)
    end_group(tape.choices)


@inline
def _add_value(
    rules: Any,
    agent: AlphaBeta,
    state: Array,
    output: int,
    side: int,
    note: Any,
    rng: Array,
    tape: _Tape,
) -> None:
    value = call_address(agent.evaluators[output, 0], tape.features)
    chance = 0.5 if np.isnan(value) else 1 / (1 + math.exp(value if side else -value))
    if agent.depth > 1:  # a forced move is not searched, and so has no value
        value = search(agent, rules, state, rng)[2]
        chance = 1 / (1 + math.exp(value if state[TURN] else -value))
    note["side"], note["chance"], note["row"] = side, chance, -1
    # Where a line is extended, the search seldom asks the evaluator.
    is_passed = agent.extend.address != 0 and (
        random_unit(rng) < call_address(agent.extend.address, tape.features)
    )
    if has_room(tape.values, 1) and not is_passed:
        note["row"] = tape.values.counts[0]
        add_row(tape.values, tape.features, output, 1.0, 0.0)


@kernel
def _describe(
    rules: Any, agent: AlphaBeta, state: Array, move: int, count: int, child: Array, tape: _Tape
) -> int:
    """Make a move and measure as a search would. Returns the side judged for, or -1 at the end."""
    apply_move(rules, state, move, child)
    replies = legal_moves(rules, child, tape.replies)
    if replies == 0:
        return -1
    tape.features[board.MOBILITY.at], tape.features[board.CHOICES.at] = replies, count
    measure(rules, child, tape.needs, tape.features)
    return int(child[TURN] ^ agent.judges_for_mover)
