"""`reproduce othello`: Tables 1 and 2 and Figures 3 and 7 of the paper on shaping fitness."""

import math
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean

from gpgames.arena.board.arena import board_arena
from gpgames.domains.othello import DOMAIN
from gpgames.errors import InputError
from gpgames.evolution.fitness.pool import Pool
from gpgames.evolution.loop import generations
from gpgames.evolution.players import PlayerToolbox
from gpgames.experiment.claims import Advantage, Claim, Equality, Request, Table
from gpgames.experiment.profiles import Profile, profile_pool, profiles, team_round_robin
from gpgames.experiment.round_robin import RoundRobin
from gpgames.experiment.runfile import load_run
from gpgames.program.player import Player
from gpgames.report.plots import page_of, plot_profiles
from gpgames.seeds import derive_rng
from gpgames.stats import Estimate, difference_estimate, mean_estimate, share_estimate

_TABLE_1 = {"CEL-SS": 87.13, "SSEL": 87.10, "CEL-RS": 86.58, "RSEL": 85.12, "CEL": 81.11}
_TABLE_2 = {"SSEL": 59.2, "CEL-SS": 53.7, "CEL-RS": 48.8, "CEL": 48.2, "RSEL": 40.2}
_OURS = "rising"
_POOL_MEAN, _POOL_SHARE_STRONG = 50.2, 100 * 54_454 / 500_000
_AT_35 = 90  # "about 90% for the opponents with performance of 35%"
_QUICK_RUNS, _FULL_RUNS = 3, 30
_QUICK = {
    "fitness.pool": {"size": 4000, "games": 400},
    "test.profile": {"size": 2000, "games": 400, "bins": 30},
    "test.cases": 5000,
}
_ONLY_THE_LAST = {"validation.every": 10**6, "validation.cases": 1}
_LEVELS = (0.25, 0.35, 0.45, 0.55, 0.65, 0.75)


def reproduce(request: Request) -> Iterator[Claim | Table]:
    if request.player:
        raise InputError("this compares ways of evolving players, so it takes no --player")
    runs = request.sample or (_FULL_RUNS if request.full else _QUICK_RUNS)
    teams = {name: _evolved(name, runs, request) for name in (*_TABLE_1, _OURS)}
    toolbox = _toolbox("RSEL", request.seed, request)
    pool = profile_pool(toolbox)
    assert pool is not None
    yield from _table_1(teams, pool, toolbox.run.test.cases, request)
    yield from _table_2(teams, pool, request)
    request.note("Playing against opponents of each strength.")
    performances = pool.performances(request.workers)
    yield Equality(
        "Figure 3: mean performance", _POOL_MEAN, mean_estimate(list(100 * performances))
    )
    strong = share_estimate(int((performances > 0.6).sum()), len(performances))
    yield Equality(
        "Figure 3: % of players above 60%", round(_POOL_SHARE_STRONG, 2), strong.scaled(100)
    )
    found = profiles(list(teams.values()), toolbox, request.workers)
    yield from _figure_7(dict(zip(teams, found, strict=True)), request)


def _toolbox(method: str, seed: int, request: Request) -> PlayerToolbox:
    changes = {"seed": seed, **_ONLY_THE_LAST, **({} if request.full else _QUICK)}
    toolbox = load_run(f"othello-{method.lower()}", changes)
    assert isinstance(toolbox, PlayerToolbox)
    return toolbox


def _evolved(method: str, runs: int, request: Request) -> list[Player]:
    players = []
    for number in range(runs):
        request.note(f"{method}: run {number + 1} of {runs}, a million games.")
        toolbox = _toolbox(method, request.seed + number, request)
        (last,) = deque(generations(toolbox, request.workers), maxlen=1)
        players.append(toolbox.player(last.champion.genome))
    return players


def _table_1(
    teams: Mapping[str, Sequence[Player]], pool: Pool, count: int, request: Request
) -> Iterator[Claim]:
    request.note(f"Playing each result against {count:,} random players.")
    rng = derive_rng("expected utility", request.seed)
    opponents = [pool.draw(rng) for _ in range(count)]
    utilities = {}
    for name, team in teams.items():
        scores = pool.arena.cross(team, opponents, request.seed, pool.conditions, request.workers)
        utilities[name] = list(100 * scores.mean((1, 2)))
    for name, published in _TABLE_1.items():
        yield Claim(f"Table 1: {name}", published, mean_estimate(utilities[name]))
    for better, worse in (
        ("CEL-SS", "RSEL"),
        ("SSEL", "RSEL"),
        ("CEL-RS", "RSEL"),
        ("RSEL", "CEL"),
    ):
        lead = difference_estimate(utilities[better], utilities[worse])
        published = round(_TABLE_1[better] - _TABLE_1[worse], 2)
        yield Claim(f"Table 1: {better} less {worse}", published, lead)
    lead = difference_estimate(utilities[_OURS], utilities["SSEL"])
    yield Advantage(f"Ours: {_OURS} above SSEL", 0, lead)


def _table_2(
    teams: Mapping[str, Sequence[Player]], pool: Pool, request: Request
) -> Iterator[Claim | Table]:
    names, arena = [*_TABLE_2, _OURS], board_arena(DOMAIN)
    played = team_round_robin([teams[n] for n in names], arena, pool.conditions, request.workers)
    robin, places = RoundRobin(names, played, "games"), range(len(names))
    rows = [
        [names[a], *("-" if a == b else robin.score(a, b).scaled(100).text(".1f") for b in places)]
        for a in places
    ]
    yield Table("Table 2: the row's team against the column's, in % [95%]", ["", *names], rows)
    for place, (name, published) in enumerate(_TABLE_2.items()):
        matches = [robin.score(place, other) for other in range(len(_TABLE_2)) if other != place]
        yield Equality(f"Table 2: {name} in all", published, _pooled(matches).scaled(100))


def _pooled(matches: Sequence[Estimate]) -> Estimate:
    """The matches share one team, so their errors are taken not to cancel."""
    mean, low, high = (fmean(each[field] for each in matches) for field in range(3))
    return Estimate(mean, low, high, sum(each.size for each in matches))


def _figure_7(found: Mapping[str, Profile], request: Request) -> Iterator[Claim | Table]:
    def at(profile: Profile, level: float) -> Estimate | None:
        return next((y.scaled(100) for x, y in profile.items() if math.isclose(x, level)), None)

    rows = [
        [name, *(y.text(".1f") if (y := at(profile, level)) else "-" for level in _LEVELS)]
        for name, profile in found.items()
    ]
    columns = ["", *(f"{level:.0%}" for level in _LEVELS)]
    yield Table("Figure 7: score in % [95%], by the opponents' own performance", columns, rows)
    for name in ("RSEL", "SSEL"):
        if score := at(found[name], 0.35):
            yield Claim(f"Figure 7: {name} against opponents of 35%", _AT_35, score)
    request.save("othello-profiles.html", page_of(plot_profiles(list(found.items()))))
