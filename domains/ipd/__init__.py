"""The iterated prisoner's dilemma: Li and Kendall (2017), section III-A."""

from contextlib import AbstractContextManager
from typing import Any

from gpgames.game.drawing import Animation
from gpgames.game.dynamic import DynamicGame, Episode, Guest

from . import drawing, library, rules, settings  # noqa: F401  (`rules` implements the hooks)
from .features import FEATURES
from .settings import DilemmaConditions
from .state import Dilemma, new_dilemma
from .strategies import STRATEGIES


class PrisonersDilemma(DynamicGame):
    name = "ipd"
    summary = "The iterated prisoner's dilemma, with hyper-heuristics and the Axelrod library"
    features = FEATURES
    strategies = STRATEGIES
    heuristics = ("tft", "alld", "tftt")
    guest_name = "axelrod"
    contexts = 4
    conditions = DilemmaConditions
    traits = settings.DilemmaTraits

    def new_world(self, conditions: DilemmaConditions, agents: int) -> Dilemma:
        return new_dilemma(conditions.turns, conditions.noise, conditions.payoffs)

    def animate(self, episode: Episode) -> Animation:
        return drawing.draw(episode, self.strategy_names)

    def move_text(self, move: int) -> str:
        return "CD"[move]

    def rounds(self, conditions: DilemmaConditions) -> int:
        return conditions.turns

    def trait_values(self, options: Any, strategies: list[str]) -> list[float]:
        return settings.trait_values(options, strategies)

    def guest(self, options: Any, conditions: Any, seed: int) -> AbstractContextManager[Guest]:
        return library.visiting(options.name or "Tit For Tat", conditions, seed)


DOMAIN = PrisonersDilemma()
