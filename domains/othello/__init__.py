"""Othello: the game of Szubert, Jaśkowski, Liskowski and Krawiec's paper on shaping fitness."""

from types import MappingProxyType

from gpgames.game.board import BoardGame, Transcript
from gpgames.game.drawing import Animation, Spot
from gpgames.game.stones import Owners, animate_stones, cell_spot, draw_stones
from gpgames.kernel import Array

from . import notation, reading
from .features import FEATURES
from .rules import MAX_MOVES, PASS, OthelloRules


class Othello(BoardGame):
    family = "othello"
    features = FEATURES
    start = notation.START
    position_line = reading.POSITION_LINE
    sides = notation.SIDES
    max_moves = MAX_MOVES
    opening_plies = 8
    perft_counts_endings = True
    cells = "Disc"
    importers = MappingProxyType({"wpc": "published:read_wpc", "ntuple": "published:read_ntuple"})
    heuristics = MappingProxyType(
        {
            **BoardGame.heuristics,
            "material": "(- FriendlyDiscs EnemyDiscs)",
            "centre": "(- (+ FriendlyDiscs EnemyRing (* 2 (+ EnemyEdges EnemyCorners)))"
            " (+ EnemyDiscs FriendlyRing (* 2 (+ FriendlyEdges FriendlyCorners))))",
            "lines": "(- FriendlyLinks EnemyLinks)",
        }
    )

    def __init__(self, misere: bool = False) -> None:
        self.name, self.rules = "othello" + "-misere" * misere, OthelloRules(misere)
        self.summary = f"Othello, in which the side with {'fewer' if misere else 'more'} discs wins"
        self.variant_of = "othello" if misere else None
        self.listed_variants = () if misere else ("othello-misere",)
        self.concepts = {
            "cells": 64,
            "placement": 1,
            "capture": 1,
            "count_goal": 1,
            "misere": misere,
        }

    def variant(self, suffix: str) -> "Othello | None":
        return Othello(misere=True) if suffix in ("-misere", "-misère") else None

    def read_position(self, text: str) -> Array:
        return reading.read_position(self, text)

    def write_position(self, state: Array) -> str:
        return notation.write_position(state)

    def read_move(self, state: Array, text: str) -> int:
        return notation.read_move(text, self.moves(state))

    def write_move(self, state: Array, move: int) -> str:
        return notation.write_move(move)

    def draw(self, state: Array) -> str:
        return _drawing(state, [])

    def draw_for(self, state: Array, side: int) -> str:
        return _drawing(state, [divmod(move, 8) for move in self.moves(state) if move != PASS])

    def clicks(self, state: Array, move: int) -> list[list[Spot]]:
        name = notation.write_move(move)
        return [] if move == PASS else [[cell_spot(name, divmod(move, 8), (8, 8))]]

    def animate(self, game: Transcript) -> Animation:
        return animate_stones(self, game, list(map(_rows, game.states)), "#2f7d4f")


def _drawing(state: Array, marked: list[tuple[int, int]]) -> str:
    sides = notation.owners(state)
    counts = f"Black (X) {sides.count(0)}, White (O) {sides.count(1)}"
    return f"{draw_stones(_rows(state), counts_upwards=False, marked=marked)}\n{counts}"


def _rows(state: Array) -> list[Owners]:
    sides = notation.owners(state)
    return [sides[at : at + 8] for at in range(0, 64, 8)]


DOMAIN = Othello()
