"""Positions: 64 squares and a side to move, the moves that lead to one, or a game's end."""

import re
from collections.abc import Iterable

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game import pgn
from gpgames.game.board import TURN, BoardGame
from gpgames.kernel import Array

from .notation import PASSES, SIDES, START, read_move
from .rules import BLACK, PASS, WHITE

_MARKS = {**dict.fromkeys("XB*●", BLACK), **dict.fromkeys("OW○", WHITE)}
_EMPTY = "-._·–—"
_SQUARE = f"[{re.escape(_EMPTY)}{''.join(_MARKS)}]"
_MOVE = re.compile(f"[A-H][1-8]|{'|'.join(PASSES).upper()}")
_MOVES = re.compile(f"(?:{_MOVE.pattern})+")
_SEPARATORS = re.compile(r"""[\s,;|/"']+""")
_ROW = re.compile(rf"[\s|\"]*(?:[1-8][\s,;|]*)?((?:{_SQUARE}[\s,;|/\"']*){{8,65}})(?:[1-8]\s*)?")
_SIDE = re.compile(r"""[\s,;|"']*(BLACK|WHITE|[XOBW*])(?:\s*TO\s*(?:MOVE|PLAY))?(?![A-Z0-9])\.?""")
_BOARD = re.compile(rf"""(?:[\s,;|/"']*{_SQUARE}){{64}}""")
_COMMAND = re.compile(
    r"^[ \t]*(SETBOARD|POSITION|STARTPOS|START|FEN|INIT|PLAY|MOVES|[ \t])+\b", re.M
)
_MOVE_NUMBER = re.compile(r"\b[0-9]+\.(?![0-9])")
_FIRST_MOVE = re.compile(r"""[\s,;|"'0-9.]*[A-H][1-8]""")
_SCORE = re.compile(r"(?<=[\s,;:])([-+]?[0-9]+(\.[0-9]+)?|[0-9]+ ?- ?[0-9]+)[\s;]*\Z")
_FRAME = re.compile(r"[\s,;|]*A[\s,;|]*B[\s,;|C-H]*|\s*\+[-+ ]+\+\s*|\s*[#%].*")
_GGF = re.compile(r"\(;\s*GM\[", re.IGNORECASE)
_PROPERTY = re.compile(r"([A-Z]+)\[([^\]]*)\]")
_STANDARD = ("", "STANDARD", "OTHELLO", "REVERSI")
_ANTI = re.compile(r"(ANTI|REVERSED?|MIS[EÈ]RE)[- ]?(OTHELLO|REVERSI)?")
_FORMS = (
    "a position is 64 squares and then X or O for the side to move, a list of moves, "
    "or a game in GGF or PGN"
)
_LONGEST = 200_000

# A line with a whole board, the start of a GGF game, or a transcript from the first move.
POSITION_LINE = re.compile(
    rf"^.*?({_SQUARE}{{64}}[ \t,;]*[XOBW*]|{_GGF.pattern})(?<!BO\[8 .{{66}})"
    rf"|^[ \t]*(F5|E6|D3|C4)({_MOVE.pattern}){{11}}",
    re.MULTILINE | re.IGNORECASE,
)


def read_position(game: BoardGame, text: str) -> Array:
    if len(text) > _LONGEST:
        raise InputError(f"a game is longer than the limit of {_LONGEST:,} characters")
    if (count := len(POSITION_LINE.findall(text))) > 1:
        raise InputError(f"one position is needed, but there are {count:,}")
    if _GGF.search(text):
        return _read_ggf(game, text.upper())
    if pgn.has_tags(text):
        return _read_pgn(game, pgn.read_game(text.upper()))
    bare = _COMMAND.sub("", text.upper())
    lines = [
        line for line in bare.split("\n") if line.strip(" \t,;") and not _FRAME.fullmatch(line)
    ]
    if not lines and _COMMAND.search(text.upper()):
        return _read_board(START)[0]
    if lines[1:] and not (_ROW.match(lines[0]) or _FIRST_MOVE.match(lines[0])):
        del lines[0]  # a title
    if moves := _moves_in("\n".join(lines)):
        return _played(game, _read_board(START)[0], moves)
    rows = (row[1] if (row := _ROW.fullmatch(line)) else line for line in lines)
    state, rest = _read_board("\n".join(rows))
    # After a semicolon Edax lists moves with their scores. Those are not played.
    listed = _COMMAND.sub("", re.split("[;%#]", rest)[0].lstrip(", \t"))
    if _MOVE.match(_MOVE_NUMBER.sub("", listed).lstrip()) and ":" not in listed:
        if not (moves := _moves_in(listed)):
            raise InputError(f"{quoted(listed.strip())} is no list of moves such as f5 d6")
        return _played(game, state, moves)
    return state


def _moves_in(text: str) -> list[str]:
    """None, unless the text is just moves and perhaps a score."""
    plain = _SEPARATORS.sub("", _SCORE.sub("", _MOVE_NUMBER.sub("", text)))
    is_list = _MOVES.fullmatch(plain) and not _BOARD.match(plain)
    return _MOVE.findall(plain) if is_list and len(plain.strip("-")) >= min(len(plain), 2) else []


def _read_board(text: str) -> tuple[Array, str]:
    """The position with which a text begins, and the rest of the text."""
    board = _BOARD.match(text)
    side = board and _SIDE.match(text, board.end())
    if (
        not board
        or not side
        or re.match(rf"[ ,|]*{_SQUARE}{{2,}}\s|\s*[XO]\s*\Z", text[side.end() :])
    ):
        marks = _SEPARATORS.sub("", text)
        for mark in re.sub(_SQUARE, "", marks[:64]):
            cause = f"{quoted(mark)} is no square: write X for Black, O for White, or -"
            raise InputError(f"{cause}; {_FORMS}")
        raise InputError(f"{_FORMS}; this has {len(marks)} marks")
    mover, squares = _MARKS[side[1][0]], _SEPARATORS.sub("", board[0])
    own, enemy = (
        sum(1 << at for at, mark in enumerate(squares) if _MARKS.get(mark) == each)
        for each in (mover, 1 - mover)
    )
    return np.array([mover, own, enemy], np.uint64).view(np.int64), text[side.end() :]


def _read_ggf(game: BoardGame, text: str) -> Array:
    """The Generic Game Format of the GGS server, which NBoard and Edax write too."""
    properties = _PROPERTY.findall(text)
    named = dict(properties)
    kind = re.fullmatch(r"S?8(R[0-9]*)?(A)?(R[0-9]*)?[BW]?", named.get("TY", "8").strip())
    if named.get("GM", "").strip() not in _STANDARD:
        raise InputError(f"this is a game of {quoted(named['GM'].title())}, and not of Othello")
    _check_variant(game, named.get("TY", "").lower(), bool(kind), bool(kind and kind[2]))
    state = _read_board(named.get("BO", START).strip().removeprefix("8"))[0]
    moves = [(name, value.partition("/")[0]) for name, value in properties if name in ("B", "W")]
    for number, (colour, move) in enumerate(moves, 1):
        state = _played(game, state, [move], number)
        if state[TURN] == _MARKS[colour]:
            raise InputError(f"move {number}, {quoted(move)}, is not {SIDES[state[TURN]]}'s")
    return state


def _read_pgn(game: BoardGame, written: pgn.PgnGame) -> Array:
    tags = {name: tag.text for name, tag in written.tags.items()}
    variant = tags.get("variant", "")
    is_anti = bool(_ANTI.fullmatch(variant))
    _check_variant(game, variant.title(), is_anti or variant in _STANDARD, is_anti)
    if tags.get("gametype", "50").partition(",")[0] != "50":
        raise InputError(f"this is the game type {quoted(tags['gametype'])}, and Othello is 50")
    listed = " ".join(move.text for move in written.moves)
    if listed and not _moves_in(listed):
        raise InputError(f"{quoted(listed)} is no list of moves such as f5 d6", None, written.line)
    return _played(game, _read_board(tags.get("fen", START))[0], _moves_in(listed))


def _check_variant(game: BoardGame, name: str, is_known: bool, is_anti: bool) -> None:
    if not is_known or (is_anti and not game.rules.misere):
        advice = "which is othello-misere" if is_anti else "and only Othello on 8x8 is played"
        raise InputError(f"this is the variant {quoted(name)}, {advice}")


def _played(game: BoardGame, state: Array, names: Iterable[str], first: int = 1) -> Array:
    """Passes may be left out, and a transcript may be filled up with them after the game's end."""
    for number, name in enumerate(map(str.lower, names), first):
        if name not in PASSES and game.moves(state) == [PASS]:
            state = game.after(state, PASS)
        if name in PASSES and not game.moves(state):
            continue
        try:
            state = game.after(state, read_move(name, game.moves(state)))
        except InputError:
            raise InputError(f"move {number}, {name}, is not legal") from None
    return state
