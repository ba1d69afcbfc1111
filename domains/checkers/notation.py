"""Portable Draughts Notation: positions as FEN, and moves by square numbers."""

import re

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game.board import TURN
from gpgames.kernel import Array

from . import rules
from .rules import BLACK, DRAW_PLIES, ENEMY, KINGS, MAX_PIECES, OWN, QUIET_PLIES, WHITE
from .squares import BOTTOM_ROW, SQUARES, TOP_ROW, bit_of, mask_of, square_of, squares_in

START = "B:W21-32:B1-12"
SIDES = ("Black", "White")

_MAX_FEN_LENGTH = 10_000
_LETTERS = "BW"
_PIECES = re.compile(r"(K?)([0-9]{1,9})(?:-K?([0-9]{1,9}))?")
_COUNTER = re.compile(r"([HF])([0-9]{1,9})")
_TIGHTENED = re.compile(r"\s*([:\-])\s*|(?<=[BWK])\s+")
_DASHES = re.compile("[\u2010-\u2015\u2212]")


def read_fen(text: str) -> Array:
    """`:H12` gives the plies towards a draw. PDN itself has no such field."""
    turn, *fields = _fields(text)
    pieces: dict[int, dict[int, bool]] = {}
    quiet_plies = 0
    for field in fields:
        if counter := _COUNTER.fullmatch(field):
            quiet_plies = int(counter[2]) if counter[1] == "H" else quiet_plies
        elif field[0] not in _LETTERS:
            raise InputError(f"{quoted(field)} should begin with W or B, as in {START}")
        elif (side := _LETTERS.index(field[0])) in pieces:
            raise InputError(f"{SIDES[side]}'s pieces are listed twice")
        else:
            pieces[side] = _read_pieces(field[1:], side)
    if len(pieces) < 2:
        raise InputError(f"a position lists the pieces of both sides, as in {START}")
    for square in sorted(pieces[BLACK].keys() & pieces[WHITE].keys()):
        raise InputError(f"square {square} holds a piece of each side")
    mover = _LETTERS.index(turn)
    if not pieces[1 - mover]:
        raise InputError(f"{SIDES[1 - mover]} has no pieces, so cannot have made the last move")
    state = np.zeros(rules.STATE_WORDS, np.int64)
    state[TURN], state[QUIET_PLIES] = mover, min(quiet_plies, DRAW_PLIES)
    state[OWN], state[ENEMY] = mask_of(pieces[mover]), mask_of(pieces[1 - mover])
    state[KINGS] = mask_of(at for own in pieces.values() for at, is_king in own.items() if is_king)
    return state


def write_fen(state: Array) -> str:
    kings = squares_in(state[KINGS])
    fields = [_LETTERS[state[TURN]]]
    for side in (WHITE, BLACK):
        pieces = (f"{'K' * (at in kings)}{at}" for at in squares_in(pieces_of(state, side)))
        fields.append(_LETTERS[side] + ",".join(pieces))
    return ":".join(fields) + (f":H{state[QUIET_PLIES]}" if state[QUIET_PLIES] else "")


def pieces_of(state: Array, side: int) -> int:
    return int(state[OWN if state[TURN] == side else ENEMY])


def route_of(move: int) -> list[int]:
    """The squares on which the piece stands, from first to last."""
    jumps = captured_by(move).bit_count()
    bits = [move & rules.SQUARE_FIELD]
    for jump in reversed(range(jumps)):
        bits.append(bits[-1] + 2 * rules.STEPS[move >> rules.ROUTE_SHIFT + 2 * jump & 3])
    if not jumps:
        bits.append(move >> rules.TO_SHIFT & rules.SQUARE_FIELD)
    return [square_of(bit) for bit in bits]


def captured_by(move: int) -> int:
    return move >> rules.CAPTURED_SHIFT & rules.CAPTURED_FIELD


def write_move(move: int) -> str:
    return ("x" if captured_by(move) else "-").join(map(str, route_of(move)))


def write_short_move(move: int, legal: list[int]) -> str:
    """As PDN asks: a capture by its ends alone, unless another legal move has them."""
    ends = _ends(move)
    is_unique = sum(_ends(each) == ends for each in legal) == 1
    return f"{ends[0]}x{ends[1]}" if captured_by(move) and is_unique else write_move(move)


def read_move(text: str, legal: list[int]) -> int:
    """The legal move with these squares. A capture's ends will do if no other has them."""
    squares = [int(number) for number in re.findall("[0-9]{1,9}", text)]
    found = [move for move in legal if route_of(move) == squares]
    if not found and len(squares) == 2:
        found = [move for move in legal if _ends(move) == squares]
    if len(found) == 1:
        return found[0]
    if not legal:
        raise InputError(f"{quoted(text.strip())} is not a legal move, since the game is over")
    names = ", ".join(write_move(move) for move in sorted(found or legal, key=route_of))
    if found:
        raise InputError(f"{quoted(text.strip())} could be any of {names}")
    duty = "a capture is compulsory, so " if captured_by(legal[0]) else ""
    raise InputError(f"{quoted(text.strip())} is not a legal move; {duty}choose from {names}")


def _ends(move: int) -> list[int]:
    return [route_of(move)[end] for end in (0, -1)]


def _fields(fen: str) -> list[str]:
    if len(fen) > _MAX_FEN_LENGTH:
        raise InputError(f"a position is longer than the limit of {_MAX_FEN_LENGTH:,} characters")
    plain = " ".join(_DASHES.sub("-", fen).upper().split()).strip("\"'.,; ")
    fields = [field for field in _TIGHTENED.sub(r"\1", plain).split(":") if field]
    if not fields or fields[0] not in ("B", "W"):
        raise InputError(f"{quoted(fen.strip())} is not a PDN position such as {START}")
    return fields


def _read_pieces(text: str, side: int) -> dict[int, bool]:
    """Whether each of a side's squares holds a king."""
    pieces: dict[int, bool] = {}
    for item in filter(None, re.split(r"[,;\s]+", text)):
        match = _PIECES.fullmatch(item)
        if not match:
            raise InputError(f"{quoted(item)} is not a square, such as 9, K14 or 21-32")
        low, high = int(match[2]), int(match[3] or match[2])
        if low not in SQUARES or high not in SQUARES or low > high:
            raise InputError(f"{quoted(item)} is not among the squares 1-32")
        for square in range(low, high + 1):
            if square in pieces:
                raise InputError(f"square {square} is listed twice")
            if not match[1] and (BOTTOM_ROW, TOP_ROW)[side] >> bit_of(square) & 1:
                raise InputError(f"{SIDES[side]}'s man on {square} would be a king: K{square}")
            pieces[square] = bool(match[1])
    if len(pieces) > MAX_PIECES:
        raise InputError(f"{SIDES[side]} has {len(pieces)} pieces, and the limit is {MAX_PIECES}")
    return pieces
