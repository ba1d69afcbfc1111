"""One whole run of tree GP for one-ply Othello players, as commands, start and report included."""

import json
import sys
import tempfile
from pathlib import Path

from timing import GPGAMES, measured

from peers import REPEATS, Comparison

POPULATION, GENERATIONS, GAMES = 50, 10, 10
RUN = {
    "domain": "othello",
    "population": POPULATION,
    "generations": GENERATIONS,
    "primitives": {
        "functions": ["+", "-", "*", "min", "max"],
        "terminals": [s + n for s in ("Friendly", "Enemy") for n in ("Discs", "Corners", "Moves")],
    },
    "variation": {"crossover": {"subtree": 0.7}, "mutation": {"subtree": 0.2}},
    "player": {"depth": 1},
    "scoring": {"opponents": ["random"], "opening_plies": 0},
    "fitness": {"scheme": "opponents", "guides": GAMES},
    "test": {"cases": 100},
}


def ours():
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "run.yaml").write_text(json.dumps(RUN))
        for seed in range(REPEATS + 1):  # the first fills the kernel cache
            flags = ["--seed", str(seed), "--out", f"{folder}/{seed}", "--workers", "1", "--json"]
            cost = measured([*GPGAMES, "evolve", f"{folder}/run.yaml", *flags])
            result = json.loads(cost.output)
            if seed:
                print(f"score {result['score']:.2f}; {cost}, {result['seconds']:.2f} s to evolve")
                yield POPULATION * GENERATIONS * GAMES / cost.cpu


def theirs():
    script = str(Path(__file__).with_name("_plain_deap.py"))
    for seed in range(1, REPEATS + 1):
        cost = measured([sys.executable, script, *map(str, (POPULATION, GENERATIONS, GAMES, seed))])
        print(f"the peer: score {cost.output.strip()}; {cost}")
        yield POPULATION * GENERATIONS * GAMES / cost.cpu


COMPARISONS = [Comparison("training games", "plain DEAP with Python rules", ours, theirs)]
