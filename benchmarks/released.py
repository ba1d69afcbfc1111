"""The default method beside the first release's quick runs: python benchmarks/released.py [RUN...]

Each quick run evolves its champion over our hand-made terms. The default method then gets a third
of that CPU time, raw features and the same scoring, and both champions take the quick run's test.
A board player evolves at one ply, and is tested at the quick run's depth.
"""

import argparse
from concurrent.futures import ProcessPoolExecutor

from evolution import evolved

from gpgames import cli
from gpgames.experiment.runfile import load_run
from gpgames.game.split import Split
from gpgames.stats import mean_estimate
from gpgames.workers import Inline

RUNS = """backgammon-knockout breakthrough checkers chess chess-mate clobber connect-four ctsp
freecell-weights goofspiel hex ipd k-in-a-row lose-checkers-weights othello-weights poker
racing-trees rush-hour-policy tanks-trees tic-tac-toe"""
FIRST_SEED = 401


def default_for(released, seed):
    """Its rounds are made small, so that a few seconds hold many."""
    run, arena = released.run, released.arena
    own = {"domain": run.domain, "seed": seed, "scoring": run.scoring}
    own["validation"] = {"every": 10**6, "cases": min(run.validation.cases, 20)}
    if arena.records_positions:
        own["optimiser"] = {"recordings": 2 if run.domain == "chess" else 6, "candidates": 300}
        own["fitness"] = {"cases": 20}
    if arena.domain.kind == "board":
        own["scoring"] = run.scoring | {"opponents": ["alphabeta:depth=1"]}
        own["fitness"] = {"guides": 2, "hall": 20}
    return load_run(own)


def scores(released, player):
    (outcomes,) = released.evaluators[Split.TEST].play(
        [player], Split.TEST, released.cases(Split.TEST), Inline()
    )
    return [each["score"] for each in outcomes]


def warm_up(toolbox):
    """So that no side's time holds the loading of kernels."""
    brief = {"generations": 2, "population": 12, "validation.cases": 1, "selection": {}}
    evolved(load_run(toolbox.run.model_dump(mode="json"), brief), Inline())


def compare(name, seed=FIRST_SEED):
    released = load_run(name, {"seed": seed})
    default = default_for(released, seed)
    warm_up(default)
    old, seconds = evolved(released, Inline())
    new, spent = evolved(default, Inline(), seconds / 3)
    depth = {key: value for key, value in released.run.player.items() if key == "depth"}
    before = scores(released, released.player(old))
    after = scores(released, default.player(new).with_settings(depth))
    lead = mean_estimate([own - other for own, other in zip(after, before, strict=True)])
    cells = f"{seconds:.0f}", f"{mean_estimate(before).mean:.3g}", f"{spent:.0f}"
    print(f"| `{name}` | {' | '.join(cells)} | {lead.text('.2g')} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="*", help=RUNS)
    parser.add_argument("--workers", type=int)
    options = parser.parse_args()
    cli.prepare_process()
    print("| Quick run | CPU seconds | Test score | The default's seconds | Its lead |", flush=True)
    with ProcessPoolExecutor(options.workers) as pool:
        list(pool.map(compare, options.runs or RUNS.split()))
