import random

import numpy as np
import pyspiel
import pytest

from gpgames import api
from gpgames.arena.board.portfolio.tabulation import board_games
from gpgames.arena.kinds import arena_of
from gpgames.errors import InputError
from gpgames.game.board import DRAW, TURN, measure, winner
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.registry import load_domain
from tests.fuzz import accepted_share, damaged


def cell(game, row, column):
    return f"{chr(ord('a') + column)}{row + 1}"


def by_column(game, state, action):
    return chr(ord("a") + action)


def by_cell_from_the_top(game, state, action):
    row, column = divmod(action, game.shape.width)
    return cell(game, game.shape.height - 1 - row, column)


def by_hex_cell(game, state, action):
    return cell(game, *divmod(action, game.shape.width))


def by_step(game, state, action):
    text = state.action_to_string(action)
    return f"{text[:2]}-{text[2:4]}"


def by_step_from_the_top(game, state, action):
    text, rows = by_step(game, state, action), game.shape.height + 1
    return "".join(str(rows - int(mark)) if mark.isdigit() else mark for mark in text)


THEIRS = {
    "tic-tac-toe": ("tic_tac_toe()", by_cell_from_the_top),
    "k-in-a-row": ("mnk(m=8,n=8,k=5)", by_cell_from_the_top),
    "k-in-a-row-6x4-k3": ("mnk(m=6,n=4,k=3)", by_cell_from_the_top),
    "connect-four": ("connect_four()", by_column),
    "connect-four-8x8-k5": ("connect_four(columns=8,rows=8,x_in_row=5)", by_column),
    "hex-8x8": ("hex(board_size=8)", by_hex_cell),
    "hex-5x5": ("hex(board_size=5)", by_hex_cell),
    "breakthrough": ("breakthrough()", by_step_from_the_top),
    "breakthrough-4x5": ("breakthrough(columns=4,rows=5)", by_step_from_the_top),
    "clobber": ("clobber()", by_step),
    "clobber-8x8": ("clobber(columns=8,rows=8)", by_step),
}


def features(game, text):
    values = np.zeros(game.features.size)
    measure(game.rules, game.read_position(text), EVERY_FEATURE, values)
    return {each.name: values[each.slot.at] for each in game.features}


@pytest.mark.bounds
@pytest.mark.parametrize("misere", [False, True])
@pytest.mark.parametrize("name", THEIRS)
def test_random_games_agree_with_open_spiel(name, misere):
    their_name, named = THEIRS[name]
    game, rng = load_domain(name + "-misere" * misere), random.Random(1)
    their_game = pyspiel.load_game(f"misere(game={their_name})" if misere else their_name)
    for _ in range(20):
        ours, theirs = game.first_state, their_game.new_initial_state()
        while not theirs.is_terminal():
            actions = {named(game, theirs, action): action for action in theirs.legal_actions()}
            moves = {game.write_move(ours, move): move for move in game.moves(ours)}
            assert moves.keys() == actions.keys() and ours[TURN] == theirs.current_player()
            choice = rng.choice(sorted(moves))
            ours = game.after(ours, moves[choice])
            theirs.apply_action(actions[choice])
        assert not game.moves(ours)
        assert winner(game.rules, ours) == {1: 0, 0: DRAW, -1: 1}[theirs.returns()[0]]


def test_there_are_over_40_games_of_six_families_and_each_keeps_the_contract(monkeypatch):
    monkeypatch.setattr("gpgames.arena.board.sampling._VERIFIED_GAMES", 1)
    games = board_games()
    assert len(games) >= 40 and len({game.family for game in games}) == 6
    for game in games:
        arena_of(game).verify_rules(seed=1)
        assert (
            load_domain(game.name) is game and api.load_player("champion", game.name).domain is game
        )


def test_features_count_what_they_say():
    found = features(load_domain("k-in-a-row-5x4-k3"), "...../.XO../.XXO./X.... X")
    assert (found["FriendlyStones"], found["FriendlyCentre"], found["EnemyCentre"]) == (4, 3, 2)
    assert (found["FriendlyLinks"], found["EnemyLinks"], found["FriendlyThrees"]) == (4, 1, 0)
    assert (found["FriendlyLiberties"], found["EnemyLiberties"]) == (5, 4)
    assert features(load_domain("tic-tac-toe"), ".../.X./X.O X")["FriendlyPromise"] == 4 + 1 + 1 + 1
    hexagons = features(load_domain("hex-4x4"), "..../.X../OX../.... X")
    assert (hexagons["FriendlyPromise"], hexagons["EnemyPromise"]) == (-2, -3)
    assert features(load_domain("breakthrough-3x4"), "O../.X./..O/X.. O")["FriendlyPromise"] == 4
    assert features(load_domain("clobber-3x2"), "XO./X.X X")["FriendlyPromise"] == 1


def test_a_variant_has_one_name_and_can_be_evolved(cli):
    assert (
        load_domain("Hex-7x7") is load_domain("hex") and load_domain("hex-07x5").name == "hex-7x5"
    )
    changes = {"domain": "hex-4x4-misere", "generations": 2, "population": 4, "test.cases": 2}
    result = api.evolve("hex", settings=changes)
    assert "(domain hex-4x4-misere)" in result.champion
    assert cli("match", "hex-5x5", result.out, "random", "--games=2", "--record=g.svg").status == 0


@pytest.mark.parametrize(
    ("name", "position", "cause"),
    [
        ("hex-9x9", None, "at most 64 cells"),
        ("hex-5x5-k3", None, "did you mean 'hex-5x5'"),
        ("k-in-a-row-4x4", None, "add -kN"),
        ("tic-tac-toe", "XO./.../... ", "side to move"),
        ("tic-tac-toe", "XQ./.../... X", "'Q' is no cell"),
        ("connect-four-4x4", "..../X.../..../.... O", "hangs above"),
    ],
)
def test_a_wrong_game_or_position_is_refused_with_its_cause(name, position, cause):
    with pytest.raises(InputError, match=cause):
        api.perft(name, 1, position=position)


def test_any_text_is_a_position_or_a_refusal():
    def counted(text):
        api.perft("connect-four-4x4", 2, position=text, workers=1)

    assert 0 < accepted_share(counted, damaged(". . . .\n. . . .\n. O . .\nX X . .\nO", 200)) < 1
