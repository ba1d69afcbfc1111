"""`reproduce hyper-agents`: portfolios and ensembles on games that their model never saw."""

import itertools
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from statistics import fmean

import numpy as np
from scipy.stats import ttest_ind, ttest_rel

from gpgames.arena.board.portfolio.dataset import OUR_CONCEPTS, OUR_WINS, Examples, examples_of
from gpgames.arena.board.portfolio.distance import spread
from gpgames.arena.board.portfolio.tabulation import board_games, scores_against_uct
from gpgames.arena.board.portfolio.training import (
    FOCUSED,
    NAIVE,
    SAVED,
    cross_validate,
    train_model,
)
from gpgames.arena.match import score_estimate
from gpgames.errors import InputError
from gpgames.experiment.claims import Advantage, Claim, Request, Table
from gpgames.inputs.table import load_table
from gpgames.search.board.mcts import GUIDES
from gpgames.stats import Estimate, difference_estimate, mean_estimate

_TEST_GAMES, _FOLDS, _NODES = 16, 10, 5000
_QUICK_GAMES, _FULL_GAMES = 10, 50
_LUDII_FEATURES = ("gameLudemes.csv", "gameConceptsCompilation.csv")
_LUDII = {
    "agents": ("gameAgents.csv", 12.99, 5.22),
    "heuristics": ("gameHeuristics.csv", 16.55, 7.70),
}
_HYPER_AGENTS = {
    "portfolio": "portfolio:",
    "ensemble": "ensemble:",
    "weighted ensemble": "weighted-ensemble:",
    "parallel ensemble": "ensemble:parallel=true,",
    "parallel weighted ensemble": "weighted-ensemble:parallel=true,",
}

Scores = Mapping[str, Sequence[Sequence[float]]]  # by agent, by game and by playing of it


def reproduce(request: Request) -> Iterator[Claim | Table]:
    if request.player:
        raise InputError("this compares the general agents, so it takes no --player")
    examples = examples_of([load_table(OUR_CONCEPTS)], load_table(OUR_WINS))
    yield from _on_unseen_games(examples, request)
    yield from _in_the_table(examples, request)
    yield from _on_ludii(request)


def _on_unseen_games(examples: Examples, request: Request) -> Iterator[Claim | Table]:
    unseen = [row for row, _ in spread(examples.features.values, _TEST_GAMES)]
    known = [row for row in range(len(examples.wins.rows)) if row not in unseen]
    training = Examples(examples.features.of_rows(known), examples.wins.of_rows(known), [])
    means = dict(zip(training.wins.columns, training.wins.values.mean(0), strict=True))
    alphabeta = max((name for name in means if name not in GUIDES), key=lambda name: means[name])
    singles = {name: name for name in (*GUIDES, alphabeta)}
    games = board_games([examples.wins.rows[row] for row in unseen])
    count = request.sample or (_FULL_GAMES if request.full else _QUICK_GAMES)
    scores: dict[str, list[list[float]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "model.json"
        model.write_text(train_model(training, request.seed).text(), encoding="utf-8")
        hypers = {name: f"{start}model={model}" for name, start in _HYPER_AGENTS.items()}
        for game in games:
            request.note(f"{game.name}: {count} games of each agent against UCT.")
            for name, spec in {"random": "random", **singles, **hypers}.items():
                # Other starts than those of the table of win rates, whose seed is 1.
                played = scores_against_uct(
                    game, spec, count, _NODES, -request.seed, request.workers
                )
                scores.setdefault(name, []).append(played)
    request.note(f"The unseen games: {', '.join(game.name for game in games)}.")
    yield from _tables(scores)
    by_game = {name: np.array([100 * fmean(each) for each in own]) for name, own in scores.items()}
    best = max(singles, key=lambda name: by_game[name].mean())
    lead = mean_estimate(list(by_game["portfolio"] - by_game[best]))
    yield Advantage(f"Unseen games: the portfolio above {best}, paired by game", 0, lead)
    own, other = (list(itertools.chain(*scores[name])) for name in ("portfolio", best))
    lead = difference_estimate(own, other).scaled(100)
    yield Advantage(f"Unseen games: the portfolio above {best}, over all playings", 0, lead)
    for name in (best, "portfolio", "parallel ensemble"):
        lead = mean_estimate(list(by_game["parallel weighted ensemble"] - by_game[name]))
        yield Advantage(f"Unseen games: parallel weighted ensemble above {name}", 0, lead)


def _tables(scores: Scores) -> Iterator[Table]:
    pooled = {name: list(itertools.chain(*own)) for name, own in scores.items()}
    by_game = {name: list(map(fmean, own)) for name, own in scores.items()}
    rows = [
        [
            f"{number}. {name}",
            *(x.scaled(100).text(".1f") for x in _estimates(pooled[name], by_game[name])),
        ]
        for number, name in enumerate(scores, 1)
    ]
    columns = ["agent", "% [95% over playings]", "% [95% over games]"]
    yield Table(f"Against UCT at {_NODES:,} nodes a move", columns, rows)

    def p_value(row: int, column: int) -> str:
        a, b = list(scores)[row], list(scores)[column]
        if pooled[a] == pooled[b]:
            return "-"
        test = (
            ttest_ind(pooled[a], pooled[b]) if row < column else ttest_rel(by_game[a], by_game[b])
        )
        return f"{test.pvalue:.3f}"

    places = range(len(scores))
    yield Table(
        "Two-tailed t-tests. Above the diagonal, p over all playings as in the thesis; below it, "
        "paired by game",
        ["", *(str(place + 1) for place in places)],
        [[str(row + 1), *(p_value(row, column) for column in places)] for row in places],
    )


def _estimates(pooled: Sequence[float], by_game: Sequence[float]) -> tuple[Estimate, Estimate]:
    return score_estimate(pooled), mean_estimate(by_game)


def _in_the_table(examples: Examples, request: Request) -> Iterator[Claim | Table]:
    """A held-out row had no part in the choice, so it measures the chosen agent without bias."""
    wins, rows = examples.wins.values, []
    best = int(wins.mean(0).argmax())
    for title, by_family in (("Tenths", False), ("Families", True)):
        request.note(f"{title} of the table of win rates are held out in turn.")
        regrets = cross_validate(examples, _FOLDS, by_family, request.seed, request.workers)
        chosen = wins[np.arange(len(wins)), next(r.choices for r in regrets if r.model == SAVED)]
        figures = (mean_estimate(list(each)).text(".1f") for each in (chosen, wins[:, best]))
        rows.append([title.lower(), *figures, f"{ttest_rel(chosen, wins[:, best]).pvalue:.2g}"])
        lead = mean_estimate(list(chosen - wins[:, best]))
        yield Advantage(f"{title} held out: the portfolio above the best single agent", 0, lead)
    columns = ["held out", "portfolio", examples.wins.columns[best], "p, paired by game"]
    yield Table(f"All {len(wins)} games: win rate in % [95%]", columns, rows)


def _on_ludii(request: Request) -> Iterator[Claim]:
    path = request.find(_LUDII_FEATURES[0])
    if path is None:
        request.note(f"For Thompson's regrets too, give --data a folder with {_LUDII_FEATURES[0]}.")
        return
    features = [load_table(path.with_name(name)) for name in _LUDII_FEATURES]
    for what, (name, naive, forest) in _LUDII.items():
        request.note(f"Cross-validating on {name}.")
        examples = examples_of(features, load_table(path.with_name(name)))
        regrets = cross_validate(examples, _FOLDS, False, request.seed, request.workers)
        found = {each.model: each.regret for each in regrets if each.kind != "classifier"}
        for model in (NAIVE, "random forest", SAVED, FOCUSED):
            published = naive if model == NAIVE else forest
            yield Claim(f"Ludii {what}: regret of {model}", published, found[model], False)
