import re
from pathlib import Path

import pytest

from gpgames import api
from gpgames.domains.checkers import CHECKERS, LOSE_CHECKERS
from gpgames.errors import InputError
from tests.fuzz import accepted_share, damaged

GAME = '[Event "Casual"]\n[GameType "21"]\n\n1. 11-15 22-18 *\n'
END = "B:W18,21,23,24,25,26,27,28,29,30,31,32:B1,2,3,4,5,6,7,8,9,10,12,15"

# The grammars for writing in PDN 3.0, without the annotations that we never write.
SQUARE = "[1-9][0-9]?"
FEN_GRAMMAR = re.compile(rf"[WB](:[WB]K?{SQUARE}(,K?{SQUARE})*)+")
TAG = r'\[[A-Z]\w* "([^"]|\\")*"\]\s+'
MOVE = rf"([0-9]+\.(\.\.)? )?{SQUARE}(-{SQUARE}|(x{SQUARE})+)\s"
FILE_GRAMMAR = re.compile(rf"(({TAG})+({MOVE})*\*\s+)+")


@pytest.mark.parametrize(
    "text",
    [
        GAME,
        GAME.replace("\n\n", '\n[FEN "B:W21-32:B1-12"]\n'),
        GAME.replace('"21"', '"21,B,8,8,N1,0"').replace("*", "1-1"),
        GAME.replace("22-18", "{usual} 1... 22 - 18! $1 (1... 23-19 (23-18) 2. 8-11)"),
        '[Event "?"]\n1. 9-13 /FEN "B:W21-32:B1-12"/ 1. 11-15 22-18 *',
        "1. 11-15 22-18",
        "11-15, 22-18",
        "B:W21-32:B1-12 1. 11-15 22-18",
        "A study\nB:W21-32:B1-12\nBlack to move\n1. 11-15\n22-18",
        "position fen B:W21-32:B1-12 moves 11-15 22-18",
        "position startpos moves 11-15 22-18",
    ],
)
def test_the_moves_of_a_game_are_played(text):
    assert CHECKERS.write_position(CHECKERS.read_position(text)) == END
    assert len(CHECKERS.moves(CHECKERS.read_position(text))) == 1


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (GAME.replace('"21"', '"22"'), 2, "Italian draughts"),
        (GAME.replace('"21"', '"21,W,8,8,A0,0"'), 2, "the game type '21,W,8,8,A0,0'"),
        ('[Variant "Frisian"]\n' + GAME, 1, "the variant 'Frisian'"),
        ('[Variant "Giveaway"]\n' + GAME, 1, "which is lose-checkers"),
        ('[SetUp "1"]\n' + GAME, 1, "promises a FEN"),
        (GAME.replace("*", "\n2. 9-13"), 5, "a capture is compulsory"),
        (GAME.replace("22-18", "c3-d4"), 4, "no move such as 11-15"),
    ],
)
def test_a_fault_is_named_with_its_line(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        CHECKERS.read_position(text)
    assert caught.value.line == line


def test_people_may_play_on_where_we_count_a_draw():
    text = "B:WK32:BK1:H79 moves 1-5 32-28 5-1"
    assert CHECKERS.write_position(CHECKERS.read_position(text)) == "W:WK28:BK1:H80"


@pytest.mark.parametrize("start", ["B:W21-32:B1-12", "W:WK32,K28:BK1,K5:H70"])
def test_what_we_record_keeps_to_the_grammar_and_ends_the_game(cli, start):
    conditions = {"position": start}
    api.match("lose-checkers", "random", "random", games=2, conditions=conditions, record="g.pdn")
    text = Path("g.pdn").read_text()
    assert FILE_GRAMMAR.fullmatch(text)
    assert all(map(FEN_GRAMMAR.fullmatch, re.findall(r'\[FEN "(.*)"\]', text)))
    for game in text.split("*")[:-1]:
        assert not LOSE_CHECKERS.moves(LOSE_CHECKERS.read_position(game))


def test_damaged_games_are_read_or_refused():
    assert 0.05 < accepted_share(CHECKERS.read_position, damaged(GAME, 400)) < 1
