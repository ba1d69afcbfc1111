"""Recording solutions: each step as a choice, in which the move that was made should come first."""

from typing import Any, NamedTuple

import numpy as np

from gpgames.arena.examples import Sheet, add_row, end_group, has_room
from gpgames.game import board, problem
from gpgames.game.puzzle import Arrival, Instance, apply_move, legal_moves, measure, measure_move
from gpgames.kernel import Array, copy_words, i64, inline, kernel, load_word, random_below

HEURISTIC, PREFER = range(2)
ATTACK, DEFEND, EXPLORE = range(3)
_LEFT_BEHIND = 4  # rivals in each group from earlier steps, which a search still has in its queue


class _Path(NamedTuple):
    moves: Array
    states: Array  # by step
    costs: Array
    key_words: int
    legal: Array
    child: Array
    values: Array
    rng: Array


def path_of(instance: Instance, moves: Array, features: int, seed: int) -> _Path:
    start, steps = instance.start, len(moves) + 1
    legal, rng = np.empty(instance.max_moves, moves.dtype), np.array([seed], np.uint64)
    states, costs = np.tile(start, (steps, 1)), np.zeros(steps, np.int64)
    return _Path(
        moves, states, costs, instance.key_words, legal, start.copy(), np.zeros(features), rng
    )


@kernel
def record_solution(rules: Any, path: _Path, needs: int, ranks_moves: bool, sheet: Sheet) -> None:
    for step in range(len(path.moves)):
        made = apply_move(rules, path.states[step], i64(path.moves[step]), path.states[step + 1])
        path.costs[step + 1] = path.costs[step] + made
    step = i64(0)
    while step < len(path.moves):
        state = path.states[step]
        count = legal_moves(rules, state, path.legal)
        if not has_room(sheet, 2 * count + _LEFT_BEHIND):
            return
        # A greedy search makes detours, so the best move is the one that gets furthest along.
        best, furthest = i64(0), step
        for index in range(count):
            apply_move(rules, state, i64(path.legal[index]), path.child)
            reached = _place_on(path, furthest + 1)
            if reached > furthest:
                best, furthest = index, reached
        for index in range(count if ranks_moves else 0):
            _clear(path.values)
            measure_move(rules, state, i64(path.legal[index]), needs, path.values)
            add_row(sheet, path.values, PREFER, 1.0, index == best)
        end_group(sheet)
        for index in range(count):
            _describe(rules, path, step, index, count, needs)
            add_row(sheet, path.values, HEURISTIC, -1.0, index == best)
        for _ in range(_LEFT_BEHIND if step else 0):
            earlier = random_below(path.rng, step)
            count = legal_moves(rules, path.states[earlier], path.legal)
            _describe(rules, path, earlier, random_below(path.rng, count), count, needs)
            add_row(sheet, path.values, HEURISTIC, -1.0, 0.0)
        end_group(sheet)
        step = max(furthest, step + 1)


@kernel
def _describe(rules: Any, path: _Path, step: int, index: int, count: int, needs: int) -> None:
    state, move = path.states[step], i64(path.legal[index])
    cost = path.costs[step] + apply_move(rules, state, move, path.child)
    _clear(path.values)
    measure(rules, path.child, Arrival(state, move, i64(cost), i64(count)), needs, path.values)


@inline
def _place_on(path: _Path, first: int) -> int:
    """The last step from `first` on whose state is `path.child`, or -1."""
    for step in range(len(path.states) - 1, first - 1, -1):
        word = 0
        while word < path.key_words and load_word(path.states[step], word) == load_word(
            path.child, word
        ):
            word += 1
        if word == path.key_words:
            return step
    return -1


@inline
def _clear(values: Array) -> None:
    for place in range(len(values)):
        values[place] = 0.0


@kernel
def record_proof(rules: Any, path: _Path, needs: int, sheet: Sheet) -> None:
    """The main line of a forced win: the attacker's winning moves, and the longest defence."""
    state = path.states[0]
    for ply in range(len(path.moves)):
        count = board.legal_moves(rules, state, path.legal)
        if not has_room(sheet, 2 * count):
            return
        # The last move wins at once, which a search sees without ranking anything.
        for output in range(3 if ply + 1 < len(path.moves) else 0):
            if (output == DEFEND) == (ply % 2 == 1):
                for index in range(count):
                    move = path.legal[index]
                    measure_move(rules, state, move, needs, path.values)
                    path.values[problem.MOVES_LEFT.at] = (len(path.moves) - ply) // 2
                    path.values[problem.CHOICES.at] = count
                    sign = -1.0 if output == EXPLORE else 1.0
                    add_row(sheet, path.values, output, sign, move == path.moves[ply])
                end_group(sheet)
        board.apply_move(rules, state, path.moves[ply], path.child)
        copy_words(path.child, state, len(state))
