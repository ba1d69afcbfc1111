"""Perft: the number of lines of a given length, by which move generators are compared."""

import itertools
from typing import Any

import numpy as np

from gpgames.errors import InputError
from gpgames.game.board import BoardGame, apply_move, legal_moves
from gpgames.kernel import Array, i64, is_set, kernel
from gpgames.workers import Workers, stop_flag

MAX_PERFT_DEPTH = 64
_LEAST_TASKS = 200
_QUICK_DEPTH = 5  # not worth sharing out


def perft(game: BoardGame, state: Array, depth: int, workers: Workers) -> int:
    """The lines of exactly `depth` plies. A game that ends sooner counts as the domain says."""
    if not 0 <= depth <= MAX_PERFT_DEPTH:
        raise InputError(f"the depth should be from 0 to {MAX_PERFT_DEPTH}, not {depth}")
    states, endings = [state], 0
    while depth > _QUICK_DEPTH and len(states) < _LEAST_TASKS:
        children = [_children(game, each) for each in states]
        endings += game.perft_counts_endings * children.count([])
        states = list(itertools.chain(*children))
        depth -= 1
    return endings + sum(workers.map(count_lines, ((game, each, depth) for each in states)))


def count_lines(game: BoardGame, state: Array, depth: int) -> int:
    if depth == 0:
        return 1
    moves, untried = np.empty((depth, game.max_moves), np.int64), np.zeros(depth, np.int64)
    states = np.tile(state, (depth, 1))
    return _count(game.perft_rules, game.perft_counts_endings, states, moves, untried, stop_flag())


def _children(game: BoardGame, state: Array) -> list[Array]:
    moves = np.empty(game.max_moves, np.int64)
    return [
        game.after(state, move) for move in moves[: legal_moves(game.perft_rules, state, moves)]
    ]


@kernel
def _count(
    rules: Any, counts_endings: bool, states: Array, moves: Array, untried: Array, stop: Array
) -> int:
    last, ply, lines = len(states) - 1, i64(0), i64(0)
    while not is_set(stop):
        untried[ply] = legal_moves(rules, states[ply], moves[ply])
        lines += i64(counts_endings and untried[ply] == 0)
        if ply == last:  # the last ply's moves are listed but not made
            lines += untried[ply]
            untried[ply] = 0
        while untried[ply] == 0:
            if ply == 0:
                return i64(lines)
            ply -= 1
        untried[ply] -= 1
        apply_move(rules, states[ply], moves[ply, untried[ply]], states[ply + 1])
        ply += 1
    return lines
