"""One-player games as plain classes: those of the manual, and Tetris written both ways."""

import functools
import random
import runpy
import shlex
from pathlib import Path

import pytest

from gpgames import api
from gpgames.arena.solo.arena import solo_arena
from gpgames.game.python import solo
from tests.domains.tetris import plain
from tests.test_docs import blocks

FILES = {title: text for _, title, text in blocks("solo.md") if title}


def test_the_manual(cli, plugin):
    for title, text in FILES.items():
        plugin(text, title)
    lines = [x for kind, _, text in blocks("solo.md") if kind == "sh" for x in text.splitlines()]
    for line in lines:
        chance, *_, last = cli(*shlex.split(line)[1:], "--json", "--workers=1").records
        assert "--plugin" not in line or chance["ci95"][1] < last["ci95"][0]
    (text,) = (text for kind, _, text in blocks("solo.md") if kind == "lisp")
    assert api.score("gym:CartPole-v1", text, games=3, workers=1)[0].score.mean > 400


def test_chance_keeps_its_odds(plugin):
    api.load_plugin(plugin(FILES["pig.py"]))

    @functools.cache
    def expected(pot):
        return pot if pot >= 20 else sum(expected(pot + face) for face in range(2, 7)) / 6

    (found,) = api.score("pig", "(if IsRolling (- 20 Pot) 0.5)", games=600, workers=1)
    assert found.score.low < 10 * expected(0) < found.score.high


class PlainTetris:
    ends_in_defeat = True

    def start(self):
        return frozenset(), None, 0, None

    def chances(self, state):
        return None if state[1] else dict.fromkeys(plain.PICTURES, 1)

    def moves(self, state):
        return list(_drops(*state[:2]))

    def play(self, state, move):
        board, piece, lines, _ = state
        if not piece:
            return board, move, lines, None
        board, seen = _drops(board, piece)[move]
        return frozenset(board), None, lines + seen["Reward"], seen

    def score(self, state):
        return state[2]

    def features(self, state):
        return {name: value for name, value in state[3].items() if name != "Reward"}


@functools.lru_cache(100)
def _drops(board, piece):
    return plain.drops(board, 5, piece)


@pytest.mark.bounds
@pytest.mark.parametrize(("depth", "steps"), [(1, 20), (2, 1)])
def test_a_game_written_both_ways_plays_the_same_moves(plugin, monkeypatch, depth, steps):
    for limit in ("_POSITIONS_KEPT", "_LEAVES_KEPT"):
        monkeypatch.setattr(solo, limit, 60)  # far fewer than the deeper search meets
    api.solo_game(PlainTetris)
    games = []
    for name in ("plain-tetris", "tetris-10x5"):
        text = "(- Reward (+ LandingHeight RowTransitions (* 4 Holes) (* 0.1 (Height 3))))"
        player = api.load_player(text, name).with_settings({"depth": depth})
        game = solo_arena(player.domain).playthrough(player, 2, steps)
        games.append((list(map(player.domain.write_move, game.states, game.moves)), game.rewards))
    assert games[0] == games[1] and len(games[0][0]) > steps


@pytest.mark.parametrize("name", ["pig", "parking"])
def test_a_class_conforms_and_has_a_replay(plugin, name):
    api.load_plugin(plugin(FILES[f"{name}.py"]))
    run = {"domain": name, "primitives": {"functions": ["-"]}, "scoring": {"max_steps": 50}}
    api.check_domain(name, run)
    player = api.load_player("random", name)
    assert "<animate" in solo_arena(player.domain).animate(player, 1, 20).svg()


@pytest.mark.parametrize(
    ("changes", "parts"),
    [
        ({}, "(tree push (- Memory1 (* 2 Place))) (tree memory1 (* 1.8 Place))"),
        (
            {'{"push": (-1, 1)}': '["max", "Go on", "reset"]', 'action["push"]': "len(action) - 4"},
            "(tree do_max Place) (tree go_on (neg Speed)) (tree do_reset 0)",
        ),
    ],
)
def test_a_controllers_export_drives_the_class(plugin, changes, parts):
    text = functools.reduce(lambda t, c: t.replace(*c), changes.items(), FILES["parking.py"])
    game, pilot = runpy.run_path(str(plugin(text)))["Parking"](), {}
    player = api.load_player(f"(player {parts})", "parking")
    exec(api.show(player, "python"), pilot)
    state = game.start(rng := random.Random(4))
    for _ in range(game.max_steps):
        state = game.step(state, pilot["act"](game.features(state)), rng)
    (found,) = api.score("parking", player, games=1, seed=4, workers=1)
    assert found.scores == pytest.approx([game.score(state)], rel=1e-12)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("pig", "def score", "def points", "needs a method score(self, state)"),
        ("pig", "return state[1]", "return None", "score should return a finite number"),
        ("pig", "pot + move", "pot + __import__('random').random()", "two states for one move"),
        ("pig", "pot + move", "pot + move + nothing", "NameError"),
        ("pig", "if state[3] else None", "if state else None", "never gives the player a move"),
        ("parking", '"Speed"', '"Sin"', "Sin, a function's name"),
        ("parking", "(-1, 1)", "(1, -1)", "actions should be a list of choices"),
        ("parking", "return place + speed", "place + speed", "step should return a state"),
        ("parking", '"Speed"', '"Memory1"', "may not use the memory cells' names"),
    ],
)
def test_a_mistake_gets_one_message(cli, plugin, name, old, new, message):
    path = plugin(FILES[f"{name}.py"].replace(old, new))
    refusal = cli("score", name, "random", "--workers=1", "--plugin", path).refusal
    assert message in refusal and Path(path).name in refusal
