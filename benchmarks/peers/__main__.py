"""Each kernel beside its peer, with the ratio and the memory: python benchmarks/peers [NAME...]

A module here has `COMPARISONS`. Each side runs in a process of its own, on one core, and yields
samples of its work for each second of CPU time. Memory is that process's peak, libraries and all.
The sides take their samples in turn, so that a change in the machine's speed falls on both.
"""

import json
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).parent
sys.path[:1] = [str(HERE.parent)]  # for `peers` and `timing`

from timing import measured  # noqa: E402

SAMPLE = "sample:"
NAMES = sorted(path.stem for path in HERE.glob("[a-z]*.py"))


def run_sides(name: str, number: int) -> list[tuple[list[float], float]]:
    """Each side's samples and megabytes. A side waits for a line before it takes a sample."""
    processes = [
        subprocess.Popen(
            [sys.executable, str(HERE), "--side", name, str(number), side],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        for side in ("ours", "theirs")
    ]
    samples: list[list[float]] = [[], []]
    while None not in (pair := list(map(next_sample, processes))):
        for own, sample in zip(samples, pair, strict=True):
            own.append(sample)
    return list(zip(samples, map(peak_megabytes, processes), strict=True))


def next_sample(process: subprocess.Popen[str]) -> float | None:
    print(file=process.stdin, flush=True)
    for line in process.stdout:
        if line.startswith(SAMPLE):
            return float(line.removeprefix(SAMPLE))
        print(f"  {line}", end="")
    return None


def peak_megabytes(process: subprocess.Popen[str]) -> float:
    process.stdin.close()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{' '.join(process.args)} failed")
    return usage.ru_maxrss / 1024


def compare(name: str) -> None:
    for number, comparison in enumerate(import_module(f"peers.{name}").COMPARISONS):
        print(f"{name}: {comparison.unit} a second, beside {comparison.peer}", flush=True)
        if missing := comparison.missing():
            print(f"  left out: {missing}")
            continue
        sides = run_sides(name, number)
        print(measured([sys.executable, str(HERE), "--sum-up", json.dumps(sides)]).output)


def sum_up(sides) -> None:
    """Apart from the runner, whose memory a process that it starts would inherit as its peak."""
    from gpgames.stats import mean_estimate, ratio_estimate

    for label, (samples, megabytes) in zip(("gpgames", "the peer"), sides, strict=True):
        print(f"  {label:<9} {mean_estimate(samples).text()}, {megabytes:,.0f} MB")
    ratio = ratio_estimate(sides[0][0], sides[1][0])
    print(f"  ratio     {ratio.text()} over {ratio.size} samples")


match sys.argv[1:]:
    case ["--side", name, number, side]:
        comparison = import_module(f"peers.{name}").COMPARISONS[int(number)]
        input()
        for sample in getattr(comparison, side)():
            print(SAMPLE, sample, flush=True)
            if not sys.stdin.readline():
                break
    case ["--sum-up", sides]:
        sum_up(json.loads(sides))
    case names if set(names) <= set(NAMES):
        for name in names or NAMES:
            compare(name)
    case _:
        sys.exit(f"{__doc__}\nThe names are {', '.join(NAMES)}.")
