import contextlib
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gpgames.domains.rush_hour import DOMAIN
from gpgames.domains.rush_hour.reading import read_boards
from gpgames.errors import InputError
from gpgames.inputs.settings import Origin

LINE = "BBoooCoooDoCAAoDoCoooDooEoooFFEooooo"
ROWS = [LINE[start : start + 6].replace("o", ".") for start in range(0, 36, 6)]
GRID = "\n".join(ROWS) + "\n"
CSV = "car,orientation,col,row,length\nB,H,1,1,2\nC,V,6,1,3\nD,V,4,2,3\nX,H,1,3,2\nE,V,1,5,2\nF,H,5,5,2\n"  # noqa: E501
JAM = "Jam-1\n6\n0 2 h 2\n0 0 h 2\n5 0 v 3\n3 1 v 3\n0 4 v 2\n4 4 h 2\n.\n"


def only(text, source="boards.txt"):
    ((_, board),) = read_boards(text, source)
    return board


def separated(separator, empty="."):
    return "\n".join(separator.join(row).replace(".", empty) for row in ROWS)


@pytest.mark.parametrize(
    "text",
    [
        f"9 {LINE} 1024\n",
        f"name\tboard\tmoves\nfirst_of_my_cards\t{LINE}\t9\n",
        f'Rush Hour boards\n\n# a comment\n"9";"{LINE}";;\n',
        LINE.lower(),
        LINE.upper(),
        GRID,
        GRID.lower(),
        GRID.replace("A", "X").replace("B", "A"),
        GRID.replace("A", "X").lower(),
        GRID.replace("A", "R"),
        "Target: q\n" + GRID.replace("A", "Q"),
        "Puzzle\n" + GRID,
        GRID.replace("\n", " \n\n"),
        separated(" "),
        separated(",", empty=""),
        separated("\t"),
        separated(";").replace("\n", ";;\n"),
        CSV,
        "My board\n" + CSV.replace(",", "; ").lower(),
        CSV.partition("\n")[2],
        "\n".join(",".join(row.split(",")[::-1]) for row in CSV.split()),
        JAM,
        JAM.upper().removesuffix(".\n"),
    ],
)
def test_every_form_gives_the_same_board(text):
    assert only(text).relabelled() == only(LINE).relabelled()


@pytest.mark.parametrize("argument", [LINE, "/".join(ROWS), " ".join(ROWS), GRID])
def test_an_argument_may_be_the_board_itself(argument):
    assert only(argument, None) == only(LINE)


def test_boards_are_named_by_their_titles_or_their_lines():
    text = f"1 {LINE}\nsecond {LINE}\n\nCard 3\n{GRID}\n{GRID}"
    assert [name for name, _ in read_boards(text, "f")] == ["f:1", "second", "Card 3", "f:12"]
    assert [name for name, _ in read_boards(JAM + JAM.replace("-1", "-2"), "f")] == [
        "Jam-1",
        "Jam-2",
    ]


def test_small_x_is_a_wall_and_capital_x_and_o_are_vehicles():
    board = only("xoXoooooXoooAAoOooooxOoooooooooooooo")
    assert board.walls == ((0, 0), (3, 2))
    assert [each.label for each in board.vehicles] == ["A", "X", "O"]


@pytest.mark.parametrize(
    ("text", "source", "size"),
    [
        ("X,H,1,3,2\nB,V,3,2,2", "Rushhour6x6_1.csv", 6),
        ("size: 7\nX,H,1,3,2\nB,V,3,2,2", "Rushhour6x6_1.csv", 7),
        ("X,H,1,3,2\nB,V,6,2,2", "board.csv", 6),
        ("X,H,1,5,2\nB,V,9,8,2", "board.csv", 9),
    ],
)
def test_the_size_of_a_csv_board(text, source, size):
    assert only(text, source).size == size


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (GRID.replace("...D..", "..DD.."), 4, "'D' is bent or in pieces.*row 4, column 3"),
        (GRID.replace("E.....", "E....Z"), 6, "'Z' covers only row 6, column 6"),
        (GRID.replace("A", "Q"), 1, "no target"),
        (GRID.replace("A", "Q").replace("E", "A"), 1, "A at row 5, column 1 is vertical"),
        (GRID.replace("AA.D.C", "AAXX.C").replace("D", "."), 1, "could be A or X"),
        (GRID.replace("E.....\n", ""), 1, "6 squares wide but has 5 rows"),
        (GRID.replace("...D..", "...D."), 4, "this row has 5 squares"),
        (GRID.replace("...D..", "...D?."), 4, r"square 5 is '\?'"),
        ("target: Z\n" + GRID, 2, "unknown target 'Z'"),
        (f"{LINE}\n{LINE[:-1]}\n", 2, "cannot be inferred from its 35 squares"),
        (f"{LINE}\nhello there\n{LINE}\n", 2, "no board"),
        ("AA" + "o" * 167, 1, "169 squares"),
        ("o" * 36, 1, "no target"),
        (CSV + "G,H,3,2,2\n", 8, r"G overlaps D \(line 4\) at row 2, column 4"),
        (CSV + "B,H,3,6,2\n", 8, "B was already used on line 2"),
        (CSV + "G,Q,3,6,2\n", 8, "unknown orientation"),
        (CSV + "G,H,3,6\n", 8, "gives no `length`"),
        (CSV + "G,H,0,6,2\n", 8, "count from 1"),
        (CSV.replace(",length", ""), 1, "no column `length`"),
        ("size: 5\n" + CSV, 4, "C reaches row 1, column 6, off the 5x5 board"),
        ("X,H,1,3,2\nB,V,5,4,2\n", None, "size cannot be inferred"),
        (JAM.replace("4 4 h", "2 3 h"), 8, "overlaps"),
        (JAM.replace("\n6\n", "\n13\n"), 2, "from 4 to 12"),
        (JAM.replace("0 2 h", "1 2 v"), 3, "vertical"),
    ],
)
def test_a_fault_is_named_with_its_place(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_boards(text, "boards.txt")
    assert caught.value.line == line


@pytest.mark.parametrize("size", range(4, 13))
def test_what_is_written_reads_back(size):
    workshop = DOMAIN.workshop({"size": size, "walls": 3, "density": 0.95}, Origin())
    rng = random.Random(size)
    for _ in range(3):
        instance = workshop.make(rng)
        assert only(DOMAIN.write(instance)) == instance.notation


@settings(max_examples=400)
@given(
    st.sampled_from([LINE, GRID, CSV, JAM, separated(",")]),
    st.lists(
        st.tuples(st.integers(0, 99), st.integers(0, 9), st.text("AXoxhV.,/ \n019-#", max_size=3))
    ),
    st.sampled_from([None, "f"]),
)
def test_any_edit_gives_sound_boards_or_a_message(text, edits, source):
    for place, length, inserted in edits[:3]:
        text = text[:place] + inserted + text[place + length :]
    with contextlib.suppress(InputError):
        for _, board in read_boards(text, source):
            squares = [*board.walls, *(each for v in board.vehicles for each in v.squares())]
            assert len(set(squares)) == len(squares)
            assert all(0 <= each < board.size for square in squares for each in square)
            assert not board.vehicles[0].vertical


def test_the_published_files_agree_with_each_other(data):
    def boards(name):
        return [board for _, board in read_boards((data / "rush-hour" / name).read_text(), name)]

    assert boards("jams.txt") == boards("jams_optimal.tsv")
    assert boards("grid6.txt") == boards("hardest.tsv")[:1]
    assert {board.size for board in boards("aveiro_levels.txt")} == {4, 6, 8}
    assert {board.vehicles[0].label for board in boards("aveiro_8x8.txt")} == {"A"}
    (largest,) = boards("Rushhour12x12_7.csv")
    assert (largest.size, len(largest.vehicles), largest.vehicles[0].label) == (12, 44, "X")
