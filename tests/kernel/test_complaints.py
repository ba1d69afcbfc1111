"""Mistakes in compiled hooks, each in a small game of its own."""

import os
import subprocess
import sys

import numpy as np
import pytest

from gpgames import api
from gpgames.kernel import kernel

GAME = """
from typing import NamedTuple
import numpy as np
from gpgames import api
from gpgames.game.board import *

class Rules(NamedTuple):
    most: int

@legal_moves.of(Rules)
def takes(rules, state, moves):
    moves[0], moves[1] = 1, 2
    return min(state[1], rules.most)

@apply_move.of(Rules)
def take(rules, state, move, child):
    child[0], child[1] = 1 - state[0], state[1] - move

@winner.of(Rules)
def last(rules, state):
    return 1 - state[0]

@measure.of(Rules)
def features(rules, state, needs, out):
    out[5] = state[1]

@api.board_game
class Heap(BoardGame):
    features, rules, start = board_features(), Rules(2), "7"
    features.add("Left", "")
    max_moves = 2
    def read_position(self, text): return np.array([int(text) // 100, int(text) % 100])
    def write_position(self, state): return str(100 * state[0] + state[1])
    def write_move(self, state, move): return str(move)

def plain(number):
    return number
"""
MOVES = "moves[0], moves[1] = 1, 2"


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        (MOVES, "moves[0], moves[1] = [1, 2]", 11, "cannot make a list"),
        (MOVES, "moves[0] = np.zeros(2)[0]", 11, "use scratch("),
        (MOVES, "moves[0] = plain(1)", 11, "decorate it with @inline"),
        (MOVES, "moves[0] = planet", 11, "the name planet is not defined"),
        (MOVES, "moves[state[1] / 2] = 1", 11, "An index must be an integer"),
        (MOVES, "moves[0] = state[2]", 11, "IndexError: index 2 is out of bounds"),
        ("return min(", "min(", 9, "takes ends without a `return`"),
        ("return min(", "if state[1] < 7: return min(", 9, "takes ends without a `return`"),
        ("def takes(rules, state, moves)", "def takes(state, moves)", 9, "(rules, state, moves)"),
        ("@legal_moves.of(Rules)", "", 6, "write `@legal_moves.of(Rules)` above"),
        ("max_moves = 2", "", 26, "Heap needs the attribute max_moves"),
        ("max_moves = 2", "max_moves = 1", 9, "returns 2 moves, but max_moves is 1"),
        ("return 1 - state[0]", "return 2", 18, "last returns 2; it should return 0, 1 or DRAW"),
        ("child[0], child[1] = 1 - state[0],", "child[1] =", 14, "begin with child[:] = state"),
    ],
)
def test_a_mistake_gets_a_few_lines_before_any_search(plugin, cli, old, new, line, cause):
    assert old in GAME
    file = plugin(GAME.replace(old, new))
    message = cli("match", "heap", "random", "random", "--plugin", file).refusal
    error = message[message.index("error:") :]
    assert f"mine.py, line {line}: " in error
    assert cause in error
    assert len(error.splitlines()) <= 2


def test_rules_are_checked_once_and_again_after_an_edit(plugin, cli, tmp_path):
    text = f"{GAME}\n# {tmp_path} {os.getpid()}"

    def is_checked(text):
        api.load_plugin(plugin("# so that the game is loaded anew"))
        reply = cli("show", "heap/random", "--plugin", plugin(text))
        assert reply.status == 0, reply.err
        return "Checking the rules" in reply.err

    assert [is_checked(each) for each in (text, text, text + ".")] == [True, False, True]


def test_a_lesser_flaw_is_a_warning(plugin, cli):
    file = plugin(GAME.replace("return str(move)", "return 'take'"))
    reply = cli("show", "heap/random", "--plugin", file)
    assert reply.status == 0
    assert "heap has a flaw: take must name one move" in reply.err


def test_a_broken_game_leaves_the_others_listed(plugin, cli):
    file = plugin(GAME.replace("features, rules", "features_, rules").replace("features.add", "#"))
    reply = cli("list", "--plugin", file, "--json")
    assert "othello" in [each["domain"] for each in reply.records]
    assert "heap is left out" in reply.err


def test_with_debug_hooks_run_in_python_under_the_same_search(plugin, tmp_path):
    # Only a search reaches this line, and it does not compile.
    stray = (
        "out[5] = state[1]\n    if out[3] == 2 and print('depth', int(out[3])) is None: state[9]"
    )
    plugin(GAME.replace("out[5] = state[1]", stray))
    command = "match heap Left:depth=2 random --plugin mine.py --debug"
    done = subprocess.run(
        [sys.executable, "-m", "gpgames", *command.split()],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, set(done.stdout.splitlines())) == (2, {"depth 2"})
    assert "mine.py, line 25: IndexError: index 9" in done.stderr


@kernel
def shuffle_about(row, other):
    other[:] = row
    row[1:] = row[:-1]
    other[:] = other[::-1]


def test_slices_are_assigned_as_in_numpy():
    row, other = np.arange(5), np.zeros(5, np.uint8)
    shuffle_about(row, other)
    assert (row.tolist(), other.tolist()) == ([0, 0, 1, 2, 3], [4, 3, 2, 1, 0])
    with pytest.raises(IndexError, match="another size"):
        shuffle_about(row, other[:3])
