"""Sweeps, tables of results, and problems for DEAP."""

import csv
import json
import pickle
import random
from pathlib import Path

import numpy as np
import pytest
from deap import gp

from gpgames import api
from gpgames.experiment.folder import RunFolder
from gpgames.experiment.rows import csv_text
from gpgames.experiment.sweep import combinations
from tests.experiment.runs import SMALL, outcome, small_file

TINY = {"generations": 2, "population": 4, "fitness": {"cases": 2}, "test": {"cases": 4}}


@pytest.fixture
def only_comparisons(monkeypatch):
    monkeypatch.setattr(RunFolder, "has_final_report", lambda self: True)


def test_an_interrupted_sweep_resumes_and_ends_with_its_comparison(cli, only_comparisons):
    def interrupt(record):
        if "population=6" in str(record["out"]):
            raise KeyboardInterrupt

    grid = {"population": np.array([4, 6]), "genome.initial_depth": [(1, 2)]}
    with pytest.raises(KeyboardInterrupt):
        api.sweep(SMALL | TINY, grid, repeat=2, out="grid", on_generation=interrupt)
    printed = cli("resume", "grid").out.splitlines()
    assert printed[1].split()[:3] == ["population", "genome.initial_depth", "runs"]
    assert [line.split()[0] for line in printed[3:5]] == ["4", "6"]
    assert (
        "adjusted p" in printed[7] and "<th>population</th>" in Path("grid/report.html").read_text()
    )
    alone = api.evolve(
        SMALL | TINY, settings={"population": 6, "genome.initial_depth": [1, 2], "seed": 2}
    )
    assert outcome(alone.out) == outcome(Path("grid/population=6,genome.initial_depth=_1_2/seed-2"))
    rows = list(csv.DictReader(Path("grid/results.csv").read_text().splitlines()))
    assert [(row["population"], row["seed"]) for row in rows] == [
        (x, y) for x in "46" for y in "12"
    ]
    assert list(api.to_frame("grid").score) == [float(row["score"]) for row in rows]
    assert float(rows[-1]["score"]) == alone.score
    assert len(api.to_frame("grid", by_generation=True)) == 8

    reply = cli("report", *sorted(Path("grid").glob("population*")), "--csv", "mine.csv")
    assert reply.out == "comparison.html\n" and "Mann-Whitney" in reply.err
    assert Path("mine.csv").read_text() == Path("grid/results.csv").read_text()


def test_each_line_of_a_sweep_has_its_settings(cli, tmp_path, no_reports):
    sweep = "--sweep=selection.tournament=2,3", "--sweep=parsimony=0,0.5"
    records = cli("evolve", small_file(tmp_path, **TINY), *sweep, "--json").records
    assert [list(each["settings"].values()) for each in records] == [
        [2, 0],
        [2, 0.5],
        [3, 0],
        [3, 0.5],
    ]
    assert all("score" in each and "champion" in each for each in records)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--sweep=population"], "KEY=A,B,C"),
        (["--sweep=population="], "needs values"),
        (["--sweep=population=4,4"], "all differ"),
        (["--sweep=population=4,1"], "population"),
        (["--sweep=populaton=4,5"], "did you mean"),
        (["--sweep=seed=1,2", "--seed=3"], "given twice"),
        (["--sweep=seed=1,2", "--repeat=0"], "repeat should be"),
    ],
)
def test_a_wrong_sweep_makes_no_folder(cli, options, cause):
    assert cause in cli("evolve", "freecell", "--out=grid", *options).refusal
    assert not Path("grid").exists()


def test_a_sweep_stays_in_its_folder(cli):
    names = [each.folder for each in combinations({"description": ["../a", "..:a", "<b>"]})]
    assert len(set(names)) == 3 and not set("/<:") & set("".join(names))
    Path("grid").mkdir()
    listed = {"format": 1, "combinations": [{"folder": "../other", "settings": {}}]}
    Path("grid/sweep.json").write_text(json.dumps(listed))
    assert "damaged" in cli("resume", "grid").refusal


def test_a_spreadsheet_runs_nothing_in_the_csv():
    assert csv_text([{"a": "=1+1", "b": -1.5}]) == "a,b\n'=1+1,-1.5\n"


def test_a_result_stands_for_its_player(tmp_path, no_reports):
    first = api.evolve(SMALL | TINY, out=tmp_path / "<b>")
    assert str(api.load_player(first)) == first.champion == api.show(first)
    changes = {"start_from": [first], "test.baseline": first}
    second = api.evolve(SMALL | TINY, out=tmp_path / "second", settings=changes)
    assert second.baseline["score"] == first.test["score"]
    assert list(api.to_frame(first, second))[:3] == ["test.baseline", "start_from", "seed"]
    assert len(repr(first)) < 200 and len(repr(api.load_player("freecell/champion"))) < 80
    assert "<b>" not in first._repr_html_() and "<svg" in first._repr_html_()


@pytest.mark.parametrize("run", [name for x in api.describe() for name in x["runs"][:1]])
def test_deap_can_grow_a_player_for_any_game(run):
    problem = api.problem(run)
    random.seed(1)
    for generate in (gp.genFull, gp.genGrow) * 10:
        player = problem.player(gp.PrimitiveTree(generate(problem.pset, 1, 4)))
        assert api.load_player(str(player)).genome == player.genome


def test_a_problem_scores_as_the_run_does(tmp_path, no_reports):
    problem, written = api.problem(SMALL | TINY, cases=3), "(+ Breaks CardsOut)"
    tree = gp.PrimitiveTree(problem.pset.mapping[name] for name in written[1:-1].split())
    result = api.evolve(SMALL | TINY, out=tmp_path / "run", settings={"test.baseline": written})
    assert problem.test(tree) == result.baseline["score"]
    random.seed(2)
    trees = [tree, *(gp.PrimitiveTree(gp.genFull(problem.pset, 2, 3)) for _ in range(5))]
    scores = list(map(problem.evaluate, trees))
    assert problem.map(problem.evaluate, trees) == scores
    evaluate, sent = pickle.loads(pickle.dumps((problem.evaluate, trees)))
    assert list(map(evaluate, sent)) == scores
    problem.resample()
    assert problem.evaluate(tree) != scores[0]
    with pytest.raises(api.InputError, match="not a tree over"):
        problem.evaluate(gp.PrimitiveTree(tree[:2]))
