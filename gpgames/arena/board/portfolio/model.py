"""A trained selection model, as plain data. Using one needs neither scikit-learn nor pickle."""

import functools
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

import numpy as np
import pydantic
from pydantic import Field

from gpgames.arena.board.portfolio.distance import scaled
from gpgames.errors import InputError
from gpgames.inputs.settings import Origin, Settings, check

MODEL_FORMAT = 1
SHIPPED = Path(__file__).parent / "data" / "model.json"
LEAF = -1


class DecisionTree(Settings):
    """Nodes are in prefix order, so the one that follows a split is for the lower values."""

    features: list[int] = Field(min_length=1)  # by node; `LEAF` for a leaf
    thresholds: list[float]
    highs: list[int]  # by node, the one for the higher values
    leaves: list[int]  # by training game, where it ends

    def neighbours(self, row: list[float]) -> Any:
        """Which training games end where this one does."""
        node = 0
        while self.features[node] != LEAF:
            is_low = row[self.features[node]] <= self.thresholds[node]
            node = node + 1 if is_low else self.highs[node]
        return np.equal(self.leaves, node)

    def is_sound(self, games: int, features: int) -> bool:
        count, reached = len(self.features), set(self.leaves)
        return (
            count == len(self.thresholds) == len(self.highs)
            and len(self.leaves) == games
            and all(
                node in reached
                if feature == LEAF
                else 0 <= feature < features and node < high < count
                for node, (feature, high) in enumerate(zip(self.features, self.highs, strict=True))
            )
        )


class Smoother(Settings):
    """Kernel ridge regression."""

    gamma: float = Field(gt=0)
    weights: list[list[float]]  # by training game and player


class PortfolioModel(Settings):
    """The mean of a forest and a smoother, which predict each player's lead over the others."""

    format: int = MODEL_FORMAT
    features: list[str] = Field(min_length=1)
    players: list[str] = Field(min_length=1)
    lows: list[float]  # these two scale the features
    spans: list[pydantic.PositiveFloat]
    mean: float  # of all win rates
    games: list[list[float]] = Field(min_length=1)  # the training games' scaled features
    leads: list[list[float]]  # by training game and player
    trees: list[DecisionTree] = Field(min_length=1)
    smoother: Smoother

    @pydantic.model_validator(mode="after")
    def _is_sound(self) -> Self:
        games, features = len(self.games), len(self.features)
        if not (
            {len(each) for each in (self.lows, self.spans, *self.games)} == {features}
            and {len(each) for each in (*self.leads, *self.smoother.weights)} == {len(self.players)}
            and len(self.leads) == len(self.smoother.weights) == games
            and all(tree.is_sound(games, features) for tree in self.trees)
        ):
            raise ValueError("it is damaged: its parts do not fit together")
        return self

    def predict(self, concepts: Mapping[str, float]) -> dict[str, float]:
        """Each player's win rate. A concept that a game lacks counts as 0."""
        if not concepts.keys() & set(self.features):
            raise InputError("the model was trained on features that this game does not have")
        row = scaled([concepts.get(name, 0) for name in self.features], self.lows, self.spans)
        leads = np.array(self.leads)
        forest = np.mean([leads[tree.neighbours(row.tolist())].mean(0) for tree in self.trees], 0)
        likeness = np.exp(-self.smoother.gamma * np.square(self.games - row).sum(1))
        rates = self.mean + (forest + leads.mean(0) + likeness @ self.smoother.weights) / 2
        return dict(zip(self.players, rates.tolist(), strict=True))

    def text(self) -> str:
        return self.model_dump_json() + "\n"


@functools.lru_cache(16)
def read_model(text: str, source: str) -> PortfolioModel:
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("it is not a model that `gpgames train` wrote", source) from None
    if isinstance(data, dict) and data.get("format") != MODEL_FORMAT:
        raise InputError(f"this gpgames reads model format {MODEL_FORMAT} only", source)
    return check(PortfolioModel, data, Origin(source))
