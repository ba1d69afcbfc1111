"""What users have stored must open in every later release. Add a folder here; never edit one."""

import json
import shutil
from pathlib import Path

import pytest

from gpgames import api
from gpgames.arena.board.portfolio.model import MODEL_FORMAT, read_model
from gpgames.evolution.settings import RUN_FORMAT
from gpgames.experiment.checkpoint import CHECKPOINT_FORMAT, read_checkpoint, write_checkpoint
from gpgames.experiment.folder import RunFolder
from gpgames.experiment.result import RESULT_FORMAT
from gpgames.experiment.runfile import load_run
from gpgames.inputs import read_text
from gpgames.program.player import PLAYER_FORMAT
from gpgames.program.primitives import PRIMITIVES_FORMAT
from tests.experiment.runs import finish

HERE = Path(__file__).parent


def stored(pattern):
    paths = sorted(HERE.glob(f"[0-9]*/{pattern}"))
    assert paths
    return pytest.mark.parametrize("path", paths, ids=lambda path: str(path.relative_to(HERE)))


def test_every_version_has_its_files():
    formats = RUN_FORMAT, CHECKPOINT_FORMAT, RESULT_FORMAT, PLAYER_FORMAT, PRIMITIVES_FORMAT
    versions = {int(path.name) for path in HERE.glob("[0-9]*")}
    assert versions == set(range(1, max(*formats, MODEL_FORMAT) + 1))


@stored("players/*.sexp")
def test_a_player_opens_whole(path):
    assert str(api.load_player(path)).split() == path.read_text().split()


@stored("runs/*-interrupted")
def test_an_interrupted_run_opens_whole_and_goes_on(path, tmp_path):
    folder = RunFolder(shutil.copytree(path, tmp_path / "run"))
    toolbox, saved = load_run(folder.run_file), folder.checkpoint.read_bytes()
    checkpoint = read_checkpoint(toolbox, saved, folder.settings())
    again = write_checkpoint(toolbox, checkpoint, folder.settings())
    assert json.loads(again)["state"].items() >= json.loads(saved)["state"].items()
    finish(folder.path)
    log = folder.log.read_text()
    assert log.startswith((path / "log.jsonl").read_text()) and log.count("\n") == 3


@stored("runs/finished")
def test_a_finished_run_keeps_its_result_and_gets_a_report(path, tmp_path):
    folder = shutil.copytree(path, tmp_path / "run")
    (result,) = api.resume(folder)
    assert result.score == json.loads((path / "result.json").read_text())["score"]
    assert result.champion == (path / "best.sexp").read_text()
    assert "Lineage" in (folder / "report.html").read_text()


@stored("sweep")
def test_a_sweep_keeps_its_settings_and_names_its_plugin(path):
    assert list(api.to_frame(path)["population"]) == [4, 6]
    with pytest.raises(api.InputError, match="the function gauss of the plug-in gauss"):
        api.resume(path)


@stored("model.json")
def test_a_selection_model_predicts_as_it_did(path):
    predicted = read_model(read_text(path), "").predict({"cells": 64, "misere": 1})
    assert predicted == pytest.approx({"uct": 42.58, "mast": 61.17}, abs=0.01)
