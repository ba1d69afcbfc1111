"""The competitive travelling salesmen problem: Li and Kendall (2017), section III-C."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from gpgames.game.drawing import Animation
from gpgames.game.dynamic import DynamicGame, Episode

from . import drawing
from .features import FEATURES
from .rules import Land, new_land
from .settings import SalesmanTraits, SalesmenConditions
from .strategies import HEURISTICS, STRATEGIES


class Salesmen(DynamicGame):
    name = "ctsp"
    summary = "Competitive travelling salesmen, on random cities or TSPLIB files"
    features = FEATURES
    strategies = STRATEGIES
    heuristics = HEURISTICS
    unchanging = ("distances", "places")
    conditions = SalesmenConditions
    traits = SalesmanTraits

    def new_world(self, conditions: SalesmenConditions, agents: int) -> Land:
        terms, given = (agents, conditions.city_benefit, conditions.cost), conditions.map
        if given:
            return new_land(given.distances, given.places, False, *terms)
        count = conditions.cities
        return new_land(np.zeros((count, count)), np.zeros((count, 2)), True, *terms)

    def animate(self, episode: Episode) -> Animation:
        return drawing.draw(episode)

    def move_text(self, move: int) -> str:
        return str(move + 1)

    def trait_values(self, options: Any, strategies: list[str]) -> list[float]:
        return [options.speed]

    def bystanders(self, conditions: SalesmenConditions) -> Sequence[str]:
        return conditions.others


DOMAIN = Salesmen()
