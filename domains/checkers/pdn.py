"""Games in Portable Draughts Notation. They are written to version 3.0, and read more freely."""

import re
from collections.abc import Iterable

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game import pgn
from gpgames.game.board import DRAW, TURN, BoardGame, Transcript
from gpgames.kernel import Array

from .notation import START, read_fen, write_fen, write_short_move
from .rules import BLACK, DRAW_PLIES, QUIET_PLIES, WHITE

POSITION_LINE = re.compile(
    r"""^[ \t"']*(?:(?:position |setboard |fen:? )\s*)*(?=[BW][ \t]*:)""",
    re.MULTILINE | re.IGNORECASE,
)

_RESULTS = {BLACK: "1-0", WHITE: "0-1", DRAW: "1/2-1/2", None: "*"}  # the first mover comes first
_OTHER_RESULTS = ("2-0", "1-1", "0-2", "0-0")
_ENGLISH_DRAUGHTS = "21"
_GAME_TYPE = re.compile(r"21(,B,8,8,N1(,0)?)?", re.IGNORECASE)
_GAME_TYPES = {"20": "international", "22": "Italian", "23": "pool", "24": "Spanish"}
_GAME_TYPES |= {"25": "Russian", "26": "Brazilian", "27": "Canadian", "28": "Portuguese"}
_GAME_TYPES |= {"29": "Czech", "30": "Turkish", "31": "Thai", "40": "Frisian"}
_STANDARD = re.compile(
    r"((english|american|standard|straight) ?)?(checkers|draughts)?|from position", re.IGNORECASE
)
_LOSING = re.compile(
    r"(lose|losing|give-?away|suicide|anti)[- ]?(checkers|draughts)?", re.IGNORECASE
)
_CLOCK_TAG = "QuietPlies"  # ours, since the grammar of a FEN tag has no place for the count
_MOVE = re.compile(r"[0-9]{1,2}( *[-–x:] *[0-9]{1,2})+[!?*]*", re.IGNORECASE)
_SETUP = re.compile(r'/\s*FEN\s*"(.*)"\s*/')
_MOVES_AHEAD = r"(?:moves\b|[0-9]+ ?\.+[ .]*[0-9]+ ?[-–x])"
_BESIDE = re.compile(rf"\s{_MOVES_AHEAD}", re.IGNORECASE)
_BELOW = re.compile(rf"\s*({_MOVES_AHEAD}|[0-9]+[-–x][0-9])", re.IGNORECASE)
_FROM_START = re.compile(r"\A\s*(position\s+)?startpos\b", re.IGNORECASE)
_LONGEST = 200_000


def read_position(game: BoardGame, text: str) -> Array:
    """A FEN, or the end of a game or of a list of moves, which a FEN may come before."""
    if len(text) > _LONGEST:
        raise InputError(f"a game is longer than the limit of {_LONGEST:,} characters")
    if pgn.has_tags(text):
        return _read_game(game, pgn.read_game(text))
    starts = list(POSITION_LINE.finditer(text))
    if len(starts) > 1:
        raise InputError(f"one position is needed, but there are {len(starts):,}")
    if starts:
        line = text.count("\n", 0, starts[0].end()) + 1
        first, *others = text[starts[0].end() :].split("\n")
        end = found.start() if (found := _BESIDE.search(first)) else len(first)
        moves = "\n".join([first[end:], *(each * bool(_BELOW.match(each)) for each in others)])
        return _played(game, read_fen(first[:end]), pgn.read_game(moves, line).moves)
    if _FROM_START.match(text) or _BELOW.match(text):
        return _played(game, read_fen(START), pgn.read_game(_FROM_START.sub("", text)).moves)
    cause = f"is not a PDN position such as {START}, a game in PDN or a list of moves"
    raise InputError(f"{quoted(text.strip())} {cause}")


def write_game(game: BoardGame, played: Transcript, number: int) -> str:
    first = played.states[0]
    tags = {
        "Event": f"gpgames {game.name}",
        "Round": str(number),
        "Black": played.players[BLACK],
        "White": played.players[WHITE],
        "Result": _RESULTS[played.winner],
        "GameType": _ENGLISH_DRAUGHTS,
    }
    if game.rules.losing:
        tags["Variant"] = "Giveaway"
    if not np.array_equal(first, read_fen(START)):
        tags["FEN"] = write_fen(_with_clock(first, 0))
    if first[QUIET_PLIES]:
        tags[_CLOCK_TAG] = str(first[QUIET_PLIES])
    moves = [
        write_short_move(move, game.moves(state))
        for state, move in zip(played.states, played.moves, strict=False)
    ]
    return pgn.write_game(tags, moves, int(first[TURN]), ending="*")


def _read_game(game: BoardGame, written: pgn.PgnGame) -> Array:
    _check_rules(game, written.tags)
    setup, start = written.tags.get("setup"), written.tags.get("fen")
    if setup and setup.text == "1" and not start:
        raise InputError("the SetUp tag promises a FEN tag, but there is none", None, setup.line)
    state = _read_fen(*start) if start else read_fen(START)
    if clock := written.tags.get(_CLOCK_TAG.lower()):
        if not re.fullmatch("[0-9]{1,9}", clock.text):
            cause = f"{_CLOCK_TAG} should be a whole number, not {quoted(clock.text)}"
            raise InputError(cause, None, clock.line)
        state = _with_clock(state, int(clock.text))
    return _played(game, state, written.moves)


def _check_rules(game: BoardGame, tags: dict[str, pgn.Token]) -> None:
    kind, variant = tags.get("gametype"), tags.get("variant")
    if kind and not _GAME_TYPE.fullmatch(kind.text.replace(" ", "")):
        name = _GAME_TYPES.get(kind.text.partition(",")[0])
        what = f"the game type {quoted(kind.text)}" + (f", {name} draughts" if name else "")
        cause = f"this is {what}, and only type 21, English draughts, is played"
        raise InputError(cause, None, kind.line)
    if variant and not _STANDARD.fullmatch(variant.text):
        is_losing = bool(_LOSING.fullmatch(variant.text))
        if not (is_losing and game.rules.losing):
            advice = (
                "which is lose-checkers" if is_losing else "and only English draughts is played"
            )
            cause = f"this is the variant {quoted(variant.text)}, {advice}"
            raise InputError(cause, None, variant.line)


def _played(game: BoardGame, state: Array, moves: Iterable[pgn.Token]) -> Array:
    has_ended = False
    for text, line in moves:
        if setup := _SETUP.fullmatch(text):
            state = _read_fen(setup[1], line)
        elif has_ended:
            raise InputError(f"{quoted(text)} comes after the game's result", None, line)
        elif text in _OTHER_RESULTS:
            has_ended = True
        elif _MOVE.fullmatch(text):
            try:  # people may have played on where we count a draw
                move = game.read_move(_with_clock(state, 0), text)
            except InputError as error:
                raise error.at(None, line) from None
            state = game.after(state, move)
        elif text.lower() != "moves":
            raise InputError(f"{quoted(text)} is no move such as 11-15 or 15x24", None, line)
    return _with_clock(state, state[QUIET_PLIES])


def _read_fen(text: str, line: int) -> Array:
    try:
        return read_fen(text)
    except InputError as error:
        raise error.at(None, line) from None


def _with_clock(state: Array, quiet_plies: int) -> Array:
    changed = state.copy()
    changed[QUIET_PLIES] = min(quiet_plies, DRAW_PLIES)
    return changed
