"""American checkers and lose checkers: section 3 of Sipper's survey."""

from types import MappingProxyType

from gpgames.game.board import BoardGame, Transcript
from gpgames.game.drawing import Animation, Spot
from gpgames.kernel import Array

from . import notation, pdn, pictures
from .features import FEATURES
from .rules import MAX_MOVES, CheckersRules


class Checkers(BoardGame):
    features = FEATURES
    start = notation.START
    position_line = pdn.POSITION_LINE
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
        return pdn.read_position(self, text)

    def write_position(self, state: Array) -> str:
        return notation.write_fen(state)

    def read_move(self, state: Array, text: str) -> int:
        return notation.read_move(text, self.moves(state))

    def write_move(self, state: Array, move: int) -> str:
        return notation.write_move(move)

    def write_game(self, game: Transcript, number: int) -> str:
        return pdn.write_game(self, game, number)

    def draw(self, state: Array) -> str:
        return pictures.draw(state)

    def draw_for(self, state: Array, side: int) -> str:
        return pictures.draw(state, {notation.route_of(move)[-1] for move in self.moves(state)})

    def clicks(self, state: Array, move: int) -> list[list[Spot]]:
        return [list(map(pictures.spot_of, notation.route_of(move)))]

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
