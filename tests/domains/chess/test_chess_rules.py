import io
import random

import chess
import chess.pgn
import numpy as np
import pytest

from gpgames import api
from gpgames.domains.chess import CHESS, MATES, endings, notation
from gpgames.domains.chess.fen import write_fen
from gpgames.domains.chess.rules import gives_check
from gpgames.game.board import DRAW, measure, winner
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.split import Split
from tests.fuzz import accepted_share, damaged

pytestmark = pytest.mark.bounds

# With the counts that the Chess Programming Wiki publishes, where it has them.
SPECIAL = [
    (chess.STARTING_FEN, 5, 4_865_609),
    ("r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq - 0 1", 4, 4_085_603),
    ("8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - - 0 1", 6, 11_030_083),
    ("r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq - 0 1", 4, 422_333),
    ("rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R w KQ - 1 8", 4, 2_103_487),
    ("8/8/8/2k5/3Pp3/8/8/4K3 b - d3 0 1", 0, 1),  # en passant takes the checker
    ("8/8/8/8/k2Pp2Q/8/8/3K4 b - d3 0 1", 0, 1),  # and here it would open a rank
    ("5k2/8/8/8/8/8/8/4K2R w K - 99 1", 0, 1),  # castling checks
    ("K1k5/8/P7/8/8/8/8/8 w - - 0 1", 0, 1),  # promotions that leave too little to mate with
]


def perft(board, depth):
    if depth == 1:
        return board.legal_moves.count()
    lines = 0
    for move in board.legal_moves:
        board.push(move)
        lines += perft(board, depth - 1)
        board.pop()
    return lines


@pytest.mark.parametrize(("fen", "depth", "published"), SPECIAL)
def test_perft_agrees_with_python_chess_and_published_counts(fen, depth, published):
    compared = 3 if depth else 5 if fen.count("8") > 4 and "Q" not in fen else 4
    assert api.perft("chess", compared, position=fen) == perft(chess.Board(fen), compared)
    assert api.perft("chess", depth, position=fen) == published


def test_random_games_agree_move_by_move():
    rng, endings_seen = random.Random(1), set()
    starts = [each[0] for each in SPECIAL] * 2 + ["k7/8/8/p1p1p1p1/P1P1P1P1/8/8/K7 w - - 0 1"] * 4
    for fen in starts:
        board, state = chess.Board(fen), CHESS.read_position(fen)
        while True:
            assert write_fen(state) == board.fen()
            is_over = board.is_game_over() or board.is_repetition() or board.is_fifty_moves()
            ours = {CHESS.write_move(state, move): move for move in CHESS.moves(state)}
            assert set(ours) == (set() if is_over else {move.uci() for move in board.legal_moves})
            if is_over:
                break
            checks = {move.uci() for move in board.legal_moves if board.gives_check(move)}
            assert {name for name in ours if gives_check(state, ours[name])} == checks
            name = rng.choice(sorted(ours))
            san = board.san(chess.Move.from_uci(name))
            assert notation.write_san(state, ours[name]) == san
            assert CHESS.read_move(state, san) == ours[name]
            board.push_uci(name)
            state = CHESS.after(state, ours[name])
        assert winner(CHESS.rules, state) == (int(board.turn) if board.is_checkmate() else DRAW)
        kinds = ("is_checkmate", "is_repetition", "is_fifty_moves", "is_insufficient_material")
        endings_seen |= {kind for kind in kinds if getattr(board, kind)()}
    assert len(endings_seen) == 4


def test_mate_outranks_the_fifty_moves_and_stalemate_is_a_draw():
    mated = CHESS.read_position("7k/8/6K1/8/8/8/8/R7 w - - 99 80 moves a1a8")
    stalemated = CHESS.read_position("7k/5Q2/6K1/8/8/8/8/8 b - - 0 1")
    assert not CHESS.moves(mated) and not CHESS.moves(stalemated)
    assert (winner(CHESS.rules, mated), winner(CHESS.rules, stalemated)) == (0, DRAW)


@pytest.mark.parametrize(
    ("fen", "cause"),
    [
        ("8/8/8/8/8/8/8/K7 w - - 0 1", "Black has 0 kings"),
        ("k7/8/8/8/8/8/K7 w - - 0 1", "8 ranks, but this has 7"),
        ("k8/8/8/8/8/8/8/K7 w - - 0 1", "rank 8, 'k8', has 9 squares"),
        ("k7/8/8/8/8/8/8/K6X w - - 0 1", "'X' in rank 1"),
        ("k7/8/8/8/8/8/8/K7", "w or b"),
        ("k6P/8/8/8/8/8/8/K7 w - - 0 1", "pawn cannot stand on h8"),
        ("k7/8/8/8/8/8/R7/K7 w - - 0 1", "Black is in check, but it is White's move"),
        ("kK6/8/8/8/8/8/8/8 w - - 0 1", "is in check"),
        ("k7/8/8/8/8/8/8/K6R w K - 0 1", "a king on e1 and a rook on h1"),
        ("k7/8/8/8/8/8/8/K7 w X - 0 1", "no castling right"),
        ("k7/8/8/8/8/8/8/K7 w - e6 0 1", "no pawn has just passed"),
        ("k7/8/8/8/8/8/8/K7 w - - -3 1", "counter"),
        ("k7/8/8/8/8/P7/PPPPPPPP/K7 w - - 0 1", "more than 8 pawns"),
        ("k6R/8/1N6/3B4/8/8/8/K7 b - - 0 1", "more than two pieces"),
        ("1. e4 e5 2. Ke3", "move 2: 'Ke3' is not a legal move"),
        ("KBvK", "queens and rooks"),
        ("hello", "is no FEN"),
    ],
)
def test_an_illegal_position_is_refused_with_its_cause(cli, fen, cause):
    assert cause in cli("perft", "chess", 1, "--position", fen).refusal


PGN = """[Event "A game"]
[Result "*"]

1. e4 {best by test} c5 (1... e5 2. f4 (2. Nf3)) 2.Nf3 $1 d6 ; the rest of the line
3. Bb5+!? Nd7 4. 0-0 *
"""


def test_pgn_is_read_and_written_as_python_chess_does(cli, tmp_path):
    expected = chess.pgn.read_game(io.StringIO(PGN)).end().board().fen()
    assert write_fen(CHESS.read_position(PGN)) == expected
    for position in ("start", "KQvKR"):
        arguments = ("--games", 4, "--record", "games.pgn", "--set", f"position={position}")
        (record,) = cli("match", "chess", "master", "random", *arguments, "--json").records
        with (tmp_path / "games.pgn").open() as file:
            games = list(iter(lambda: chess.pgn.read_game(file), None))
        assert len(games) == 4 and not any(game.errors for game in games)
        mates = [game for game in games if game.end().board().is_checkmate()]
        assert len(mates) == record["wins"] + record["losses"] > 0
        assert all(game.headers["Result"] == game.end().board().result() for game in mates)


@pytest.mark.parametrize("text", [PGN, SPECIAL[1][0] + " moves e1g1 a8b8"])
def test_damaged_positions_are_read_or_refused(text):
    assert (
        0.02
        < accepted_share(lambda t: CHESS.moves(CHESS.read_position(t)), damaged(text, 500))
        < 0.9
    )


def features(fen):
    values = np.zeros(CHESS.features.size)
    measure(CHESS.rules, CHESS.read_position(fen), EVERY_FEATURE, values)
    return {each.name: values[each.slot.at] for each in CHESS.features}


def test_features_count_what_they_say():
    boxed = features("7k/8/5K2/8/8/8/8/6R1 b - - 7 1")
    assert (boxed["EnemyRoom"], boxed["EnemyCorner"], boxed["FriendlyMaterial"]) == (7, 0, 5)
    assert (boxed["KingDistance"], boxed["KingSteps"], boxed["Clock"]) == (2, 4, 7)
    skewered = features("7k/r7/8/8/3K2Q1/8/8/8 b - - 0 1")
    assert (skewered["EnemyFork"], skewered["EnemyCapture"], skewered["FriendlyLoose"]) == (9, 0, 1)
    assert features("7k/8/8/8/8/8/r5PP/r5RK b - - 0 1")["EnemySwap"] == 5
    assert features("7k/8/8/8/8/8/r5PP/7K b - - 0 1")["EnemyMates"] == 1


def mates_by_checks(board, checks):
    def wins(move):
        after = board.copy(stack=False)
        after.push(move)
        return after.is_checkmate() or (checks > 1 and all(map(loses(after), after.legal_moves)))

    def loses(checked):
        def to(answer):
            after = checked.copy(stack=False)
            after.push(answer)
            return mates_by_checks(after, checks - 1)

        return to

    return any(map(wins, filter(board.gives_check, board.legal_moves)))


def test_a_series_of_checks_is_seen_as_far_as_each_feature_says():
    for problem in MATES.shipped(Split.TRAIN)[::4]:
        board, seen = chess.Board(write_fen(problem.start)), features(write_fen(problem.start))
        assert seen["Peril"] >= mates_by_checks(board, 2)
        assert seen["Storm"] >= max(seen["Peril"], mates_by_checks(board, 3))
    skewer, lone_rook = "7k/r7/8/8/3K2Q1/8/8/8 b - - 0 1", "7k/r7/8/8/3K4/8/8/8 b - - 0 1"
    assert (features(skewer)["Peril"], features(lone_rook)["Storm"]) == (1, 0)
    skewering, checking = "7K/8/8/8/R2k2q1/8/8/8 b - - 0 1", "7K/8/8/8/R2k4/8/8/8 b - - 0 1"
    assert (features(skewering)["Kill"], features(checking)["Kill"]) == (1, 0)
    assert (features(checking)["Pursuit"], features(lone_rook)["Pursuit"]) == (1, 0)


def test_dealt_endings_are_legal_and_quiet():
    rng = random.Random(1)
    balanced, level = endings.shipped("balanced"), endings.shipped("level")
    dealt = [write_fen(CHESS.dealer("kqrvkqr + KRvK")(rng)) for _ in range(50)]
    boards = [chess.Board(fen) for fen in (*dealt, *balanced, *level)]
    assert not set(balanced) & set(level)
    assert {len(board.piece_map()) for board in boards} == {3, 6}
    for board in boards:
        assert board.is_valid() and not board.is_check()
        for move in list(board.generate_legal_captures()):  # only a queen's, of a guarded rook
            assert board.piece_type_at(move.from_square) > board.piece_type_at(move.to_square)
            board.push(move)
            assert board.is_attacked_by(board.turn, move.to_square)
            board.pop()
