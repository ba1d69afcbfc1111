"""A board game, with an importer, an exporter and a reproduction: take 1 to 3 stones."""

from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from gpgames.experiment.claims import Claim, Request, Table
from gpgames.game import board
from gpgames.program.player import read_player
from gpgames.stats import Estimate

FEATURES = board.board_features()
LEFT = FEATURES.add("Left", "the stones")
SPARE = FEATURES.add("Spare", "those beyond a multiple of four")


class Rules(NamedTuple):
    most: int


@board.legal_moves.of(Rules)
def legal_moves(rules, state, moves):
    for index in range(rules.most):
        moves[index] = index + 1
    return min(rules.most, state[1])


@board.apply_move.of(Rules)
def apply_move(rules, state, move, child):
    child[board.TURN], child[1] = 1 - state[board.TURN], state[1] - move


@board.winner.of(Rules)
def winner(rules, state):
    return 1 - state[board.TURN]


@board.measure.of(Rules)
def measure(rules, state, needs, out):
    out[LEFT.at], out[SPARE.at] = state[1], state[1] % 4


class Nim(board.BoardGame):
    name = "nim"
    summary = "take the last stone"
    features = FEATURES
    rules = Rules(3)
    start = "0 30"
    max_moves = 3
    usual_depth = 1
    importers = MappingProxyType({"formula": "nim:read_formula"})
    exporters = MappingProxyType({"parts": "nim:write_parts"})
    reproductions = MappingProxyType({"bouton": "nim:reproduce"})

    def read_position(self, text):
        return np.array(text.split(), np.int64)

    def write_position(self, state):
        return f"{state[0]} {state[1]}"

    def write_move(self, state, move):
        return str(move)


def read_formula(text, options):
    return read_player(text, None, DOMAIN)


def write_parts(player):
    return " ".join(player.genome)


def reproduce(request: Request):
    request.note("Counting the moves.")
    moves = len(DOMAIN.moves(DOMAIN.first_state))
    yield Table("Moves", ["position", "moves"], [[DOMAIN.start, str(moves)]])
    yield Claim("first moves", 3, Estimate(moves, moves, moves, request.seed))


DOMAIN = Nim()
