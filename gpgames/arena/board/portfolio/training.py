"""Training the models that choose a player for a game, and measuring their regret.

Regret is the best win rate in a game less that of the player that was chosen for it.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from gpgames.arena.board.portfolio.dataset import Examples
from gpgames.arena.board.portfolio.distance import scaled, scaling_of
from gpgames.arena.board.portfolio.model import LEAF, DecisionTree, PortfolioModel, Smoother
from gpgames.blas import one_blas_thread
from gpgames.errors import GpgamesError, InputError
from gpgames.stats import Estimate, Floats, mean_estimate
from gpgames.workers import Workers

try:
    from sklearn import ensemble, kernel_ridge, linear_model, model_selection, neighbors, tree
except ImportError as error:
    raise GpgamesError("training needs scikit-learn: pip install '.[portfolio]'") from error

SAVED = "extra trees and kernel ridge"
FOCUSED = "extra trees and two kernel ridges"
NAIVE = "best on average"
_TREES, _NEIGHBOURS = 150, 5
_FEATURE_SHARE = 0.3  # that a split may choose from
_DIGITS = 3
_LEAST_VARIANCE = 1e-3
_ALIKE = 0.9  # a player with another's result in more of the games is taken for that one


class Regret(NamedTuple):
    model: str
    kind: str  # naive, regressor or classifier
    choices: list[int]  # by game, made while the game was held out
    regret: Estimate


def cross_validate(
    examples: Examples, folds: int, by_family: bool, seed: int, workers: Workers
) -> list[Regret]:
    """Every model, the best first. Scaling and tuning see only each fold's training games."""
    features, wins = examples.features.values, examples.wins.values
    splits = list(_splits(examples, folds, by_family, seed))
    tasks = ((features[known], wins[known], features[unseen], seed) for known, unseen in splits)
    choices: dict[tuple[str, str], Any] = {}
    for (_, unseen), found in zip(splits, workers.map(choose_with_each, tasks), strict=True):
        for model, chosen in found.items():
            choices.setdefault(model, np.zeros(len(wins), int))[unseen] = chosen
    regrets = [
        Regret(*model, chosen.tolist(), mean_estimate(list(regrets_of(wins, chosen))))
        for model, chosen in choices.items()
    ]
    return sorted(regrets, key=lambda each: each.regret.mean)


def regrets_of(wins: Floats, choices: Sequence[int]) -> Floats:
    regrets: Floats = wins.max(1) - wins[np.arange(len(wins)), choices]
    return regrets


@one_blas_thread()
def choose_with_each(
    features: Floats, wins: Floats, unseen: Floats, seed: int
) -> dict[tuple[str, str], Any]:
    """By model and kind, the player that it chooses for each unseen game."""
    players = _distinct_players(wins)
    wins = wins[:, players]
    scaling, leads, best = scaling_of(features), _leads(wins), wins.argmax(1)
    known, asked = scaled(features, *scaling), scaled(unseen, *scaling)
    count, shared = min(_NEIGHBOURS, len(wins)), {"random_state": seed % 2**32}
    regressors = {
        "random forest": _forest(ensemble.RandomForestRegressor, seed),
        "extra trees": _forest(ensemble.ExtraTreesRegressor, seed),
        "decision tree": tree.DecisionTreeRegressor(**shared),
        "nearest neighbours": neighbors.KNeighborsRegressor(count),
        "ridge": linear_model.RidgeCV(np.logspace(-1, 3, 9)),
    }
    classifiers = {
        "random forest": ensemble.RandomForestClassifier(_TREES, **shared),
        "decision tree": tree.DecisionTreeClassifier(**shared),
        "nearest neighbours": neighbors.KNeighborsClassifier(count),
    }
    rates = {name: each.fit(known, leads).predict(asked) for name, each in regressors.items()}
    rates["kernel ridge"] = leads.mean(0) + _kernel_ridge(known, leads).predict(asked)
    rates[SAVED] = (rates["extra trees"] + rates["kernel ridge"]) / 2
    # Of a thousand features few matter, so a second ridge weighs each by its worth to the trees.
    focus = np.sqrt(
        regressors["extra trees"].feature_importances_ / (known.var(0) + _LEAST_VARIANCE)
    )
    focused = leads.mean(0) + _kernel_ridge(known * focus, leads).predict(asked * focus)
    rates[FOCUSED] = (2 * rates[SAVED] + focused) / 3
    choices = {
        (NAIVE, "naive"): wins.mean(0).argmax(),
        ("most often the best", "naive"): np.bincount(best).argmax(),
        **{(name, "regressor"): each.argmax(1) for name, each in rates.items()},
        **{
            (name, "classifier"): c.fit(known, best).predict(asked)
            for name, c in classifiers.items()
        },
    }
    return {model: players[chosen] for model, chosen in choices.items()}


@one_blas_thread()
def train_model(examples: Examples, seed: int) -> PortfolioModel:
    """The model `SAVED`, from all the games."""
    players = _distinct_players(examples.wins.values)
    features, wins = examples.features.values, examples.wins.values[:, players]
    (lows, spans), leads = scaling_of(features), _leads(wins)
    known = scaled(features, lows, spans)
    forest = _forest(ensemble.ExtraTreesRegressor, seed).fit(known, leads)
    ridge = _kernel_ridge(known, leads)
    return PortfolioModel(
        features=examples.features.columns,
        players=[examples.wins.columns[place] for place in players],
        lows=lows.tolist(),
        spans=spans.tolist(),
        mean=float(wins.mean()),
        games=known.round(2 * _DIGITS).tolist(),
        leads=leads.round(_DIGITS).tolist(),
        trees=[_as_data(each, known) for each in forest.estimators_],
        smoother=Smoother(gamma=ridge.gamma, weights=ridge.dual_coef_.round(_DIGITS).tolist()),
    )


def _splits(examples: Examples, folds: int, by_family: bool, seed: int) -> Iterator[Any]:
    rows, families = examples.wins.values, examples.features.families
    splitter: Callable[..., Iterator[Any]]
    if not by_family:
        splitter = model_selection.KFold(
            min(folds, len(rows)), shuffle=True, random_state=seed % 2**32
        ).split
        return splitter(rows)
    if not families or len(rows) - max(map(families.count, families)) < 2:
        raise InputError("to hold out families, a table needs a column `family` with several")
    splitter = model_selection.LeaveOneGroupOut().split
    return splitter(rows, groups=families)


def _distinct_players(wins: Floats) -> Any:
    """Thompson's tables give five agents the random one's results, which would outvote the rest."""
    kept: list[int] = []
    for column in range(wins.shape[1]):
        if all((wins[:, each] == wins[:, column]).mean() <= _ALIKE for each in kept):
            kept.append(column)
    return np.array(kept if kept[1:] else range(wins.shape[1]))


def _leads(wins: Floats) -> Floats:
    """How easy a game is for everyone says nothing about whom to choose, so it is taken out."""
    leads: Floats = wins - wins.mean(1, keepdims=True)
    return leads


def _forest(kind: Any, seed: int) -> Any:
    return kind(_TREES, max_features=_FEATURE_SHARE, random_state=seed % 2**32)


def _kernel_ridge(known: Floats, leads: Floats) -> Any:
    usual = 1 / max(2 * float(known.var(0).sum()), 1e-9)  # over the mean squared distance
    grid = {"alpha": [0.03, 0.2, 1.0], "gamma": [usual / 3, usual]}
    folds = model_selection.KFold(min(4, len(known)), shuffle=True, random_state=0)
    model = kernel_ridge.KernelRidge(kernel="rbf")
    search = model_selection.GridSearchCV(model, grid, scoring="neg_mean_squared_error", cv=folds)
    return search.fit(known, leads - leads.mean(0)).best_estimator_


def _as_data(fitted: Any, known: Floats) -> DecisionTree:
    nodes, games = fitted.tree_, fitted.apply(known)
    is_leaf = nodes.children_left < 0
    return DecisionTree(
        features=np.where(is_leaf, LEAF, nodes.feature).tolist(),
        thresholds=np.where(is_leaf, 0, nodes.threshold).round(2 * _DIGITS).tolist(),
        highs=np.where(is_leaf, 0, nodes.children_right).tolist(),
        leaves=games.tolist(),
    )
