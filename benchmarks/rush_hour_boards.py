"""Evolve Rush Hour's shipped boards again: python benchmarks/rush_hour_boards.py FOLDER [NAME...]

Each board is the champion of its own short `rush-hour-boards` run, so no two are kin. The files
come out equal to those in domains/rush_hour/data.
"""

import itertools
import sys
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from gpgames import api
from gpgames.evolution.loop import generations
from gpgames.experiment.runfile import load_run
from gpgames.game.split import Split
from gpgames.workers import Threads, Workers

SHORT_RUN = {"population": 12, "selection": {"method": "mu-plus-lambda", "mu": 2}}
# No blind search gets through a 12x12 board, so those are scored by the moves that this one takes.
GUIDED = "(player (settings (search best-first)) (tree heuristic (+ PlanMoves PlanJams (* 0.5 g))))"
LARGE = {"population": 6, "scoring.solver": GUIDED, "scoring.max_nodes": 400}
# For each collection: changes to the run, and how many training, validation and test boards.
RECIPES: dict[str, tuple[dict[str, Any], tuple[int, int, int]]] = {
    "6x6": ({"generations": 30}, (150, 50, 100)),
    "8x8": ({"generations": 25, "instances.density": 0.8}, (50, 20, 50)),
    "8x8-hard": ({"generations": 20, "instances.density": 0.72, **LARGE}, (150, 60, 20)),
    "12x12": ({"generations": 20, "instances.density": 0.64, **LARGE}, (40, 20, 20)),
}
# A test board of 8x8-hard is kept if breadth-first search solves it in so many expansions.
HARD = range(1_000_000, 4_000_000)
FEWEST_MOVES = 12
# Hard 6x6 boards are few. These seeds find a published one again, which must stay unseen.
REDISCOVERIES = {
    *(1, 16, 17, 22, 26, 31, 88, 96, 97, 98, 103, 121),
    *(145, 190, 211, 215, 235, 258, 288, 290, 318, 330, 341, 348),
}
HEADER = "# the moves that the run's solver took, the board, and the seed that evolved it\n"


def evolved_lines(size: int, changes: dict[str, Any], workers: Workers) -> Iterator[str]:
    layouts = set()
    for seed in itertools.count(1):
        walls = 0 if seed % 3 else 2
        overrides = {"seed": seed, "instances.size": size, "instances.walls": walls}
        toolbox = load_run("rush-hour-boards", SHORT_RUN | changes | overrides)
        champion = deque(generations(toolbox, workers), maxlen=1)[0].champion
        layout = champion.genome.notation.layout()
        text = toolbox.write(champion.genome).strip()
        fits_a_line = "\n" not in text  # it has no more vehicles than there are letters
        if champion.validation >= FEWEST_MOVES and layout not in layouts and fits_a_line:
            layouts.add(layout)
            if size != 6 or seed not in REDISCOVERIES:
                yield f"{champion.validation:.0f} {text} {seed}\n"


def is_hard(line: str) -> bool:
    limits = {"max_nodes": HARD.stop, "memory_mb": 3000}
    (solution,) = api.solve("rush-hour", line.split()[1], optimal=True, workers=1, **limits)
    return solution.status == "solved" and solution.expanded in HARD


def main(folder: Path, names: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with Threads(1) as workers:
        for name in names or RECIPES:
            changes, counts = RECIPES[name]
            lines = evolved_lines(int(name.partition("x")[0]), changes, workers)
            for split, count in zip(Split, counts, strict=True):
                kept = (
                    filter(is_hard, lines) if (name, split) == ("8x8-hard", Split.TEST) else lines
                )
                path = folder / f"{name}-{split}.txt"
                path.write_text(HEADER + "".join(itertools.islice(kept, count)), encoding="utf-8")
                print(path, flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), [each if "x" in each else f"{each}x{each}" for each in sys.argv[2:]])
