"""Files of problems: which position is meant, and how deep its mate is said to be.

Only `dm N`, `bm #N` and a Stipulation tag state the depth. A solution, or a number that may mean
something else, only makes the search go as deep, so it can never make a problem `unsolvable`.
"""

import contextlib
import functools
import itertools
import re
from collections.abc import Callable, Iterator

from gpgames.errors import InputError, quoted
from gpgames.game import pgn
from gpgames.game.board import TURN
from gpgames.game.problem import MAX_WITHIN, Problem
from gpgames.game.puzzle import Instance
from gpgames.game.unsupported import Unsupported, UnsupportedError
from gpgames.kernel import Array

from . import fen, notation, reading
from .rules import MAX_MOVES, ChessRules

_RULES = ChessRules(draws=False)  # as in composed problems, and so a proof holds on any path
_OPERAND = re.compile(r'(?<=\w )"+[^"]*"+')
_COMMENT = re.compile(r"\{[^}]*\}|\S+://[^\s,;]*|(^|\s)(//|%|#\s).*")
_STATED = re.compile(
    r"""(?:^|[,;\t|]|[1-8qrbn#+]\s)[\s"]*(?:dm\b|bm\s+\#)[\s,"]*([^\s,;"|]*)""", re.IGNORECASE
)
_MENTIONED = re.compile(
    r"""(?:(?:^|[,;\t|])[\s"]*\#|\bdm\s+|\bmate ?in ?)([0-9]{1,2})\b""", re.IGNORECASE
)
# The start of a FEN that was cut short. It must be refused, and not pass for a title.
_DAMAGED = re.compile(r"""[\s"]*(?!1/2)[1-8pnbrqk]{1,8}/[1-8pnbrqk]*(?![\w.])""", re.IGNORECASE)
_LONGEST_SOLUTION = 10  # moves; a longer line is more likely a game, whose mate was never forced

_Entry = tuple[int, Callable[[str | None], Instance]]  # its line, and what reads it under a name


def read_problems(text: str, source: str | None) -> list[Instance]:
    is_pgn = pgn.has_tags(text)
    entries = list(_games(text) if is_pgn else _positions(text))
    if not entries:
        cause = "there is no problem here: write a FEN or EPD on each line, PGN, or Lichess's CSV"
        raise InputError(cause if source else f"{quoted(text.strip())} is no file, FEN or PGN")
    if len(entries) == 1:
        return [entries[0][1]((source or "game") if is_pgn else None)]
    problems = []
    for line, read in entries:
        place = f"{source or 'line'}:{line}"
        try:
            problems.append(read(place if is_pgn else None))
        except UnsupportedError as error:
            problems.append(Unsupported.of(place, error.cause))
    return problems


def _games(text: str) -> Iterator[_Entry]:
    return ((game.line, functools.partial(_from_game, game)) for game in pgn.read_games(text))


def _positions(text: str) -> Iterator[_Entry]:
    """Each position takes the lines up to the next: its solution, and the next one's title."""
    lines = list(enumerate(text.split("\n"), 1))
    starts = [n for n, line in lines if reading.POSITION_LINE.match(line) or _DAMAGED.match(line)]
    for start, end in itertools.pairwise([*starts, len(lines) + 1]):
        yield start, functools.partial(_from_lines, lines[start - 1 : end - 1])


def _from_game(game: pgn.PgnGame, name: str | None) -> Instance:
    assert name is not None
    listing, within = reading.read_game(game), None
    if stipulation := game.tags.get("stipulation"):
        if not (found := re.fullmatch(r"#\s*([1-9][0-9]{0,3})[*v. ]*", stipulation.text)):
            cause = f"the stipulation {quoted(stipulation.text)} is no direct mate, such as #2"
            raise UnsupportedError(cause, None, stipulation.line)
        within = int(found[1])
    if "fen" in game.tags:
        state, expected = (listing.state, 0) if within else _posed(listing)
    else:
        state, expected = reading.played(listing.state, listing.moves), 0
    if not notation.legal_in(state) and listing.moves:
        return Unsupported.of(name, "the game is over, so there is no mate left to find")
    return _problem(name, state, within, expected)


def _from_lines(lines: list[tuple[int, str]], name: str | None) -> Instance:
    listing, (number, line) = reading.read_lines(lines), lines[0]
    assert listing.record is not None
    words = _COMMENT.sub(" ", _OPERAND.sub(";", listing.record.rest))
    stated = _STATED.search(words)
    if stated and not re.fullmatch("[-+]?0*[1-9][0-9]{0,3}", stated[1]):
        cause = f"dm should be from 1 to {MAX_WITHIN} moves, not {quoted(stated[1])}"
        raise InputError(cause, None, number)
    state, expected = (listing.state, 0) if stated else _posed(listing)
    if mentioned := _MENTIONED.search(words):
        expected = max(expected, min(int(mentioned[1]), MAX_WITHIN))
    name = name or listing.record.operations.get("id")
    if listing.is_puzzle:
        first = re.split("[,;\t|]", line)[0].strip(' "')
        name = name or (None if "/" in first else first)
        is_from_lichess = listing.state is not listing.record.state  # it had a set-up move
        if is_from_lichess and not (stated or expected):
            reason = "its solution ends in no mate, so it is another kind of puzzle"
            return Unsupported.of(name or fen.write_fen(state), reason)
    within = int(stated[1]) if stated else None
    return _problem(name or fen.write_fen(state), state, within, expected)


def _posed(listing: reading.Listing) -> tuple[Array, int]:
    """The position that is meant, and the attacker's moves in a solution that ends in mate."""
    state, moves = listing.state, listing.moves
    if not moves:
        return state, 0
    if listing.is_puzzle:
        return state, min(len(moves) // 2 + 1, MAX_WITHIN) * _is_mate(reading.played(state, moves))
    # A solution need not be readable: books write threats with null moves, in many languages.
    with contextlib.suppress(InputError):
        end, length = reading.played(state, moves), (len(moves) + 1) // 2
        if _is_mate(end):
            lead = moves[: 1 - len(moves) % 2]  # the loser's move, which sets the problem
            return reading.played(state, lead), length * (length <= _LONGEST_SOLUTION)
        if len(moves) % 2 == 0 or length > _LONGEST_SOLUTION:  # a game, and no solution
            return end, 0
    return state, 0


def _is_mate(state: Array) -> bool:
    return not notation.legal_in(state) and bool(fen.checks_on(state, state[TURN]))


def _problem(name: str, state: Array, within: int | None, expected: int) -> Problem:
    """A negative depth says that the side to move is mated, as engines' test suites write it."""
    return Problem(
        name,
        _RULES,
        state,
        len(state),
        MAX_MOVES,
        within=within and abs(within),
        expected=expected,
        defender_first=within is not None and within < 0,
    )
