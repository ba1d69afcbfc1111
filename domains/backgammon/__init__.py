"""Backgammon without the cube: section 2 of Sipper's survey."""

from types import MappingProxyType

from gpgames.game.board import EXTEND, TURN, BoardGame, Transcript
from gpgames.game.domain import Output
from gpgames.game.drawing import Animation, Spot
from gpgames.kernel import Array

from . import notation, pictures
from .features import FEATURES
from .rules import MAX_MOVES, BackgammonRules


class Backgammon(BoardGame):
    name = "backgammon"
    summary = "Backgammon without the cube, in which the first to bear off wins"
    outputs = (
        Output("contact", "how good a play's result is for its player, while men can be hit"),
        Output("race", "the same, if no man could be hit even before the play"),
        EXTEND,
    )
    judges_for_mover = True
    features = FEATURES
    rules = BackgammonRules()
    start = notation.START
    position_line = notation.POSITION_LINE
    sides = notation.SIDES
    max_moves = MAX_MOVES
    opening_plies = 0
    usual_depth = 1
    heuristics = MappingProxyType({"material": "(- EnemyPips FriendlyPips)"})
    importers = MappingProxyType({"pubeval": "pubeval:read_pubeval"})

    def read_position(self, text: str) -> Array:
        return notation.read_position(text)

    def write_position(self, state: Array) -> str:
        return notation.write_position(state)

    def read_move(self, state: Array, text: str) -> int:
        return notation.read_move(state, text, self.moves(state), lambda m: self.after(state, m))

    def write_move(self, state: Array, move: int) -> str:
        return notation.write_move(state, move)

    def write_moves(self, game: Transcript) -> str:
        return "\n".join(notation.write_turns(game))

    def play_moves(self, state: Array, line: str) -> Array:
        for name in notation.read_turn(state, line):
            state = self.after(state, self.read_move(state, name))
        return state

    def draw(self, state: Array) -> str:
        return pictures.draw(state, int(state[TURN]))

    def draw_for(self, state: Array, side: int) -> str:
        return pictures.draw(state, side)

    def write_move_for(self, state: Array, move: int, side: int) -> str:
        return notation.write_move(state, move, from_across=side != state[TURN])

    def picture(self, state: Array, players: tuple[str, str], side: int) -> Animation:
        return pictures.picture(state, players, side)

    def clicks(self, state: Array, move: int) -> list[list[Spot]]:
        return pictures.clicks(state, move)

    def animate(self, game: Transcript) -> Animation:
        return pictures.animate(game, self.verdict(game.winner))


DOMAIN = Backgammon()
