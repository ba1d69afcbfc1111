"""Borders, exit marks, matrices and codes; and files of several boards."""

from pathlib import Path

import pytest

from gpgames.domains.rush_hour.reading import read_boards
from gpgames.errors import InputError
from tests.fuzz import accepted_share, damaged

ROWS = ["......", "...B..", "RR.B..", "......", ".CC...", "......"]
BORDERED = "|......|\n|...B..|\n|RR.B..>\n|......|\n|.CC...|\n|......|\n"
CODES = "X02H\nA31V\nB14H\n"
CSV = "car,orientation,col,row,length\nX,H,1,3,2\nB,V,4,2,2\nC,H,2,5,2\n"


def numbered(numbers, separator=","):
    return "".join(separator.join(map(numbers.get, row)) + "\n" for row in ROWS)


def framed(left, right, exit_mark, rule="", rows=ROWS):
    lines = [f"{left}{row}{exit_mark if at == 2 else right}" for at, row in enumerate(rows)]
    return "\n".join([rule, *lines, rule])


MATRIX = numbered({".": "-1", "R": "0", "B": "1", "C": "2"})


def boards(text):
    return [board.relabelled() for _, board in read_boards(text, "6x6.txt")]


@pytest.mark.parametrize(
    "text",
    [
        BORDERED,
        BORDERED.replace("R", "Q"),
        framed("|", "|", "", "+------+").replace("R", "Q"),
        framed("|", "|", " =>", "--------"),
        framed("#", "#", " <- exit", "########"),
        framed("│ ", " │", " →", "┌─────────────┐", [" ".join(row) for row in ROWS]),
        framed("|", "|", "|", "+-+-+-+-+-+-+", ["|".join(row) for row in ROWS]).replace(".", " "),
        framed("|", "|", "|").replace(".", " "),
        framed("", "", " ==> EXIT"),
        framed("", "", "->"),
        MATRIX,
        "[[" + MATRIX.strip().replace("\n", "],\n [") + "]]",
        numbered({".": "0", "R": "1", "B": "2", "C": "3"}, " "),
        numbered({".": "0", "R": "-1", "B": "2", "C": "3"}, "\t"),
        "target: 7\n" + numbered({".": "0", "R": "7", "B": "2", "C": "3"}),
        numbered({".": "-1.000e+00", "R": "0.0", "B": "1.0", "C": "2.0"}),
        CODES,
        CODES.lower(),
        "Card 1\n" + CODES.replace("\n", ", "),
    ],
)
def test_every_form_gives_the_same_board(text):
    assert boards(text) == boards("\n".join(ROWS))
    assert boards(f"{text}\n\n{text}") == boards(text) * 2


def test_a_header_begins_another_board():
    assert boards(f"{CSV}\nThe next\n{CSV}") == boards(CODES) * 2


def test_o_to_r_are_trucks():
    assert boards("X02H O30V") == boards("oooOoooooOooAAoOoo" + "o" * 18)


@pytest.mark.parametrize("text", [BORDERED, MATRIX, CODES])
def test_the_boards_are_solved_in_two_moves(cli, text):
    Path("board").write_text(text)
    assert len(cli("solve", "rush-hour", "board", "--optimal", "--json").records[0]["moves"]) == 2
    assert 0 < accepted_share(lambda changed: read_boards(changed, "f"), damaged(text, 300)) < 1


def test_the_exit_decides_which_vehicle_is_the_target():
    text = framed("|", "|", "|").replace("|.CC...|", "|.CC...>")
    assert read_boards(text, "f")[0][1].vehicles[0].label == "C"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (BORDERED.replace("|RR.B..>", "<RR.B..|"), 3, "the exit is on the left"),
        (BORDERED.replace("|...B..|", "|...B..>"), 3, "one exit"),
        ("target: C\n" + BORDERED, 4, "where the target C does not lie"),
        (numbered({".": "0", "R": "3", "B": "2", "C": "1"}), 1, "not in the exit's row"),
        (MATRIX.replace("-1", "NaN", 1), 1, "'NaN' is no square of a matrix"),
        (CODES.replace("A31V", "A31Z"), 2, "such as X02H"),
        (CODES.replace("A31V", "A35V"), 2, "off the 6x6 board"),
        ("Dear diary", None, "a grid of letters or numbers, CSV"),
    ],
)
def test_a_fault_is_named_with_its_place(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_boards(text, "f")
    assert caught.value.line == line


@pytest.mark.parametrize(
    ("board", "large"),
    [
        ("".join(ROWS), "AA" + "o" * 167),
        ("\n".join(ROWS), "\n".join([". " * 13] * 6 + ["A A " + ". " * 11] + [". " * 13] * 6)),
        ("6\n0 2 h 2\n3 1 v 2\n.", "13\n0 6 h 2\n."),
    ],
)
def test_one_board_beyond_our_limits_spoils_no_other(cli, board, large):
    Path("boards").write_text(f"{board}\n{large}\n{board}\n")
    records = cli("solve", "rush-hour", "boards", "--optimal", "--json", "--steps").records
    assert [each["status"] for each in records] == ["solved", "gave-up", "solved"]
    assert "12" in records[1]["reason"]
