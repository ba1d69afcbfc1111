"""Tetris's line counts and speed, and the cost of our Gymnasium loop: python benchmarks/solo.py

Name `tetris` or `gym` to measure only that.
"""

import random
import sys
import time

import gymnasium
import numpy as np

from gpgames import api
from gpgames.arena.solo.arena import solo_arena
from gpgames.evolution.trees import TreeGenerator
from gpgames.game.features import Type
from gpgames.game.registry import load_domain
from gpgames.inputs.settings import Origin
from gpgames.program.primitives import PrimitiveSet
from gpgames.stats import mean_estimate

PUBLISHED = {"dellacherie": "2,301 ± 162", "bcts": "4,023 ± 344"}
GAMES, SAMPLES = 2000, 10
TASKS = ("CartPole-v1", "Acrobot-v1", "MountainCar-v0", "Pendulum-v1", "LunarLander-v3")
GYM_SAMPLES, SAMPLE_SECONDS, NODES = 10, 0.4, 40


def tetris() -> None:
    print("Tetris on 10 by 10, on one core; the target is 500,000 lines a second.")
    for name, published in PUBLISHED.items():
        api.score("tetris", name, games=1, workers=1)  # loads the kernels
        lines, rates, share = [], [], GAMES // SAMPLES
        for sample in range(SAMPLES):
            start = time.process_time()
            (found,) = api.score("tetris", name, games=share, seed=1 + sample * share, workers=1)
            rates.append(sum(found.scores) / (time.process_time() - start))
            lines += found.scores
        print(f"  {name}: {mean_estimate(lines).text()} lines (published: {published}), ", end="")
        print(f"{mean_estimate(rates).text()} a second", flush=True)


def constant_player(domain) -> api.Player:
    """Random trees of about 40 nodes in all, which are computed but always give action 0.

    So both loops play the very same episodes.
    """
    choices = {"functions": ["+", "-", "*", "min", "max"], "constants": [0.5]}
    generator, rng = TreeGenerator(PrimitiveSet(domain, choices, Origin()).of()), random.Random(1)
    outputs = [each.name for each in domain.outputs if not each.optional]
    parts = []
    for name in outputs:
        trees = (generator.grow(rng, Type.REAL, rng.randint(2, 6)) for _ in range(200))
        tree = min(trees, key=lambda each: abs(len(each) + 2 - NODES / len(outputs)))
        whole = str(api.Player(domain, {name: tree}))
        parts.append(whole[whole.index("(tree") :].replace(name, f"{name} (* 0", 1))
    return api.load_player(f"(player {' '.join(parts)})", domain.name)


def bare_loop(env, seeds) -> int:
    space, steps = env.action_space, 0
    action = np.zeros(space.shape, space.dtype) if space.shape else 0
    for seed in seeds:
        env.reset(seed=seed)
        is_over = is_cut = False
        while not (is_over or is_cut):
            _, _, is_over, is_cut, _ = env.step(action)
            steps += 1
    return steps


def gym() -> None:
    print("Our steps a second as a share of a bare loop's, on one core; the target is 0.8.")
    for task in TASKS:
        domain, env = load_domain(f"gym:{task}"), gymnasium.make(task)
        player = constant_player(domain)
        solo_arena(domain).play_episodes(player, [0], 1)  # loads the kernels
        start = time.process_time()
        bare_loop(env, range(3))
        games = max(3, round(3 * SAMPLE_SECONDS / (time.process_time() - start)))
        shares, rates = [], []
        for seed in range(0, GYM_SAMPLES * games, games):
            start = time.process_time()
            steps = bare_loop(env, range(seed, seed + games))
            middle = time.process_time()
            (found,) = api.score(domain.name, player, games=games, seed=seed, workers=1)
            rates.append(steps / (time.process_time() - middle))
            shares.append(rates[-1] * (middle - start) / steps)
            assert round(found.steps * games) == steps
        speed = f"{mean_estimate(rates).mean:,.0f} steps a second"
        print(f"  {task}: {mean_estimate(shares).text('.2f')}, {speed}", flush=True)


if __name__ == "__main__":
    for part in (tetris, gym):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
