"""Othello's speed, and its champions against random players: python benchmarks/othello.py"""

import random
import sys
import time

from gpgames.arena.board.arena import BoardConditions, board_arena
from gpgames.cli import run
from gpgames.evolution.players import PlayerToolbox
from gpgames.experiment.runfile import load_run
from gpgames.stats import mean_estimate
from gpgames.workers import Threads

TARGET, PLAYERS, REPEATS = 100_000, 200, 10
CHAMPIONS = {"champion-wpc": (0.905, 500_000), "champion": (0.99, 20_000)}


def speed() -> None:
    """New random piece counters each time, as in a run; getting them ready is timed too."""
    toolbox, rng, rates = load_run("othello-rsel"), random.Random(1), []
    assert isinstance(toolbox, PlayerToolbox)
    arena, conditions = board_arena(toolbox.species.domain), BoardConditions(opening_plies=0)
    with Threads(1) as workers:
        for seed in range(REPEATS + 1):
            rows, columns = (
                [toolbox.species.random_player(rng) for _ in range(PLAYERS)] for _ in range(2)
            )
            start = time.process_time()
            games = arena.cross(rows, columns, seed, conditions, workers).size
            rates.append(games / (time.process_time() - start))
    print(f"One-ply WPC games a second on one core; the target is {TARGET:,}.")
    print(f"  {mean_estimate(rates[1:]).text()}", flush=True)  # the first pass loads the kernels


if __name__ == "__main__":
    speed()
    for name, (target, games) in CHAMPIONS.items():
        print(f"The target for {name} is {target}.", flush=True)
        if status := run(["match", "othello", name, "random-wpc", f"--games={games}"]):
            sys.exit(status)
