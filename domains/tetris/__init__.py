"""Tetris, as the research literature plays it: no preview, and pieces drop straight down."""

import re

import numpy as np

from gpgames.errors import InputError
from gpgames.game.drawing import Animation
from gpgames.game.solo import Playthrough, SoloGame
from gpgames.kernel import Array

from . import drawing
from .features import FEATURES
from .pieces import DROPS, MAX_DROPS, PIECES, WIDTH
from .rules import BOARD, DROP_MASK, NO_PIECE, PIECE, playfield

_USUAL_HEIGHT, _LOWEST, _HIGHEST = 10, 5, 60


class Tetris(SoloGame):
    features = FEATURES
    max_moves = MAX_DROPS
    max_steps = 1_000_000
    ends_in_defeat = True
    listed_variants = ("tetris-10x20", "tetris-10x6")

    def __init__(self, height: int = _USUAL_HEIGHT) -> None:
        self.name = "tetris" if height == _USUAL_HEIGHT else f"tetris-{WIDTH}x{height}"
        self.variant_of = None if height == _USUAL_HEIGHT else "tetris"
        self.summary = f"Tetris on a board {WIDTH} wide and {height} high; the score is in lines"
        self.rules = playfield(height)
        self.first_state = np.zeros(BOARD + len(self.rules.words), np.int64)
        self.first_state[PIECE] = NO_PIECE

    def variant(self, suffix: str) -> "Tetris | None":
        size = re.fullmatch(r"-([0-9]{1,4})x([0-9]{1,4})", suffix)
        if size and not (int(size[1]) == WIDTH and _LOWEST <= int(size[2]) <= _HIGHEST):
            cause = f"a Tetris board is {WIDTH} wide, and from {_LOWEST} to {_HIGHEST} high"
            raise InputError(f"{cause}, as in tetris-10x20")
        return Tetris(int(size[2])) if size else None

    def write_move(self, state: Array, move: int) -> str:
        """A piece, or its quarter turns clockwise and its leftmost column: `T`, then `T1@4`."""
        if state[PIECE] == NO_PIECE:
            return list(PIECES)[move]
        drop = DROPS[move & DROP_MASK]
        return f"{list(PIECES)[drop.piece]}{drop.turns}@{drop.column}"

    def draw(self, state: Array) -> str:
        return drawing.write_board(state, self.rules.height)

    def animate(self, game: Playthrough) -> Animation:
        return drawing.animate(game, self.rules.height)


DOMAIN = Tetris()
