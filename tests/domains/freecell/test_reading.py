import itertools

import pytest

from gpgames.errors import InputError
from gpgames.game.registry import load_domain
from tests.domains.freecell.referee import Table
from tests.domains.freecell.test_solve import MID_GAME
from tests.fuzz import accepted_share, damaged

FREECELL = load_domain("freecell")
COLUMNS = Table.dealt(24).columns
PLAIN = "".join(" ".join(column) + "\n" for column in COLUMNS)
ROWS = [" ".join(filter(None, row)) for row in itertools.zip_longest(*COLUMNS)]


def read(text):
    (instance,) = FREECELL.read(text, "file")
    return FREECELL.write(instance)


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        PLAIN.lower(),
        PLAIN.replace("T", "10"),
        PLAIN.translate(str.maketrans("CDHS", "♣♦♡♠")),
        PLAIN.replace(" ", ""),
        *(PLAIN.replace(" ", separator) for separator in ("\t", ";", ", ", "   ")),
        PLAIN.replace("\n", "\n\n"),
        PLAIN.replace("\n", " / ").rstrip("/ "),
        "".join(f": {line}\n" for line in PLAIN.splitlines()),
        "Game #24, as I saved it\n\n" + PLAIN,
        "24\n" + PLAIN,
        "# a comment\nFoundations: H-0 S-0 C-0 D-0\nFreecells:\n" + PLAIN + "\n\n",
        "\n".join(ROWS),
        " ".join(ROWS),
    ],
)
def test_a_deal_reads_alike_in_every_form(text):
    assert read(text) == read("24")


@pytest.mark.parametrize(
    "text",
    [
        MID_GAME.replace("\n:\n", "\n\n").replace("\n:\n", "\n\n").replace("\n: ", "\n"),
        MID_GAME.replace("Foundations", "Founds").replace("Freecells", "FC"),
        MID_GAME.replace("H-9 C-9 D-8 S-10", "9H 9C 8D TS"),
    ],
)
def test_a_game_in_progress_reads_alike_in_every_form(text):
    assert read(text) == read(MID_GAME)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN.replace("QH ", ""), "board: QH is missing"),
        (
            PLAIN.replace("QH", "4C"),
            "board, line 2: 4C appears twice: here and on line 1; and QH is",
        ),
        ("Foundations: C-A\n" + PLAIN, "line 3: AC appears twice: here and on its foundation"),
        (PLAIN.replace("QH", "QX"), "line 2: 'QX' is not a card"),
        (PLAIN.replace("\n", " ", 1), "a board has 8 columns, but there are 7 here"),
        (PLAIN.replace(" ", "\n", 1), "a board has 8 columns, but there are 9 here"),
        (PLAIN.replace("\n", " ", 2) + ":\n:\n", "line 1: a column holds at most 19 cards"),
        (MID_GAME.replace("KD - 9D", "KD - 9D - -"), "line 2: there are four cells, not 5"),
        (MID_GAME.replace("H-9", "H-X"), "'H-X' is not a foundation"),
        ("", "board: it is empty"),
        ("Dear diary\n", "there is no card and no deal number here"),
        ("1\n2\nthree\n", "line 3: 'three' is not a deal number"),
    ],
)
def test_bad_boards_are_refused_with_the_cause(cli, tmp_path, text, message):
    (tmp_path / "board").write_text(text)
    assert message in cli("solve", "freecell", 1, "board").refusal


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("0", "deals are numbered from 1 to 2147483647"),
        ("2147483648", "deals are numbered from 1 to 2147483647"),
        ("9-3", "runs backwards"),
        ("11,982", "is 11,982 one deal or two?"),
        ("lost.board", "'lost.board' is no file, deal number, range or board"),
    ],
)
def test_bad_arguments_are_refused_with_the_cause(cli, argument, message):
    assert message in cli("solve", "freecell", argument).refusal


def test_lists_of_deals_are_dealt_only_on_demand():
    deals = FREECELL.read("My favourites\n617, 3-4\n#9\n10 - 2147483647\n", "file")
    assert [each.name for each in deals[:5]] == ["617", "3", "4", "9", "10"]
    assert deals[-1].name == "2147483647"


@pytest.mark.bounds
@pytest.mark.parametrize("text", [PLAIN, MID_GAME, "1-3\n17\n"], ids=["deal", "mid-game", "list"])
def test_damaged_boards_are_read_or_refused(text):
    def read_twice(changed):
        first = FREECELL.write(FREECELL.read(changed, "file")[0])
        assert read(first) == first

    assert 0 < accepted_share(read_twice, damaged(text, 600)) < 1


def test_freecell_solvers_own_boards(data):
    boards = {path.stem: path.read_text() for path in (data / "freecell").glob("*.board")}
    assert read(boards["ms24-with-founds-0"]) == read("24")
    assert read(boards["24-mid"]).splitlines()[3:5] == [": KC QH", ":"]
    assert read(boards["24-mid-with-colons"]).splitlines()[1] == "Freecells: 6S 8H QD 4S"
    for name, cause in (("24-with-7-cols", "there are 7"), ("24-with-stray-d-char", "not a card")):
        with pytest.raises(InputError, match=cause):
            read(boards[name])


@pytest.mark.parametrize("between", ["", "\n", "\nGame 2\n"])
def test_a_file_may_hold_several_boards(between):
    texts = [PLAIN, MID_GAME, "\n".join(ROWS) + "\n", MID_GAME, MID_GAME, PLAIN]
    boards = FREECELL.read(between.join(texts), "file")
    assert list(map(FREECELL.write, boards)) == list(map(read, texts))


def test_deals_may_be_named_and_remarked_on():
    deals = FREECELL.read("Deal 617\nGame #618 # like 1 and 2\nms3-4 // 5\n", "file")
    assert [each.name for each in deals] == ["617", "618", "3", "4"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [("24\n4294967296\n", "up to 2147483647"), (f"{PLAIN}Baker's Game\n{PLAIN}", "Baker's Game")],
)
def test_one_deal_beyond_our_limits_spoils_no_other(cli, tmp_path, text, reason):
    (tmp_path / "deals").write_text(text)
    first, second = cli("solve", "freecell", "deals", "--json").records
    assert (first["status"], second["status"]) == ("solved", "gave-up")
    assert reason in second["reason"]


@pytest.mark.parametrize("text", [PLAIN, "1\n2\n"])
def test_the_title_of_another_game_is_not_ignored(text):
    with pytest.raises(InputError, match="'Eight Off', and only FreeCell"):
        FREECELL.read(f"Eight Off\n{text}", "file")
