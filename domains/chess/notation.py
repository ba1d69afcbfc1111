"""Moves in UCI and in standard algebraic notation, and writing games in PGN.

A position is written as UCI has it: a FEN, and then `moves` and those that could yet be undone.
"""

import re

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
_FIGURINES = str.maketrans("♔♕♖♗♘♚♛♜♝♞–", "KQRBNKQRBN-")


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


def is_move(text: str) -> bool:
    """Whether a word has the shape of a move."""
    plain = _plain(text)
    return bool(_MOVE.fullmatch(plain) or (_CASTLING.fullmatch(plain) and "-" in plain))


def read_move(state: Array, text: str) -> int:
    plain, legal = _plain(text), legal_in(state)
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


def write_pgn(game: Transcript, number: int) -> str:
    first, result = game.states[0], _RESULTS[game.winner]
    tags = {"Event": "gpgames chess", "Site": "?", "Date": "????.??.??", "Round": str(number)}
    tags |= {"White": game.players[0], "Black": game.players[1], "Result": result}
    if fen.write_fen(first) != fen.START:
        tags |= {"SetUp": "1", "FEN": fen.write_fen(first)}
    moves = list(map(write_san, game.states, game.moves))
    return pgn.write_game(tags, moves, 2 * (first[NUMBER] - 1) + first[TURN])


def _plain(text: str) -> str:
    return text.strip().translate(_FIGURINES).rstrip("+#!?=-/±∓†‡")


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
