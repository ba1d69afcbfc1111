import io
import pickle
import random
from xml.etree import ElementTree

import pytest

from gpgames import api
from gpgames.game.python import board
from gpgames.game.registry import load_domain
from gpgames.inputs.settings import Origin
from gpgames.program.primitives import PrimitiveSet

TAKE_AWAY = """
from gpgames import api

@api.board_game
class TakeAway:
    def start(self): return (21, 0)
    def turn(self, state): return state[1]
    def moves(self, state): return [n for n in (1, 2, 3) if n <= state[0]]
    def play(self, state, move): return (state[0] - move, 1 - state[1])
    def winner(self, state): return 1 - state[1]
    def features(self, state): return {"Left": state[0], "Lost": state[0] % 4 == 0}
"""
PERFECT = "(if Lost -1 1)"
SMALL_RUN = {
    "format": 2,
    "domain": "take-away",
    "generations": 2,
    "population": 8,
    "primitives": {"functions": ["+", "-", "if"]},
    "genome": {"kind": "tree"},
    "fitness": {"cases": 2},
    "validation": {"cases": 4},
    "test": {"cases": 4},
}


@pytest.fixture
def game(plugin):
    def load(old="", new="", more=""):
        assert old in TAKE_AWAY
        api.load_plugin(plugin(TAKE_AWAY.replace(old, new) + more))
        return load_domain("take-away")

    return load


def test_every_search_plays_it_alike_on_any_workers(game):
    game()
    players = PERFECT, "random", "uct:iterations=20", "alphabeta:nodes=30"
    one, two = (api.match("take-away", *players, games=6, workers=count) for count in (1, 2))
    assert one == two
    first = api.match("take-away", PERFECT, "uct", games=2, conditions={"opening_plies": 0})
    assert first[0].wins >= 1  # 21 is a win for the side to move
    assert api.perft("take-away", 7, workers=2) == 3**7


def test_it_conforms_without_a_champion(game):
    game()
    api.check_domain("take-away", SMALL_RUN)


def test_a_row_outlives_its_object_in_bounded_memory(game, monkeypatch):
    roomy = api.match(game().name, PERFECT, "uct:iterations=30", games=4, workers=1)
    monkeypatch.setattr(board, "_POSITIONS_KEPT", 3)
    domain = game(more="# loaded anew")
    row = pickle.dumps(domain.read_position("3 2, 1"))
    assert api.match(domain.name, PERFECT, "uct:iterations=30", games=4, workers=1) == roomy
    assert len(domain._positions) <= 3
    assert domain.draw(pickle.loads(row)) == "(15, 1)"


def test_chance_moves_by_its_odds(game):
    dice = "    def chances(self, state): return {1: 0.75, 2: 0.25, 3: 0} if state[0] == 21 else {}"
    domain, rng = game(more=dice), random.Random(1)
    throws = [domain.random_move(domain.first_state, rng) for _ in range(2000)]
    assert set(throws) == {1, 2}
    assert throws.count(1) == pytest.approx(1500, abs=60)
    assert api.play("take-away", "random").awaits_chance


def test_a_class_may_have_its_own_notation_and_drawing(game, tmp_path):
    domain = game(
        more="    def read(self, text): return (int(text), 0)\n"
        "    def draw(self, state): return '<' * state[0]\n"
    )
    row = domain.read_position("7; 3")
    assert (domain.draw(row), domain.write_position(row)) == ("<<<<", "7; 3")
    api.match("take-away", PERFECT, "random", games=2, record=tmp_path / "game.svg", workers=1)
    assert "<<<" in "".join(ElementTree.parse(tmp_path / "game.svg").getroot().itertext())


def test_a_game_that_goes_on_is_drawn(game):
    game(more="    max_plies = 5")
    assert api.match("take-away", "random", "random", games=4, workers=1)[0].draws == 4


def test_without_a_champion_the_commands_say_what_to_do(game, cli, monkeypatch):
    game()
    assert "gpgames evolve take-away" in cli("match", "take-away", "champion", "random").refusal
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"1\nquit\n")))
    reply = cli("play", "take-away")
    assert "so this is uct" in reply.err
    assert "Second plays" in reply.out


def test_the_searchs_internals_are_default_terminals_in_old_runs_only(game):
    game()

    def terminals(version, role):
        found = PrimitiveSet(load_domain("take-away"), {}, Origin(format=version))
        return {each.name for each in found.of(role).terminals}

    assert terminals(2, "evaluate") == {"Mobility", "Left", "Lost"}
    assert {"Tried", "Ply"} <= terminals(2, "extend") == terminals(1, "evaluate")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("return 1 - state[1]", "return 2", 9, "winner should return 0, 1 or None, not 2"),
        ("return state[1]", "return 'X'", 6, "turn should return 0 or 1"),
        ("return (state[0] - move, 1 - state[1])", "pass", 8, "play should return a state"),
        ("% 4", "% (state[0] - 10)", 10, "ZeroDivisionError"),
        ('"Left": state[0]', '"Left": "many"', 10, "gives Left the value 'many'"),
        ('"Left"', '"Left over"', 10, "has 'Left over' as a name"),
        ('"Left"', 'f"Left{state[1]}"', 10, "for some states only"),
        ("def turn(self, state)", "def turn(self)", 6, "defined as turn(self, state)"),
        ("def winner", "def result", 3, "needs a method winner(self, state)"),
        ("(1, 2, 3)", "(1,) * 2000", 7, "set max_moves in the class"),
    ],
)
def test_a_mistake_gets_its_file_and_line(plugin, cli, old, new, line, cause):
    file = plugin(TAKE_AWAY.replace(old, new))
    message = cli("match", "take-away", "Left", "random", "--plugin", file, "--workers", 2).refusal
    assert f"mine.py, line {line}: " in message
    assert cause in message
    assert len(message.splitlines()) < 5
