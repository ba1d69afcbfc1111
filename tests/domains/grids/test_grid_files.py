import re

import pytest

from gpgames.domains.grids import BREAKTHROUGH, CONNECT_FOUR, HEX, TIC_TAC_TOE
from gpgames.errors import InputError

DROPPED = "......./......./......./......./...O.../...XX.. O"
CROSSES = "O../.X./... X"


@pytest.mark.parametrize(
    ("game", "text", "position"),
    [
        (CONNECT_FOUR, "445", DROPPED),
        (CONNECT_FOUR, "445 -2", DROPPED),
        (CONNECT_FOUR, "445 18", DROPPED),
        (CONNECT_FOUR, "4 4 5", DROPPED),
        (CONNECT_FOUR, "dde", DROPPED),
        (CONNECT_FOUR, "1. d1 d2 2. e1", DROPPED),
        (CONNECT_FOUR, "position startpos moves 4 4 5", DROPPED),
        (TIC_TAC_TOE, "b2a3", CROSSES),
        (TIC_TAC_TOE, ".../.X./... O moves a3", CROSSES),
        (TIC_TAC_TOE, "O|.|.\n-+-+-\n.|X|.\n-+-+-\n.|.|.\nX to move", CROSSES),
        (TIC_TAC_TOE, "O__ _X_ ___ X", CROSSES),
        (TIC_TAC_TOE, "start", ".../.../... X"),
        (BREAKTHROUGH.variant("-3x4"), "a1a2 b4-b3 a2xb3", "O.O/.X./.../.XX O"),
    ],
)
def test_a_position_reads_however_it_is_written(game, text, position):
    assert game.write_position(game.read_position(text)) == position


@pytest.mark.parametrize(("game", "moves"), [(CONNECT_FOUR, "445"), (HEX, "a1 c3 g7")])
def test_our_own_drawing_reads_back(game, moves):
    state = game.read_position(moves)
    drawing = re.sub("\x1b\\[[0-9;]*m", "", game.draw(state))
    assert (game.read_position(f"{drawing}\nO") == state).all()


@pytest.mark.parametrize(
    ("text", "cause"),
    [("4444444", "move 7"), ("12121212", "after the end"), ("what?", "or a list of moves")],
)
def test_wrong_moves_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        CONNECT_FOUR.read_position(text)
