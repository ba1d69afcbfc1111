"""The dynamic games' speed, and `ipd` in a wider field: python benchmarks/hyper_heuristics.py"""

import importlib.util
import time

from gpgames.arena.players import load_player
from gpgames.arena.repeated.environment import RepeatedEnvironment
from gpgames.domains.ipd import DOMAIN
from gpgames.experiment.claims import Request
from gpgames.game.registry import load_domain
from gpgames.reproductions.li_kendall2017.field import field_scores, mean_of_rounds
from gpgames.reproductions.li_kendall2017.ipd import RUNS, TYPES, paper_ecologies
from gpgames.stats import mean_estimate
from gpgames.workers import Threads

TARGET_SECONDS, REPEATS, ROUNDS = 60, 3, 4
GAMES = {"ipd": 20_000, "goofspiel": 300, "ctsp": 40}


def ecology(workers: Threads) -> None:
    paper_ecologies(100, 0, workers)  # loads the kernels
    seconds = []
    for seed in range(1, REPEATS + 1):
        start = time.process_time()
        paper_ecologies(RUNS, seed, workers)
        seconds.append(time.process_time() - start)
    print(
        f"{len(TYPES) * RUNS:,} runs of 100 generations, with their games: "
        f"{mean_estimate(seconds).text('.1f')} s of CPU; the target is {TARGET_SECONDS}."
    )


def speed() -> None:
    for name, games in GAMES.items():
        domain, rates = load_domain(name), []
        players = [load_player(each, domain) for each in ("champion", "hyper")]
        environment = RepeatedEnvironment(players, domain.conditions())
        for repeat in range(REPEATS + 1):
            start = time.process_time()
            environment.play([(repeat * games + game, False) for game in range(games)])
            rates.append(games / (time.process_time() - start))
        print(f"{name}: {mean_estimate(rates[1:]).text(',.0f')} games a second, champion and hyper")


def against_the_library(workers: Threads) -> None:
    import axelrod

    field = [f"axelrod:name={each.__name__}" for each in axelrod.short_run_time_strategies]
    players = ["champion", "hyper", *DOMAIN.heuristics]
    scores = field_scores(DOMAIN, players, field, ROUNDS, Request(workers, print))
    print(
        f"Payoffs in {2 * ROUNDS} games against each of the library's {len(field)} quick strategies"
    )
    for player, own in zip(players, scores, strict=True):
        lead = mean_of_rounds(scores[0] - own).text(".3f")
        print(f"  {player:<9} {mean_of_rounds(own).text('.3f')}  the champion's lead: {lead}")


if __name__ == "__main__":
    with Threads(1) as threads:
        ecology(threads)
        speed()
        if importlib.util.find_spec("axelrod"):
            against_the_library(threads)
