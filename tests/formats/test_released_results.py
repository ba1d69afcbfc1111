"""What was written or stored for the first release gives the results that it gave then."""

import json

import pytest

from tests.formats import released

PINNED = json.loads((released.FIRST / "results.json").read_text())

pytestmark = pytest.mark.usefixtures("no_reports")


@pytest.mark.parametrize("name", PINNED["runs"])
def test_a_run_file(name, tmp_path):
    pinned = PINNED["runs"][name]
    assert released.run_result(name, pinned["settings"], tmp_path) == pinned["result"]


@pytest.mark.parametrize("name", PINNED["resumed"])
def test_an_interrupted_folder(name, tmp_path):
    assert released.resumed_result(name, tmp_path / "run") == PINNED["resumed"][name]


@pytest.mark.parametrize(("match", "result"), PINNED["matches"], ids=lambda each: str(each[0]))
def test_a_player_plays(match, result):
    assert released.match_result(*match) == result


@pytest.mark.parametrize(("task", "result"), PINNED["solved"], ids=lambda each: str(each[0]))
def test_a_player_solves(task, result):
    assert released.solved_result(*task) == result


def test_a_plug_in_package(tmp_path):
    assert released.plug_in_results(tmp_path) == PINNED["plug-in"]
