import pytest

from gpgames.domains.backgammon import DOMAIN as GAME
from gpgames.errors import InputError
from tests.fuzz import accepted_share, damaged

OPENING = "White 24x2 13x5 8x3 6x5; Black 24x2 13x5 8x3 6x5; White to play 52"
XGID = "XGID=-b----E-C---eE---c-e----B-:0:0:1:52:0:0:0:0:10"
DRAWING = """ GNU Backgammon  Position ID: 4HPwATDgc/ABMA
                 Match ID   : cAkVAAAAAAAA
 +13-14-15-16-17-18------19-20-21-22-23-24-+     O: gnubg
 | X           O    |   | O              X |     0 points
"""


def written(text):
    return GAME.write_position(GAME.read_position(text))


@pytest.mark.parametrize(
    "text",
    [
        XGID,
        XGID.removeprefix("XGID="),
        f"Position 3\n{XGID}\n\nX to play 52\n",
        "4HPwATDgc/ABMA:cAkVAAAAAAAA",
        "4HPwATDgc/ABMA cAkVAAAAAAAA",
        "GNUBGID 4HPwATDgc/ABMA:cAkVAAAAAAAA",
        "set gnubgid 4HPwATDgc/ABMA:cAkVAAAAAAAA",
        "set board 4HPwATDgc/ABMA 25",
        DRAWING,
    ],
)
def test_an_id_reads_with_its_dice(text):
    assert written(text) == OPENING


# Each pair is one position, as GNU Backgammon 1.07 converts it.
@pytest.mark.parametrize(
    ("xgid", "gnubg_id"),
    [
        ("-a-B--E-B-a-dDB--b-bcb----:1:1:-1:63:0:0:0:3:8", "jM/gDQDYzeAJIA:EQFvAAAAAAAE"),
        ("aa-B--E-B-a-cDA--b-bcb---A:0:0:1:00:0:0:0:0:10", "2M3gBFCMz+AFQA:cAkAAAAAAAAE"),
        ("a-BB-BC-----cD---cac-bb-AA:0:0:-1:11:2:1:0:5:10", "NjvgAVBsroMDQA:MIGkABAAEAAE"),
        ("-CDB--------------b-cb-a--:0:0:1:64:0:0:0:0:10", "sjMAAO4NAAAAAA:cAkTAAAAAAAE"),
    ],
)
def test_the_two_ids_agree(xgid, gnubg_id):
    white, black, duty = written(f"XGID={xgid}").split("; ")
    if duty.startswith("Black"):  # a position ID always has White on roll
        white, black = black.replace("Black", "White"), white.replace("White", "Black")
    assert written(gnubg_id) == f"{white}; {black}; {duty.replace('Black', 'White')}"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (XGID.replace(":52:", ":D:"), "without the cube"),
        ("4HPwATDgc/ABMA:cBEAAAAAAAAA", "without the cube"),
        ("4HPwATDgc/ABMA:cAkVAAAA", "should be a match ID of 12 characters"),
        (XGID.replace("-b-", "-b"), "no valid XGID"),
        (XGID.replace("-b-", "-c-"), "Black has 16 men"),
        (f"{XGID}\n{XGID}", "there are 2"),
        ("board:You:gnubg:1:0:0", "is no XGID, no position ID"),
    ],
)
def test_a_wrong_id_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        GAME.read_position(text)


@pytest.mark.parametrize("spelling", ["pass", "Cannot Move", "can't move", "no play", "fan", "--"])
def test_a_pass_has_many_spellings(spelling):
    state = GAME.read_position("White bar; Black 6x2; White to play 66")
    assert GAME.write_move(state, GAME.read_move(state, spelling)) == "pass"


def test_damaged_ids_are_read_or_refused():
    assert 0 < accepted_share(written, [*damaged(XGID, 300), *damaged(DRAWING, 300)]) < 1
