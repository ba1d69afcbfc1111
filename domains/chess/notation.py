"""Moves in UCI and in standard algebraic notation, and games in PGN.

A position is written as UCI has it: a FEN, and then `moves` and those that could yet be undone.
"""

import re
from collections.abc import Iterable

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game import pgn
from gpgames.game.board import DRAW, TURN, Transcript
from gpgames.kernel import Array

from . import fen
from .attacks import bitboard
from .fen import LETTERS, PIECES, SQUARES
from .rules import (
    ANYWHERE,
    CLOCK,
    KEPT,
    KING,
    MAX_MOVES,
    NUMBER,
    PAWN,
    SIDE,
    ChessRules,
    generate,
    kept_move,
    make_move,
    piece_of,
    promotion_of,
    source_of,
    target_of,
    victim_of,
)

RULES = ChessRules(draws=True)

_RESULTS = {0: "1-0", 1: "0-1", DRAW: "1/2-1/2", None: "*"}
_MOVE = re.compile(r"([KQRBNPkqrn])?([a-h])?([1-8])?[-x:]?([a-h][1-8])=?([QRBNqrbn])?")
_CASTLING = re.compile(r"[0Oo]-?[0Oo](-?[0Oo])?")
_TAG = re.compile(r'\[\s*(\w+)\s+"((?:[^"\\\n]|\\.)*)"\s*\]')
_COMMENT = re.compile(r"\{[^{}]*\}|;.*|^%.*|\$[0-9]+|\be\.p\.", re.MULTILINE)
_MOVE_NUMBER = re.compile(r"\b[0-9]+\s*[.…]+")
_FIGURINES = str.maketrans("♔♕♖♗♘♚♛♜♝♞–", "KQRBNKQRBN-")
_LONGEST = 200_000


def legal_in(state: Array) -> list[int]:
    """Also where a draw could be claimed, since people may have played on."""
    moves = np.empty(MAX_MOVES, np.int64)
    return [int(move) for move in moves[: generate(state, ANYWHERE, moves)]]


def after(state: Array, move: int) -> Array:
    child = np.empty_like(state)
    make_move(RULES, state, move, child)
    return child


def write_uci(move: int) -> str:
    promotion = LETTERS.get(promotion_of(move), "").lower()
    return SQUARES[source_of(move)] + SQUARES[target_of(move)] + promotion


def write_san(state: Array, move: int) -> str:
    child, source, target = after(state, move), SQUARES[source_of(move)], SQUARES[target_of(move)]
    mark = ("+" if legal_in(child) else "#") if fen.checks_on(child, child[TURN]) else ""
    takes = "x" * bool(victim_of(state, move))
    if _castles(move):
        return ("O-O" if target > source else "O-O-O") + mark
    if piece_of(move) == PAWN:
        promotion = f"={LETTERS[promotion_of(move)]}" if promotion_of(move) else ""
        return f"{source[0] * bool(takes)}{takes}{target}{promotion}{mark}"
    rivals = [SQUARES[source_of(m)] for m in legal_in(state) if m >> 6 == move >> 6 and m != move]
    which = next(part for part in ("", *source, source) if not any(part in r for r in rivals))
    return f"{LETTERS[piece_of(move)]}{which}{takes}{target}{mark}"


def read_move(state: Array, text: str) -> int:
    plain, legal = text.strip().translate(_FIGURINES).rstrip("+#!?"), legal_in(state)
    found = _matching(plain, legal) or _matching(plain.lower(), legal)
    found = found or _matching(plain.capitalize(), legal)
    if len(found) == 1:
        return found[0]
    names = ", ".join(sorted(write_san(state, move) for move in found or legal)) or "none"
    cause = "could be any of" if found else "is not a legal move; choose from"
    raise InputError(f"{quoted(text.strip())} {cause} {names}")


def write_position(state: Array) -> str:
    moves, first = [kept_move(state, number) for number in range(state[KEPT])], state.copy()
    for move in reversed(moves):
        first[TURN] ^= 1
        first[[piece_of(move), SIDE + first[TURN]]] ^= bitboard([source_of(move), target_of(move)])
        first[CLOCK] -= 1
        first[NUMBER] -= first[TURN]
    return " ".join([fen.write_fen(first), *["moves"] * bool(moves), *map(write_uci, moves)])


def read_position(text: str) -> Array:
    """A FEN or EPD with or without `moves`, or the end of a game in PGN or of a list of moves."""
    if len(text) > _LONGEST:
        raise InputError(
            f"a position or a game is longer than the limit of {_LONGEST:,} characters"
        )
    if is_pgn(text) or not fen.PLACEMENT.search(text):
        return _read_pgn(text)
    lines = [line for line in text.split("\n") if fen.PLACEMENT.search(line)]
    if len(lines) > 1:
        raise InputError(f"one position is needed, but there are {len(lines):,}")
    record = fen.read_record(lines[0])
    first, *moves = record.rest.split() or [""]
    return _played(record.state, moves if first == "moves" else [])


def is_pgn(text: str) -> bool:
    return bool(_TAG.search(text))


def write_pgn(game: Transcript, number: int) -> str:
    first, result = game.states[0], _RESULTS[game.winner]
    tags = {"Event": "gpgames chess", "Site": "?", "Date": "????.??.??", "Round": str(number)}
    tags |= {"White": game.players[0], "Black": game.players[1], "Result": result}
    if fen.write_fen(first) != fen.START:
        tags |= {"SetUp": "1", "FEN": fen.write_fen(first)}
    moves = list(map(write_san, game.states, game.moves))
    return pgn.write_game(tags, moves, 2 * (first[NUMBER] - 1) + first[TURN])


def _castles(move: int) -> bool:
    return piece_of(move) == KING and abs(target_of(move) - source_of(move)) == 2


def _matching(text: str, legal: list[int]) -> list[int]:
    if castling := _CASTLING.fullmatch(text):
        return [m for m in legal if _castles(m) and target_of(m) % 8 == (2 if castling[1] else 6)]
    found = _MOVE.fullmatch(text)
    if not found:
        return []
    letter, file, rank, target, promotion = found.groups("")
    piece = PIECES[letter.upper()] if letter else None if file and rank else PAWN
    return [
        move
        for move in legal
        if SQUARES[target_of(move)] == target
        and piece in (None, piece_of(move))
        and {file, rank} <= {"", *SQUARES[source_of(move)]}
        and promotion.upper() in ("", LETTERS.get(promotion_of(move)))
    ]


def _played(state: Array, moves: Iterable[str]) -> Array:
    for text in moves:
        try:
            state = after(state, read_move(state, text))
        except InputError as error:
            raise InputError(f"move {state[NUMBER]}: {error.cause}") from None
    return state


def _read_pgn(text: str) -> Array:
    tags = [(name.lower(), value) for name, value in _TAG.findall(text)]
    if len(tags) > len(dict(tags)):
        raise InputError("one game is needed, but there are several")
    untitled = text[found.start() :] if (found := _TAG.search(text)) else text
    body = _COMMENT.sub(" ", _TAG.sub("", untitled))
    words = list(_main_line(re.findall(r"[()]|[^\s(),]+", _MOVE_NUMBER.sub(" ", body))))
    words = [word for word in words if word not in (*_RESULTS.values(), "½-½")]
    is_start = words[:1] and words[0].lower() in ("start", "startpos")
    if not tags and not is_start and not (words and _MOVE.match(words[0].translate(_FIGURINES))):
        raise InputError(f"{quoted(text.strip())} is no FEN, PGN, list of moves or kind of ending")
    moves = [word for word in words[bool(is_start) :] if word != "moves"]
    return _played(fen.read_record(dict(tags).get("fen", fen.START)).state, moves)


def _main_line(words: Iterable[str]) -> Iterable[str]:
    depth = 0
    for word in words:
        depth += (word == "(") - (word == ")")
        if depth < 0:
            break
        if not depth and word != ")":
            yield word
    if depth:
        raise InputError("the brackets of the variations do not match")
