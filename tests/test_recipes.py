"""The recipes, in this process since a start costs more than their runs, and the notebook."""

import runpy
import shlex
from pathlib import Path

import pytest

from tests.environments import CHECKOUT
from tests.test_docs import blocks

NO_RUN_REPORTS = """
from gpgames.experiment.folder import RunFolder
RunFolder.has_final_report = lambda self: True
"""


@pytest.mark.filterwarnings("ignore:A class named")
def test_the_recipes_work(cli, plugin, no_reports, capsys):
    printed, folders = "", 0
    for language, title, text in blocks("recipes.md"):
        if title:
            Path(title).write_text(text)
        for program, *words in map(shlex.split, text.splitlines() * (language == "sh")):
            if program == "python":
                runpy.run_path(words[0], run_name="__main__")
                printed += capsys.readouterr().out
            else:
                reply = cli(*words)
                assert reply.status == 0, (words, reply.err)
                printed += reply.out
                folders += words[0] == "evolve" and "--plugin" in words
    assert len(list(Path().rglob("plugins.json"))) == folders == 7
    assert "617: solved" in printed and "selection.tournament\n2 " in printed
    assert float(printed.partition("on unseen games: ")[2].split()[0]) > 0.6


def test_the_notebook_runs_and_shows_pictures(tmp_path, monkeypatch):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    notebook = nbformat.read(CHECKOUT / "docs/study.ipynb", 4)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(NO_RUN_REPORTS))
    nbclient.execute(notebook, cwd=str(tmp_path), timeout=600)
    outputs = [each for cell in notebook.cells for each in cell.get("outputs", ())]
    shown = [each["data"] for each in outputs if "data" in each]
    comparison, frame, result, player = (each["text/html"] for each in shown[:4])
    assert "<tr><th>primitives.add</th>" in comparison
    assert "adjusted p" in comparison and "<th>score</th>" in frame
    assert all("<svg" in each for each in (comparison, result, player))
    assert all(len(shown[place]["text/plain"]) < 250 for place in (0, 2, 3))
