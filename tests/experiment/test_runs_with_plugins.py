"""Runs that use plug-ins: one result however they are run, and a message when one is amiss."""

import json
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from gpgames import api
from gpgames.evolution.optimisers.base import OPTIMISERS
from gpgames.program.functions import ALL_FUNCTIONS
from tests.conftest import forgetting_plugins
from tests.experiment.runs import generations_done, outcome
from tests.experiment.test_cluster import dask  # noqa: F401

PARTS = Path(__file__).with_name("own_parts.py")
RUN = {
    "format": 2,
    "domain": "freecell",
    "generations": 6,
    "population": 8,
    "primitives": {"extends": "freecell", "add": ["bell", "LowHome"]},
    "genome": {"kind": "tree", "max_size": 30},
    "scoring": {"max_nodes": 200},
    "fitness": {"scheme": "by-case"},
    "variation": {
        "crossover": {"deap-crossover": 0.5},
        "mutation": {"lifting": 0.2, "subtree": 0.5},
    },
    "start_from": ["(- (+ (scale 2 Breaks) (scale 3 CardsOut)) (bell (scale 0.3 LowHome)))"],
    "validation": {"every": 2, "cases": 4},
    "test": {"cases": 4},
}
SUMS = RUN | {"genome": {"kind": "sum", "terms": 8, "max_size": 30}, "variation": {}}
RUNS = {
    "generational": RUN | {"selection": {"method": "better-of-two"}},
    "lexicase": RUN | {"selection": {"method": "lexicase"}},
    "nsga2": RUN | {"selection": {"method": "nsga2"}},
    "cma-es": RUN | {"optimiser": {"method": "cma-es"}, "variation": {}},
    "annealing": RUN | {"optimiser": {"method": "annealing"}},
    "terms": SUMS
    | {"optimiser": {"method": "terms", "recordings": 2, "candidates": 20, "polish": 1}},
    "memetic": SUMS | {"optimiser": {"method": "memetic", "tuning": 0.6}},
}
# The runs go side by side, so that one kill interrupts them all.
KILLED = """
import json, os, signal, sys, threading
from gpgames import api
from gpgames.experiment import runner

runner._WORK_PER_SAVE = 0
api.load_plugin(sys.argv[1])
runs = json.loads(sys.argv[2])
midway = threading.Barrier(len(runs), lambda: os.kill(os.getpid(), signal.SIGKILL), 200)
for name, run in runs.items():
    options = {"out": name, "on_generation": lambda x: x["generation"] == 2 and midway.wait()}
    threading.Thread(target=api.evolve, args=[run], kwargs=options).start()
for each in threading.enumerate()[1:]:
    each.join()
"""
GAME = """
@api.board_game
class LastStick:
    def start(self): return 9, 0
    def turn(self, state): return state[1]
    def moves(self, state): return [n for n in (1, 2) if n <= state[0]]
    def play(self, state, move): return state[0] - move, 1 - state[1]
    def winner(self, state): return 1 - state[1]
    def features(self, state): return {"Left": state[0] % 3}
"""
CELL = """
@api.function
def bell(x: float) -> float:
    return 1 / (WIDTH + x * x)
"""


@pytest.mark.slow
def test_every_optimiser_gives_one_result(plugin, dask, tmp_path, no_reports):  # noqa: F811
    script = [sys.executable, "-c", KILLED, PARTS, json.dumps(RUNS)]
    killed = subprocess.Popen(script, cwd=tmp_path)
    dask.add_workers(1, "--nthreads", "2")
    with forgetting_plugins():
        path = Path(shutil.copy(PARTS, tmp_path))
        api.load_plugin(path)
        path.unlink()  # the worker gets its text
        assert set(OPTIMISERS.names()) <= set(RUNS)
        assert killed.wait(300) == -signal.SIGKILL
        for name, run in RUNS.items():
            assert generations_done(tmp_path / name) == 3
            (resumed,) = api.resume(tmp_path / name)
            ways = {"workers": 1}, {"workers": 2}, {"scheduler": dask.address}
            for number, way in enumerate(ways):
                result = api.evolve(run, out=tmp_path / f"{name}-{number}", **way)
                assert outcome(result.out) == outcome(resumed.out), (name, way)

    # The same worker now gets another `bell`, from a notebook.
    cell = {"__name__": "__main__", "api": api, "WIDTH": 2.0}
    exec(CELL, cell)
    run = RUN | {"fitness": {"cases": 2}, "variation": {}, "primitives": "freecell"}
    run["start_from"] = ["(+ Breaks (* 99 (bell CardsOut)))"]
    here, there = (
        api.evolve(run, out=tmp_path / f"cell-{number}", **way)
        for number, way in enumerate([{}, {"scheduler": dask.address}])
    )
    assert outcome(here.out) == outcome(there.out)

    exec(GAME, cell)
    run = {"domain": "last-stick", "generations": 2, "population": 4, "test": {"cases": 4}}
    run |= {"primitives": {"functions": ["+", "bell"]}, "validation": {"cases": 2}}
    here, there = (
        api.evolve(run, out=tmp_path / f"game-{number}", **way)
        for number, way in enumerate([{"workers": 2}, {"scheduler": dask.address}])
    )
    assert outcome(here.out) == outcome(there.out)
    assert '"last-stick"' in (there.out / "plugins.json").read_text()


@pytest.fixture
def begun(plugin, cli, no_reports):
    """An unfinished run in `run`, whose plug-in is no longer loaded."""

    def interrupt(record):
        raise KeyboardInterrupt

    with forgetting_plugins(), pytest.raises(KeyboardInterrupt):
        api.load_plugin(plugin(PARTS.read_text() + "open('ran', 'w').close()\n"))
        api.evolve(RUNS["generational"], out="run", on_generation=interrupt)
    Path("ran").unlink()


def test_a_folder_names_its_plugins_and_never_loads_them(begun, cli):
    needs = json.loads(Path("run/plugins.json").read_text())["needs"]
    used = {"bell", "freecell/lowhome", "lifting", "deap-crossover", "better-of-two", "by-case"}
    assert {each["name"] for each in needs} == used
    Path("run/best.sexp").write_text("(player (domain freecell) (tree heuristic (bell 1)))")
    for command in ("resume run", "report run", "evolve run/run.yaml", "show run"):
        refusal = cli(*command.split()).refusal
        assert "the function bell of the plug-in mine" in refusal and "mine.py, line 10" in refusal
    assert not Path("ran").exists()
    assert cli("resume", "run", "--plugin", "mine.py").status == 0


def test_a_changed_plugin_stops_a_resume(begun, cli, plugin):
    plugin(PARTS.read_text().replace("-x * x", "-abs(x)"))
    refusal = cli("resume", "run", "--plugin", "mine.py").refusal
    assert "mine.py, line " in refusal and "the plug-in mine has changed" in refusal
    assert cli("resume", "run", "--plugin", "mine.py", "--recover").status == 0


def test_in_a_script_only_the_definition_counts(plugin, tmp_path):
    digests = []
    for number, (width, rest) in enumerate([(1, "a = 1"), (1, "b = 2"), (2, "b = 2")]):
        path = plugin(f"from gpgames import api\nWIDTH = {width}\n{CELL}\n{rest}", f"{number}.py")
        exec(compile(path.read_text(), path, "exec"), {"__name__": "__main__", "__file__": path})
        digests.append(ALL_FUNCTIONS.definition("bell").digest)
    assert digests[0] == digests[1] != digests[2]
