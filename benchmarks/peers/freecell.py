"""The Microsoft 32K, as whole commands."""

import json
import re
import shutil
from collections import Counter
from statistics import fmean, median, stdev

from timing import GPGAMES, measured

from peers import REPEATS, Comparison

DEALS = 32_000
PEER = ["freecell-solver-range-parallel-solve", "1", str(DEALS), str(DEALS), "-l", "lg"]
SOLVE = [*GPGAMES, "solve", "freecell", "--workers", "1", "--json"]


def ours():
    measured([*SOLVE, "11982"])  # fills the kernel cache
    for _ in range(REPEATS):
        cost = measured([*SOLVE, f"1-{DEALS}"])
        yield DEALS / cost.cpu
    statuses, expanded, lengths = Counter(), [], []
    for answer in map(json.loads, cost.output.splitlines()):
        statuses[answer["status"]] += 1
        expanded.append(answer["expanded"])
        lengths += [len(answer["moves"])] if answer["moves"] else []
    margin = 1.96 * stdev(expanded) / DEALS**0.5
    print(f"{dict(statuses)}, {fmean(lengths):.1f} moves a solution")
    print(f"{fmean(expanded):.1f} ± {margin:.1f} expansions a deal, median {median(expanded)}")


def theirs():
    for _ in range(REPEATS):
        cost = measured(PEER)
        yield DEALS / cost.cpu
    iterations = int(re.findall(r"total_num_iters=(\d+)", cost.output)[-1])
    print(f"the peer: {iterations / DEALS:.1f} expansions a deal")


def missing():
    return None if shutil.which(PEER[0]) else "install Debian's freecell-solver-bin"


COMPARISONS = [Comparison("deals", "Freecell Solver, -l lg", ours, theirs, missing)]
