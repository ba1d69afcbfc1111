"""Chess endgames and mate in N: section 2 of Sipper's survey."""

from types import MappingProxyType

from gpgames.game.board import EXTEND, BoardGame, Dealer, Transcript
from gpgames.game.domain import Output
from gpgames.game.drawing import Animation, Spot
from gpgames.kernel import Array

from . import endings, fen, notation, pictures, reading
from .features import FEATURES
from .mates import Mates
from .rules import MAX_MOVES, ChessRules, source_of, target_of


class Chess(BoardGame):
    name = "chess"
    summary = "Chess, with players for endings of kings, queens and rooks"
    outputs = (
        Output("ahead", "how good a move's result is for its player, who had more material"),
        Output("even", "the same for a player who had as much"),
        Output("behind", "the same for a player who had less"),
        EXTEND,
    )
    judges_for_mover = True
    speaks_uci = True
    problems = "chess-mate"
    features = FEATURES
    rules = notation.RULES
    start = fen.START
    position_line = reading.POSITION_LINE
    match_start = "balanced"
    sides = fen.SIDES
    max_moves = MAX_MOVES
    usual_depth = 2
    opening_plies = 2
    heuristics = MappingProxyType({"material": "(- FriendlyMaterial EnemyMaterial)"})

    @property
    def perft_rules(self) -> ChessRules:
        return ChessRules(draws=False)

    def read_position(self, text: str) -> Array:
        return reading.read_position(text)

    def dealer(self, text: str) -> Dealer | None:
        return endings.dealer(text)

    def write_position(self, state: Array) -> str:
        return notation.write_position(state)

    def read_move(self, state: Array, text: str) -> int:
        return notation.read_move(state, text)

    def write_move(self, state: Array, move: int) -> str:
        return notation.write_uci(move)

    def write_game(self, game: Transcript, number: int) -> str:
        return notation.write_pgn(game, number)

    def draw(self, state: Array) -> str:
        return pictures.draw(state)

    def draw_for(self, state: Array, side: int) -> str:
        return pictures.draw(state, {target_of(move) for move in self.moves(state)})

    def clicks(self, state: Array, move: int) -> list[list[Spot]]:
        return [[pictures.spot_of(source_of(move)), pictures.spot_of(target_of(move))]]

    def animate(self, game: Transcript) -> Animation:
        return pictures.animate(game, self.verdict(game.winner))


CHESS = Chess()
MATES = Mates(CHESS)
