import shlex

import pytest

from gpgames import api


@pytest.mark.parametrize(
    ("name", "kind", "trial"),
    [
        ("my-game", "board", "match my-game Rows random --games 2"),
        ("Stack_8", "puzzle", "solve stack-8 1 --player Gaps"),
        ("random", "solo", "score random random --games 2"),
    ],
)
def test_a_new_game_works_as_it_is(cli, plugin, name, kind, trial):
    (written,) = cli("new", name, "--kind", kind, "--json").records
    reply = cli(*shlex.split(trial), "--plugin", written["out"], "--workers", 1, "--json")
    assert len(reply.records) == 1
    assert "flaw" not in reply.err
    assert api.kind_of(written["domain"]) == kind


def test_nothing_is_overwritten_or_hidden(cli, tmp_path):
    (tmp_path / "mine.py").write_text("precious")
    assert "exists already" in cli("new", "mine").refusal
    assert (tmp_path / "mine.py").read_text() == "precious"
    assert "a game called othello already" in cli("new", "othello").refusal
    assert "cannot be a game's name" in cli("new", "../up").refusal
    assert "did you mean 'puzzle'" in cli("new", "other", "--kind", "puzle").refusal
