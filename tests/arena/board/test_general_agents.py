import functools
import random
import time

import numpy as np
import pytest

from gpgames import api
from gpgames.arena.board.ensembles import members_of
from gpgames.arena.two_player import compile_player
from gpgames.errors import InputError
from gpgames.game.board import DRAW, TURN, winner
from gpgames.game.registry import load_domain
from gpgames.search.board import mcts
from gpgames.search.board.bot import Bot
from gpgames.search.board.mcts import GUIDES
from gpgames.search.board.voting import VotingBot
from tests.arena.board.bots import bot_of
from tests.search.board.small_games import EXTRA_TURNS

ALPHABETA = [f"alphabeta:heuristic={name}," for name in ("centre", "-centre", "-lines", "mobility")]
SEARCHES = [*(f"{name}:" for name in GUIDES), *ALPHABETA]
AGENTS = [*SEARCHES, "portfolio:", "ensemble:", "weighted-ensemble:parallel=true,"]


def agent_of(spec, game):
    agent = bot_of(api.load_player(spec, game.name))
    agent.begin(1)
    return agent


def never_loses(game, agent, state, side, seen):
    """Against every line that the other side has."""
    moves = game.moves(state)
    if not moves:
        return winner(game.rules, state) in (side, DRAW)
    if state.tobytes() in seen:
        return True
    seen.add(state.tobytes())
    replies = [agent.choose(state)[0]] if state[TURN] == side else moves
    return all(never_loses(game, agent, game.after(state, move), side, seen) for move in replies)


@pytest.mark.bounds
@pytest.mark.parametrize("spec", AGENTS)
def test_it_never_loses_tic_tac_toe(spec):
    game = load_domain("tic-tac-toe")
    agent = agent_of(spec + "nodes=300000", game)
    assert all(never_loses(game, agent, game.first_state, side, set()) for side in (0, 1))


@functools.cache
def forced_wins(name):
    """Positions with a win in four plies and none in two, in which most moves let it go."""
    game, rng, found = load_domain(name), random.Random(1), []

    def is_won(state, side, plies):
        moves = game.moves(state)
        if not moves or not plies:
            return not moves and winner(game.rules, state) == side
        outcomes = (is_won(game.after(state, move), side, plies - 1) for move in moves)
        return any(outcomes) if state[TURN] == side else all(outcomes)

    while len(found) < 4:
        state = game.first_state
        for _ in range(9):
            state = game.after(state, rng.choice(moves)) if (moves := game.moves(state)) else state
        side, moves = state[TURN], game.moves(state)
        if is_won(state, side, 4) and not is_won(state, side, 2):
            wins = {move for move in moves if is_won(game.after(state, move), side, 99)}
            found += [(state, wins)] * (2 * len(wins) < len(moves))
    return found


@pytest.mark.parametrize("spec", AGENTS)
@pytest.mark.parametrize("name", ["connect-four-4x4-k3", "k-in-a-row-4x4-k3-misere", "hex-4x4"])
def test_it_finds_short_forced_wins(spec, name):
    agent = agent_of(spec + "nodes=100000", load_domain(name))
    assert all(agent.choose(state)[0] in wins for state, wins in forced_wins(name))


@pytest.mark.parametrize("guide", GUIDES)
def test_tree_search_proves_games_in_which_a_side_may_move_twice(guide):
    agent = mcts.MCTSBot(
        EXTRA_TURNS, mcts.MCTSOptions(search="mcts", guide=guide, iterations=10**5)
    )
    agent.begin(1)
    state = EXTRA_TURNS.first_state
    while EXTRA_TURNS.moves(state) and state[TURN] == 0:
        state = EXTRA_TURNS.after(state, agent.choose(state)[0])
    assert not EXTRA_TURNS.moves(state) and winner(EXTRA_TURNS.rules, state) == 0


@pytest.mark.parametrize("spec", AGENTS[:-1])
def test_it_keeps_to_its_nodes_and_repeats_on_any_number_of_workers(spec):
    first, second = (
        api.match("connect-four", spec + "nodes=2000", "random", games=8, workers=n) for n in (1, 2)
    )
    assert first == second and first[0].score.mean > 0.8
    assert 700 < first[0].measures["nodes_per_move"][0] < 2150


def test_more_iterations_and_the_guides_that_suit_a_game_are_stronger():
    for better, worse in (("uct:iterations=600", "uct:iterations=60"), ("mc-grave", "uct")):
        assert api.match("hex-6x6", better, worse, games=30)[0].score.mean > 0.6
    assert api.match("k-in-a-row", "mast:nodes=5000", "uct:nodes=5000", games=30)[0].wins > 21


@pytest.mark.parametrize("spec", ["uct:", ALPHABETA[0], "ensemble:parallel=true,"])
def test_a_budget_in_seconds_ends(spec):
    game = load_domain("connect-four")
    agent = agent_of(spec + "seconds=0.05", game)
    agent.choose(game.first_state)
    start = time.monotonic()
    move, nodes = agent.choose(game.first_state)
    assert move in game.moves(game.first_state) and nodes > 0 and time.monotonic() - start >= 0.05


class Voter(Bot):
    def __init__(self, move):
        self.move = move

    def choose(self, state):
        return self.move, 10


def test_an_ensemble_plays_the_move_with_the_most_votes():
    def choices(votes):
        ensemble, found = VotingBot([Voter(1), Voter(2), Voter(2)], votes, in_threads=False), set()
        for seed in range(20):
            ensemble.begin(seed)
            found.add(ensemble.choose(np.zeros(1)))
        return found

    assert choices([1, 1, 1]) == {(2, 30)} and choices([3, 1, 1]) == {(1, 30)}
    assert choices([2, 1, 1]) == {(1, 30), (2, 30)}


def test_members_share_the_budget_unless_parallel_and_may_be_evolved():
    def settings(spec):
        entrant = compile_player(api.load_player(spec, "connect-four"))
        return [
            each.player.settings
            for each in members_of(entrant.player.domain, entrant.options, entrant.player)
        ]

    assert [each["nodes"] for each in settings("ensemble:nodes=1000")] == ["200"] * 5
    assert {each["nodes"] for each in settings("ensemble:nodes=1000,parallel=true")} == {"1000"}
    mixed = "weighted-ensemble:members=uct+champion+champion(depth=2),iterations=300"
    assert [sorted(each) for each in settings(mixed)][1:] == [["nodes"], ["depth"]]
    assert settings(mixed)[0]["iterations"] == "100"
    assert api.match("connect-four", mixed, "random", games=6)[0].wins == 6


def test_the_portfolio_chooses_by_the_game():
    chosen = {
        name: str(compile_player(api.load_player("portfolio", name)).player)
        for name in ("hex", "checkers", "lose-checkers", "connect-four-misere")
    }
    assert len({each.partition("(settings")[2] for each in chosen.values()}) >= 3


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("uct:iterations=5,nodes=5", "only one of"),
        ("alphabeta:heuristic=materiel", "did you mean 'material'"),
        ("champion:heuristic=centre", "takes the place of a program"),
        ("ensemble:members=uct+ensemble", "cannot be a member"),
        ("ensemble:members=uct+mats", "did you mean 'mast'"),
        ("portfolio:parallel=true", "options of an ensemble"),
        ("portfolio:model=missing.json", "missing.json"),
    ],
)
def test_a_wrong_agent_is_refused_with_its_cause(spec, cause):
    with pytest.raises(InputError, match=cause):
        api.load_player(spec, "hex")
