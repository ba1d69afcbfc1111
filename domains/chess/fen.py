"""Positions in Forsyth-Edwards Notation, and EPD, which has operations for its counters."""

import re
from typing import NamedTuple

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game.board import TURN
from gpgames.game.unsupported import UnsupportedError
from gpgames.kernel import Array

from .attacks import bitboard, squares_in
from .rules import (
    BLACK,
    CASTLING,
    CLOCK,
    KING,
    NUMBER,
    PASSANT,
    PAWN,
    SIDE,
    WHITE,
    WORDS,
    attackers,
    passers,
)

START = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"
SIDES = ("White", "Black")
LETTERS = dict(enumerate("PNBRQK", PAWN))
PIECES = {letter: piece for piece, letter in LETTERS.items()}
SQUARES = [file + rank for rank in "12345678" for file in "abcdefgh"]
PLACEMENT = re.compile(r"""(?<![^\s,;"'|])(?:\w{1,9}/){3,}\w{0,9}(?![^\s,;"'|])""")

_ROOKS = {"K": 7, "Q": 0, "k": 63, "q": 56}
_ROOK_FILES = str.maketrans("HAha", "KQkq")  # Shredder-FEN names a right by its rook's file
_AT_START = {"P": 8, "N": 2, "B": 2, "R": 2, "Q": 1}
_WORD = re.compile(r"""[^\s,;"'|]+""")
_DASHES = re.compile("[\u2010-\u2015\u2212]")
_OPERATION = re.compile(r"""\b([A-Za-z]\w{0,14})[\s,]+("+[^"]*"+|[^;"\s,]+)""")
_CHECKS_GIVEN = re.compile(r" +\+?[0-3]\+[0-3]\b")
_NO_COUNTER = re.compile(r"-?[0-9]+[.…].*|[0-3]\+[0-3]|1-0|0-1|1/2-1/2")  # a move, score or result
_LONGEST = 10_000


class Record(NamedTuple):
    state: Array
    operations: dict[str, str]  # each one's first operand
    rest: str  # all that follows the position


def letters_of(state: Array) -> dict[int, str]:
    """By square, with White's in capitals."""
    return {
        square: letter if state[SIDE] >> square & 1 else letter.lower()
        for piece, letter in LETTERS.items()
        for square in squares_in(state[piece])
    }


def state_of(letters: dict[int, str], turn: int = WHITE) -> Array:
    state = np.zeros(WORDS, np.int64)
    state[TURN], state[NUMBER] = turn, 1
    for square, letter in letters.items():
        state[[PIECES[letter.upper()], SIDE + letter.islower()]] |= bitboard([square])
    return state


def write_fen(state: Array) -> str:
    letters = letters_of(state)
    ranks = ("".join(letters.get(at + n, " ") for n in range(8)) for at in range(56, -1, -8))
    placement = re.sub(" +", lambda run: str(len(run[0])), "/".join(ranks))
    castling = "".join(name for name, at in _ROOKS.items() if state[CASTLING] >> at & 1) or "-"
    passant = SQUARES[state[PASSANT]] if state[PASSANT] else "-"
    return f"{placement} {'wb'[state[TURN]]} {castling} {passant} {state[CLOCK]} {state[NUMBER]}"


def read_record(line: str) -> Record:
    """The position in a line of FEN or EPD. Fields after the side to move may be left out."""
    if len(line) > _LONGEST:
        raise InputError(f"a position is longer than the limit of {_LONGEST:,} characters")
    found = PLACEMENT.search(line)
    if not found:
        raise InputError(f"{quoted(line.strip())} is not a FEN such as {START!r}")
    rest = _DASHES.sub("-", line[found.end() :])
    words = list(_WORD.finditer(rest))
    if not words or words[0][0].lower() not in ("w", "b", "white", "black"):
        raise InputError("after the pieces, a FEN needs w or b for the side to move")
    state, used = state_of(_read_placement(found[0]), int(words[0][0][0] in "bB")), 1
    _check_pieces(state)
    for read in (_read_castling, _read_passant, _read_clock, _read_number):
        # A FEN whose fields have blanks between them ends with its cell of a table.
        is_cut = used == len(words) or _begins_cell(words[used]) > _begins_cell(words[0])
        if is_cut or not read(state, words[used][0]):
            break
        used += 1
    rest = rest[words[used - 1].end() :]
    if _CHECKS_GIVEN.match(rest):
        raise UnsupportedError("this is the variant Three-check, and only standard chess is played")
    operations = {name.lower(): value.strip('"') for name, value in _OPERATION.findall(rest)}
    for name, read in (("hmvc", _read_clock), ("fmvn", _read_number)):
        if name in operations and not read(state, operations[name]):
            raise InputError(f"{name} should be a whole number, not {quoted(operations[name])}")
    return Record(state, operations, rest)


def checks_on(state: Array, side: int) -> int:
    (king,) = squares_in(state[KING] & state[SIDE + side])
    return len(squares_in(attackers(state, 1 - side, king, state[SIDE] | state[SIDE + 1])))


def _begins_cell(word: re.Match[str]) -> bool:
    return word.string[: word.start()].rstrip().endswith(tuple(',;"|'))


def _read_placement(text: str) -> dict[int, str]:
    ranks, letters = text.removesuffix("/").split("/"), dict[int, str]()
    if len(ranks) != 8:
        raise InputError(f"a FEN has 8 ranks, but this has {len(ranks)}")
    for rank, written in zip(range(7, -1, -1), ranks, strict=True):
        for stranger in re.findall(r"[^1-8PNBRQKpnbrqk]", written):
            raise InputError(f"{quoted(stranger)} in rank {rank + 1} is none of KQRBNP, nor 1 to 8")
        row = re.sub("[1-8]", lambda digit: " " * int(digit[0]), written)
        if len(row) != 8:
            raise InputError(
                f"rank {rank + 1}, {quoted(written)}, has {len(row)} squares and not 8"
            )
        letters |= {8 * rank + file: letter for file, letter in enumerate(row) if letter != " "}
    return letters


def _check_pieces(state: Array) -> None:
    for side, name in enumerate(SIDES):
        count = {key: len(squares_in(state[at] & state[SIDE + side])) for key, at in PIECES.items()}
        if count["K"] != 1:
            raise InputError(f"{name} has {count['K']} kings, and needs one")
        promoted = sum(max(0, count[letter] - _AT_START[letter]) for letter in "NBRQ")
        if count["P"] + promoted > _AT_START["P"]:
            raise UnsupportedError(f"{name} has more than 8 pawns and promoted pieces")
    for square in squares_in(state[PAWN]):
        if not 8 <= square < 56:
            raise InputError(f"a pawn cannot stand on {SQUARES[square]}")
    mover = int(state[TURN])
    if checks_on(state, 1 - mover):
        raise InputError(f"{SIDES[1 - mover]} is in check, but it is {SIDES[mover]}'s move")
    if checks_on(state, mover) > 2:
        cause = f"{SIDES[mover]} is checked by more than two pieces, which no move can do"
        raise UnsupportedError(cause)


def _read_castling(state: Array, word: str) -> bool:
    if word in ("-", "--"):
        return True
    if not re.fullmatch("[KQkq]+|[A-H]{0,2}[a-h]{0,2}", word):
        if word.lower() in ("dm", "bm", "id", "moves") or re.match("#|[0-9]+[.]", word):
            return False
        raise InputError(f"{quoted(word)} is no castling right: write some of KQkq, or -")
    letters = letters_of(state)
    for right in word.translate(_ROOK_FILES):
        if right not in _ROOKS:
            cause = f"the castling right {right} is for Chess960, and only standard chess is played"
            raise UnsupportedError(cause)
        king, rook, side = _ROOKS[right] & 56 | 4, _ROOKS[right], BLACK * right.islower()
        if (letters.get(king), letters.get(rook)) != (("K", "R"), ("k", "r"))[side]:
            places = f"a king on {SQUARES[king]} and a rook on {SQUARES[rook]}"
            cause = f"the castling right {right} needs {SIDES[side]} to have {places}"
            home_rank = {letters.get(king - 4 + file) for file in range(8)}
            may_be_chess960 = set(("KR", "kr")[side]) <= home_rank
            raise (UnsupportedError if may_be_chess960 else InputError)(cause)
        state[CASTLING] |= bitboard([rook])
    return True


def _read_passant(state: Array, word: str) -> bool:
    if not re.fullmatch(r"[a-zA-Z][0-9]+", word):
        return word == "-"
    square = SQUARES.index(word.lower()) if word.lower() in SQUARES else 0
    letters, mover = letters_of(state), state[TURN]
    before, after = (square - 8, square + 8) if mover else (square + 8, square - 8)
    is_behind_pawn = square // 8 == 5 - 3 * mover and letters.get(after) == "pP"[mover]
    if not is_behind_pawn or square in letters or before in letters:
        raise InputError(f"no pawn has just passed over {quoted(word)}, so it is not en passant")
    state[PASSANT] = square if passers(state, square) else 0
    return True


def _read_clock(state: Array, word: str) -> bool:
    return _read_counter(state, CLOCK, word)


def _read_number(state: Array, word: str) -> bool:
    return _read_counter(state, NUMBER, word)


def _read_counter(state: Array, place: int, word: str) -> bool:
    if not re.match("-?[0-9]", word) or _NO_COUNTER.fullmatch(word):
        return False
    if not re.fullmatch("[0-9]{1,6}", word):
        raise InputError(f"a FEN's counter should be from 0 to 999999, not {quoted(word)}")
    state[place] = max(int(word), place == NUMBER)
    return True
