"""How far a run would scale: python benchmarks/serial.py RUN... [--set KEY=VALUE]...

Each run goes to its test on one thread, with its checkpoints and logs, and every task is timed. The
serial part is the CPU time outside the tasks. A clock also follows 32 workers, of which the first
that is free takes the next task. It leaves out what it costs to send one.
"""

import argparse
import heapq
import tempfile
import time
from pathlib import Path

from gpgames import cli
from gpgames.experiment.runfile import load_run, parse_overrides
from gpgames.experiment.runner import create_runs, finish_run
from gpgames.observer import Observer
from gpgames.workers import Workers

WORKERS = 32


class Timed(Workers):
    in_tasks = waited = 0.0

    def map(self, task, arguments):
        free_at, results = [0.0] * WORKERS, []
        for each in arguments:
            start = time.thread_time()
            results.append(task(*each))
            seconds = time.thread_time() - start
            self.in_tasks += seconds
            heapq.heapreplace(free_at, free_at[0] + seconds)
        self.waited += max(free_at)
        return iter(results)

    def close(self):
        pass


def measure(run, changes, out):
    (folder,), workers = create_runs(load_run(run, changes), out), Timed()
    start = time.thread_time()
    finish_run(folder, workers, Observer())
    whole = time.thread_time() - start
    serial = whole - workers.in_tasks
    print(
        f"{run}: {whole:.0f} s, of which {serial / whole:.1%} are serial; "
        f"{WORKERS} workers would be {whole / (serial + workers.waited):.1f} times as fast",
        flush=True,
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="+")
    parser.add_argument("--set", action="append", default=[])
    parser.add_argument("--out", type=Path, help="keep the runs' folders here")
    options = parser.parse_args()
    cli.prepare_process()
    with tempfile.TemporaryDirectory() as scratch:
        for name in options.runs:
            top = options.out or Path(scratch)
            measure(name, parse_overrides(options.set), top / Path(name).stem)
