import io
from types import SimpleNamespace

import numpy as np
import pytest

from gpgames import api
from gpgames.arena.two_player import compile_player
from gpgames.domains.backgammon import DOMAIN as GAME
from gpgames.domains.backgammon.pubeval import read_pubeval
from gpgames.errors import InputError
from gpgames.evolution.fitness.knockout import Knockout
from gpgames.game.board import TURN, is_chance, measure, odds
from gpgames.game.features import EVERY_FEATURE
from gpgames.inputs.settings import Origin
from gpgames.program.tree import evaluate
from gpgames.search.board.alphabeta_kernel import search
from tests.fuzz import accepted_share, damaged

MIDDLE = "White 24 20 13x3 8x2 6x4; Black 24x2 13 8x2 6x3; White to play 42"


@pytest.mark.bounds
def test_two_plies_take_the_mean_over_the_dice():
    entrant = compile_player(api.load_player("teacher:depth=2", "backgammon"))

    def worth(state, depth):
        """For the side that has just played."""
        if not depth:
            values = np.zeros(GAME.features.size)
            measure(GAME.rules, state, EVERY_FEATURE, values)
            return evaluate(entrant.player.genome["contact"], values)
        assert is_chance(GAME.rules, state)
        rolls = GAME.moves(state)
        best = [best_play(GAME.after(state, roll), depth - 1) for roll in rolls]
        return -np.average(best, weights=[odds(GAME.rules, state, roll) for roll in rolls])

    def best_play(state, depth):
        return max(worth(GAME.after(state, move), depth) for move in GAME.moves(state))

    state = GAME.read_position(MIDDLE)
    _, _, value = search(
        entrant.options.agent(entrant.player.domain, entrant.code),
        GAME.rules,
        state,
        np.ones(1, np.uint64),
    )
    assert value == pytest.approx(best_play(state, 1))


def test_the_race_tree_plays_the_races():
    def player(race):
        text = f"(player (domain backgammon) (tree contact 0) (tree race {race}))"
        return api.load_player(text)

    race = {"position": "White 6x5 5x5 4x5; Black 6x5 5x5 4x5; White to roll"}
    eager, idle = player("FriendlyOff"), player("(- FriendlyOff)")
    assert api.match("backgammon", eager, idle, games=200, conditions=race)[0].score.low > 0.7


def test_tree_search_plays_through_the_dice():
    race = {"position": "White 6x2 5x2 4x2 3x2; Black 6x2 5x2 4x2 3x2; White to roll"}
    for name in ("uct", "mc-grave"):
        (pairing,) = api.match(
            "backgammon", f"{name}:iterations=300", "random", games=300, conditions=race
        )
        assert pairing.score.low > 0.5


@pytest.mark.parametrize("text", ["13/7", "13/11/7", "13-9, 9-7", " 13/11  11/7 "])
def test_a_play_may_be_written_in_any_usual_way(text):
    state = GAME.read_position(MIDDLE)
    child = GAME.after(state, GAME.read_move(state, text))
    assert GAME.write_position(child).startswith("White 24 20 13x2 8x2 7 6x4") and child[TURN]


def test_an_unclear_or_illegal_play_or_position_is_refused():
    two_blots = GAME.read_position("White 13; Black 15 13; White to play 31")
    with pytest.raises(InputError, match="could be any of 13/10"):
        GAME.read_move(two_blots, "13/9")
    with pytest.raises(InputError, match="not a legal play"):
        GAME.read_move(two_blots, "13/8")
    with pytest.raises(InputError, match="White has 16 men"):
        GAME.read_position("White 13x16; Black 1; White to roll")
    with pytest.raises(InputError, match="both sides have men on White's 13 point"):
        GAME.read_position("White 13; Black 12; White to roll")
    for text in (MIDDLE, "4HPwATDgc/ABMA 31"):
        assert (
            0
            < accepted_share(lambda t: GAME.moves(GAME.read_position(t)), damaged(text, 400))
            < 0.8
        )


def test_a_person_plays_a_game(cli, monkeypatch, tmp_path):
    typed = io.BytesIO(b"hint\n13/7\nundo\n13/8\nposition\nquit\n")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(typed))
    reply = cli("play", "backgammon", "--position", MIDDLE, "--seed", 1, "--record", "game.txt")
    assert reply.status == 0 and MIDDLE in reply.out
    assert all(words in reply.out for words in ("Black gets", "Black plays", "not a legal play"))
    assert MIDDLE in (tmp_path / "game.txt").read_text()


def test_pubeval_is_read_from_a_table_or_from_two_lists(cli):
    rows = [(number, f"input{number}", number / 8, -number / 4) for number in range(122)]
    table = "index;input;Race;Contact\n" + "\n".join(";".join(map(str, row)) for row in rows)
    lists = "\n".join(str(row[column]) for column in (2, 3) for row in rows)
    player = read_pubeval(table.replace(".", ","), {})
    assert player == read_pubeval(lists, {}) and player.genome["contact"].values[4] == -1
    with pytest.raises(InputError, match="122 rows of weights, not 121"):
        read_pubeval(table.rpartition("\n")[0], {})
    assert 0 < accepted_share(lambda text: read_pubeval(text, {}), damaged(table, 60)) < 1
    assert "pubeval_weights.csv" in cli("reproduce", "backgammon", "--sample", 4).err


def test_the_champion_beats_pubeval(cli, data):
    (claim,) = cli("reproduce", "backgammon", "--data", data, "--sample", 2000, "--json").records
    assert claim["ci95"][0] > 55


@pytest.mark.parametrize("count", [2, 7, 16])
def test_the_strongest_wins_a_knockout(count, monkeypatch):
    context = SimpleNamespace(
        data={"tournaments": 3}, origin=Origin(), seed=1, two_player=lambda _: (0, 0)
    )
    scheme = Knockout(context)
    monkeypatch.setattr(
        scheme, "_scores", lambda _, matches, __: [float(a > b) for a, b in matches]
    )
    fitness = scheme.fitness(list(range(count)), 0, None)
    assert fitness[-1] == (count - 1).bit_length() > max(fitness[:-1]) and fitness[0] < 1


def test_each_way_of_clicking_a_play_is_that_play():
    for dice, ways in (("42", {"13 9 9 7", "13 11 11 7"}), ("65", {"24 18 18 13"})):
        state, found = GAME.read_position(GAME.start.replace("open", f"play {dice}")), set()
        for move in GAME.moves(state):
            for way in GAME.clicks(state, move):
                ends = [spot.name for spot in way]
                assert GAME.read_move(state, "{}/{} {}/{}".format(*ends)) == move
                found.add(" ".join(ends))
        assert ways <= found and "24 19 19 13" not in found
