"""Rush Hour's figures beside their peers: python benchmarks/rush_hour.py DATA [PART...]

DATA is a folder that holds rush1000.txt, Rushhour9x9_4.csv and Rushhour12x12_7.csv, at any depth.
The parts are speed, large and nodes. Times are CPU time on one thread, with compiled kernels.
"""

import json
import math
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from timing import GPGAMES, measured

EASY_BOARD = "ooooooooooBoAAooBooooooooooooooooooo"


def plain_search(board: str) -> int | None:
    """The fewest moves, by breadth-first search over strings. It shares no code with gpgames."""
    size = math.isqrt(len(board))
    goal = board.index("A") // size * size + size - 1
    vehicles = []
    for label in sorted(set(board) - set("ox")):
        is_level = board[board.index(label) + 1] == label
        row, column = divmod(board.index(label), size)
        lane = range(row * size, (row + 1) * size) if is_level else range(column, size**2, size)
        vehicles.append((label, board.count(label), lane.step, lane[0], lane[-1]))

    def children(state: str) -> Iterator[str]:
        for label, length, step, first, last in vehicles:
            head = state.index(label)
            tail = head + (length - 1) * step
            for way, front, back in ((step, tail, head), (-step, head, tail)):
                if first <= front + way <= last and state[front + way] == "o":
                    squares = list(state)
                    while first <= front + way <= last and state[front + way] == "o":
                        squares[front + way], squares[back] = label, "o"
                        front, back = front + way, back + way
                        yield "".join(squares)

    if board[goal] == "A":
        return 0
    seen, layer, moves = {board}, [board], 0
    while layer:
        moves, following = moves + 1, []
        for state in layer:
            for child in children(state):
                if child not in seen:
                    if child[goal] == "A":
                        return moves
                    seen.add(child)
                    following.append(child)
        layer = following
    return None


def solve(*arguments: object) -> tuple[list[dict[str, Any]], float, float]:
    """A whole command's records, CPU seconds and peak megabytes."""
    command = [*GPGAMES, "solve", "rush-hour", *map(str, arguments), "--workers", "1", "--json"]
    cost = measured(command)
    return list(map(json.loads, cost.output.splitlines())), cost.cpu, cost.megabytes


def find(data: Path, name: str) -> Path:
    return min(data.rglob(name), default=None) or sys.exit(f"there is no {name} in {data}")


def speed(data: Path) -> None:
    path = find(data, "rush1000.txt")
    boards = [line.split()[1] for line in path.read_text().splitlines()]
    solve(EASY_BOARD, "--optimal")  # compiles
    start_up = solve(EASY_BOARD, "--optimal")[1]
    records, ours, _ = solve(path, "--optimal")
    start = time.process_time()
    fewest = list(map(plain_search, boards))
    plain = time.process_time() - start
    assert fewest == [len(record["moves"]) for record in records], "the two searches disagree"
    print(f"plain Python search of {len(boards):,} boards: {plain:.1f} s")
    print(f"--optimal, the whole command: {ours:.2f} s, {plain / ours:.1f} times as fast")
    work = ours - start_up
    print(f"--optimal, less its start-up: {work:.2f} s, {plain / work:.1f} times as fast (aim: 30)")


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
    parts = {part.__name__: part for part in (speed, large, nodes)}
    if len(sys.argv) < 2 or not parts.keys() >= set(sys.argv[2:]):
        sys.exit(__doc__)
    for chosen in sys.argv[2:] or parts:
        parts[chosen](Path(sys.argv[1]))
        sys.stdout.flush()
