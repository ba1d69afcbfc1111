"""How a run's time and memory grow: `python benchmarks/scaling.py [PART...]`.

The parts are workers, memory, tenfold and compiling.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import psutil
from timing import GPGAMES, measured

from gpgames import api
from gpgames.evolution.loop import generations
from gpgames.experiment.runfile import load_run
from gpgames.workers import Inline

LONG_RUN = ["freecell-champion", "--set", "generations=60", "--set", "validation.cases=200"]
LONG_RUN += ["--set", "test={cases: 100}"]
SMALL_TREES = {
    "domain": "freecell",
    "primitives": "freecell",
    "genome": {"max_size": 40},
    "scoring": {"max_nodes": 100},
    "fitness": {"cases": 4},
    "validation": {"cases": 10},
    "test": {"cases": 10},
}
BRIEF = {"validation": {"cases": 2}, "scoring": {"opponents": ["random"]}}
FIRST_USES = [
    "solve freecell 617",
    "solve rush-hour ooooooooooBoAAooBooooooooooooooooooo",
    "score tetris champion --games 1",
    "race paperclip",
    *(
        f"match {game} champion random --games 2"
        for game in ("backgammon", "checkers", "chess", "hex", "ipd", "othello", "tanks")
    ),
]


def workers(folder: Path) -> None:
    """Whole commands, with their start, test and report."""

    def run(name: str, *flags: str) -> float:
        cost = measured([*GPGAMES, "evolve", *LONG_RUN, "--out", str(folder / name), *flags])
        assert (folder / name / "best.sexp").read_text() == (folder / "one/best.sexp").read_text()
        return cost.wall

    api.evolve(SMALL_TREES | {"generations": 1, "population": 4}, out=folder / "warm")
    one, two = run("one", "--workers", "1"), run("two", "--workers", "2")
    print(f"1 thread {one:.1f} s, 2 threads {two:.1f} s: {one / two:.2f} times as fast")
    address_file = folder / "scheduler.json"
    processes = [_dask("scheduler", "--port", "0", "--scheduler-file", str(address_file))]
    try:
        for _ in range(2):
            flags = ("--scheduler-file", str(address_file), "--no-nanny", "--nthreads", "1")
            processes.append(_dask("worker", *flags))
        time.sleep(8)
        on_dask = run("dask", "--scheduler", json.loads(address_file.read_text())["address"])
    finally:
        for process in processes:
            process.kill()
    print(f"2 Dask workers {on_dask:.1f} s: {one / on_dask:.2f} times as fast as 1 thread")


def _dask(role: str, *flags: str) -> subprocess.Popen[bytes]:
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *flags, *local]
    return subprocess.Popen(command, stderr=subprocess.DEVNULL)


def memory(folder: Path) -> None:
    def note(record):
        if record["generation"] + 1 in (100, 500, 1000, 1500, 2000):
            megabytes = psutil.Process().memory_info().rss / 2**20
            print(f"after {record['generation'] + 1} generations: {megabytes:.1f} MB")

    run = SMALL_TREES | {"generations": 2000, "population": 10}
    api.evolve(run, out=folder / "long", workers=1, on_generation=note)


class Heaps:
    """Nim with as many features as are asked for."""

    count = 0

    def start(self):
        return 0, (5, 6, 7)

    def turn(self, state):
        return state[0]

    def moves(self, state):
        return [(heap, n) for heap, size in enumerate(state[1]) for n in range(size)]

    def play(self, state, move):
        return 1 - state[0], tuple(move[1] if n == move[0] else x for n, x in enumerate(state[1]))

    def winner(self, state):
        return 1 - state[0]

    def features(self, state):
        return {"Noise": [hash((state[1], n)) % 7 for n in range(self.count)]}


def _heaps(features: int) -> dict:
    api.board_game(type(f"Heaps{features}", (Heaps,), {"count": features, "name": "many-heaps"}))
    return {"domain": "many-heaps", "effort": 0.4} | BRIEF


# Each makes a run of some size, and names the usual one.
GROWING = {
    "population": (lambda n: SMALL_TREES | {"generations": 16, "population": n}, 100),
    "front": (lambda n: GROWING["population"][0](n) | {"selection": {"method": "nsga2"}}, 100),
    "recorded games": (
        lambda n: (
            {"domain": "connect-four", "effort": 0.15, "optimiser": {"recordings": n}} | BRIEF
        ),
        16,
    ),
    "features": (_heaps, 30),
}


def _cost(what: str, size: int) -> tuple[float, float]:
    """CPU time of the generations after the second, so that no fixed cost flatters a ratio."""
    evolving = generations(load_run(GROWING[what][0](size)), Inline())
    clock = [time.process_time() for _ in evolving]
    return clock[-1] - clock[1], resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def tenfold(folder: Path) -> None:
    for what, (_, usual) in GROWING.items():
        with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:
            sizes = usual, usual, 10 * usual  # the first compiles
            _, (time_1, peak_1), (time_10, peak_10) = fresh.map(_cost, [what] * 3, sizes)
        print(
            f"ten times the {what}: {time_10 / time_1:.1f} times {time_1:.1f} s, and "
            f"{peak_10:.0f} MB for {peak_1:.0f}",
            flush=True,
        )


def compiling(folder: Path) -> None:
    """A first command's CPU time, less that of the same command again."""
    for number, command in enumerate(FIRST_USES):
        cache = {"GPGAMES_CACHE": str(folder / str(number))}
        cold, warm = (measured([*GPGAMES, *command.split()], cache).cpu for _ in range(2))
        print(f"{command}: {cold - warm:.1f} s", flush=True)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (workers, memory, tenfold, compiling)}
    for name in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as scratch:
            parts[name](Path(scratch))
