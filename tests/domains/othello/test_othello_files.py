import pytest

from gpgames.domains.othello import DOMAIN as OTHELLO
from gpgames.errors import InputError
from tests.fuzz import accepted_share, damaged

START = "---------------------------OX------XO--------------------------- X"
END = "------------------X--------XX------OXX-----O-------------------- O"
GGF = f"(;GM[Othello]PC[GGS/os]TY[8]RE[?]BO[8 {START.replace('X', '*')}]B[F5//1.2]W[d6/-1/0]B[C3];)"
MUST_PASS = "OX" + "-" * 62 + " X"


@pytest.mark.parametrize(
    "text",
    [
        f"{END}; D3:+0; F4:-2;",
        f"{END} +38",
        f"{END},-4.5,12",
        f"% FFO's problems\n{END[:64]}\nWhite\nFFO #40",
        f"setboard {END}",
        f"{START} f5d6c3",
        f"{START}\n1. f5 d6\n2. c3",
        f"position fen {START} moves f5 d6 c3",
        "position startpos moves f5 d6 c3",
        "play F5D6C3",
        "f5d6c3 +12",
        "f5 d6 c3 33-31",
        GGF,
        '[Event "Open"]\n[Result "33-31"]\n1. F5 D6\n2. C3 {the Tiger}\n33-31',
        "+-----------------+\n"
        + "".join(f"| {' '.join(END[at : at + 8])} |\n" for at in range(0, 64, 8))
        + "+-----------------+\nWhite to move",
    ],
)
def test_a_position_reads_however_it_is_written(text):
    assert OTHELLO.write_position(OTHELLO.read_position(text)) == END


@pytest.mark.parametrize("spelling", ["pass", "PA", "ps", "--", "@@", "0000"])
def test_a_pass_has_many_spellings(spelling):
    state = OTHELLO.read_position(MUST_PASS)
    assert OTHELLO.write_move(state, OTHELLO.read_move(state, spelling)) == "pass"
    end = OTHELLO.read_position(f"{MUST_PASS} moves {spelling} c1")
    assert OTHELLO.write_position(end) == "OOO" + "-" * 61 + " X"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (GGF.replace("TY[8]", "TY[8a]"), "which is othello-misere"),
        (GGF.replace("TY[8]", "TY[10]"), "the variant '10'"),
        (GGF.replace("Othello", "Amazons"), "'Amazons'"),
        (GGF.replace("W[", "B["), "is not Black's"),
        ('[Variant "Rolit"]\n1. F5 D6', "the variant 'Rolit'"),
        (f"{START} f5 d9", "no list of moves"),
        (f"X{START}", "66 marks"),
        (f"{START[1:]}", "64 marks"),
        ("f5 pass", "move 2, pass, is not legal"),
        ("hello", "a list of moves, or a game in GGF or PGN"),
    ],
)
def test_a_wrong_position_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        OTHELLO.read_position(text)


def test_damaged_games_are_read_or_refused():
    texts = [*damaged(GGF, 200), *damaged(f"{START} moves f5 d6; F4:+2", 200)]
    assert 0 < accepted_share(OTHELLO.read_position, texts) < 1
