"""Repeated Goofspiel: Li and Kendall (2017), section III-B."""

from pydantic import Field

from gpgames.arena import Conditions
from gpgames.game.drawing import Animation
from gpgames.game.dynamic import DynamicGame, Episode

from . import drawing
from .features import FEATURES
from .rules import CARDS, Hands, new_table
from .strategies import HEURISTICS, STRATEGIES


class GoofspielConditions(Conditions):
    deals: int = Field(100, ge=1, le=100_000)


class Goofspiel(DynamicGame):
    name = "goofspiel"
    summary = "Repeated Goofspiel, the game of pure strategy, with hyper-heuristics"
    features = FEATURES
    strategies = STRATEGIES
    heuristics = HEURISTICS
    contexts = CARDS
    conditions = GoofspielConditions

    def new_world(self, conditions: GoofspielConditions, agents: int) -> Hands:
        return new_table(conditions.deals)

    def animate(self, episode: Episode) -> Animation:
        return drawing.draw(episode, self.strategy_names)

    def move_text(self, move: int) -> str:
        return drawing.RANKS[move]

    def rounds(self, conditions: GoofspielConditions) -> int:
        return conditions.deals


DOMAIN = Goofspiel()
