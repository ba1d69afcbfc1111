import random
from xml.etree import ElementTree

import numpy as np
import pytest

from gpgames import api
from gpgames.arena.solo.arena import solo_arena
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.registry import load_domain
from gpgames.game.solo import measure
from tests.domains.tetris import plain


def cells_of(game, state):
    rows = game.draw(state).splitlines()[::-1]
    return {(x, y) for y, row in enumerate(rows) for x, cell in enumerate(row) if cell == "#"}


@pytest.mark.bounds
@pytest.mark.parametrize("height", [5, 12, 20])
def test_moves_and_features_agree_with_plain_rules(height):
    game, rng, lines = load_domain(f"tetris-10x{height}"), random.Random(height), 0
    state, board, values = game.first_state, set(), np.zeros(game.features.size)
    for _ in range(80):
        piece = game.random_move(state, rng)
        expected = plain.drops(board, height, game.write_move(state, piece))
        state, _ = game.after(state, piece)
        after = {
            game.write_move(state, move): game.after(state, move) for move in game.moves(state)
        }
        assert after.keys() == expected.keys()
        for name, (child, values[0]) in after.items():
            measure(game.rules, child, EVERY_FEATURE, values)
            ours = {
                f.name: values[f.span if f.shape else f.slot.at].tolist() for f in game.features
            }
            assert (cells_of(game, child), ours) == expected[name]
        if not after:
            state, board = game.first_state, set()
            continue
        # Clumsy play builds high, and careful play clears lines up there.
        careful = min(after, key=lambda name: _untidiness(expected[name][1]))
        name = careful if rng.random() < 0.8 else rng.choice(list(after))
        state, board, lines = after[name][0], expected[name][0], lines + after[name][1]
    assert lines >= 5


def _untidiness(seen):
    return seen["LandingHeight"] + seen["RowTransitions"] + 4 * seen["Holes"] - seen["ErodedCells"]


def test_the_seven_pieces_are_equally_likely():
    player = api.load_player("tetris/bcts")
    pieces = solo_arena(player.domain).playthrough(player, 1, 3500).moves[::2]
    counts = np.bincount(pieces)
    assert len(counts) == 7 and len(pieces) > 1000
    assert ((counts - counts.mean()) ** 2 / counts.mean()).sum() < 22.5  # chi-squared at 0.999


def test_the_published_players_clear_about_the_published_lines():
    found = api.score("tetris", "dellacherie", "bcts", games=60)
    for each, published in zip(found, (2301, 4023), strict=True):
        assert each.score.low < published < each.score.high and not each.capped


def test_a_board_of_another_size_is_refused(cli):
    for size in ("10x4", "10x61", "8x10"):
        assert "10 wide, and from 5 to 60 high" in cli("score", f"tetris-{size}", "bcts").refusal
    assert load_domain("tetris-10x10") is load_domain("tetris")


def test_the_replay_ends_with_the_real_board():
    player = api.load_player("tetris/dellacherie")
    game = solo_arena(player.domain).playthrough(player, 1, 40)
    animation = player.domain.animate(game)
    blocks = {(each.x // 22, 13 - each.y // 22) for each in animation.frames[-1][:-1]}
    assert blocks == cells_of(player.domain, game.states[-2])
    assert f"clears {sum(game.rewards):g} lines" in animation.title
    ElementTree.fromstring(animation.svg())
