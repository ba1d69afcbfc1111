"""Two board games that are not registered, for testing what must work for any game."""

from typing import NamedTuple

import numpy as np

from gpgames.errors import InputError
from gpgames.game import board
from gpgames.game.board import DRAW, TURN, BoardGame, board_features
from gpgames.kernel import inline, mix, u64

LINES = (0o007, 0o070, 0o700, 0o111, 0o222, 0o444, 0o421, 0o124)
MARKS = 1  # then a bitboard for each side

FEATURES = board_features()
NOISE = FEATURES.add("Noise", "a number that depends on the position alone")


class Grid(NamedTuple):
    corner_moves_again: bool


@inline
def has_line(marks):
    for line in LINES:
        if marks & line == line:
            return True
    return False


@board.legal_moves.of(Grid)
def list_moves(rules, state, moves):
    count = 0
    if not (has_line(state[MARKS]) or has_line(state[MARKS + 1])):
        for cell in range(9):
            if not (state[MARKS] | state[MARKS + 1]) >> cell & 1:
                moves[count] = cell
                count += 1
    return count


@board.apply_move.of(Grid)
def make_move(rules, state, move, child):
    child[MARKS], child[MARKS + 1] = state[MARKS], state[MARKS + 1]
    child[MARKS + state[TURN]] |= 1 << move
    child[TURN] = state[TURN] if rules.corner_moves_again and move in (0, 8) else 1 - state[TURN]


@board.winner.of(Grid)
def find_winner(rules, state):
    return 0 if has_line(state[MARKS]) else 1 if has_line(state[MARKS + 1]) else DRAW


@board.measure.of(Grid)
def measure_position(rules, state, needs, out):
    out[NOISE.at] = mix(state[MARKS] << 9 | state[MARKS + 1]) % u64(1000)


class TicTacToe(BoardGame):
    summary = "three in a row"
    features = FEATURES
    start = "x ........."
    max_moves = 9

    def __init__(self, name, rules):
        self.name, self.rules = name, rules

    def read_position(self, text):
        if len(text) != 11 or text[0] not in "xo":
            raise InputError("write the side to move and nine cells")
        marks = [sum(1 << at for at in range(9) if text[2 + at] == mark) for mark in "xo"]
        return np.array(["xo".index(text[0]), *marks], np.int64)

    def write_position(self, state):
        cells = (".xo"[(state[MARKS] >> at & 1) + 2 * (state[2] >> at & 1)] for at in range(9))
        return f"{'xo'[state[TURN]]} {''.join(cells)}"

    def write_move(self, state, move):
        return f"{'abc'[move % 3]}{move // 3 + 1}"


TIC_TAC_TOE = TicTacToe("tic-tac-toe", Grid(corner_moves_again=False))
EXTRA_TURNS = TicTacToe("extra-turns", Grid(corner_moves_again=True))
