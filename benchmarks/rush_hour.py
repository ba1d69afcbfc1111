"""Rush Hour's figures beside their peers: python benchmarks/rush_hour.py DATA [PART...]

DATA is a folder that holds rush1000.txt, Rushhour9x9_4.csv and Rushhour12x12_7.csv, at any depth.
The parts are speed, hard, large and nodes. Times are CPU time on one thread, with compiled kernels.
"""

import json
import subprocess
import sys
import time
from pathlib import Path
from statistics import fmean
from typing import Any

from rush_hour_plain import plain_search
from timing import GPGAMES, find, measured

from gpgames.domains.rush_hour import DOMAIN
from gpgames.stats import mean_estimate
from gpgames.workers import batches

EASY_BOARD = "ooooooooooBoAAooBooooooooooooooooooo"


def solve(*arguments: object) -> tuple[list[dict[str, Any]], float, float]:
    """A whole command's records, CPU seconds and peak megabytes."""
    command = [*GPGAMES, "solve", "rush-hour", *map(str, arguments), "--workers", "1", "--json"]
    cost = measured(command)
    return list(map(json.loads, cost.output.splitlines())), cost.cpu, cost.megabytes


def speed(data: Path) -> None:
    path = find(data, "rush1000.txt")
    boards = [line.split()[1] for line in Path(path).read_text().splitlines()]
    solve(EASY_BOARD, "--optimal")  # compiles
    # The command runs once for each tenth of the plain search, since the machine's speed drifts.
    plain, ours, start_up, fewest = 0.0, [], [], []
    for tenth in batches(boards, len(boards) // 10):
        records, seconds, _ = solve(path, "--optimal")
        ours.append(seconds)
        start_up.append(solve(EASY_BOARD, "--optimal")[1])
        start = time.process_time()
        fewest += map(plain_search, tenth)
        plain += time.process_time() - start
    assert fewest == [len(record["moves"]) for record in records], "the two searches disagree"
    print(f"plain Python search of {len(boards):,} boards: {plain:.1f} s")
    print(f"--optimal: {mean_estimate(ours).text('.2f')} s, {fmean(start_up):.2f} of them to start")
    print(f"{mean_estimate([plain / each for each in ours]).text('.1f')} times as fast (aim: 30)")


def hard(data: Path) -> None:
    """The test boards of 8x8-hard, on which breadth-first search needs millions of nodes."""
    path = DOMAIN.folder / "data/8x8-hard-test.txt"
    for options in (["--optimal"], [], ["--player", "champion-1"]):  # compiles
        solve(EASY_BOARD, *options)
    shortest, slow, _ = solve(path, "--optimal", "--memory-mb", 3000)
    found = {"--optimal": (shortest, slow)}
    found |= {name: solve(path, "--player", name)[:2] for name in ("champion", "champion-1")}
    for name, (records, seconds) in found.items():
        nodes = mean_estimate([each["expanded"] for each in records]).text(",.0f")
        ratios = [len(a["moves"]) / len(b["moves"]) for a, b in zip(records, shortest, strict=True)]
        print(
            f"{name}: {sum(each['status'] == 'solved' for each in records)} boards, "
            f"{nodes} nodes each, {seconds:.1f} s, length {mean_estimate(ratios).text('.2f')}"
        )


def large(data: Path) -> None:
    solve(EASY_BOARD)  # compiles
    for name in ("Rushhour9x9_4.csv", "Rushhour12x12_7.csv"):
        for options in ([], ["--optimal"]):
            (record,), seconds, megabytes = solve(find(data, name), *options)
            print(
                f"{name}, {options[0] if options else 'champion (aim: 60 s and 4,096 MB)'}: "
                f"{record['status']}, {len(record['moves'])} moves, "
                f"{record['expanded']:,} nodes, {seconds:.1f} s, {megabytes:,.0f} MB"
            )


def nodes(data: Path) -> None:
    command = [*GPGAMES, "reproduce", "rush-hour", "--data", str(data), "--workers", "1"]
    subprocess.run(command, check=True)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (speed, hard, large, nodes)}
    if len(sys.argv) < 2 or not parts.keys() >= set(sys.argv[2:]):
        sys.exit(__doc__)
    for chosen in sys.argv[2:] or parts:
        parts[chosen](Path(sys.argv[1]))
        sys.stdout.flush()
