"""`reproduce ipd`: Tables II and III, Figures 4 to 6, and the champion against a field."""

import csv
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from gpgames.arena.ecology import (
    FITNESS,
    FREQUENCY,
    TABLES,
    Ecology,
    EcologyHistory,
    score_tables,
    simulate,
)
from gpgames.arena.players import load_player
from gpgames.domains.ipd import DOMAIN
from gpgames.domains.ipd.state import R, S
from gpgames.experiment.claims import Advantage, Claim, Request, Table
from gpgames.kernel import Array
from gpgames.reproductions.li_kendall2017.adapting import History, StrategyPool, adapt_populations
from gpgames.reproductions.li_kendall2017.field import field_claims
from gpgames.seeds import derive_seed
from gpgames.stats import mean_estimate
from gpgames.workers import Workers

TYPES = range(5, 11)
RUNS = 10_000  # for each number of types
with (Path(__file__).parent / "data/published.csv").open(encoding="utf-8") as _file:
    _ROWS = list(csv.reader(_file))[1:]
NAMES = [row[0] for row in _ROWS]
PUBLISHED = np.array([row[1:] for row in _ROWS], float).reshape(len(NAMES), 2, len(TYPES))

_HYPER = NAMES.index("hyper")
_MEASURES = {FITNESS: ("II", "fitness"), FREQUENCY: ("III", "frequency")}
_SHOWN = {
    name: NAMES.index(name)
    for name in ("hyper", "allc", "alld", "rand", "tft", "gradual", "adaptive", "atft")
}
_RUNS_PER_GAME = 50  # a small sample needs no exact tables
_FIGURES = {5: 4, 9: 5}  # by the number of types
_ADAPTING, _MIXED_TYPES, _BEST_ADAPTING = 1000, 7, 3
_FIELD_ROUNDS, _LARGEST_SAMPLE = 500, 1_000_000


def reproduce(request: Request) -> Iterator[Claim | Table]:
    runs = min(max(request.sample or RUNS, 5 * TABLES), _LARGEST_SAMPLE)
    request.note(f"Running {len(TYPES)} ecologies {runs:,} times each.")
    tables, censuses = paper_ecologies(runs, request.seed, request.workers)
    for measure in _MEASURES:
        yield _table(measure, censuses, runs)
    for types, history in censuses.items():
        yield from _claims(types, history)
    request.note(f"Running the ecology with {_ADAPTING:,} adapting strategies.")
    mixed, chances = _mixed_ecology(tables.mean(0), runs if request.full else runs // 4, request)
    names = [*_SHOWN, *(f"EP{rank + 1}" for rank in range(_BEST_ADAPTING))]
    yield from _mixed_claims(names, mixed, chances)
    if request.out:
        _draw(censuses, names, mixed, request)
    yield from field_claims(
        DOMAIN, min(request.sample or _FIELD_ROUNDS, 10 * _FIELD_ROUNDS), request
    )


def paper_ecologies(
    runs: int, seed: int, workers: Workers
) -> tuple[Array, dict[int, EcologyHistory]]:
    players = [load_player(name, DOMAIN) for name in NAMES]
    games = min(runs // _RUNS_PER_GAME, Ecology().games)
    tables = score_tables(players, Ecology(games=games, seed=seed), {}, workers)
    # The paper does not say so, but only with replacement do its frequencies add up as they do.
    ecologies = {
        types: Ecology(types=types, replacement=True, runs=runs, seed=seed) for types in TYPES
    }
    return tables, {types: simulate(tables, each, workers) for types, each in ecologies.items()}


def _table(measure: int, censuses: dict[int, EcologyHistory], runs: int) -> Table:
    from scipy.stats import spearmanr

    found = [
        [history.estimate(measure, player) for history in censuses.values()]
        for player in range(len(NAMES))
    ]
    rows = [
        [
            name,
            *(f"{a.mean:.3f} ±{a.high - a.mean:.3f} ({b:.3f})" for a, b in zip(*both, strict=True)),
        ]
        for name, *both in zip(NAMES, found, PUBLISHED[:, measure], strict=True)
    ]
    means = np.array([[each.mean for each in row] for row in found])
    ranks = 1 + (means > means[_HYPER]).sum(0)
    agreement = [spearmanr(*two)[0] for two in zip(means.T, PUBLISHED[:, measure].T, strict=True)]
    rows += [["hyper's rank", *(f"{rank} (1)" for rank in ranks)]]
    rows += [["rank correlation", *(f"{each:.2f}" for each in agreement)]]
    if measure == FREQUENCY:
        sums = zip(means.sum(0), PUBLISHED[:, measure].sum(0), strict=True)
        rows += [["sum", *(f"{ours:.2f} ({theirs:.2f})" for ours, theirs in sums)]]
    number, what = _MEASURES[measure]
    title = f"Table {number}: {what} in generation 100 ±95% (published), of {runs:,} runs a column"
    return Table(title, ["strategy", *(f"{types} types" for types in TYPES)], rows)


def _claims(types: int, history: EcologyHistory) -> Iterator[Claim]:
    for measure, (number, what) in _MEASURES.items():
        published, place = (
            PUBLISHED[:, measure, TYPES.index(types)],
            f"Table {number}, {types} types",
        )
        yield Claim(
            f"{place}: hyper's {what}", published[_HYPER], history.estimate(measure, _HYPER)
        )
        best = _best_other(history, measure, range(len(NAMES)), -1)
        lead = history.lead(measure, _HYPER, best)
        yield Advantage(f"{place}: hyper leads in {what} (over {NAMES[best]})", 0, lead)
    if types in _FIGURES:
        best = _best_other(history, FITNESS, list(_SHOWN.values()), 0)
        claim = (
            f"Figure {_FIGURES[types]}: hyper leads in fitness at the start (over {NAMES[best]})"
        )
        yield Advantage(claim, 0, history.lead(FITNESS, _HYPER, best, 0))


def _best_other(
    history: EcologyHistory, measure: int, players: Sequence[int], generation: int
) -> int:
    others = (each for each in players if each != _HYPER)
    return max(
        others, key=lambda each: np.nan_to_num(history.estimate(measure, each, generation)[0])
    )


def _mixed_ecology(scores: Array, runs: int, request: Request) -> tuple[EcologyHistory, Array]:
    """The strategies of Figure 6 as a census, and the last chances of the adapting ones by run.

    The best three of a thousand owe much to luck, so they are measured again in new runs. In those,
    each strategy has runs of its own with six others drawn at random.
    """
    rng = np.random.default_rng(derive_seed("adapting", request.seed))
    pool = StrategyPool(
        [load_player(name, DOMAIN) for name in NAMES], scores, rng.random((_ADAPTING, 4))
    )
    size = len(NAMES) + _ADAPTING

    def drawn(count: int, choices: Array, types: int) -> Array:
        return np.array([rng.choice(choices, types, replace=False) for _ in range(count)])

    def histories(samples: Sequence[Array]) -> Iterator[History]:
        tasks = [(pool, each, Ecology(seed=int(rng.integers(2**62)))) for each in samples]
        return request.workers.map(adapt_populations, tasks)

    members = drawn(runs, np.arange(size), _MIXED_TYPES)
    parts = histories(np.array_split(members, max(2, runs // 1000)))
    fitness = np.concatenate([part.measures[:, :, -1, FITNESS].ravel() for part in parts])
    means = np.bincount(members.ravel(), fitness, size) / np.bincount(
        members.ravel(), None, size
    ).clip(1)
    best = len(NAMES) + np.argsort(-means[len(NAMES) :])[:_BEST_ADAPTING]
    each = min(max(runs // 10, 2), 1000)
    samples = [
        np.insert(drawn(each, np.delete(np.arange(size), own), _MIXED_TYPES - 1), 0, own, axis=1)
        for own in (*_SHOWN.values(), *best)
    ]
    measures, chances = zip(
        *((m[:, 0].copy(), c[:, 0]) for m, c in histories(samples)), strict=True
    )
    history = EcologyHistory(np.stack(measures, axis=1), np.ones((each, len(samples)), np.int64))
    return history, np.stack(chances[-_BEST_ADAPTING:], axis=1)


def _mixed_claims(
    names: list[str], history: EcologyHistory, chances: Array
) -> Iterator[Claim | Table]:
    last = ["-"] * len(_SHOWN) + [" ".join(f"{q:.2f}" for q in row) for row in chances.mean(0)]
    yield Table(
        f"Figure 6: generation 100 among adapting strategies, of {len(chances):,} runs each",
        ["strategy", "fitness [95%]", "frequency [95%]", "mean qr qs qt qp"],
        [
            [name, *(history.estimate(each, place).text(".3f") for each in _MEASURES), last[place]]
            for place, name in enumerate(names)
        ],
    )
    for measure, (_, what) in _MEASURES.items():
        best = max(range(1, len(names)), key=lambda each: history.estimate(measure, each).mean)
        claim = f"Figure 6: hyper leads in {what} (over {names[best]})"
        yield Advantage(claim, 0, history.lead(measure, 0, best))
    for outcome, name, bound in (
        (R, "qr ≈ 1, read as above", 0.9),
        (S, "qs ≈ 0, read as below", 0.1),
    ):
        found = mean_estimate(chances[:, :, outcome].mean(1).tolist())
        yield Claim(f"Figure 6: EP1 to EP3 end with {name} {bound}", bound, found, outcome == R)


def _draw(
    censuses: dict[int, EcologyHistory], names: list[str], mixed: EcologyHistory, request: Request
) -> None:
    from gpgames.report.ecology import ecology_plots
    from gpgames.report.plots import page_of

    plots = [
        plot
        for types, figure in _FIGURES.items()
        for plot in ecology_plots(censuses[types], _SHOWN, f"Figure {figure}, {types} types. ")
    ]
    places = {name: place for place, name in enumerate(names)}
    plots += ecology_plots(mixed, {name: places[name] for name in _SHOWN}, "Figure 6. ")
    adapting = {name: places[name] for name in ["hyper", *names[-_BEST_ADAPTING:]]}
    plots += ecology_plots(mixed, adapting, "Figure 6, the best adapting strategies. ")
    request.save("ipd.html", page_of(*plots))
