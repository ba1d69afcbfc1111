"""Mate in N: problems for the search that the framework evolves."""

import functools
from collections.abc import Sequence
from pathlib import Path

from gpgames.errors import InputError
from gpgames.game.board import BoardGame
from gpgames.game.problem import Problem, Problems
from gpgames.game.puzzle import Instance
from gpgames.game.split import Split
from gpgames.kernel import Array

from . import fen, notation
from .move_features import FEATURES
from .problems import read_problems


class Mates(Problems):
    name = "chess-mate"
    summary = "Chess problems: the side to move mates in so many moves, against any defence"
    features = FEATURES
    goal = "mate"

    def __init__(self, game: BoardGame) -> None:
        self.game = game

    def read(self, text: str, source: str | None) -> Sequence[Instance]:
        try:
            return read_problems(text, source)
        except InputError as error:
            has_lines = source or "\n" in text
            raise InputError(error.cause, source, error.line if has_lines else None) from None

    def write(self, instance: Instance) -> str:
        assert isinstance(instance, Problem)
        epd = fen.write_fen(instance.start).rsplit(" ", 2)[0]
        sign = "-" * instance.defender_first
        return f"{epd} dm {sign}{instance.within};" if instance.within else epd

    def instance(self, split: Split, index: int, collection: str | None = None) -> Problem:
        return self.shipped(split)[index]

    def split_size(self, split: Split, collection: str | None = None) -> int:
        if collection is not None:
            raise InputError("chess-mate has only one collection of problems")
        return len(self.shipped(split))

    def explain_moves(self, instance: Instance, moves: Array) -> Sequence[str]:
        return list(map(notation.write_san, self.states_of(instance, moves), moves.tolist()))

    def shipped(self, split: Split) -> Sequence[Problem]:
        return _read_file(self.folder / "data" / f"mates-{split}.epd")


@functools.cache
def _read_file(path: Path) -> Sequence[Problem]:
    problems = read_problems(path.read_text(), path.name)
    return [each for each in problems if isinstance(each, Problem)]
