import json
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from gpgames import api
from gpgames.arena.board.portfolio import training
from gpgames.arena.board.portfolio.dataset import OUR_CONCEPTS, OUR_WINS, examples_of
from gpgames.arena.board.portfolio.distance import cosine_distances, spread
from gpgames.arena.board.portfolio.model import SHIPPED, read_model
from gpgames.arena.board.portfolio.tabulation import board_games, concept_table
from gpgames.errors import InputError
from gpgames.inputs import read_text
from gpgames.inputs.table import DataTable, load_table, read_table
from gpgames.reproductions import thompson2024 as claims
from tests.fuzz import accepted_share, damaged

PLAIN = "Game,family,size,chance\nGo,a,361,0\nLudo,b,-1.5,1\nNim,b,,0\n"


@pytest.fixture
def few_trees(monkeypatch):
    monkeypatch.setattr(training, "_TREES", 8)


def made_up(count=60):
    """The first player is the best in small games, and the second in large ones."""
    rng, names = np.random.default_rng(1), [f"game {n}" for n in range(count)]
    features = np.column_stack([10 ** rng.uniform(0, 4, count), rng.normal(size=count)])
    lead = np.where(features[:, 0] < 100, 20, -20)
    wins = np.column_stack([lead, -lead, 0 * lead]) + rng.normal(50, 2, (count, 3))
    families = [str(n % 3) for n in range(count)]
    return DataTable(names, ["cells", "noise"], features, families), DataTable(
        names, ["uct", "mast", "random"], wins
    )


@pytest.mark.parametrize(
    "text",
    [
        "My games\n\n" + PLAIN.replace(",", ";").replace("1.5", "1,5"),
        "sep=\t\n" + PLAIN.replace(",", "\t").replace("\t0\n", "\tFALSE\n") + "\t\t\n",
        "\n".join(
            ", ".join(f'"{c}"' for c in line.split(",")) + "," for line in PLAIN.splitlines()
        ),
        PLAIN.replace(",,", ",N/A,").replace("361", "361 %").replace("-", "\N{MINUS SIGN}"),
    ],
)
def test_a_table_reads_however_it_was_saved(text):
    assert read_table(text).text() == PLAIN.replace("Game", "game")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PLAIN.replace("361", "big"), "line 2: 'big' in the column 'size'"),
        (PLAIN.replace("Nim", "go"), "line 4: the row 'go' is given twice"),
        (PLAIN.replace("361", "361,1"), "line 2: a row needs"),
        ("Go,1,2\nNim,3,4\n", "line 1: the first row should give each column a name"),
        ("just words\n", "a table needs a header"),
    ],
)
def test_a_wrong_table_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_table(text)


def test_any_text_is_a_table_or_a_refusal():
    assert 0 < accepted_share(read_table, damaged(PLAIN, 500)) < 1


@pytest.mark.parametrize(("name", "regret"), [("gameAgents", 12.99), ("gameHeuristics", 16.55)])
def test_the_naive_regrets_on_thompsons_tables(name, regret, data, workers, few_trees):
    concepts = load_table(data / "ludii/gameConceptsCompilation.csv")
    some = DataTable(concepts.rows, concepts.columns[:20], concepts.values[:, :20])
    examples = examples_of([some], load_table(data / f"ludii/{name}.csv"))
    found = training.cross_validate(examples, 3, False, 1, workers)
    assert next(round(e.regret.mean, 2) for e in found if e.model == training.NAIVE) == regret


@pytest.mark.parametrize("option", ["--folds=3", "--by-family"])
def test_a_model_is_trained_saved_and_used(cli, option, few_trees):
    for name, table in zip(("f.csv", "w.csv"), made_up(), strict=True):
        Path(name).write_text(table.text())
    records = cli("train", "f.csv", "--wins=w.csv", "--out=m.json", option, "--json").records
    assert {record["kind"] for record in records} == {"naive", "regressor", "classifier"}
    regrets = {record["model"]: record["regret"] for record in records}
    assert regrets[training.SAVED] < 5 < 12 < regrets[training.NAIVE]
    assert api.match("hex-4x4", "portfolio:model=m.json", "random", games=4)[0].wins == 4
    model = read_model(read_text("m.json"), "m.json")
    assert [
        max(rates, key=rates.get) for rates in map(model.predict, ({"cells": 9}, {"cells": 999}))
    ] == ["uct", "mast"]


def test_the_api_trains_as_the_command_does(cli, few_trees):
    for name, table in zip(("f.csv", "w.csv"), made_up(), strict=True):
        Path(name).write_text(table.text())
    records = cli("train", "f.csv", "--wins=w.csv", "--out=m.json", "--folds=2", "--json").records
    regrets = api.train("f.csv", wins="w.csv", out="same.json", folds=2)
    assert [each.mean for each in regrets.values()] == [each["regret"] for each in records]
    assert Path("same.json").read_text() == Path("m.json").read_text()


def test_a_saved_model_chooses_as_scikit_learn_does(few_trees):
    examples = examples_of([load_table(OUR_CONCEPTS)], load_table(OUR_WINS))
    known, unseen = list(range(0, 48, 2)), examples.features.values[1::2]
    half = examples._replace(
        features=examples.features.of_rows(known), wins=examples.wins.of_rows(known)
    )
    model = training.train_model(half, 1)
    theirs = training.choose_with_each(half.features.values, half.wins.values, unseen, 1)
    rates = [model.predict(dict(zip(model.features, row, strict=True))) for row in unseen]
    assert [np.argmax(list(r.values())) for r in rates] == theirs[
        training.SAVED, "regressor"
    ].tolist()


def test_no_model_learns_from_the_games_that_are_held_out(workers, few_trees):
    features, wins = made_up(90)
    noise = DataTable(wins.rows, wins.columns, np.random.default_rng(2).uniform(0, 100, (90, 3)))
    found = training.cross_validate(examples_of([features], noise), 3, False, 1, workers)
    assert min(each.regret.mean for each in found) > 15  # choosing at random loses 25


def test_a_damaged_model_is_refused(tmp_path, few_trees):
    text = training.train_model(examples_of([made_up(6)[0]], made_up(6)[1]), 1).text()

    def used(text):
        (tmp_path / "m.json").write_text(text)
        read_model(read_text(tmp_path / "m.json"), "m.json").predict({"cells": 50})

    assert 0 < accepted_share(used, damaged(text, 200)) < 0.7
    with pytest.raises(InputError, match="model format 1"):
        used(json.dumps(json.loads(text) | {"format": 2}))


def test_the_shipped_tables_and_model_are_those_of_our_games():
    shipped, games = load_table(OUR_CONCEPTS), board_games()
    assert (
        sorted(shipped.rows)
        == sorted(game.name for game in games)
        == sorted(load_table(OUR_WINS).rows)
    )
    some = concept_table(board_games(["hex-4x4", "tic-tac-toe-misere", "clobber-4x4"]))
    for name, row in zip(some.rows, some.values, strict=True):
        stored = dict(zip(shipped.columns, shipped.values[shipped.places[name]], strict=True))
        assert row.tolist() == pytest.approx([stored[column] for column in some.columns], abs=2e-4)
    assert read_model(read_text(SHIPPED), "").features == shipped.columns
    facts = dict(zip(some.columns, some.values[1], strict=True))
    assert facts["draws"] == pytest.approx(8 / 63, abs=0.05) and facts["first_branching"] == 9


def test_test_games_have_the_greatest_least_cosine_distance(cli):
    values = np.random.default_rng(1).normal(size=(30, 5)) * [1, 1, 10, 1000, 1e6]
    logs = np.sign(values) * np.log(1 + np.abs(values))
    distances = cdist(*[(logs - logs.min(0)) / (logs.max(0) - logs.min(0))] * 2, "cosine")
    assert cosine_distances(values) == pytest.approx(distances)
    rows = [row for row, _ in spread(values, 8)]
    assert all(distances[rows[:n]].min(0).argmax() == rows[n] for n in range(1, 8))
    chosen = [record["game"] for record in cli("spread", "--count=12", "--json").records]
    assert len({name.split("-")[0] for name in chosen}) >= 6
    assert list(api.spread(count=12)) == chosen
    assert "0 games to choose from" in cli("spread", "--exclude", OUR_WINS).refusal


def test_tables_are_measured_for_any_games_and_players(cli):
    players = ["--player=random", "--player=mast", "--player=swh"]
    arguments = "tabulate", "hex-4x4", "othello", *players, "--games=6", "--nodes=500", "--out=t"
    assert cli(*arguments).status == 0
    wins = load_table("t/wins.csv")
    assert wins.values[:, 0].mean() < wins.values[:, 1].mean() and np.isnan(wins.values[0, 2])
    assert load_table("t/concepts.csv").families == ["hex", "othello"]
    assert "never overwritten" in cli(*arguments).refusal
    again = api.tabulate("hex-4x4", out="again", players=["mast"], games=6, nodes=500)
    assert again == {"hex-4x4": {"mast": wins.values[0, 1]}}


def test_reproduce_plays_every_agent_on_unseen_games(cli, monkeypatch, few_trees):
    for name, value in (("_TEST_GAMES", 3), ("_NODES", 200), ("_FOLDS", 2)):
        monkeypatch.setattr(claims, name, value)
    reply = cli("reproduce", "hyper-agents", "--sample=2", "--json")
    assert "11. parallel weighted ensemble" in reply.err and "paired by game" in reply.err
    assert reply.records[-1]["claim"].startswith("Families") and reply.records[-1]["sample"] >= 40
