"""`reproduce goofspiel`: Figures 7 to 12, and the champion against a field."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gpgames.arena.players import load_player
from gpgames.arena.repeated.environment import RepeatedEnvironment
from gpgames.domains.goofspiel import DOMAIN, GoofspielConditions
from gpgames.domains.goofspiel.rules import CARDS
from gpgames.domains.goofspiel.strategies import HEURISTICS
from gpgames.experiment.claims import Advantage, Claim, Equality, Request, Table
from gpgames.kernel import Array
from gpgames.reproductions.li_kendall2017.field import field_claims
from gpgames.seeds import derive_seed
from gpgames.stats import Estimate, mean_estimate, share_estimate

_GAMES, _FULL_GAMES, _LARGEST_SAMPLE = 100, 1000, 2000
_WATCHED_UPCARD = 11
# The paper leaves open whether a heuristic that was not used is rewarded too.
_READINGS = {1: "", 0: ", with delta=0"}


class Figure(NamedTuple):
    number: int
    players: tuple[str, str]
    deals: int


class Series(NamedTuple):
    points: Array  # by game, deal and player
    chances: Array  # by game, deal and heuristic: the first player's, at the watched upcard


_TWINS = Figure(9, ("hyper", "hyper"), 1000)
FIGURES = (
    *(Figure(7, ("hyper", name), 100) for name in HEURISTICS),
    Figure(8, ("hyper", "random"), 100),
    _TWINS,
    Figure(11, ("hyper", "hyper:alpha=0.5,beta=0.1"), 1000),
    Figure(12, ("hyper:alpha=0.9,beta=0.5", "hyper:alpha=0.5,beta=0.9"), 1000),
)


def reproduce(request: Request) -> Iterator[Claim | Table]:
    games = min(request.sample or (_FULL_GAMES if request.full else _GAMES), _LARGEST_SAMPLE)
    for delta, label in _READINGS.items():
        request.note(f"Playing {games:,} games for each of {len(FIGURES)} plots{label}.")
        tasks = ((figure, delta, games, request.seed) for figure in FIGURES)
        played = dict(zip(FIGURES, request.workers.map(play_series, tasks), strict=True))
        yield _table(played, f"Points a deal in {games:,} games{label}")
        yield from (replace(each, claim=each.claim + label) for each in _claims(played))
        if request.out:
            request.save(f"goofspiel-delta-{delta}.html", _page(played))
    yield from field_claims(DOMAIN, games, request)


def _table(played: dict[Figure, Series], title: str) -> Table:
    rows = [
        [
            str(number),
            *players,
            str(deals),
            *(_mean(x).text(".2f") for x in series.points.mean(1).T),
        ]
        for (number, players, deals), series in played.items()
    ]
    columns = ["figure", "player", "opponent", "deals", "points [95%]", "the opponent's [95%]"]
    return Table(title, columns, rows)


def _claims(played: dict[Figure, Series]) -> Iterator[Claim]:
    """The paper draws Figure 8, against random play, but does not say who wins."""
    for (number, players, deals), series in played.items():
        leads, late = series.points[..., 0] - series.points[..., 1], deals // 2
        if number == 7:
            yield Advantage(f"Figure 7: hyper's lead over {players[1]}", 0, _mean(leads.mean(1)))
        elif number != 8:
            claim = f"Figure {number}: one hyper's lead after {late} deals"
            yield Equality(claim, 0, _mean(leads[:, late:].mean(1)))
        if number == _TWINS.number:
            varies = np.diff(series.chances[:, late:].argmax(2)).any(1)
            claim = "Figure 10: games in which the likeliest heuristic still changes then"
            yield Claim(claim, 1, share_estimate(int(varies.sum()), len(varies)))


def play_series(figure: Figure, delta: int, games: int, seed: int) -> Series:
    totals = np.zeros((games, figure.deals, 2))
    attractions = np.zeros((games, figure.deals, len(HEURISTICS)))
    specs = [f"{each}:delta={delta}" if "hyper" in each else each for each in figure.players]
    players = [load_player(spec, DOMAIN) for spec in specs]
    environment = RepeatedEnvironment(players, GoofspielConditions(deals=figure.deals))
    watched = environment.selectors.attractions[0, _WATCHED_UPCARD - 1]
    for game in range(games):
        environment.start(derive_seed("series", seed, game))
        for deal in range(figure.deals):
            attractions[game, deal] = watched
            environment.step(CARDS)
            totals[game, deal] = environment.payoffs[0]
    weights = np.exp(environment.selectors.records["beta"][0] * attractions)
    return Series(np.diff(totals, axis=1, prepend=0), weights / weights.sum(2, keepdims=True))


def _mean(values: Array) -> Estimate:
    return mean_estimate(values.tolist())


def _page(played: dict[Figure, Series]) -> str:
    from gpgames.report.plots import Curve, mean_curve, page_of, plot_curves

    plots = []
    for figure, series in played.items():
        curves = [
            mean_curve(name, series.points[:, :, side].tolist())
            for side, name in enumerate(figure.players)
        ]
        title = f"Figure {figure.number}. Points against {figure.players[1]}"
        plots.append(plot_curves(title, curves, "deal"))
        if figure is _TWINS:
            curves = list(map(Curve, HEURISTICS, series.chances[0].T.tolist()))
            title = f"Figure 10. The chances at upcard {_WATCHED_UPCARD} in one game"
            plots.append(plot_curves(title, curves, "deal"))
    return page_of(*plots)
