"""A small compiled game, and slips in it."""

import pytest

GAME = """
from typing import NamedTuple
import numpy as np
from gpgames import api
from gpgames.game import solo

class Heap(NamedTuple):
    most: int

@solo.legal_moves.of(Heap)
def legal_moves(rules, state, moves):
    for move in range(min(rules.most, state[0])):
        moves[move] = move + 1
    return min(rules.most, state[0])

@solo.apply_move.of(Heap)
def apply_move(rules, state, move, child):
    child[0] = state[0] - move
    return move * move

@solo.measure.of(Heap)
def measure(rules, state, needs, out):
    pass

@api.solo_game
class Squares(solo.SoloGame):
    rules, first_state, max_moves = Heap(3), np.array([10]), 3
    features = solo.solo_features()
"""


def test_the_game_is_played(cli, plugin):
    (record,) = cli("score", "squares", "Reward", "--plugin", plugin(GAME), "--json").records
    assert (record["score"], record["steps"]) == (9 + 9 + 9 + 1, 4)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("return move * move", "return np.nan", "should return what the move scores"),
        ("Heap(3)", "Heap(4)", "returns 4 moves, but max_moves is 3"),
        ("[10]", "[10.0]", "needs the attribute first_state"),
        ("solo.solo_features()", "type(solo.solo_features())()", "begin as solo_features()"),
    ],
)
def test_a_slip_is_refused_before_play(cli, plugin, old, new, message):
    refusal = cli("score", "squares", "random", "--plugin", plugin(GAME.replace(old, new))).refusal
    assert message in refusal and "mine.py" in refusal
