"""Performance profiles and team round robins (Szubert and others, 2013)."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from gpgames.arena.conditions import Conditions
from gpgames.arena.match import score_estimate
from gpgames.arena.two_player import TwoPlayerArena
from gpgames.evolution.fitness.pool import Pool, random_opponents
from gpgames.evolution.players import PlayerToolbox
from gpgames.game.split import Split
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.seeds import derive_seed
from gpgames.stats import Estimate, mean_estimate
from gpgames.workers import Workers, batches

_FEWEST_OPPONENTS = 5
_WIDEST_INTERVAL = 0.2
_AT_ONCE = 5000

Profile = dict[float, Estimate]  # by the middle of a bin of the opponents' own performance


def profile_pool(toolbox: PlayerToolbox) -> Pool | None:
    """The opponents of a run's `test.profile`, if it has one."""
    settings, conditions = toolbox.run.test.profile, toolbox.evaluators[Split.TEST].scoring
    if settings is None:
        return None
    assert isinstance(toolbox.arena, TwoPlayerArena) and isinstance(conditions, Conditions)
    draw = random_opponents(toolbox.species, settings.like)
    return Pool(toolbox.arena, conditions, draw, settings, Split.TEST)


def profiles(
    teams: Sequence[Sequence[Player]], toolbox: PlayerToolbox, workers: Workers
) -> list[Profile]:
    """Each team's mean score against opponents of each strength. Vague bins are left out."""
    pool, settings = profile_pool(toolbox), toolbox.run.test.profile
    if pool is None or settings is None:
        return []
    players, blocks = list(itertools.chain(*teams)), []
    bins = np.minimum(
        np.floor(pool.performances(workers) * settings.bins + 1e-9), settings.bins - 1
    )
    for numbers in batches(range(settings.size), _AT_ONCE):
        opponents, seed = list(map(pool.member, numbers)), derive_seed("profile", numbers[0])
        blocks.append(pool.arena.cross(players, opponents, seed, pool.conditions, workers))
    found = []
    for scores in np.split(np.hstack(blocks), np.cumsum([len(team) for team in teams])[:-1]):
        estimates = {
            (float(number) + 0.5) / settings.bins: table_estimate(scores[:, bins == number])
            for number in np.unique(bins)
            if (bins == number).sum() >= _FEWEST_OPPONENTS
        }
        found.append({x: y for x, y in estimates.items() if y.high - y.low <= _WIDEST_INTERVAL})
    return found


def team_round_robin(
    teams: Sequence[Sequence[Player]],
    arena: TwoPlayerArena,
    conditions: Conditions,
    workers: Workers,
) -> dict[tuple[int, int], Estimate]:
    """For each two teams in order, the first one's score when all meet all of the other."""
    return {
        (a, b): table_estimate(arena.cross(teams[a], teams[b], 1, conditions, workers))
        for a, b in itertools.combinations(range(len(teams)), 2)
    }


def table_estimate(scores: Array) -> Estimate:
    """The mean of a cross table. Its players are a sample, and so are its opponents."""
    if 1 in scores.shape[:2]:
        return score_estimate(scores.reshape(-1).tolist())
    margins = (mean_estimate(scores.mean(axes).tolist()) for axes in ((1, 2), (0, 2)))
    mean, margin = float(scores.mean()), math.hypot(*(each.high - each.mean for each in margins))
    return Estimate(mean, max(0.0, mean - margin), min(1.0, mean + margin), scores.size)
