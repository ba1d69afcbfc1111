import random

import numpy as np
import pyspiel
import pytest

from gpgames import api
from gpgames.game.board import TURN, measure
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.python.viewpoints import _TURNS, viewpoint
from gpgames.game.registry import load_domain


def seen(name, position, feature="Obs"):
    game = load_domain(f"openspiel:{name}")
    values = np.zeros(game.features.size)
    measure(game.rules, game.read_position(position), EVERY_FEATURE, values)
    return values[game.features[feature].span].reshape(game.features[feature].shape).tolist()


def test_the_lines_of_play_are_the_published_counts():
    assert api.perft("openspiel:connect_four", 4, workers=1) == 7**4
    assert api.perft("openspiel:checkers", 4, workers=1) == 1469


@pytest.mark.parametrize("name", ["mancala", "backgammon", "pig(winscore=20)", "chess"])
def test_a_game_follows_openspiel_move_by_move(name):
    game, rng = load_domain(f"openspiel:{name}"), random.Random(1)
    ours, theirs = game.first_state, pyspiel.load_game(name).new_initial_state()
    while not theirs.is_terminal():
        assert game.moves(ours) == theirs.legal_actions()
        assert theirs.is_chance_node() or ours[TURN] == theirs.current_player()
        move = game.random_move(ours, rng)
        ours, theirs = game.after(ours, move), theirs.child(move)
    assert not game.moves(ours)
    assert np.array_equal(game.read_position(game.write_position(ours)), ours)


def test_each_side_sees_its_own_pieces_in_the_same_places():
    assert seen("mancala", "1")[:14] == [0, 4, 4, 4, 4, 4, 4, 0, 0, 5, 5, 5, 5, 4]
    assert seen("tic_tac_toe", "x(0,0)", "Total") == [8, 1, 0]
    assert seen("tic_tac_toe", "x(0,0) o(1,1)", "Total") == [7, 1, 1]
    assert seen("chess", "e4 e5 Nf3")[:12] == seen("chess", "e3 e5 e4 Nf6")[:12]
    assert [seen("mancala", moves, "Side") for moves in ("start", "1")] == [1, -1]


@pytest.mark.parametrize("name", [name for names in _TURNS for name in names])
def test_turning_the_board_keeps_the_start_and_undoes_itself(name):
    spiel = pyspiel.load_game(name)
    order, start = viewpoint(spiel).order, np.array(spiel.new_initial_state().observation_tensor(0))
    assert order[order].tolist() == list(range(len(order)))
    assert start[order].tolist() == start.tolist()


def test_openspiels_search_is_an_opponent_that_repeats():
    players = "openspiel:tic_tac_toe", "openspiel-mcts:iterations=100", "random"
    one, two = (api.match(*players, games=20, workers=count)[0] for count in (1, 2))
    assert one == two
    assert one.wins > 14


def test_a_player_names_its_game_with_the_parameters():
    player = api.load_player("(Total 0)", "OpenSpiel:Connect-Four( rows=4, columns=5 )")
    assert '(domain "openspiel:connect_four(columns=5,rows=4)")' in str(player)
    assert api.load_player(str(player)).domain is player.domain


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("kuhn_poker", "has hidden information"),
        ("matrix_rps", "has simultaneous moves"),
        ("2048", "is for 1 player;"),
        ("pig(players=3)", "is for 3 players"),
        ("mancla", "did you mean 'mancala'"),
        ("go(boardsize=5)", "did you mean 'board_size'"),
        ("go(board_size=big)", "OpenSpiel cannot load"),
        ("misere(game=efg_game(filename=x))", "would read a file"),
    ],
)
def test_other_games_are_refused(cli, name, cause):
    assert cause in cli("perft", f"openspiel:{name}", 1).refusal
