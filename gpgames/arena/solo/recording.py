"""Recording choices in a solo game: the best moves of a position are found by short roll-outs.

This is classification-based policy iteration (Lagoudakis and Parr, 2003).
"""

import math
from typing import Any, NamedTuple

import numpy as np

from gpgames.arena.examples import ROWS, Recorder, Sheet, add_row, end_group, has_room
from gpgames.arena.solo.game_loop import play_game
from gpgames.game.solo import SoloGame, apply_move, is_chance, legal_moves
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
    random_word,
    u64,
)
from gpgames.search.expectimax import Lookahead, describe

_RIVALS = 5  # the moves that are rolled out: the player's favourites, and one at random
_ROLL_OUTS, _HORIZON = 3, 12
_EXPLORATION = 0.05  # the chance of a random move on the way to a position
_RECENT, _SAMPLED = 24, 6  # of a game's positions, those kept and those rolled out
_MOST_GAMES, _LONGEST_GAME = 200, 500


class _Bench(NamedTuple):
    sheet: Sheet
    needs: int
    start: Array
    kept: Array  # positions in which the player is to move
    states: Array  # two, for working
    moves: Array  # two rows, likewise
    worths: Array  # by move
    rngs: Array  # the recorder's own, and two for a game
    no_record: Array


def new_bench(game: SoloGame, recorder: Recorder) -> _Bench:
    start = np.array(game.first_state, np.int64)
    return _Bench(
        Sheet.empty(game.features.size, ROWS // 4, _RIVALS),
        recorder.needs,
        start,
        np.tile(start, (_RECENT, 1)),
        np.tile(start, (2, 1)),
        np.zeros((2, game.max_moves + 1), np.int64),
        np.zeros(game.max_moves + 1),
        np.array([recorder.seed, 0, 0], np.uint64),
        np.zeros(0, np.int64),
    )


@kernel
def record_games(rules: Any, search: Lookahead, bench: _Bench, stop: Array) -> None:
    for _ in range(_MOST_GAMES):
        kept = _explore(rules, search, bench, stop)
        for _ in range(min(kept, _SAMPLED)):
            if not has_room(bench.sheet, _RIVALS) or is_set(stop):
                return
            _compare(rules, search, bench, bench.kept[random_below(bench.rngs, kept)], stop)


@inline
def _explore(rules: Any, search: Lookahead, bench: _Bench, stop: Array) -> int:
    """Play a game with some random moves, and keep positions of it. Returns how many.

    Where the aim is to survive, they are the last, since only in danger do short roll-outs differ.
    """
    state, child, moves, luck = bench.states[0], bench.states[1], bench.moves[0], bench.rngs[1:]
    copy_words(bench.start, state, len(state))
    luck[0] = random_word(bench.rngs)
    for step in range(_LONGEST_GAME):
        if play_game(rules, search, state, moves, luck, i64(0), bench.no_record, stop)[2]:
            return min(step, _RECENT)
        place = (
            step % _RECENT
            if search.ends_in_defeat or step < _RECENT
            else random_below(bench.rngs, step + 1)
        )
        if place < _RECENT:
            copy_words(state, bench.kept[place], len(state))
        if random_unit(bench.rngs) < _EXPLORATION:
            move = moves[random_below(bench.rngs, legal_moves(rules, state, moves))]
            apply_move(rules, state, move, child)
            copy_words(child, state, len(state))
        else:
            play_game(rules, search, state, moves, luck, i64(1), bench.no_record, stop)
    return _RECENT


@inline
def _compare(rules: Any, search: Lookahead, bench: _Bench, state: Array, stop: Array) -> None:
    """Record a few moves of a position, unless their roll-outs all come to the same."""
    moves, worths, child = bench.moves[1], bench.worths, bench.states[1]
    count = 0 if is_chance(rules, state) else legal_moves(rules, state, moves)
    for index in range(count):
        reward = float(apply_move(rules, state, moves[index], child))
        describe(rules, child, reward, search.needs, search.values)
        worths[index] = call_address(search.address, search.values)
    rivals, seed = min(count, _RIVALS), random_word(bench.rngs)
    for place in range(rivals):
        chosen = place + random_below(bench.rngs, count - place)
        for index in range(place, count if place + 1 < rivals else 0):
            chosen = index if worths[index] > worths[chosen] else chosen
        moves[place], moves[chosen] = moves[chosen], moves[place]
        worths[chosen] = worths[place]
        worths[place] = _roll_out(rules, search, bench, state, moves[place], seed, stop)
    highest, winners = -math.inf, 0
    for place in range(rivals):
        highest = max(highest, worths[place])
    for place in range(rivals):
        winners += worths[place] == highest
    for place in range(rivals if winners < rivals else 0):
        reward = float(apply_move(rules, state, moves[place], child))
        describe(rules, child, reward, bench.needs, search.values)
        add_row(bench.sheet, search.values, 0, 1.0, (worths[place] == highest) / winners)
    end_group(bench.sheet)


@inline
def _roll_out(
    rules: Any, search: Lookahead, bench: _Bench, state: Array, move: int, seed: int, stop: Array
) -> float:
    """The score after a move, or the moves survived. Every move meets the same luck."""
    total, child, luck = 0.0, bench.states[0], bench.rngs[1:]
    for number in range(_ROLL_OUTS):
        reward, luck[0] = float(apply_move(rules, state, move, child)), seed + u64(number)
        score, steps, is_over = play_game(
            rules, search, child, bench.moves[0], luck, i64(_HORIZON), bench.no_record, stop
        )
        total += steps - _HORIZON * is_over if search.ends_in_defeat else reward + score
    return total
