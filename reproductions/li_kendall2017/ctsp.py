"""`reproduce ctsp`: Figures 13 to 15, and the champion against a field."""

from collections.abc import Iterator

import numpy as np

from gpgames.arena.players import load_player
from gpgames.arena.two_player import GameSeed, Matchup, two_player_arena
from gpgames.domains.ctsp import DOMAIN
from gpgames.domains.ctsp.settings import SalesmenConditions
from gpgames.domains.ctsp.strategies import HEURISTICS
from gpgames.experiment.claims import Advantage, Claim, Request, Table
from gpgames.kernel import Array
from gpgames.reproductions.li_kendall2017.field import field_claims
from gpgames.seeds import derive_seed
from gpgames.stats import Estimate, mean_estimate

PLAYERS = (*HEURISTICS, "hyper")
# Figure 14's games, on one map that the paper shows but does not list, with their payoffs.
TOURS = {
    "b": ("nn", "nn", 1668.3, 1880.4),
    "c": ("hyper", "nn", 1991.1, 1608.3),
    "d": ("hyper", "ah", 1962.0, 1709.2),
    "e": ("hyper", "nn-2opt", 1970.9, 1608.3),
    "f": ("hyper", "rn-2opt", 1970.9, 1597.3),
}
PUBLISHED_GAIN = 200
_MAPS, _LARGEST_SAMPLE = 1000, 20_000
_FIELD_SHARE = 4  # the maps for each round against the field, unless the protocol is the full one


def reproduce(request: Request) -> Iterator[Claim | Table]:
    maps = min(request.sample or _MAPS, _LARGEST_SAMPLE)
    request.note(f"Playing {len(PLAYERS) ** 2} pairings on {maps:,} maps.")
    fixtures = [GameSeed(derive_seed("map", request.seed, number), False) for number in range(maps)]
    players = {name: load_player(name, DOMAIN) for name in PLAYERS}
    matchups = {(a, b): Matchup(players[a], players[b], fixtures) for a in PLAYERS for b in PLAYERS}
    games = two_player_arena(DOMAIN).stream(
        list(matchups.values()), SalesmenConditions(), request.workers
    )
    payoffs = np.array([[side["payoffs"] for side in game.measures] for game in games])
    payoffs = payoffs.reshape(len(PLAYERS), len(PLAYERS), maps, 2)  # agent 1, agent 2, map, agent
    yield _first_map_table(payoffs[:-1, :-1, 0])
    yield _tour_table(payoffs)
    yield Table(
        f"Figure 15: the mean payoff of agent 1 on {maps:,} maps [95%], by agent 2",
        ["agent 1", *PLAYERS],
        [
            [name, *(_mean(each).text(",.0f") for each in row)]
            for name, row in zip(PLAYERS, payoffs[..., 0], strict=True)
        ],
    )
    yield from _gains(payoffs[:, :-1, :, 0])
    if request.out:
        _draw(matchups, payoffs[..., 0], request)
    yield from field_claims(DOMAIN, maps if request.full else max(maps // _FIELD_SHARE, 2), request)


def _mean(values: Array) -> Estimate:
    return mean_estimate(values.tolist())


def _first_map_table(payoffs: Array) -> Table:
    rows = [
        [name, *(f"{own:,.0f} : {other:,.0f}" for own, other in row)]
        for name, row in zip(HEURISTICS, payoffs, strict=True)
    ]
    return Table("Figure 13: both payoffs on the first map", ["agent 1", *HEURISTICS], rows)


def _tour_table(payoffs: Array) -> Table:
    rows = []
    for panel, (first, second, *published) in TOURS.items():
        games = payoffs[PLAYERS.index(first), PLAYERS.index(second)]
        ranges = np.percentile(games, [2.5, 97.5], axis=0).T
        pairs = (" : ".join(f"{each:,.1f}" for each in pair) for pair in (published, games[0]))
        spread = " : ".join(f"{low:,.0f} to {high:,.0f}" for low, high in ranges)
        rows.append([panel, f"{first} : {second}", *pairs, spread])
    columns = ["panel", "agents", "on the paper's map", "on our first", "on 95% of ours"]
    return Table("Figure 14: payoffs of single games", columns, rows)


def _gains(payoffs: Array) -> Iterator[Claim]:
    """From agent 1's payoffs by its own player, agent 2's heuristic, and the map."""
    gains = payoffs[-1] - payoffs[:-1]
    overall = _mean(gains.mean((0, 1)))
    yield Claim("Figure 15: hyper's gain over the mean heuristic", PUBLISHED_GAIN, overall)
    best = gains.mean((1, 2)).argmin()
    claim = f"Figure 15: hyper's gain over the best heuristic, {HEURISTICS[best]}"
    yield Claim(claim, PUBLISHED_GAIN, _mean(gains[best].mean(0)))
    for rival, name in enumerate(HEURISTICS):
        best = gains[:, rival].mean(1).argmin()
        claim = f"Figure 15: against {name}, hyper gains over the best, {HEURISTICS[best]}"
        yield Advantage(claim, 0, _mean(gains[best, rival]))


def _draw(matchups: dict[tuple[str, str], Matchup], payoffs: Array, request: Request) -> None:
    from gpgames.report.plots import page_of, plot_bars

    bars = {name: list(map(_mean, row)) for name, row in zip(PLAYERS, payoffs, strict=True)}
    plot = plot_bars("Figure 15. The mean payoff of agent 1, by agent 2", PLAYERS, bars)
    request.save("ctsp.html", page_of(plot))
    for panel, (first, second, _, _) in TOURS.items():
        tours = two_player_arena(DOMAIN).animate(matchups[first, second], SalesmenConditions())
        assert tours
        request.save(f"ctsp-14{panel}.svg", tours.svg())
