"""The default method beside its rivals, at equal CPU time: python benchmarks/evolution.py

Each task's default run sets the time, seed by seed, and every other method then gets as much. A
result is the test score of a run's champion. Name tasks to run only those. `--parts` compares the
default with itself less one part, in place of the rivals.
"""

import argparse
import collections
import functools
import json
import math
import time
from concurrent.futures import ProcessPoolExecutor
from statistics import fmean

from gpgames import api, cli
from gpgames.arena.base import mean_score
from gpgames.evolution.loop import generations
from gpgames.evolution.optimisers.memetic import Memetic
from gpgames.evolution.optimisers.terms import Terms
from gpgames.evolution.selection import ranking
from gpgames.experiment.runfile import load_run
from gpgames.game.split import Split
from gpgames.stats import difference_estimate, mean_estimate
from gpgames.workers import Threads

# No design has seen these seeds or their test cases. One that changes a design needs new ones.
FIRST_SEEDS = collections.defaultdict(lambda: 201, racing=301)
FIRST_CASES = collections.defaultdict(lambda: 30_000, racing=40_000)
# Each is a default run, cut down to 15 to 50 CPU seconds.
TASKS = {
    "othello": {
        "effort": 0.6,
        "optimiser.recordings": 16,
        "validation.cases": 300,
        "test.cases": 1500,
    },
    "openspiel:mancala": {
        "effort": 2,
        "optimiser.recordings": 2,
        "validation.cases": 15,
        "test": {"cases": 100, "scoring": {"opponents": ["openspiel-mcts:iterations=30"]}},
    },
    "freecell": {
        "effort": 0.5,
        "fitness.cases": 30,
        "validation.cases": 200,
        "test": {"cases": 1000},
    },
    "tetris-10x6": {"effort": 1.2, "fitness.cases": 40, "test": {"cases": 2000}},
    "racing": {"effort": 0.6, "validation.cases": 20, "test": {"cases": 100}},
    "gym:Pendulum-v1": {"effort": 0.28, "population": 80, "validation.cases": 15},
}
RIVALS = ("linear", "tree GP", "random search")
PARTS = {
    "no racing": {"fitness.racing": 0},
    "no tuning": {"optimiser.tuning": 0},
}


@api.optimiser(name="random-search")
class RandomSearch(api.Optimiser):
    """The default method's generation 0, scaled from data, again and again. The best lives on."""

    def __init__(self, toolbox):
        super().__init__(toolbox)
        self.source = (Terms if toolbox.arena.records_positions else Memetic)(toolbox)
        self.best = []

    def ask(self, rng):
        self.source.generation, self.source.workers = 0, self.workers
        return [*self.best, *self.source.ask(rng)[len(self.best) :]]

    def tell(self, genomes, fitness):
        self.best = [genomes[place] for place in ranking(fitness)[:3]]


def changes_for(method, run):
    """What turns a default run into a rival's. All have its features, functions and scoring."""
    has_terms, by_games = run.optimiser["method"] == "terms", {"validation.keep": "best"}
    if run.fitness["scheme"] == "opponents":  # these learn by games alone, so they need more
        by_games |= {"fitness.guides": 2 * run.fitness["guides"], "fitness.hall": 8}
    if method == "linear":
        return {"optimiser.candidates": 0} if has_terms else {"primitives.functions": []}
    if method == "random search":
        return by_games | {"optimiser": {"method": "random-search"}, "validation.every": 5}
    if method == "tree GP":
        return by_games | {
            "optimiser": {},
            "population": max(run.population, 60),
            "genome": {"kind": "tree", "initial_depth": [1, 3], "max_size": 60},
            "selection": {"tournament": 5, "elite": 2},
            "variation": {
                "crossover": {"subtree": 0.3},
                "mutation": {"insert": 0.5, "point": 0.15, "shrink": 0.1, "local": 0.3},
                "subtree_depth": 1,
                "sigma": 0.3,
            },
            "validation.every": 5,
        }
    if method == "no racing":  # as many episodes for each member as racing gives on average
        return PARTS[method] | {"fitness.cases": math.ceil(run.fitness["cases"] * 7 / 3)}
    return PARTS[method]


def evolved(toolbox, workers, seconds=None):
    """The champion, after the run's generations, or else after as many as fit into the time."""
    start, last = time.process_time(), None
    while seconds:
        earlier = last
        for last in generations(toolbox, workers, earlier):
            pace = (time.process_time() - start) / (last.number + 1)
            left = math.floor(seconds / pace) - last.number - 1
            if left <= 1 or last.number + 2 >= toolbox.run.generations:
                break
        length = last.number + 1 + max(left, 1)
        toolbox.run = toolbox.run.model_copy(update={"generations": length})
        if left <= 1 or last is earlier:
            break
    *_, last = generations(toolbox, workers, last)
    return last.champion.genome, time.process_time() - start


@functools.cache
def warm_up(task):
    with Threads(1) as workers:
        toolbox = load_run(task, TASKS[task] | {"effort": 0.01, "population": 6})
        toolbox.run = toolbox.run.model_copy(
            update={"validation": toolbox.run.validation.model_copy(update={"cases": 1})}
        )
        evolved(toolbox, workers)


def trial(task, seed, methods):
    """Each method's test score and CPU seconds."""
    warm_up(task)
    settings, found, seconds = TASKS[task] | {"seed": seed}, {}, None
    default = load_run(task, settings)
    complete = default.run.model_dump(mode="json")
    with Threads(1) as workers:
        for method in ("default", *methods):
            toolbox = load_run(complete, changes_for(method, default.run)) if seconds else default
            champion, spent = evolved(toolbox, workers, seconds)
            seconds = seconds or spent
            cases = range(FIRST_CASES[task], FIRST_CASES[task] + toolbox.run.test.cases)
            (outcomes,) = toolbox.evaluators[Split.TEST].play(
                [toolbox.player(champion)], Split.TEST, cases, workers
            )
            found[method] = mean_score(outcomes), spent
    print(json.dumps([task, seed, found]), flush=True)
    return found


def print_task(task, trials):
    scores = {method: [each[method][0] for each in trials] for method in trials[0]}
    print(task)
    for method, own in scores.items():
        seconds = fmean(each[method][1] for each in trials)
        line = f"  {method:<14}{mean_estimate(own).text():<32}{seconds:4.0f} s"
        if method != "default":
            line += f"   the default leads by {difference_estimate(scores['default'], own).text()}"
        print(line, flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tasks", nargs="*", help=", ".join(TASKS))
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--parts", action="store_true", help="for Pendulum")
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    cli.prepare_process()
    methods = tuple(PARTS) if options.parts else RIVALS
    with ProcessPoolExecutor(options.workers) as pool:
        jobs = {
            task: [
                pool.submit(trial, task, FIRST_SEEDS[task] + n, methods)
                for n in range(options.seeds)
            ]
            for task in options.tasks or TASKS
        }
        for task, own in jobs.items():
            print_task(task, [job.result() for job in own])
