"""American checkers and lose checkers: section 3 of Sipper's survey."""

from types import MappingProxyType

from gpgames.game.board import BoardGame, Transcript
from gpgames.game.drawing import Animation
from gpgames.kernel import Array

from . import notation, pictures
from .features import FEATURES
from .rules import MAX_MOVES, CheckersRules


class Checkers(BoardGame):
    features = FEATURES
    start = notation.START
    sides = notation.SIDES
    max_moves = MAX_MOVES
    opening_plies = 4
    family = "checkers"
    heuristics = MappingProxyType(
        {
            **BoardGame.heuristics,
            "material": "(+ ManCount (* KingFactor KingCount))",
            "centre": "(- FriendlyCentre EnemyCentre)",
            "lines": "(- FriendlyLinks EnemyLinks)",
        }
    )

    def __init__(self, name: str, summary: str, rules: CheckersRules) -> None:
        self.name = name
        self.summary = summary
        self.rules = rules
        self.concepts = dict.fromkeys(("movement", "capture", "blocking_goal", "promotion"), 1)
        self.concepts |= {"cells": 32, "misere": rules.losing}

    def read_position(self, text: str) -> Array:
        return notation.read_fen(text)

    def write_position(self, state: Array) -> str:
        return notation.write_fen(state)

    def read_move(self, state: Array, text: str) -> int:
        return notation.read_move(text, self.moves(state))

    def write_move(self, state: Array, move: int) -> str:
        return notation.write_move(move)

    def write_game(self, game: Transcript, number: int) -> str:
        return notation.write_pdn(game, number, f"gpgames {self.name}")

    def draw(self, state: Array) -> str:
        return pictures.draw(state)

    def animate(self, game: Transcript) -> Animation:
        return pictures.animate(game, self.verdict(game.winner))


CHECKERS = Checkers(
    "checkers",
    "American checkers, in which the side that cannot move loses",
    CheckersRules(losing=False),
)
LOSE_CHECKERS = Checkers(
    "lose-checkers",
    "American checkers, in which the side that cannot move wins",
    CheckersRules(losing=True),
)
