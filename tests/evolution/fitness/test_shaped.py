import json
import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from gpgames import api
from gpgames.errors import InputError
from gpgames.evolution.fitness.shaped import shared_distinctions
from gpgames.evolution.loop import generations
from gpgames.experiment.profiles import profile_pool, profiles, table_estimate
from gpgames.experiment.runfile import load_run
from gpgames.game.split import Split
from gpgames.reproductions import szubert2013 as claims

METHODS = ["rsel", "ssel", "cel", "cel-rs", "cel-ss", "rising"]
SMALL = {
    "fitness.pool": {"size": 300, "games": 60},
    "test.profile": {"size": 300, "games": 60, "bins": 10},
    "test.cases": 300,
    "validation.cases": 5,
}


@pytest.fixture(autouse=True)
def pools(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.getbasetemp() / "cache"
    monkeypatch.setattr("gpgames.evolution.fitness.pool.cache_folder", lambda: folder)
    return folder / "pools"


@pytest.mark.parametrize("method", METHODS)
def test_each_method_plays_5000_games_a_generation_learns_and_resumes(method, workers, monkeypatch):
    toolbox, games = load_run(f"othello-{method}", SMALL | {"generations": 8}), []
    run, cross = toolbox.run, type(toolbox.arena).cross
    for generation in generations(toolbox, workers):
        if generation.number == 5:
            saved = generation, json.dumps(toolbox.memory())
    scores = toolbox.assess([generation.champion.genome], Split.TEST, workers)[0]
    assert np.mean([each["score"] for each in scores]) > 0.62

    def counted(*arguments):
        games.append(cross(*arguments))
        return games[-1]

    monkeypatch.setattr(type(toolbox.arena), "cross", counted)
    resumed = load_run(run.model_dump(mode="json"))
    resumed.restore(json.loads(saved[1]))
    assert list(generations(resumed, workers, saved[0]))[-1] == generation
    assert games[-1].size == 5000


def test_every_parent_has_one_child_within_the_papers_noise(workers):
    first, second = generations(load_run("othello-rsel", SMALL | {"generations": 2}), workers)
    assert max(abs(w) for m in first.members for w in m.genome["evaluate"].values) <= 0.2
    survivors, children = second.members[:25], second.members[25:]
    assert [child.parents for child in children] == [each.parents for each in survivors]
    steps = [
        np.subtract(child.genome["evaluate"].values, parent.genome["evaluate"].values)
        for child, parent in zip(children, survivors, strict=True)
    ]
    assert np.abs(steps).max() == pytest.approx(0.1, abs=0.001)
    assert np.std(steps) == pytest.approx(0.1 / 3**0.5, rel=0.05)
    assert second.champion.generation == 1


def test_a_distinction_is_shared_by_the_tests_that_make_it():
    scores = np.array([[1, 1, 0.5, 1], [0, 0, 0.5, 1], [0, 0, 0.5, 0]])
    assert shared_distinctions(scores, ordered=False) == pytest.approx(
        [1 / 2 + 1 / 3, 1 / 2 + 1 / 3, 0, 1 / 3 + 1]
    )
    opposed = np.array([[1, 1, 0], [0, 0, 1]])
    assert shared_distinctions(opposed, ordered=False) == pytest.approx([1 / 3] * 3)
    assert shared_distinctions(opposed, ordered=True) == [1 / 2, 1 / 2, 1]


def test_pooled_opponents_are_stronger_and_rise_with_the_players(workers):
    swh = [api.load_player("othello/swh").genome] * 2

    def threshold(target):
        rising = {"target": target, "rate": 0.1, "least": 20}
        toolbox = load_run("othello-rising", SMALL | {"fitness.rising": rising})
        for generation in range(20):
            toolbox.fitness(swh, generation, workers)
        return toolbox.notes()["threshold"]

    def of_random_players(method):
        toolbox, rng = load_run(f"othello-{method}", SMALL), random.Random(1)
        genomes = [toolbox.species.random_player(rng).genome for _ in range(100)]
        return np.mean(toolbox.fitness(genomes, 0, workers))

    assert of_random_players("ssel") < of_random_players("rsel") - 0.05
    assert 0.6 < threshold(0.5) < 0.7 and threshold(1) == 0.5


def test_a_pool_is_cached_by_its_settings_and_rebuilt_if_damaged(workers, pools, caplog):
    caplog.set_level("INFO", "gpgames")
    pool = profile_pool(load_run("othello-rsel", {"test.profile": {"size": 77, "games": 20}}))
    before = set(pools.glob("*"))
    first = pool.performances(workers)
    (path,) = set(pools.glob("*")) - before
    assert np.array_equal(pool.performances(workers), first) and len(caplog.records) == 1
    path.write_text(path.read_text().replace("[0.", "[1.", 1))
    assert np.array_equal(pool.performances(workers), first) and len(caplog.records) == 2
    training = replace(pool, split=Split.TRAIN)
    assert training.member(0) != pool.member(0)
    assert not np.array_equal(training.performances(workers), first)


def test_a_profile_falls_as_the_opponents_grow_stronger(workers):
    toolbox = load_run("othello-rsel", {"test.profile": {"size": 1000, "games": 100, "bins": 10}})
    players = [api.load_player(f"othello/{name}") for name in ("swh", "champion")]
    swh, champion = profiles([[each] for each in players], toolbox, workers)
    assert swh[0.35].low > swh[0.65].high and champion[0.55].low > swh[0.55].high


def test_a_tables_interval_allows_for_both_players_and_opponents():
    rng = np.random.default_rng(1)
    tables = 0.5 + rng.normal(0, 0.05, (300, 10, 1, 1)) + rng.normal(0, 0.05, (300, 1, 12, 2))
    covered = [each.low <= 0.5 <= each.high for each in map(table_estimate, tables)]
    assert 0.92 <= np.mean(covered) < 1


def test_shaping_works_for_another_game(workers):
    fitness = {"scheme": "shaped", "random": 2, "tests": 4, "pooled": 2, "above": 0}
    changes = {"fitness": fitness | {"pool": {"size": 8, "games": 4}}, "player.depth": 1}
    toolbox = load_run(
        "lose-checkers", changes | {"generations": 2, "population": 6, "validation.cases": 1}
    )
    assert len(set(list(generations(toolbox, workers))[-1].fitness)) > 1


@pytest.mark.parametrize(
    ("run", "changes", "cause"),
    [
        ("freecell", {"fitness": {"scheme": "shaped", "random": 2}}, "between two players"),
        ("freecell", {"test.profile": {"size": 5}}, "between two players"),
        ("othello", {"fitness": {"scheme": "shaped"}}, "one of random, pooled and tests"),
        ("othello-weights", {"fitness.like": "random"}, "no weights"),
        ("othello", {"player": {"search": "wpc"}}, "only weights for the cells"),
        ("othello", {"genome": {"kind": "ntuples"}}, "rows and columns"),
        ("checkers", {"player": {"search": "wpc"}}, "stones on cells"),
    ],
)
def test_a_wrong_run_is_refused_with_its_cause(run, changes, cause):
    with pytest.raises(InputError, match=cause):
        load_run(run, changes)


def test_all_pairs_of_squares_make_the_published_networks_shape():
    toolbox = load_run("othello-ntuple")
    network = toolbox.species.random_player(random.Random(1)).genome["evaluate"]
    assert (len(network.placements), len(network.values)) == (32, 288)
    assert len({frozenset(pair) for table in network.placements for pair in table}) == 210


def test_reports_hold_profiles_and_the_round_robin_of_teams(tmp_path):
    for method in ("rsel", "cel"):
        api.repeat(
            f"othello-{method}", 2, out=tmp_path / method, settings=SMALL | {"generations": 2}
        )
    assert "Performance profile" in (tmp_path / "cel/seed-1/report.html").read_text()
    page = api.report(tmp_path / "rsel", tmp_path / "cel", out=tmp_path / "both.html").read_text()
    assert "Performance profile" in page and "Round robin of the teams" in page


def test_reproduce_measures_both_tables_and_the_profiles(cli, monkeypatch):
    monkeypatch.setattr(claims, "_QUICK", SMALL | {"generations": 2})
    monkeypatch.setattr(claims, "_CURVE_OPPONENTS", 10)
    reply = cli("reproduce", "othello", "--sample=2", "--json", "--out=pictures")
    found = {record["claim"]: record for record in reply.records}
    assert 55 < found["Table 1: SSEL"]["measured"] < 80
    assert found["Figure 3: mean performance"]["measured"] == pytest.approx(50, abs=4)
    finals = [record["measured"] for name, record in found.items() if name.startswith("Table 2")]
    assert len(finals) == 5 and np.mean(finals) == pytest.approx(50)
    assert "Figure 6: CEL-RS learns faster than CEL, by the mean height" in found
    assert "Figure 4" in Path("pictures/othello-opponents.html").read_text()
    assert "<svg" in Path("pictures/othello-learning.html").read_text()
    assert "Figure 7" in reply.err and "<svg" in Path("pictures/othello-profiles.html").read_text()
