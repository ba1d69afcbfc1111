"""Poker: the games of Oliehoek, de Jong and Vlassis's paper on the parallel Nash memory."""

from collections.abc import Mapping
from types import MappingProxyType

from gpgames.game.domain import Output
from gpgames.game.extensive import ExtensiveGame
from gpgames.game.features import Slot
from gpgames.game.tree import GameTree, InformationSet

from .features import FEATURES, measure_view
from .rules import BET, CALL, RAISE, View, game_tree, variant_named


class Poker(ExtensiveGame):
    name = "poker"
    summary = "Small games of limit poker, and any two-player game in a Gambit file"
    features = FEATURES
    outputs = (
        Output("raise", "the chance of betting or raising, where that is allowed"),
        Output("call", "the chance of calling a bet that it does not raise"),
    )
    games = ("8-card", "kuhn", "leduc", "6-card")
    action_outputs = MappingProxyType({BET: "raise", RAISE: "raise", CALL: "call"})

    def tree(self, name: str) -> GameTree | None:
        variant = variant_named(name)
        return game_tree(variant) if variant else None

    def measure(self, name: str, situation: InformationSet) -> Mapping[Slot, float]:
        variant = variant_named(name)
        assert variant is not None and isinstance(situation.key, View)
        return measure_view(variant, situation.key)


DOMAIN = Poker()
