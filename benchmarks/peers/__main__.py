"""Each kernel beside its peer, with the ratio and the memory: python benchmarks/peers [NAME...]

A module here has `COMPARISONS`. Each side runs in a process of its own, on one core, and yields
samples of its work for each second of CPU time. Memory is that process's peak, libraries and all.
"""

import json
import sys
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).parent
sys.path[:1] = [str(HERE.parent)]  # for `peers` and `timing`

from timing import measured  # noqa: E402

NAMES = sorted(path.stem for path in HERE.glob("[a-z]*.py"))


def run_side(name: str, number: int, side: str):
    cost = measured([sys.executable, str(HERE), "--side", name, str(number), side])
    *notes, samples = cost.output.splitlines()
    for note in notes:
        print(f"  {note}")
    return json.loads(samples), cost.megabytes


def compare(name: str) -> None:
    for number, comparison in enumerate(import_module(f"peers.{name}").COMPARISONS):
        print(f"{name}: {comparison.unit} a second, beside {comparison.peer}", flush=True)
        if missing := comparison.missing():
            print(f"  left out: {missing}")
            continue
        sides = [run_side(name, number, side) for side in ("ours", "theirs")]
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
        print(json.dumps(list(getattr(comparison, side)())))
    case ["--sum-up", sides]:
        sum_up(json.loads(sides))
    case names if set(names) <= set(NAMES):
        for name in names or NAMES:
            compare(name)
    case _:
        sys.exit(f"{__doc__}\nThe names are {', '.join(NAMES)}.")
