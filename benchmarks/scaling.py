"""How a run's time and memory grow: `python benchmarks/scaling.py [workers|memory|population]`."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from timing import GPGAMES, measured

from gpgames import api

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


def population(folder: Path) -> None:
    """CPU time of the generations after the first, so that no fixed cost flatters the ratio."""
    seconds = []
    for size in (100, 1000):
        clock: list[float] = []
        run = SMALL_TREES | {"generations": 31, "population": size}
        note = lambda _, clock=clock: clock.append(time.process_time())  # noqa: E731
        api.evolve(run, out=folder / str(size), workers=1, on_generation=note)
        seconds.append(clock[-1] - clock[0])
        print(f"population {size}: {seconds[-1]:.1f} s for 30 generations")
    print(f"ten times the population: {seconds[1] / seconds[0]:.1f} times the time")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (workers, memory, population)}
    for name in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as scratch:
            parts[name](Path(scratch))
