"""Positions as people keep them: FEN, EPD, a row of a table, an engine's command, or a game."""

import itertools
import re
from collections.abc import Iterable
from typing import NamedTuple

from gpgames.errors import InputError, quoted
from gpgames.game import pgn
from gpgames.game.unsupported import UnsupportedError
from gpgames.kernel import Array

from . import fen, notation
from .rules import NUMBER

POSITION_LINE = re.compile(rf"^(?![ \t]*(#|%|//)).*?{fen.PLACEMENT.pattern}", re.MULTILINE)

_MOVES_AHEAD = re.compile(r"""[\s,;"|]*(moves\b|[0-9]+ ?[.…]+[ .…]*[\w♔-♞-]{1,5}[0-9O])""")
_STANDARD = ("", "standard", "chess", "classical", "normal", "from position", "illegal")
_FROM_START = re.compile(r"^\s*(?:position\s+)?start(?:pos)?\b", re.IGNORECASE | re.MULTILINE)
_ENGINE_CHATTER = re.compile(r"^\s*(go|uci|ucinewgame|isready|setoption|d|quit)\b.*", re.MULTILINE)
_UCI_MOVES = re.compile(r"[a-h][1-8][a-h][1-8][qrbn]?( +[a-h][1-8][a-h][1-8][qrbn]?)*")
_AFTER_MOVES = re.compile(r"""[;"|]|\s(dm|bm|id|go|c[0-9])\s|\s#""")
_LONGEST = 200_000


class Listing(NamedTuple):
    """A position, and the moves that its text lists."""

    state: Array  # after the moves that only lead up to it
    moves: list[pgn.Token]  # a game from there, or a solution
    record: fen.Record | None = None
    is_puzzle: bool = False  # a row of a table, whose moves are always a solution


def read_position(text: str) -> Array:
    """A position, or the end of the moves that follow it."""
    if len(text) > _LONGEST:
        raise InputError(
            f"a position or a game is longer than the limit of {_LONGEST:,} characters"
        )
    if pgn.has_tags(text):
        listing = read_game(pgn.read_game(text))
    else:
        lines = list(enumerate(_ENGINE_CHATTER.sub(_blank, text).split("\n"), 1))
        starts = [number for number, line in lines if POSITION_LINE.match(line)]
        if len(starts) > 1:
            raise InputError(f"one position is needed, but there are {len(starts):,}")
        listing = read_lines(lines[starts[0] - 1 :]) if starts else _read_moves(lines)
    return listing.state if listing.is_puzzle else played(listing.state, listing.moves)


def read_game(game: pgn.PgnGame) -> Listing:
    for name, usual in (("variant", _STANDARD), ("rules", _STANDARD), ("gametype", ("0",))):
        tag = game.tags.get(name)
        if tag and tag.text.lower().partition(",")[0] not in usual:
            what = "game type" if name == "gametype" else "variant"
            cause = f"this is the {what} {quoted(tag.text)}, and only standard chess is played"
            raise UnsupportedError(cause, None, tag.line)
    setup, start = game.tags.get("setup"), game.tags.get("fen")
    if setup and setup.text == "1" and not start:
        raise InputError("the SetUp tag promises a FEN tag, but there is none", None, setup.line)
    return Listing(_read_record(*start or (fen.START, game.line)).state, game.moves)


def read_lines(lines: list[tuple[int, str]]) -> Listing:
    """The position in the first line, with the moves beside it or in the lines below."""
    (number, first), *others = lines
    record = _read_record(first, number)
    cells = [cell.strip(' "') for cell in re.split("[,;\t|]", first.strip(" \t,;|"))]
    listed = max(filter(_UCI_MOVES.fullmatch, cells), key=len, default="").split()
    if listed and (len(cells) > 2 or ";" not in first):
        # A solution ends with the solver's move. So an even number begins with the opponent's,
        # which sets the puzzle, as in Lichess's database.
        moves, lead = [pgn.Token(move, number) for move in listed], 1 - len(listed) % 2
        return Listing(played(record.state, moves[:lead]), moves[lead:], record, is_puzzle=True)
    rest = record.rest.lstrip(' \t,;"|')
    if not (_MOVES_AHEAD.match(rest) or notation.is_move(next(iter(rest.split()), ""))):
        rest = ""
    below = (line if _MOVES_AHEAD.match(line) else "" for _, line in others)
    text = "\n".join([rest, *below])
    moves = pgn.read_game(text, number).moves
    if not moves or moves[0].text != "moves":
        return Listing(record.state, moves, record)
    text = "\n".join(_AFTER_MOVES.split(line)[0] for line in text.split("\n"))
    return Listing(played(record.state, pgn.read_game(text, number).moves[1:]), [], record)


def played(state: Array, moves: Iterable[pgn.Token]) -> Array:
    for text, line in moves:
        try:
            state = notation.after(state, notation.read_move(state, text))
        except InputError as error:
            raise InputError(f"move {state[NUMBER]}: {error.cause}", None, line) from None
    return state


def _read_record(text: str, line: int) -> fen.Record:
    try:
        return fen.read_record(text)
    except InputError as error:
        raise error.at(None, line) from None


def _read_moves(lines: list[tuple[int, str]]) -> Listing:
    text = "\n".join(line for _, line in lines)
    bare = _FROM_START.sub(_blank, text, 1)
    moves = list(itertools.dropwhile(lambda each: each.text == "moves", pgn.read_game(bare).moves))
    if bare == text and not (moves and notation.is_move(moves[0].text)):
        forms = "FEN, EPD, PGN, `position` command, list of moves or kind of ending"
        raise InputError(f"{quoted(text.strip())} is no {forms}")
    return Listing(fen.read_record(fen.START).state, moves)


def _blank(found: re.Match[str]) -> str:
    return "\n" * found[0].count("\n")
