import functools
import random

import numpy as np
import pytest

from gpgames import api
from gpgames.arena.board.arena import board_arena
from gpgames.arena.two_player import GameSeed, Matchup
from gpgames.game.board import TURN, is_chance
from gpgames.game.registry import load_domain
from gpgames.inputs.settings import check

DISCS = "(player (settings (depth {})) (tree evaluate (- FriendlyDiscs EnemyDiscs)))"
POLICY = """(player (settings (depth 1))
  (policy evaluate (rule (> Mobility 100) 1) (rule (> Empties 3) (if (< 1 2) Mobility Empties))
    (default 0)))"""
TERMINAL = """
    from gpgames import api

    @api.terminal("othello")
    def Own(disc) -> float:
        "the discs of the side to move"
        return (disc > 0).sum()
"""


def positions(name, count, plies=90):
    """Some from a random game, in which a side has a choice."""
    game, rng = load_domain(name), random.Random(3)
    state, found = game.first_state, []
    while game.moves(state) and len(found) < plies:
        if not is_chance(game.rules, state):
            found.append(game.write_position(state))
        state = game.after(state, game.random_move(state, rng))
    return found[::-1][:: max(1, len(found) // count)]


def assert_adds_up(explanation):
    for move in explanation:
        assert sum(move.terms.values()) == pytest.approx(move.value, rel=1e-9, abs=1e-9)
        assert not any("in place of" in text for text in move.terms)
        assert move.line[0] == move.move


@pytest.mark.parametrize(
    ("name", "player"),
    [
        ("othello", "champion:depth=3"),
        ("othello", "champion:nodes=300"),
        ("othello", "swh"),
        ("othello", "alphabeta:depth=2"),
        ("othello", "(player (settings (depth 3)) (tree evaluate (+ Tried (- Mobility Choices))))"),
        ("checkers", "champion"),
        ("backgammon", "champion"),
    ],
)
def test_terms_add_up_and_the_first_move_is_the_players_own(name, player):
    game = load_domain(name)
    for position in positions(name, 8):
        found, state = api.explain(name, player, position), game.read_position(position)
        assert_adds_up(found)
        assert {each.move for each in found} == {
            game.write_move(state, m) for m in game.moves(state)
        }
        assert found[0].move == api.best_move(name, player, position)
        values = [round(each.value, 9) for each in found]
        assert values == sorted(values, reverse=True) or "nodes=" in player


def test_under_dice_the_terms_are_means():
    found = api.explain("backgammon", "champion:depth=2", positions("backgammon", 2)[1])
    assert_adds_up(found[:2])
    assert found[0].line == [found[0].move]


def test_every_value_is_that_of_plain_minimax():
    game = load_domain("othello")

    def value(state, side, depth):
        if not depth:
            features = api.features("othello", game.write_position(state))
            lead = features["FriendlyDiscs"] - features["EnemyDiscs"]
            return lead if state[TURN] == side else -lead
        values = [value(game.after(state, move), side, depth - 1) for move in game.moves(state)]
        return max(values) if state[TURN] == side else min(values)

    position = positions("othello", 6)[-1]
    state = game.read_position(position)
    for each in api.explain("othello", DISCS.format(3), position):
        assert each.value == value(game.play_moves(state, each.move), state[TURN], 2)
        assert each.value == value(game.play_moves(state, " ".join(each.line)), state[TURN], 0)


def test_each_move_of_a_match_has_the_best_value():
    game, player = load_domain("othello"), api.load_player("champion:depth=2", "othello")
    arena = board_arena(game)
    conditions = check(arena.conditions, {"opening_plies": 0})
    (played,) = arena.transcripts(Matchup(player, player, [GameSeed(1, False)]), conditions)
    for state, move in zip(played.states, played.moves, strict=False):
        found = api.explain("othello", player, game.write_position(state))
        values = {each.move: each.value for each in found}
        assert values[game.write_move(state, move)] == found[0].value
    assert set(found[0].terms) <= {"the game is won", "the game is lost", "the game is drawn"}


def test_searches_without_a_program():
    assert_adds_up(api.explain("othello", "uct:iterations=100"))
    assert [each.value for each in api.explain("othello", "random")] == [None] * 4


def test_an_answer_that_is_no_number_is_said_so():
    huge = "(* (exp 700) (exp 700))"
    (best, *_) = api.explain(
        "othello", f"(player (settings (depth 1)) (tree evaluate (- {huge} {huge})))"
    )
    assert best.value == 0 and list(best.terms.values()) == [0]


@pytest.mark.parametrize(("name", "instance"), [("freecell", 617), ("rush-hour", None)])
def test_a_puzzles_line_is_the_solution(name, instance):
    found = api.explain(name, position=instance)
    assert_adds_up(found)
    (solution,) = api.solve(name, found.position)
    assert found[0].line == solution.moves[-len(found[0].line) :]
    assert len({each.move for each in found}) == len(found) > 1
    assert [each.value for each in found[1:]] == sorted(each.value for each in found[1:])


@pytest.mark.parametrize("depth", [1, 2])
def test_a_solo_games_best_move_is_the_one_played(depth):
    from gpgames.arena.solo.arena import solo_arena

    game, player = load_domain("tetris"), api.load_player(f"champion:depth={depth}", "tetris")
    played = solo_arena(game).playthrough(player, 1, 6)
    names = list(map(game.write_move, played.states, played.moves))
    found = api.explain("tetris", player, " ".join(names[:11]))
    assert_adds_up(found[:3])
    assert found[0].move == names[11]


def test_a_controller_ranks_its_actions():
    ask = functools.partial(api.explain, "gym:CartPole-v1", "(+ Angle AngularVelocity)")
    assert ask("0 0 0.25 0.5")[0].record() == {
        "move": "right",
        "value": 0.75,
        "line": ["right"],
        "terms": {"Angle": 0.25, "AngularVelocity": 0.5},
    }
    assert ask("[0, 0, -1, 0]")[0].move == "not right"


@pytest.mark.parametrize("player", ["champion", "swh"])
def test_features_suit_an_exported_player(player):
    game, exported = load_domain("othello"), {}
    exec(api.show(f"othello/{player}", "python"), exported)
    best = api.explain("othello", player, "f5 d6")[0]
    after = game.write_position(game.read_position(f"f5 d6 {best.move}"))
    assert exported["evaluate"](api.features("othello", after)) == pytest.approx(-best.value)


def test_a_users_terminals_and_functions_are_explained_and_exported(cli, plugin):
    api.load_plugin(plugin(TERMINAL))
    player = "(player (settings (depth 1)) (define (twice x) (+ x x)) (tree evaluate (twice Own)))"
    assert api.explain("othello", player)[0].terms == {"(twice Own)": -2}
    out = cli("explain", "othello", "--player", player).out
    assert "Own: the discs of the side to move" in out and "(twice x) as (+ x x)" in out
    exported = {}
    exec(api.show(api.load_player(player, "othello"), "python"), exported)
    assert exported["evaluate"](api.features("othello")) == 4


def test_a_long_sum_is_whole_in_json_and_short_in_the_terminal(cli):
    terms = [f"(* Mobility (+ {number} FriendlyFrontier))" for number in range(149)]
    pairs = " ".join(f"(0.5 {term})" for term in ["(< 1 Empties)", *terms])
    arguments = "othello", "--player", f"(player (settings (depth 2)) (sum evaluate {pairs}))"
    best = cli("explain", *arguments, "--json").records[0]
    assert (
        best["terms"].keys() == {"(< 1 Empties)", *terms} and best["terms"]["(< 1 Empties)"] == 0.5
    )
    assert sum(best["terms"].values()) == pytest.approx(best["value"])
    out = cli("explain", *arguments).out
    assert "138 more (see --all)" in out and len(out.splitlines()) < 50


def test_features_of_the_other_kinds():
    assert api.features("tetris", "O O0@0")["Holes"] == 0
    assert np.isfinite(api.features("freecell", 1)["HSDH"])


def test_the_command_shows_terms_rules_trees_and_meanings(cli):
    (best, *_) = cli("explain", "othello", "--player", DISCS.format(1), "--json").records
    assert best["terms"] == {"FriendlyDiscs": -1, "EnemyDiscs": 4}
    assert (best["value"], best["line"]) == (3, [best["move"]])
    out = cli("explain", "othello", "--player", POLICY).out
    assert "rule 2, since (> Empties 3)" in out and "Empties: empty squares" in out
    tree = [line.split() for line in out.partition("line ends")[2].split("\n\n")[0].splitlines()]
    assert tree[3:] == [["if", "3"], ["<", "true"], ["1", "1"], ["2", "2"], ["Mobility", "3"]]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["tanks"], "only a board game"),
        (["othello", "--position", "X" * 64 + " O"], "the game is over"),
        (["freecell", "--position", "1-3"], "one instance is needed"),
        (["tetris", "--position", "T T9@9"], "move 2"),
        (["gym:CartPole-v1", "--player", "Angle", "--position", "1 2"], "4 numbers"),
    ],
)
def test_refusals(cli, arguments, cause):
    assert cause in cli("explain", *arguments).refusal
