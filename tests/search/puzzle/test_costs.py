import sys

import pytest

from gpgames import api
from gpgames.arena.puzzle.arena import attempts
from gpgames.program.player import read_player
from tests.formats.released import FIRST


@pytest.fixture(scope="module")
def countdown():
    sys.path.insert(0, str(FIRST / "plugin"))
    from old_games import countdown

    sys.path.pop(0)
    return countdown


@pytest.mark.parametrize("search", ["best-first", "breadth-first", "ida-star"])
def test_a_move_that_costs_nothing_is_an_error(search, countdown):
    player = read_player("Left", None, countdown.DOMAIN).with_settings({"search": search})
    assert attempts(player, [countdown.starting_at(99)])[0][0].status == "solved"
    for cost in (0, -1):
        with pytest.raises(api.InputError, match="apply_move should return the move's cost"):
            attempts(player, [countdown.starting_at(99, cost)])
