import numpy as np
import pytest

from gpgames import api
from gpgames.arena.ecology import (
    FITNESS,
    FREQUENCY,
    TABLES,
    Ecology,
    breed_populations,
    simulate,
)

pytestmark = pytest.mark.bounds

SCORES = np.array([[3.0, 0, 3, 1.5], [5, 1, 1.04, 3], [3, 0.99, 3, 2.5], [4, 0.5, 2.5, 2]])


def one_run(rng, types, copies, generations, replacement):
    """Member by member, as the paper describes it. Returns each type's last frequency."""
    members = np.repeat(rng.choice(len(SCORES), types, replace=replacement), copies)
    drawn = np.isin(range(len(SCORES)), members)
    for _ in range(generations):
        met = SCORES[members][:, members]
        wheel = np.cumsum(met.sum(1) - met.diagonal())
        pointers = (rng.random() + np.arange(len(members))) * wheel[-1] / len(members)
        members = members[np.searchsorted(wheel, pointers)]
    return np.where(drawn, np.bincount(members, minlength=len(SCORES)) / len(members), np.nan)


@pytest.mark.parametrize(("replacement", "drawn"), [(False, 3 / 4), (True, 1 - (3 / 4) ** 3)])
def test_counting_types_is_the_same_as_sampling_members(workers, replacement, drawn):
    ecology = Ecology(types=3, replacement=replacement, copies=4, generations=8, runs=40_000)
    rng = np.random.default_rng(1)
    runs = np.array([one_run(rng, 3, 4, 8, replacement) for _ in range(1500)])
    history = simulate(np.array([SCORES] * TABLES), ecology, workers)
    ours = [history.estimate(FREQUENCY, player) for player in range(len(SCORES))]
    assert [each.mean for each in ours] == pytest.approx(np.nanmean(runs, 0), abs=0.025)
    assert [each.size for each in ours] == pytest.approx([40_000 * drawn] * 4, rel=0.02)
    assert history.sums[..., FREQUENCY].sum((0, 1)) == pytest.approx([40_000] * 9)


def test_a_type_gets_its_expected_offspring_rounded_up_or_down():
    before = np.tile([7, 0, 1, 12], (2000, 1))
    counts, fitness = before.copy(), np.zeros(before.shape)
    breed_populations(np.array([SCORES] * 2000), counts, fitness, np.ones(1, np.uint64))
    assert fitness[0, :2] == pytest.approx([(6 * 3 + 3 + 12 * 1.5) / 19, (35 + 1.04 + 36) / 20])
    expected = 20 * before[0] * fitness[0] / (before[0] @ fitness[0])
    assert (np.abs(counts - expected) < 1).all() and (counts.sum(1) == 20).all()
    assert counts.mean(0) == pytest.approx(expected, abs=0.04)


def test_an_interval_covers_the_errors_of_the_tables(workers):
    truths, ecology = [], Ecology(generations=1, runs=TABLES)
    for seed in range(100):
        noise = np.random.default_rng(seed).normal(0, 0.1, (TABLES, 2, 2))
        history = simulate(np.array([[2, 2], [1, 1]]) + noise, ecology, workers)
        own, lead = history.estimate(FITNESS, 0, 0), history.lead(FITNESS, 0, 1, 0)
        truths.append([own.low < 2 < own.high, lead.low < 1 < lead.high, lead.high < 1.1])
    assert np.mean(truths, 0) == pytest.approx([0.95, 0.95, 1], abs=0.06)


def test_defectors_die_out_once_their_prey_has(cli, tmp_path):
    arguments = ["ecology", "ipd", "allc", "alld", "tft", "--runs", 40, "--games", 2]
    allc, alld, tft = records = cli(*arguments, "--json", "--workers", 1).records
    assert alld["frequency"] == 0 and tft["frequency"] > 0.8 and allc["fitness"] == 3
    fates = api.ecology("ipd", "allc", "alld", "tft", runs=40, games=2, workers=2)
    assert [fate.record() for fate in fates] == records
    assert cli(*arguments, "--plot", "curves.html").out.splitlines()[3].startswith("tft")
    assert (tmp_path / "curves.html").read_text().count("<svg") == 2


def test_a_population_that_scores_nothing_stays_as_it_is():
    fates = api.ecology("goofspiel", "h1", "h1", games=1, runs=20, conditions={"deals": 1})
    assert [fate.frequency.mean for fate in fates] == [0.5, 0.5]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["ipd", "tft"], "from 2 to 100 players"),
        (["ipd", "tft", "alld", "--types", 3], "3 types cannot be drawn from 2 players"),
        (["ipd", "tft", "alld", "--runs", 3], "runs: should be greater than or equal to 20"),
        (["ipd", "allc", "alld", "--set", "sucker=-1"], "allc scores below 0 against alld"),
        (["freecell", "champion", "heineman"], "not a game between two players"),
    ],
)
def test_bad_ecologies_are_refused(cli, arguments, cause):
    assert cause in cli("ecology", *arguments).refusal
