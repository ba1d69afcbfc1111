"""Mate in N: problems from FEN or EPD, for the search that the framework evolves."""

import functools
import re
from collections.abc import Sequence

from gpgames.errors import InputError, quoted
from gpgames.game.board import BoardGame
from gpgames.game.problem import MAX_WITHIN, Problem, Problems
from gpgames.game.puzzle import Instance
from gpgames.game.split import Split
from gpgames.kernel import Array

from . import fen, notation
from .move_features import FEATURES
from .rules import MAX_MOVES, ChessRules

_RULES = ChessRules(draws=False)  # as in composed problems, and so a proof holds on any path
_DEPTH = re.compile(r"""(?:\bdm\b|#(?=[0-9]))[\s,"]*([^\s,;"]*)""", re.IGNORECASE)
_QUOTED = re.compile(r'(?<=\w )"+[^"]*"+')


class Mates(Problems):
    name = "chess-mate"
    summary = "Chess problems: the side to move mates in so many moves, against any defence"
    features = FEATURES
    goal = "mate"

    def __init__(self, game: BoardGame) -> None:
        self.game = game

    def read(self, text: str, source: str | None) -> Sequence[Problem]:
        if notation.is_pgn(text):
            return [_problem(source or "game", notation.read_position(text), None)]
        problems: list[Problem] = []
        for number, line in enumerate(text.split("\n"), 1):
            is_title = not problems and source and not fen.PLACEMENT.search(line)
            if is_title or not line.strip(" \t,;") or line.lstrip().startswith(("#", "%", "//")):
                continue
            try:
                problems.append(_read_line(line))
            except InputError as error:
                raise error.at(source, number if source else None) from None
        if not problems:
            raise InputError("there is no position in FEN or EPD here", source)
        return problems

    def write(self, instance: Instance) -> str:
        assert isinstance(instance, Problem)
        epd = fen.write_fen(instance.start).rsplit(" ", 2)[0]
        return f"{epd} dm {instance.within};" if instance.within else epd

    def instance(self, split: Split, index: int, collection: str | None = None) -> Problem:
        return self.shipped(split)[index]

    def split_size(self, split: Split, collection: str | None = None) -> int:
        if collection is not None:
            raise InputError("chess-mate has only one collection of problems")
        return len(self.shipped(split))

    def explain_moves(self, instance: Instance, moves: Array) -> Sequence[str]:
        return list(map(notation.write_san, self.states_of(instance, moves), moves.tolist()))

    def shipped(self, split: Split) -> Sequence[Problem]:
        return _read_file(self, f"mates-{split}.epd")


@functools.cache
def _read_file(mates: Mates, name: str) -> Sequence[Problem]:
    return mates.read((mates.folder / "data" / name).read_text(), name)


def _read_line(line: str) -> Problem:
    state, operations, rest = fen.read_record(line)
    depth = _DEPTH.search(_QUOTED.sub("", rest))
    if depth and not (re.fullmatch("[0-9]{1,2}", depth[1]) and 1 <= int(depth[1]) <= MAX_WITHIN):
        raise InputError(f"dm should be from 1 to {MAX_WITHIN} moves, not {quoted(depth[1])}")
    if rest.split()[:1] == ["moves"]:
        state = notation.read_position(_DEPTH.sub("", line).rstrip("; "))
    name = operations.get("id") or fen.write_fen(state)
    return _problem(name, state, int(depth[1]) if depth else None)


def _problem(name: str, state: Array, within: int | None) -> Problem:
    return Problem(name, _RULES, state, len(state), MAX_MOVES, within=within)
