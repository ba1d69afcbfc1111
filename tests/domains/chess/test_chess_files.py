"""Positions and problems as collections, books and engines have them."""

import io
from pathlib import Path

import chess
import chess.pgn
import pytest

from gpgames import api
from gpgames.domains.chess import CHESS, MATES
from gpgames.domains.chess.fen import write_fen
from gpgames.errors import InputError
from tests.fuzz import accepted_share, damaged

TWO = "k7/8/2K5/8/8/8/8/7R w - - 0 1"
ONE = "k7/8/1K6/8/8/8/8/7R w - - 0 1"
BEFORE_TWO = "8/k7/2K5/8/8/8/8/7R b - - 0 40"
LICHESS = f"zz001,{BEFORE_TWO},a7a8 c6b6 a8b8 h1h8,900,mate mateIn2,https://example.org/a/black#1"
BOOK = f"""Chapter 1. Rook endings

[Event "Exercise"]
[SetUp "1"]
[FEN "{TWO}"]

1. Kb6! {{quiet}} (1. Rh8+? Ka7) 1... Kb8 2. Rh8# 1-0

And an easy one.

[Event "Exercise 2"]
[FEN "{ONE}"]

*
"""


def solved(cli, text, *options):
    Path("problems").write_text(text + "\n")
    return cli("solve", "chess", "problems", "--json", *options).records


def after(fen, *moves):
    board = chess.Board(fen)
    for move in moves:
        board.push_san(move)
    return board.fen()


@pytest.mark.parametrize(
    "text",
    [
        f"{TWO} ; exercise #1",
        f"{TWO} #1",
        f"{TWO} # see dm 1 above",
        f"{TWO} ; like the last, which was dm 1",
        f'{TWO} c0 "dm 1"; id "#1";',
        f"{TWO},https://example.org/#1",
        f"{TWO} {{dm 1}}",
        f"PuzzleId,FEN,Moves,Rating,Themes,GameUrl\n{LICHESS}",
        LICHESS.replace(",", ";"),
        f"FEN,Moves\n{TWO},c6b6 a8b8 h1h8",
        f'[FEN "{TWO}"]\n\n1. Kb6 Kb8 2. Rh8# *',
        f'[FEN "{TWO}"]\n\n1. Kb6! *',
        f'[FEN "{TWO}"]\n\n1. Kb6 -- 2. Th8# *',
        f'[FEN "{BEFORE_TWO}"]\n\n40... Ka8 41. Kb6 Kb8 42. Rh8# 1-0',
        f'[Stipulation "#2"]\n[FEN "{TWO}"]\n\n*',
        f"A study\n{TWO}\n1. Kb6 Kb8 2. Rh8#",
        f"position fen {BEFORE_TWO} moves a7a8",
        f"{BEFORE_TWO} moves a7a8 dm 2;",
    ],
)
def test_the_problem_that_is_meant_is_solved(cli, text):
    (record,) = solved(cli, text)
    board = chess.Board(TWO)
    for move in record["moves"]:
        board.push_uci(move)
    assert (record["status"], len(record["moves"])) == ("solved", 3) and board.is_checkmate()


@pytest.mark.parametrize(
    "text",
    [
        f"{TWO} dm 1;",
        f"{TWO} bm #1;",
        f'{TWO} id "a" dm 1',
        f"{TWO} bm Kb6; dm 1",
        f'[Stipulation "#1"][FEN "{TWO}"]',
    ],
)
def test_a_stated_depth_is_kept(cli, text):
    assert solved(cli, text)[0]["status"] == "unsolvable"


def test_a_book_has_a_problem_for_each_game(cli):
    found = [(each["instance"], len(each["moves"])) for each in solved(cli, BOOK)]
    assert found == [("problems:3", 3), ("problems:11", 1)]
    assert 0.05 < accepted_share(lambda text: MATES.read(text, "f"), damaged(BOOK, 300)) < 1
    assert 0.05 < accepted_share(lambda text: MATES.read(text, "f"), damaged(LICHESS, 300)) < 1


def test_a_solution_makes_the_search_go_as_deep(cli):
    shallow = ("--player", "champion:within=1")
    assert solved(cli, LICHESS, *shallow)[0]["status"] == "solved"
    (record,) = solved(cli, TWO, *shallow)
    assert record["status"] == "gave-up" and "no mate in 1" in record["reason"]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("8/8/8/4k3/8/8/8/KBN5 w - - bm #31;", "mate in 31, and the search goes no deeper than 30"),
        ("k7/8/8/8/8/8/8/1R2K1R1 w GB -", "Chess960"),
        ("k7/8/8/8/8/P7/PPPPPPPP/K7 w - -", "more than 8 pawns"),
        (f"{TWO} +2+0", "Three-check"),
        (f"zz002,{BEFORE_TWO},a7a8 h1h2,900,fork,", "no mate"),
    ],
)
def test_one_line_beyond_our_limits_spoils_no_other(cli, line, reason):
    first, second, third = solved(cli, f"{TWO} bm #2;\n{line}\n{ONE}")
    assert [each["status"] for each in (first, second, third)] == ["solved", "gave-up", "solved"]
    assert reason in second["reason"] and "reason" not in first
    assert reason in cli("solve", "chess", "problems", "--steps").out
    assert reason in api.solve("chess", "problems")[1].reason


@pytest.mark.parametrize(
    ("game", "reason"),
    [
        ('[Variant "Atomic"]\n1. e4 *', "'Atomic'"),
        (f'[Stipulation "h#2"]\n[FEN "{TWO}"]\n*', "no direct mate"),
        ('[Event "?"]\n1. f3 e5 2. g4 Qh4# 0-1', "the game is over"),
    ],
)
def test_one_game_beyond_our_limits_spoils_no_other(cli, game, reason):
    *others, last = solved(cli, f"{BOOK}\n{game}")
    assert [each["status"] for each in others] == ["solved"] * 2 and reason in last["reason"]


def test_the_side_to_move_may_be_the_one_that_is_mated(cli):
    mated = "k7/8/1K6/8/8/8/8/7R b - -"
    assert solved(cli, f"{mated} bm #-1;")[0]["moves"] == ["a8b8", "h1h8"]
    shown = cli("solve", "chess", "problems", "--steps", "--svg", "line.svg").out
    assert (
        "mate in 1 against the side to move" in shown
        and "White wins" in Path("line.svg").read_text()
    )
    assert solved(cli, f"{BEFORE_TWO} bm #-1;")[0]["status"] == "unsolvable"
    assert solved(cli, f"{TWO} bm #-2;")[0]["status"] == "unsolvable"
    (record,) = solved(cli, f"{BEFORE_TWO} bm #-3;", "--optimal")
    board = chess.Board(BEFORE_TWO)
    for move in record["moves"]:
        board.push_uci(move)
    assert board.is_checkmate() and len(record["moves"]) == 4
    assert solved(cli, f"{BEFORE_TWO} bm #-3;", "--max-nodes", 5)[0]["status"] == "gave-up"


@pytest.mark.parametrize(
    "text",
    [
        "position startpos moves e2e4 c7c5",
        f"ucinewgame\nposition fen {chess.STARTING_FEN} moves e2e4 c7c5\ngo depth 5\n",
        f"{chess.STARTING_FEN} 1. e4 c5",
        f"{chess.STARTING_FEN} e2e4 c7c5",
        f"The Sicilian\n{chess.STARTING_FEN}\n1. e4\nmoves c5".replace("moves ", "1... "),
        f"{chess.STARTING_FEN}\nmoves e2e4 c7c5",
        f"{after(chess.STARTING_FEN, 'e4', 'c5')},-0.35",
        f"setboard {after(chess.STARTING_FEN, 'e4', 'c5').replace('KQkq', 'HAha')} | 35 | 1-0",
        '[Variant "Standard"]\n[White "A "quoted" name"]\n\n1.e4 += c5 !? 1/2-1/2',
    ],
)
def test_a_position_reads_however_it_is_written(text):
    assert write_fen(CHESS.read_position(text)) == after(chess.STARTING_FEN, "e4", "c5")


def test_a_puzzles_position_is_the_one_after_its_first_move():
    assert write_fen(CHESS.read_position(LICHESS)) == after(BEFORE_TWO, "Ka8")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ('[Event "?"]\n[Variant "Antichess"]\n\n1. e4 d5 *', 2, "the variant 'Antichess'"),
        ('[GameType "21"]\n*', 1, "the game type '21'"),
        ('[SetUp "1"]\n1. e4 *', 1, "promises a FEN"),
        ('[Event "?"]\n1. e4 e5\n2. Ke3', 3, "move 2: 'Ke3' is not a legal move"),
        (f'[FEN {TWO}]\n[Event "?"]\n*', 1, "is no tag such as"),
        ("1. e4\n{no end", 2, "has no match"),
        ("1. e4 (1. d4", 1, "has no match"),
        ("what", None, "is no FEN, EPD, PGN"),
    ],
)
def test_a_fault_is_named_with_its_line(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        CHESS.read_position(text)
    assert caught.value.line == line


def test_a_fen_that_was_cut_short_is_no_title(cli):
    Path("cut.epd").write_text(f"{TWO}\nk7/8/2K\n{ONE}\n")
    assert "cut.epd, line 2" in cli("solve", "chess", "cut.epd").refusal


def test_each_game_of_a_file_ends_where_python_chess_says(cli):
    Path("book.pgn").write_text(BOOK.split("\n", 1)[1].replace("And an easy one.\n\n", "") * 2)
    file = io.StringIO(Path("book.pgn").read_text())
    for number, game in enumerate(iter(lambda: chess.pgn.read_game(file), None), 1):
        expected = game.end().board().legal_moves.count()
        assert api.perft("chess", 1, position=f"book.pgn:{number}") == expected
    assert number == 4
