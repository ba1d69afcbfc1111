"""Terminals computed by code, for every kind of game."""

import numpy as np
import pytest

from gpgames import api
from gpgames.arena.kinds import arena_of
from gpgames.game.registry import load_domain
from gpgames.program.compiler import compiled
from gpgames.program.tree import evaluate
from gpgames.program.vocabulary import Vocabulary
from tests.program.strategies import run_native

CORNERS = """
    from gpgames import api

    @api.terminal("othello")
    def Corners(disc, empties) -> float:
        return disc[0, 0] + disc[0, 7] + disc[7, 0] + disc[7, {}] + 0 * empties
"""


def situations(name, count=12):
    domain = load_domain(name)
    every = (*domain.features, *domain.features.raw)
    for row in arena_of(domain).sample_features(1, count):
        yield {each.name: row[each.span].reshape(each.shape) for each in every}


def test_a_terminal_plays_as_the_features_that_it_rebuilds(plugin):
    api.load_plugin(plugin(CORNERS.format(7)))
    players = "Corners:depth=2", "(player (settings (depth 2)) (tree evaluate {}))"
    built_in = players[1].format("(- FriendlyCorners EnemyCorners)")
    ours, theirs = (api.match("othello", x, "random", games=20)[0] for x in (players[0], built_in))
    assert (ours.wins, ours.measures) == (theirs.wins, theirs.measures)
    exported = {}
    exec(api.show(api.load_player("Corners", "othello"), "python"), exported)
    assert exported["evaluate"]({"Disc": [[1] * 8] * 8, "Empties": 0}) == 4


def test_a_terminal_that_fails_in_a_search_names_its_line(plugin, cli):
    reply = cli("match", "othello", "Corners", "random", "--plugin", plugin(CORNERS.format(8)))
    assert (
        "mine.py, line 5: the plug-in mine: the terminal Corners fails: IndexError" in reply.refusal
    )


def test_explain_and_the_export_see_the_raw_position(plugin, cli):
    code = "@api.terminal('freecell')\ndef Held(cells) -> float:\n    return (cells >= 0).sum()"
    api.load_plugin(plugin(f"from gpgames import api\n{code}"))
    text = (
        "(player (domain freecell) (define (cost x) (+ x EmptyCells)) (tree heuristic (cost Held)))"
    )
    reply = cli("explain", "freecell", "--player", text, "--position", 1)
    assert reply.status == 0 and "Held" in reply.out
    assert {sum(each.terms.values()) for each in api.explain("freecell", text, 1)} == {4}
    exported = {}
    exec(api.show(text, "python"), exported)
    assert exported["heuristic"](api.features("freecell", 1)) == 4


def test_an_argument_must_be_a_feature(plugin):
    with pytest.raises(api.InputError, match=r"line 3: .*did you mean 'Disc'"):
        api.load_plugin(plugin(CORNERS.format(7).replace("(disc,", "(disk,")))


@pytest.mark.parametrize(
    "name", ["freecell", "chess-mate", "tanks", "racing", "ipd", "poker", "tetris"]
)
def test_every_kind_of_game_takes_one(plugin, name):
    domain = load_domain(name)
    feature = [each for each in domain.features if not each.shape][-1].name
    code = f"@api.terminal('{name}')\ndef Own({feature}) -> float:\n    return 2.0 * {feature} + 1"
    api.load_plugin(plugin(f"from gpgames import api\n{code}"))
    tree = Vocabulary(domain.features, name).parse("Own")
    row = np.ones(domain.features.size)
    with compiled([{"": tree}]) as (parts,):
        assert run_native(parts[""], row) == evaluate(tree, row) == 3
        assert parts[""].needs == domain.features[feature].slot.bit


def test_the_raw_freecell_position_holds_each_card_once():
    for seen in situations("freecell"):
        home = [4 * rank + suit for suit in range(4) for rank in range(int(seen["Homes"][suit]))]
        cards = [card for card in (*seen["Columns"].flat, *seen["Cells"], *home) if card >= 0]
        assert sorted(cards) == list(range(52))
        lower, upper = seen["Columns"][:, :-1], seen["Columns"][:, 1:]
        assert ((upper >= 0) & (upper // 4 > lower // 4)).sum() == seen["OnLower"]


def test_the_raw_rush_hour_position_shows_the_blockers():
    for seen in situations("rush-hour"):
        rows, columns = np.nonzero(seen["Vehicles"] == 1)
        ahead = seen["Vehicles"][rows[0], columns.max() + 1 :]
        assert (len({*ahead} - {0, -1}), (ahead >= 0).sum()) == (
            seen["Blockers"],
            seen["ExitDistance"],
        )


def test_the_raw_boards_agree_with_their_features():
    for seen in situations("chess"):
        pieces = seen["Pieces"].astype(int)
        assert np.array([0, 1, 3, 3, 5, 9, 0])[pieces[pieces > 0]].sum() == seen["FriendlyMaterial"]
    for seen in situations("backgammon"):
        assert list(seen["Men"] @ np.arange(26)) == [seen["FriendlyPips"], seen["EnemyPips"]]
    for seen in situations("connect-four"):
        assert list(seen["Shape"]) == [7, 6]
        assert (seen["Cells"] == -1).sum() == seen["EnemyStones"]
    for seen in situations("tetris"):
        assert seen["Cells"].sum() == seen["FullCells"]
