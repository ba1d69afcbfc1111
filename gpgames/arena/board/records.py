"""Files of a board game: where each game or position is in one, and reading `--record`'s own form.

Game 1: champion against random
the first position
the moves, on one line or more
the verdict
"""

import logging
import re
from typing import NamedTuple

from gpgames.errors import InputError
from gpgames.game import pgn
from gpgames.game.board import DRAW, BoardGame
from gpgames.inputs.text import blaming, read_text
from gpgames.kernel import Array

_TITLE = re.compile(r"""^[ \t"]*Game [0-9]+: .* against .*\n""", re.MULTILINE | re.IGNORECASE)
_FIRST_MOVE = re.compile(r"\s*1\.")


class Entry(NamedTuple):
    """One game or position of a file."""

    text: str
    line: int


def read_file(game: BoardGame, path: str, number: int | None = None) -> Array:
    """The position with this number, from 1, or else the first."""
    with blaming(path) as source:
        entries = split_entries(game, read_text(path))
        if number is not None and not 1 <= number <= len(entries):
            raise InputError(
                f"it has {len(entries):,} games or positions, so none is number {number}"
            )
        state = read_entry(game, entries[(number or 1) - 1])
    if number is None and len(entries) > 1:
        logging.getLogger("gpgames").warning(
            f"{source} has {len(entries):,} games or positions, and this is the first. "
            f"For the second, write {path}:2."
        )
    return state


def read_argument(game: BoardGame, text: str) -> Array:
    try:
        return read_entry(game, Entry(text, 1))
    except InputError as error:
        raise InputError(
            error.cause, error.source, error.line if error.source or "\n" in text else None
        ) from None


def split_entries(game: BoardGame, text: str) -> list[Entry]:
    """Whatever stands above the first one goes with it."""
    if _is_record(game, text):
        starts = [title.start() for title in _TITLE.finditer(text)]
    elif game.position_line is None:
        starts = []
    elif pgn.has_tags(text) or (_FIRST_MOVE.match(text) and not game.position_line.search(text)):
        starts = [each.offset for each in pgn.read_games(text)]
    else:
        starts = [found.start() for found in game.position_line.finditer(text)]
    entries, line = [], 1
    for start, end in zip([0, *starts[1:]], [*starts[1:], len(text)], strict=True):
        entries.append(Entry(text[start:end], line))
        line += entries[-1].text.count("\n")
    return entries


def read_entry(game: BoardGame, entry: Entry) -> Array:
    """The position, or the end of the game. An error has its line in the whole file."""
    try:
        is_record = _is_record(game, entry.text)
        return _replayed(game, entry.text) if is_record else game.read_position(entry.text)
    except InputError as error:
        if error.source or (entry.line == 1 and not error.line):
            raise
        raise InputError(error.cause, None, entry.line + (error.line or 1) - 1) from None


def _is_record(game: BoardGame, text: str) -> bool:
    return type(game).write_game is BoardGame.write_game and bool(_TITLE.search(text))


def _replayed(game: BoardGame, text: str) -> Array:
    title = _TITLE.search(text)
    assert title is not None
    verdicts = {game.verdict(winner).casefold() for winner in (0, 1, DRAW, None)}
    state, first = None, text.count("\n", 0, title.end()) + 1
    for number, written in enumerate(text[title.end() :].split("\n"), first):
        line = written.strip()
        if " ".join(line.casefold().split()) in verdicts:
            break
        try:
            if line and state is None:
                state = game.read_position(line)
            elif line and state is not None:
                state = game.play_moves(state, line)
        except InputError as error:
            raise InputError(error.cause, None, number) from None
    if state is None:
        raise InputError("the game's first position should follow its title", None, first - 1)
    return state
