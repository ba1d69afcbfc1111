"""A small run that uses everything with state, and ways to drive it in other processes."""

import json
import os
import subprocess
import sys
import time

from gpgames.experiment.folder import RunFolder
from gpgames.experiment.runner import finish_run
from gpgames.inputs.yaml_file import write_yaml
from gpgames.observer import Observer
from gpgames.workers import Threads

SMALL = {
    "domain": "freecell",
    "generations": 12,
    "population": 12,
    "primitives": "freecell",
    "genome": {"kind": "tree", "max_size": 40},
    "scoring": {"max_nodes": 300},
    "fitness": {"scheme": "hillis", "sets": 3, "set_size": 3},
    "variation": {
        "crossover": {"subtree": 0.4, "one_way": 0.3},
        "mutation": {"insert": 0.5, "local": 0.3, "gaussian": 0.2},
    },
    "start_from": ["(+ Breaks CardsOut AboveLower)"],
    "validation": {"every": 3, "cases": 10},
    "test": {"cases": 10, "baseline": "heineman:search=best-first"},
}


def small_file(folder, **changes):
    path = folder / "small.yaml"
    path.write_text(write_yaml(SMALL | changes))
    return path


def finish(out, recover=False):
    """Resume a run, without the report that would take most of the time."""
    with Threads(1) as workers:
        finish_run(RunFolder(out), workers, Observer(), recover=recover)


def start(*arguments, variables=None, **options):
    return subprocess.Popen(
        [sys.executable, "-m", "gpgames", *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | (variables or {}),
        **options,
    )


def wait_until(condition, process=None, seconds=240):
    deadline = time.monotonic() + seconds
    while not condition():
        assert process is None or process.poll() is None, process.communicate()
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.005)


def generations_done(folder):
    log = folder / "log.jsonl"
    return log.read_text().count("\n") if log.exists() else 0


def outcome(folder):
    """All that a run leaves that must not depend on how it was run."""
    log = [json.loads(line) | {"seconds": 0} for line in (folder / "log.jsonl").open()]
    score = json.loads((folder / "result.json").read_text())["score"]
    return (folder / "best.sexp").read_text(), log, (folder / "lineage.jsonl").read_text(), score
