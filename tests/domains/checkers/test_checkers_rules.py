import random

import draughts
import pytest

from gpgames.domains.checkers import CHECKERS, LOSE_CHECKERS
from gpgames.domains.checkers.notation import route_of
from gpgames.domains.checkers.rules import BLACK, MAX_MOVES, MAX_PIECES, WHITE
from gpgames.domains.checkers.squares import SQUARES, place_of
from gpgames.game.board import DRAW, winner
from gpgames.search.board.perft import perft

PUBLISHED = [7, 49, 302, 1469, 7361, 36768, 179740, 845931, 3963680, 18391564, 85242128]


def names(fen):
    state = CHECKERS.read_position(fen)
    return sorted(CHECKERS.write_move(state, move) for move in CHECKERS.moves(state))


def after(fen, *moves):
    state = CHECKERS.read_position(fen)
    for move in moves:
        state = CHECKERS.after(state, CHECKERS.read_move(state, move))
    return CHECKERS.write_position(state)


def test_perft_equals_the_published_counts(workers):
    counts = [perft(CHECKERS, CHECKERS.first_state, depth, workers) for depth in range(1, 12)]
    assert counts == PUBLISHED


def follow(fen, rng, plies):
    """Play at random on our board and on the referee's, comparing them at every ply."""
    state, referee = CHECKERS.read_position(fen), draughts.Board("english", fen)
    for _ in range(plies):
        theirs = {tuple(move.steps_move): move for move in referee.legal_moves()}
        moves = CHECKERS.moves(state)
        assert sorted(tuple(route_of(move)) for move in moves) == sorted(theirs), referee.fen
        if not moves:
            assert winner(CHECKERS.rules, state) == (referee.winner() == draughts.WHITE)
            return
        move = rng.choice(moves)
        state = CHECKERS.after(state, move)
        referee.push(theirs[tuple(route_of(move))])
        assert (CHECKERS.read_position(referee.fen)[:-1] == state[:-1]).all()


def test_random_games_agree_with_pydraughts():
    for seed in range(6):
        follow(CHECKERS.write_position(CHECKERS.first_state), random.Random(seed), 120)


def test_crowded_boards_of_kings_agree_with_pydraughts():
    rng = random.Random(1)
    for _ in range(60):
        pieces = [f"{rng.choice(['K', 'K', ''])}{at}" for at in rng.sample(range(5, 29), 12)]
        follow(f"{rng.choice('BW')}:W{','.join(pieces[:6])}:B{','.join(pieces[6:])}", rng, 3)


def test_a_capture_is_compulsory_but_need_not_be_the_longest():
    assert names("B:W14,16,24:B1,9,12") == ["12x19x28", "9x18"]


def test_crowning_ends_a_capture():
    assert after("B:W26,27:B22", "22x31") == "W:W27:BK31"


@pytest.mark.bounds
def test_a_king_may_come_full_circle_either_way():
    assert names("B:W6,7,14,15:BK2") == ["2x11x18x9x2", "2x9x18x11x2"]
    assert after("B:W6,7,14,15,32:BK2", "2x9x18x11x2") == "W:W32:BK2"


@pytest.mark.bounds
def test_no_position_can_have_more_moves_than_there_is_room_for():
    # A king keeps to rows of one parity as it jumps, so it can meet only nine squares. Taking a
    # victim away only cuts routes short, so the full set of nine gives the most.
    inner = [at for at in SQUARES if not {0, 7} & set(place_of(at))]
    most, longest = 0, 0
    for king in SQUARES:
        victims = [at for at in inner if (place_of(at)[0] - place_of(king)[0]) % 2]
        found = names(f"B:W{','.join(map(str, victims))}:BK{king}")
        most = max(most, len(found))
        longest = max(longest, *(name.count("x") for name in found))
    assert longest == 9
    assert most * MAX_PIECES <= MAX_MOVES


@pytest.mark.parametrize("fen", ["B:W32:B", "B:W32:B28"])
def test_the_side_that_cannot_move_loses_checkers_and_wins_lose_checkers(fen):
    state = CHECKERS.read_position(fen)
    assert not CHECKERS.moves(state)
    assert winner(CHECKERS.rules, state) == WHITE
    assert winner(LOSE_CHECKERS.rules, state) == BLACK


def test_forty_moves_each_without_a_capture_or_a_man_moving_draw():
    shuffle = ["1-5", "32-28", "5-1", "28-32"] * 20
    assert names(after("B:WK32:BK1,4", *shuffle[:79]))
    assert after("B:WK32:BK1,4", *shuffle[:76], "4-8") == "W:WK32:BK1,8"
    drawn = CHECKERS.read_position(after("B:WK32:BK1,4", *shuffle))
    assert not CHECKERS.moves(drawn)
    assert winner(CHECKERS.rules, drawn) == winner(LOSE_CHECKERS.rules, drawn) == DRAW
