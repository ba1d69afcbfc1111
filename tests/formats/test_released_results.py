"""What was written or stored for the first release gives the results that it gave then."""

import json

import pytest
import yaml

from gpgames.arena.players import player_names
from gpgames.experiment.runfile import load_run
from gpgames.game.registry import load_domain
from gpgames.inputs.shipped import RUNS as SHIPPED_RUNS
from gpgames.inputs.shipped import shipped
from tests.formats import released

PINNED = json.loads((released.FIRST / "results.json").read_text())

# A quick run that has a new method says where its released one went.
RUNS = {name: yaml.safe_load(path.read_text()) for name, path in shipped(SHIPPED_RUNS).items()}
RENAMED = {name: run["replaces"] for name, run in RUNS.items() if "replaces" in run}

pytestmark = [pytest.mark.usefixtures("no_reports"), pytest.mark.slow]


def as_released(domain, player):
    """A champion that was surpassed keeps its play under another name."""
    is_surpassed = "champion-1" in player_names(load_domain(domain))
    return player.replace("champion", "champion-1") if is_surpassed else player


@pytest.mark.parametrize("name", PINNED["runs"])
def test_a_run_file(name, tmp_path):
    pinned = PINNED["runs"][name]
    assert (
        released.run_result(RENAMED.get(name, name), pinned["settings"], tmp_path)
        == pinned["result"]
    )


@pytest.mark.parametrize("name", RENAMED)
def test_every_key_of_a_replaced_run_can_still_be_set(name):
    def keys(section, *path):
        for key, value in section.items():
            if isinstance(value, dict) and value:
                yield from keys(value, *path, key)
            else:
                yield ".".join([*path, key]), value

    for key, value in keys(RUNS[RENAMED[name]]):
        found = load_run(name, {key: value}).run.model_dump(mode="json")
        for step in key.split("."):
            found = found[step]
        assert found == value or key == "primitives", key
    assert (
        load_run(name, {"genome.kind": "tree"} | {"variation": {}}).run.optimiser["method"]
        == "generational"
    )


@pytest.mark.parametrize("name", PINNED["resumed"])
def test_an_interrupted_folder(name, tmp_path):
    assert released.resumed_result(name, tmp_path / "run") == PINNED["resumed"][name]


@pytest.mark.parametrize(("match", "result"), PINNED["matches"], ids=lambda each: str(each[0]))
def test_a_player_plays(match, result):
    domain, player, opponent = match
    assert released.match_result(domain, as_released(domain, player), opponent) == result


@pytest.mark.parametrize(("task", "result"), PINNED["solved"], ids=lambda each: str(each[0]))
def test_a_player_solves(task, result):
    domain, player, *rest = task
    assert released.solved_result(domain, as_released(domain, player), *rest) == result


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("champion", "champion-1"),
        ("othello/Champion:depth=2", "othello/champion-1:depth=2"),
        ("champion-wpc", "champion-wpc"),
        ("ensemble:members=uct+champion(depth=2)", "ensemble:members=uct+champion-1(depth=2)"),
    ],
)
def test_a_released_run_file_still_means_the_released_champion(written, meant):
    for version, expected in ((1, meant), (2, written)):
        run = load_run("othello-weights", {"format": version, "test.baseline": written}).run
        assert run.test.baseline == expected


def test_a_plug_in_package(tmp_path):
    assert released.plug_in_results(tmp_path) == PINNED["plug-in"]
