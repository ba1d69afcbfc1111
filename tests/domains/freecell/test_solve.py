import pytest

from gpgames.arena.puzzle.scoring import nodes_saved
from tests.domains.freecell.referee import Table

MID_GAME = """\
Foundations: H-9 C-9 D-8 S-10
Freecells: KD - 9D
: TD JS QH
: KC QS JH
:
: QC TC KH
: JD KS
: TH QD JC
:
:
"""
ONE_CARD_LEFT = "Founds: H-Q C-K D-K S-K\nFC: KH\n" + ":\n" * 8


def test_the_champion_wins_deals_by_the_rules(cli):
    answers = cli("solve", "freecell", "1-300", 617, 1941, 2**31 - 1, "--json").records
    assert [each["instance"] for each in answers] == [
        *map(str, range(1, 301)),
        "617",
        "1941",
        "2147483647",
    ]
    for answer in answers:
        assert list(answer) == ["instance", "status", "moves", "expanded", "generated", "seconds"]
        assert Table.dealt(int(answer["instance"])).is_won_by(answer["moves"])
    assert any("v" in move for answer in answers for move in answer["moves"])
    assert sum(len(each["moves"]) for each in answers) / len(answers) < 100


def test_the_champion_needs_fewer_nodes_than_freecell_solver(cli):
    """On all the deals, since one hard deal can double the mean of a few hundred."""
    answers = cli("solve", "freecell", "1-32000", "--json").records
    assert [each["instance"] for each in answers if each["status"] != "solved"] == ["11982"]
    assert sum(each["expanded"] for each in answers) / len(answers) < 196


@pytest.mark.parametrize("deal", [11982, 146692, 186216, 455889, 495505, 512118, 517776, 781948])
def test_the_impossible_deals_of_the_first_million_are_proved_so(cli, deal):
    (answer,) = cli("solve", "freecell", deal, "--json").records
    assert (answer["status"], answer["moves"]) == ("unsolvable", [])


@pytest.mark.bounds
@pytest.mark.parametrize(
    "player",
    [
        "heineman",
        "heineman:search=best-first",
        "champion:search=staged-deepening,stage_depth=2",
        "champion:restarts=6,restart_nodes=20",
    ],
)
def test_every_search_wins_by_the_rules(cli, player):
    for answer in cli("solve", "freecell", "1-5", "--player", player, "--json").records:
        assert Table.dealt(int(answer["instance"])).is_won_by(answer["moves"])


@pytest.mark.bounds
@pytest.mark.parametrize("search", ["best-first", "portfolio", "staged-deepening"])
def test_a_spent_budget_is_never_called_unsolvable(cli, search):
    def answer(deal, options, *flags):
        player = f"champion:search={search},{options}"
        return cli("solve", "freecell", deal, "--player", player, "--json", *flags).records[0]

    by_nodes = answer(11982, "restarts=3", "--max-nodes", 700)
    assert (by_nodes["status"], by_nodes["expanded"]) == ("gave-up", 700)
    assert answer(11982, "memory_mb=1")["status"] == "gave-up"
    assert answer(781948, "restarts=3")["status"] == "unsolvable"


def test_a_heuristic_that_gives_nan_still_searches_completely(cli):
    nan = "(- (* 1e300 1e300 CardsOut) (* 1e300 1e300))"
    assert (
        cli("solve", "freecell", 781948, "--player", nan, "--json").records[0]["status"]
        == "unsolvable"
    )


def test_a_mid_game_board_is_solved_in_its_own_cells_and_columns(cli, tmp_path):
    (tmp_path / "mid.board").write_text(MID_GAME)
    (answer,) = cli("solve", "freecell", "mid.board", "--json").records
    columns = [line.split()[1:] for line in MID_GAME.splitlines()[2:]]
    table = Table(columns, ["KD", None, "9D"], {"H": 9, "C": 9, "D": 8, "S": 10})
    assert table.is_won_by(answer["moves"])


def test_steps_are_numbered_plain_words(cli):
    assert (
        "1. ah    Move KH from cell a to the foundations."
        in cli("solve", "freecell", ONE_CARD_LEFT, "--steps").out
    )
    (answer,) = cli("solve", "freecell", 1, "--steps", "--json").records
    table = Table.dealt(1)
    for move, sentence in zip(answer["moves"], answer["steps"], strict=True):
        before = list(table.piles[move[0]])
        table.play(move)
        assert sentence.startswith(f"Move {' '.join(before[len(table.piles[move[0]]) :])} from")


def test_a_won_board_needs_no_moves(cli):
    (answer,) = cli("solve", "freecell", "Foundations: H-K C-K D-K S-K", "--json").records
    assert (answer["status"], answer["moves"]) == ("solved", [])


def test_the_papers_fitness_gives_its_worked_examples():
    assert nodes_saved(30, 100) == pytest.approx(0.7)
    assert nodes_saved(130, 100) == pytest.approx(0.7 / 1000)
    assert nodes_saved(350, 100) == 0


def test_reproduce_sets_four_figures_beside_the_papers(cli):
    claims = cli("reproduce", "freecell", "--sample", 6, "--json").records
    assert [claim["published"] for claim in claims[:4]] == [0.87, 0.93, 0.41, 0.98]
    for claim in claims:
        assert claim["ci95"][0] <= claim["measured"] <= claim["ci95"][1]
        assert claim["verdict"] in ("reproduced", "exceeded", "not-reproduced", "inconclusive")
