import random

import numpy as np
import pytest

from gpgames.arena.kinds import arena_of
from gpgames.arena.match import Match
from gpgames.arena.players import load_player
from gpgames.arena.two_player import compile_player
from gpgames.game import board
from gpgames.game.board import DRAW, TURN
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.registry import load_domain
from gpgames.kernel import mix, random_word
from gpgames.program.tree import evaluate
from gpgames.search.board.alphabeta_kernel import MAX_LINE, WIN, search
from gpgames.search.board.perft import perft
from tests.search.board.small_games import EXTRA_TURNS, TIC_TAC_TOE

LOSE = load_domain("lose-checkers")
CHECKERS = load_domain("checkers")
MIXED = "(+ (* 3 PieceCount) Mobility (* 0.1 FriendlyAdvance) (- EnemyOffers))"
FORCING = "(if (= Mobility 1) 1 (if (< 7 Choices) -0.6 0.2))"


def player_of(game, depth, value=None, extend=None, settings=""):
    trees = (f"(tree evaluate {value})" if value else "") + (
        f"(tree extend {extend})" if extend else ""
    )
    return load_player(f"(player (settings (depth {depth}) {settings}) {trees})", game)


def searched(player, state, seed=0):
    entrant = compile_player(player)
    agent = entrant.options.agent(entrant.player.domain, entrant.code)
    return search(agent, player.domain.rules, state, np.array([seed], np.uint64))


def positions(game, count):
    """Positions with a choice, from all stages of random games."""
    rng, state = random.Random(1), game.first_state
    while count:
        moves = game.moves(state)
        if len(moves) > 1 and rng.random() < 0.15:
            count -= 1
            yield state
        state = game.after(state, rng.choice(moves)) if moves else game.first_state


class Minimax:
    """Every line, with no pruning, and with the trees interpreted."""

    def __init__(self, player):
        self.game, self.genome, self.nodes = player.domain, player.genome, 0

    def move_values(self, state, depth, key, ply=0):
        moves, values = self.game.moves(state), {}
        for move in moves:
            child = self.game.after(state, move)
            value = self.value(child, depth - 1, mix((int(key) + move) % 2**64), ply + 1, moves)
            values[move] = value if child[TURN] == state[TURN] else -value
        return values

    def value(self, state, depth, key, ply, siblings):
        self.nodes += 1
        moves = self.game.moves(state)
        if not moves:
            side = board.winner(self.game.rules, state)
            return 0 if side == DRAW else WIN - ply if side == state[TURN] else ply - WIN
        features = np.zeros(self.game.features.size)
        board.measure(self.game.rules, state, EVERY_FEATURE, features)
        features[board.MOBILITY.at], features[board.CHOICES.at] = len(moves), len(siblings)
        if "extend" in self.genome:
            depth += evaluate(self.genome["extend"], features)
        if depth >= 0.5:
            return max(self.move_values(state, depth, key, ply).values())
        if "evaluate" in self.genome:
            return evaluate(self.genome["evaluate"], features)
        return int(key.astype(np.int64)) / 2**63


@pytest.mark.filterwarnings("ignore:overflow")
@pytest.mark.parametrize(
    ("game", "depth", "value", "extend"),
    [
        (LOSE, 1, MIXED, None),
        (LOSE, 4, MIXED, None),
        (LOSE, 4, None, None),
        pytest.param(LOSE, 2, MIXED, FORCING, marks=pytest.mark.bounds),
        (CHECKERS, 3, MIXED, None),
        (TIC_TAC_TOE, 3, "Noise", None),
        (EXTRA_TURNS, 4, "Noise", None),
    ],
)
def test_alphabeta_equals_minimax(game, depth, value, extend):
    player = player_of(game, depth, value, extend, "(extend-nodes 1000000)")
    minimax, pruned = Minimax(player), 0
    for seed, state in enumerate(positions(game, 25)):
        move, nodes, found = searched(player, state, seed)
        values = minimax.move_values(state, depth, random_word(np.array([seed], np.uint64)))
        assert found == values[move] == max(values.values())
        pruned += nodes
    assert pruned == minimax.nodes if depth == 1 else pruned < minimax.nodes


def test_a_deep_search_never_loses_tic_tac_toe(workers):
    players = [load_player(name, TIC_TAC_TOE) for name in ("alphabeta:depth=9", "random")]
    (pairing,) = Match(players, 100).play(workers)
    assert pairing.losses == 0 < pairing.draws < pairing.wins


@pytest.mark.parametrize("game", [TIC_TAC_TOE, EXTRA_TURNS])
def test_small_games_keep_the_contract(game):
    arena_of(game).verify_rules(seed=1)


def test_perft_counts_only_lines_of_full_length(workers):
    counts = [perft(TIC_TAC_TOE, TIC_TAC_TOE.first_state, n, workers) for n in (0, 5, 6, 9, 10)]
    assert counts == [1, 15_120, 54_720, 127_872, 0]


def test_ties_are_broken_evenly():
    player = player_of(LOSE, 1, "0")
    chosen = [searched(player, LOSE.first_state, seed)[0] for seed in range(350)]
    assert all(30 <= chosen.count(move) <= 70 for move in LOSE.moves(LOSE.first_state))


@pytest.mark.parametrize("value", ["(* 1e300 1e300)", "(* -1e300 1e300)", "(* 0 (* 1e300 1e300))"])
def test_no_evaluation_outranks_a_win(value):
    state = TIC_TAC_TOE.read_position("x xx.oo....")
    assert searched(player_of(TIC_TAC_TOE, 1, value), state)[0] == 2


def test_the_second_tree_can_be_switched_off_and_is_limited():
    def nodes(extend, settings=""):
        return searched(player_of(LOSE, 3, MIXED, extend, settings), LOSE.first_state)[1]

    assert nodes("1", "(selective false)") == nodes(None) == nodes("0.1")
    assert nodes("-1") < nodes(None) < nodes("0.4")
    assert 500 < nodes("1", "(extend-nodes 500)") < 20_000


@pytest.mark.bounds
def test_a_line_ends_at_the_longest_that_there_is_room_for():
    state = LOSE.read_position("B:WK29,K30:BK3,K4")
    assert searched(player_of(LOSE, 2, "0", "1", "(extend-nodes 300)"), state)[1] > MAX_LINE
