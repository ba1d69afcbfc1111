"""`reproduce othello`: Tables 1 and 2 and Figures 3, 4, 6 and 7 of the paper on shaping fitness."""

import math
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean

import numpy as np

from gpgames.arena.board.arena import board_arena
from gpgames.domains.othello import DOMAIN
from gpgames.errors import InputError
from gpgames.evolution.fitness.pool import Pool
from gpgames.evolution.loop import generations
from gpgames.evolution.players import PlayerToolbox
from gpgames.evolution.selection import ranking
from gpgames.experiment.claims import Advantage, Claim, Equality, Request, Table
from gpgames.experiment.profiles import Profile, profile_pool, profiles, team_round_robin
from gpgames.experiment.round_robin import RoundRobin
from gpgames.experiment.runfile import load_run
from gpgames.kernel import Array
from gpgames.program.player import Player
from gpgames.report.plots import mean_curve, page_of, plot_bars, plot_curves, plot_profiles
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
_SHAPED, _BIN = 60, 5  # in % of performance
_GAMES, _STAGES, _STAGES_SHOWN, _CURVE_OPPONENTS = 1_000_000, 20, (0, 1, 4, 9, 14, 19), 250
_LEVELS = (0.25, 0.35, 0.45, 0.55, 0.65, 0.75)


def reproduce(request: Request) -> Iterator[Claim | Table]:
    if request.player:
        raise InputError("this compares ways of evolving players, so it takes no --player")
    runs = request.sample or (_FULL_RUNS if request.full else _QUICK_RUNS)
    histories = {name: _evolved(name, runs, request) for name in (*_TABLE_1, _OURS)}
    teams = {name: [run[-1] for run in own] for name, own in histories.items()}
    toolbox = _toolbox("RSEL", request.seed, request)
    pool = profile_pool(toolbox)
    assert pool is not None
    yield from _table_1(teams, pool, toolbox.run.test.cases, request)
    yield from _table_2(teams, pool, request)
    yield from _figure_6(histories, pool, request)
    request.note("Playing against opponents of each strength.")
    yield from _figures_3_and_4(100 * pool.performances(request.workers), request)
    found = profiles(list(teams.values()), toolbox, request.workers)
    yield from _figure_7(dict(zip(teams, found, strict=True)), request)


def _toolbox(method: str, seed: int, request: Request) -> PlayerToolbox:
    changes = {"seed": seed, **_ONLY_THE_LAST, **({} if request.full else _QUICK)}
    toolbox = load_run(f"othello-{method.lower()}", changes)
    assert isinstance(toolbox, PlayerToolbox)
    return toolbox


def _evolved(method: str, runs: int, request: Request) -> list[list[Player]]:
    """For each run, the fittest of every tenth generation. The last is the run's result."""
    histories: list[list[Player]] = []
    for number in range(runs):
        request.note(f"{method}: run {number + 1} of {runs}, a million games.")
        toolbox = _toolbox(method, request.seed + number, request)
        fittest = [
            each.members[ranking(each.fitness)[0]].genome
            for each in generations(toolbox, request.workers)
        ]
        ends = (math.ceil(stage * len(fittest) / _STAGES) for stage in range(1, _STAGES + 1))
        histories.append([toolbox.player(fittest[end - 1]) for end in ends])
    return histories


def _figures_3_and_4(performances: Array, request: Request) -> Iterator[Claim | Table]:
    strong = performances[performances > _SHAPED]
    yield Equality("Figure 3: mean performance", _POOL_MEAN, mean_estimate(list(performances)))
    share = share_estimate(len(strong), len(performances)).scaled(100)
    yield Equality("Figure 3: % of players above 60%", round(_POOL_SHARE_STRONG, 2), share)
    edges, shares = np.arange(0, 101, _BIN), {}
    for title, own in (("Figure 3: random opponents", performances), ("Figure 4: shaped", strong)):
        counts = np.histogram(own, edges)[0].tolist()
        shares[title] = [share_estimate(count, len(own)).scaled(100) for count in counts]
    used = np.flatnonzero(np.histogram(performances, edges)[0]).tolist()
    bins = [f"{edges[place]} to {edges[place + 1]}" for place in used]
    bars = {title: [own[place] for place in used] for title, own in shares.items()}
    rows = [
        [name, *(own[row].text(".1f") for own in bars.values())] for row, name in enumerate(bins)
    ]
    title = "The share of opponents in %, by their performance"
    yield Table(title, ["performance", *bars], rows)
    request.save("othello-opponents.html", page_of(plot_bars(title, bins, bars)))


def _figure_6(
    histories: Mapping[str, Sequence[Sequence[Player]]], pool: Pool, request: Request
) -> Iterator[Claim | Table]:
    request.note("Playing the fittest of every tenth generation against random players.")
    rng = derive_rng("over time", request.seed)
    opponents, found = [pool.draw(rng) for _ in range(_CURVE_OPPONENTS)], {}
    for name, runs in histories.items():
        players = [player for run in runs for player in run]
        scores = pool.arena.cross(
            players, opponents, request.seed, pool.conditions, request.workers
        )
        found[name] = 100 * scores.mean((1, 2)).reshape(len(runs), _STAGES)
    games = [(stage + 1) * _GAMES // _STAGES for stage in range(_STAGES)]
    curves = {name: [mean_estimate(list(each)) for each in own.T] for name, own in found.items()}
    title = "Figure 6: performance in % as the games of training go by"
    rows = [
        [f"{games[stage]:,}", *(own[stage].text(".1f") for own in curves.values())]
        for stage in _STAGES_SHOWN
    ]
    yield Table(title, ["games", *curves], rows)
    for part in ("RSEL", "CEL"):
        lead = difference_estimate(list(found["CEL-RS"].mean(1)), list(found[part].mean(1)))
        yield Advantage(f"Figure 6: CEL-RS learns faster than {part}, by the mean height", 0, lead)
    drawn = [mean_curve(name, [[math.nan, *run] for run in own]) for name, own in found.items()]
    unit = f"games of training, in units of {games[0]:,}"
    request.save("othello-learning.html", page_of(plot_curves(title, drawn, unit)))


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
