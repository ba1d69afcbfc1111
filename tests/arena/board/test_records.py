"""What `--record` writes loads again, and a file may hold several games or positions."""

from pathlib import Path

import pytest

from gpgames import api
from gpgames.arena.board.records import Entry, read_entry, split_entries
from gpgames.game.board import Transcript
from gpgames.game.registry import load_domain
from gpgames.seeds import derive_rng

GAMES = ["chess", "checkers", "lose-checkers", "othello", "backgammon", "connect-four", "clobber"]


def random_game(game, plies):
    rng, states, moves = derive_rng(plies, game.name), [game.first_state], []
    while len(moves) < plies and game.moves(states[-1]):
        moves.append(game.random_move(states[-1], rng))
        states.append(game.after(states[-1], moves[-1]))
    return Transcript(("one", "other"), states, moves, None)


@pytest.mark.parametrize("name", GAMES)
def test_every_game_that_is_written_reads_back(name):
    game = load_domain(name)
    played = [random_game(game, plies) for plies in (5, 0, 1000, 2)]
    text = "\n".join(game.write_game(each, number) for number, each in enumerate(played, 1))
    ends = [read_entry(game, entry) for entry in split_entries(game, text)]
    assert [end.tolist() for end in ends] == [each.states[-1].tolist() for each in played]


@pytest.mark.parametrize("name", GAMES)
def test_a_file_may_have_a_position_on_each_line(name):
    game = load_domain(name)
    lines = list(map(game.write_position, random_game(game, 3).states))
    entries = split_entries(game, "\n".join(lines))
    assert [game.write_position(read_entry(game, entry)) for entry in entries] == lines


def test_a_move_may_have_a_blank_in_its_name(monkeypatch):
    game = load_domain("othello")
    monkeypatch.setattr(type(game), "write_move", lambda _, state, move: f"put {move}")
    monkeypatch.delattr(type(game), "read_move")
    played = random_game(game, 4)
    assert (read_entry(game, Entry(game.write_game(played, 1), 1)) == played.states[-1]).all()


def test_the_first_is_taken_unless_a_number_picks_another(cli):
    Path("two.pdn").write_text('[Round "1"]\n1. 11-15 22-18 *\n\n[Round "2"]\n1. 11-15 *\n')
    reply = cli("perft", "checkers", 1, "--position", "two.pdn")
    assert reply.out == "1\n" and "two.pdn:2" in reply.err
    reply = cli("perft", "checkers", 1, "--position", "two.pdn:2")
    assert (reply.out, reply.err) == ("7\n", "")
    assert "has 2" in cli("perft", "checkers", 1, "--position", "two.pdn:3").refusal


def test_a_fault_has_its_line_in_the_whole_file(cli):
    game = load_domain("othello")
    first, second = (game.write_game(random_game(game, 3), number) for number in (1, 2))
    Path("games.txt").write_text(first + "\n" + second.replace(" X\n", " X\na1 "))
    assert api.perft("othello", 1, position="games.txt") > 0
    refusal = cli("perft", "othello", 1, "--position", "games.txt:2").refusal
    assert "games.txt, line 8: move 1: 'a1' is not a legal move" in refusal
