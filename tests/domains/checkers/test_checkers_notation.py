import contextlib
import io
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from draughts import Board, Move
from draughts.PDN import PDNReader
from hypothesis import given
from hypothesis import strategies as st

from gpgames.domains.checkers import CHECKERS
from gpgames.errors import InputError

FEN = "W:W18,K22,30:BK3,9,10,11"


@pytest.mark.parametrize(
    "text",
    [
        FEN,
        "w:b9-11,k3:w30,18,k22",
        f'[Event "A study"]\n[FEN "{FEN}."]\n',
        f"White to move\n\n  {FEN}\n",
        "W : W 18, K 22, 30 : B K3, 9 \N{EN DASH} 11,",
        "W:W18;K22;30:BK3 9\t10 11:H0:F31",
    ],
)
def test_a_position_reads_however_it_is_written(text):
    assert CHECKERS.write_position(CHECKERS.read_position(text)) == FEN


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("start", "not a PDN position"),
        ("B:W21", "both sides"),
        ("B:W21:W22", "listed twice"),
        ("B:W21,21:B1", "square 21 is listed twice"),
        ("B:W21:B21", "a piece of each side"),
        ("B:W33:B1", "1-32"),
        ("B:W24-21:B1", "1-32"),
        ("B:Wa3:B1", "not a square"),
        ("B:W2:B9", "would be a king: K2"),
        ("B:W20-32:B1", "13 pieces"),
        ("B:W:B1", "White has no pieces"),
        ("B:R21:B1", "W or B"),
        (f"{FEN}\n{FEN}", "there are 2"),
    ],
)
def test_a_wrong_position_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        CHECKERS.read_position(text)


PIECES = st.lists(st.sampled_from(["K1", "K32", "5", "9-12", "18", "K", "0", "-", "H9", ":", " "]))


@given(st.text() | st.builds(lambda a, b: f"B:W{','.join(a)}:B{','.join(b)}", PIECES, PIECES))
def test_any_text_is_a_position_that_round_trips_or_an_input_error(text):
    with contextlib.suppress(InputError):
        CHECKERS.read_move(CHECKERS.first_state, text)
    try:
        state = CHECKERS.read_position(text)
    except InputError:
        return
    assert (CHECKERS.read_position(CHECKERS.write_position(state)) == state).all()


def test_a_capture_may_leave_out_its_stops_unless_that_is_ambiguous():
    state = CHECKERS.read_position("B:W6,7,14,15,16,24:BK2,12")
    assert CHECKERS.write_move(state, CHECKERS.read_move(state, "12 28")) == "12x19x28"
    with pytest.raises(InputError, match="could be any of"):
        CHECKERS.read_move(CHECKERS.read_position("B:W6,7,14,15:B2"), "2x18")
    with pytest.raises(InputError, match="compulsory"):
        CHECKERS.read_move(state, "2-6")


def test_pydraughts_replays_recorded_games_to_the_same_results(cli):
    players = ["material", "random"]
    (record,) = cli("match", "checkers", *players, "--games=2", "--record=g.pdn", "--json").records
    games = PDNReader(filename="g.pdn").games
    assert record["wins"] == len(games) == 2
    for game, result in zip(games, ("1-0", "0-1"), strict=True):
        board = Board("english")
        for move in game.moves:
            board.push(Move(board, pdn_move=move))
        assert not board.legal_moves()
        assert game.tags["Result"] == result == ("1-0" if len(game.moves) % 2 else "0-1")
    assert games[0].tags["Black"] == games[1].tags["White"] == players[0]
    assert games[0].moves[:4] == games[1].moves[:4]


def test_a_game_from_a_position_records_it(cli):
    start = ["--set", f"position={FEN}", "--set", "opening_plies=0"]
    cli("match", "checkers", "random", "random", "--games=1", "--record=g.pdn", *start)
    text = Path("g.pdn").read_text()
    assert f'[FEN "{FEN}"]\n\n1... ' in text


def test_a_players_name_stays_text(cli):
    name = 'a"<b>&.sexp'
    Path(name).write_text("PieceCount")
    for file in ("g.svg", "g.pdn"):
        assert cli("match", "checkers", name, "random", "--games=1", "--record", file).status == 0
    assert name in "".join(ElementTree.parse("g.svg").getroot().itertext())
    assert '[Black "a\\"<b>&.sexp"]' in Path("g.pdn").read_text()


def test_perft_takes_a_position_from_a_file_however_it_was_saved(cli):
    Path("p.fen").write_text(f"{FEN}\r\n", encoding="utf-16")
    assert cli("perft", "checkers", 1, "--position", "p.fen", "--json").records == [
        {"depth": 1, "nodes": 7}
    ]
    Path("p.fen").write_text("B:W33:B1")
    assert "p.fen: '33'" in cli("perft", "checkers", 1, "--position", "p.fen").refusal
    assert "not a board game" in cli("perft", "freecell", 1).refusal


@pytest.fixture
def play(cli, monkeypatch):
    def typed(lines, *arguments):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(lines.encode())))
        reply = cli("play", "lose-checkers", "--player=alphabeta:depth=2", "--seed=1", *arguments)
        assert reply.status == 0, reply.err
        return reply.out

    return typed


def test_a_person_can_play_to_the_end(play):
    shown = play("10-14\n", "--position=B:W18:B10", "--record=g.pdn")
    assert "White plays 18x9." in shown
    assert shown.endswith("Black wins.\n")
    assert "1. 10-14 18x9 *" in Path("g.pdn").read_text()


def test_a_person_can_err_ask_take_back_and_leave(play):
    shown = play("undo\n11-20\nhint\n11-15\nundo\nposition\n")
    for words in ("no move to take back", "not a legal move", "It would play", "White plays"):
        assert words in shown
    assert CHECKERS.write_position(CHECKERS.first_state) in shown
    assert shown.endswith("unfinished.\n")
    assert "Black plays" in play("quit\n", "--side=white")
