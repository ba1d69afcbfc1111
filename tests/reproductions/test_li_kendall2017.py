import numpy as np
import pytest

from gpgames.arena.ecology import FREQUENCY, Ecology
from gpgames.arena.players import load_player
from gpgames.domains.ipd import DOMAIN
from gpgames.experiment.claims import Advantage, Equality
from gpgames.reproductions.li_kendall2017.adapting import (
    StrategyPool,
    adapt_populations,
    expected_payoffs,
)
from gpgames.reproductions.li_kendall2017.ipd import NAMES
from gpgames.stats import Estimate
from tests.arena.repeated.games import mean_payoffs


@pytest.mark.parametrize(
    ("domain", "figures", "files"),
    [
        ("ipd", ["Table II,", "Table III,", "Figure 4", "Figure 5", "Figure 6"], 1),
        ("goofspiel", [f"Figure {number}" for number in range(7, 13) if number != 8], 2),
        ("ctsp", ["Figure 15"], 6),
    ],
)
def test_a_reproduction_covers_its_figures(cli, tmp_path, domain, figures, files):
    claims = cli("reproduce", domain, "--sample", 4, "--json", "--out", "figures").records
    assert all(any(each["claim"].startswith(name) for each in claims) for name in figures)
    assert all(each["ci95"][0] <= each["measured"] <= each["ci95"][1] for each in claims)
    assert len(list((tmp_path / "figures").iterdir())) == files
    over_heuristics = next(each for each in claims if "best heuristic (our" in each["claim"])
    assert over_heuristics["measured"] > 0


def test_only_a_clear_lead_bears_out_an_advantage_and_only_a_tie_an_equality():
    behind, unclear, ahead = (Estimate(mean, mean - 1, mean + 1, 9) for mean in (-2, 0.5, 2))
    for kind, holds_for in ((Advantage, ahead), (Equality, unclear)):
        for measured in (behind, unclear, ahead):
            expected = "reproduced" if measured is holds_for else "not-reproduced"
            assert kind("a claim", 0, measured).verdict == expected


def test_the_table_has_the_papers_27_strategies():
    assert len(set(NAMES)) == 27 and {*NAMES, "memory-one", "adapting"} == {
        *DOMAIN.strategies,
        "hyper",
    }


def test_the_markov_chain_gives_the_mean_of_played_games():
    chances, exact = np.random.default_rng(3).random((2, 1, 4)).round(2), np.zeros((1, 2))
    expected_payoffs(*chances, 100, np.array([3.0, 0, 5, 1]), exact)
    players = ["memory-one:qr={},qs={},qt={},qp={}".format(*each[0]) for each in chances]
    assert mean_payoffs("ipd", *players, games=2000) == pytest.approx(exact[0], abs=0.02)


def test_a_strategy_adapts_to_the_population_that_it_lives_in():
    fixed = [load_player(name, DOMAIN) for name in ("allc", "tft")]
    pool = StrategyPool(fixed, np.full((2, 2), 3.0), np.full((1, 4), 0.8))
    members = np.repeat([[2, 0, 0, 0, 0, 0], [2, 1, 1, 1, 1, 1]], 40, axis=0)
    measures, chances = adapt_populations(pool, members, Ecology(generations=3))
    among_the_meek, among_the_firm = chances[:, 0, 0].reshape(2, -1).mean(1)
    assert among_the_meek < 0.78 and among_the_firm > 0.82
    assert measures[:40, 0, -1, FREQUENCY].mean() > 1 / 6 > measures[40:, 0, -1, FREQUENCY].mean()
