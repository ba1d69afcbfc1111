"""The rules of chess. Draws that a player could claim take effect at once.

A state has the words named below. `CASTLING` is a bitboard of the rooks that may castle, and
`PASSANT` a square, set only if a pawn can legally take there. The last `KEPT` moves, which are all
that could yet be undone, follow in 16 bits each, so that repetitions can be counted.

    a move's bits    16..19       12..15    6..11    0..5
                     promotion    piece     to       from

Castling is the king's move of two squares. A piece is named by its bitboard's word.
"""

from typing import NamedTuple

import numpy as np

from gpgames.game import board, problem
from gpgames.game.board import DRAW, TURN
from gpgames.kernel import (
    Array,
    copy_words,
    i64,
    inline,
    kernel,
    mix,
    popcount,
    scratch,
    trailing_zeros,
    u64,
)

from .attacks import (
    BETWEEN,
    KING_ATTACKS,
    KNIGHT_ATTACKS,
    PAWN_ATTACKS,
    THROUGH,
    bishop_attacks,
    rook_attacks,
)

WHITE, BLACK = 0, 1
SIDE = 1  # and the next word: White's pieces and Black's
NONE, PAWN, KNIGHT, BISHOP, ROOK, QUEEN, KING = 0, 3, 4, 5, 6, 7, 8
CASTLING, PASSANT, CLOCK, NUMBER, REPEATS, KEPT, HISTORY = range(9, 16)
CLOCK_LIMIT = 100  # plies without a capture or a pawn's move
WORDS = HISTORY + CLOCK_LIMIT // 4
MAX_MOVES = 512  # the record is 218; this is beyond nine queens and all the rest in the open
ANYWHERE = -1

_LAST_RANKS, _DARK = 0xFF - (1 << 56), 0x55AA55AA55AA55AA


class ChessRules(NamedTuple):
    draws: bool  # whether repetition, fifty moves and too few pieces end a game


@inline
def source_of(move: int) -> int:
    return move & 63


@inline
def target_of(move: int) -> int:
    return move >> 6 & 63


@inline
def piece_of(move: int) -> int:
    return move >> 12 & 15


@inline
def promotion_of(move: int) -> int:
    return move >> 16


@inline
def kept_move(state: Array, number: int) -> int:
    return i64(state[HISTORY + number // 4] >> 16 * (number % 4) & 0xFFFF)


@inline
def piece_at(state: Array, square: int) -> int:
    found = NONE
    for piece in range(PAWN, KING + 1):
        found += piece * (state[piece] >> square & 1)
    return i64(found)


@inline
def victim_of(state: Array, move: int) -> int:
    if piece_of(move) == PAWN and state[PASSANT] and target_of(move) == state[PASSANT]:
        return PAWN
    return piece_at(state, target_of(move))


@inline
def king_of(state: Array, side: int) -> int:
    return trailing_zeros(state[KING] & state[SIDE + side])


@inline
def occupancy(state: Array) -> int:
    return i64(state[SIDE] | state[SIDE + 1])


@kernel
def attacks_of(piece: int, side: int, square: int, occupied: int) -> int:
    if piece == PAWN:
        return i64(PAWN_ATTACKS[side, square])
    if piece == KNIGHT or piece == KING:
        return i64(KNIGHT_ATTACKS[square] if piece == KNIGHT else KING_ATTACKS[square])
    straight = rook_attacks(square, occupied) if piece != BISHOP else 0
    return straight | (bishop_attacks(square, occupied) if piece != ROOK else 0)


@kernel
def attackers(state: Array, side: int, square: int, occupied: int) -> int:
    """The side's pieces, among the occupied squares, that attack a square."""
    found = PAWN_ATTACKS[1 - side, square] & state[PAWN] | KING_ATTACKS[square] & state[KING]
    found |= KNIGHT_ATTACKS[square] & state[KNIGHT]
    found |= rook_attacks(square, occupied) & (state[ROOK] | state[QUEEN])
    found |= bishop_attacks(square, occupied) & (state[BISHOP] | state[QUEEN])
    return i64(found & state[SIDE + side] & occupied)


@inline
def checkers_of(state: Array, side: int) -> int:
    """The pieces that attack the side's king."""
    return attackers(state, 1 - side, king_of(state, side), occupancy(state))


@board.legal_moves.of(ChessRules)
def list_moves(rules: ChessRules, state: Array, moves: Array) -> int:
    if rules.draws and (state[CLOCK] >= CLOCK_LIMIT or state[REPEATS] >= 2 or _is_dead(state)):
        return 0
    return generate(state, i64(ANYWHERE), moves)


@board.winner.of(ChessRules)
def _winner(rules: ChessRules, state: Array) -> int:
    # A mate counts even if it is the move that completes the fifty.
    if checkers_of(state, state[TURN]) and not generate(
        state, i64(ANYWHERE), scratch(MAX_MOVES, np.int64)
    ):
        return i64(1 - state[TURN])
    return DRAW


@board.apply_move.of(ChessRules)
def make_move(rules: ChessRules, state: Array, move: int, child: Array) -> None:
    copy_words(state, child, WORDS)
    move_pieces(state, move, child)
    resets = piece_of(move) == PAWN or occupancy(state) >> target_of(move) & 1 != 0
    child[CLOCK] = 0 if resets else state[CLOCK] + 1
    child[NUMBER] += state[TURN]
    is_final = resets or state[PASSANT] != 0 or child[CASTLING] != state[CASTLING]
    if is_final or not rules.draws or state[KEPT] == CLOCK_LIMIT:
        for word in range(REPEATS, WORDS):
            child[word] = 0
    else:
        child[HISTORY + state[KEPT] // 4] |= move << 16 * (state[KEPT] % 4)
        child[KEPT] += 1
        child[REPEATS] = _repeats(child)


@problem.position_key.of(ChessRules)
def _position_key(rules: ChessRules, state: Array) -> int:
    key = u64(0)
    for word in range(CLOCK):
        key += mix(u64(state[word]) + mix(word + 1))
    return key


@problem.may_win.of(ChessRules)
def _may_win(rules: ChessRules, state: Array, move: int) -> bool:
    return gives_check(state, move)


@kernel
def move_pieces(state: Array, move: int, child: Array) -> None:
    """Write the words before `CLOCK`, which are all that the rules of movement read."""
    copy_words(state, child, CLOCK)
    side, source, target, piece = state[TURN], source_of(move), target_of(move), piece_of(move)
    taken = target ^ 8 if piece == PAWN and state[PASSANT] and target == state[PASSANT] else target
    for word in range(SIDE, KING + 1):
        child[word] &= ~(1 << taken | 1 << source)
    child[SIDE + side] |= 1 << target
    child[promotion_of(move) or piece] |= 1 << target
    child[CASTLING] &= ~(1 << source | 1 << target | (0xFF << 56 * side if piece == KING else 0))
    child[TURN], child[PASSANT] = 1 - side, 0
    if piece == KING and abs(target - source) == 2:
        hop = 1 << (source | 7 if target > source else source & 56) | 1 << (source + target) // 2
        child[ROOK] ^= hop
        child[SIDE + side] ^= hop
    elif piece == PAWN and abs(target - source) == 16 and passers(child, target ^ 8):
        child[PASSANT] = target ^ 8


@kernel
def gives_check(state: Array, move: int) -> bool:
    side, source, target, piece = state[TURN], source_of(move), target_of(move), piece_of(move)
    king = king_of(state, 1 - side)
    is_special = piece == KING or (piece == PAWN and target == state[PASSANT])
    if is_special or THROUGH[king, source]:  # then another piece may be the one that checks
        child = scratch(CLOCK, np.int64)
        move_pieces(state, move, child)
        return checkers_of(child, 1 - side) != 0
    if not THROUGH[king, target] and not KNIGHT_ATTACKS[king] >> target & 1:
        return False
    return attacks_of(promotion_of(move) or piece, side, target, occupancy(state)) >> king & 1 != 0


@kernel
def passers(state: Array, square: int) -> int:
    """The pawns of the side to move that can legally take en passant on a square."""
    side, legal = state[TURN], 0
    pawns = PAWN_ATTACKS[1 - side, square] & state[PAWN] & state[SIDE + side]
    while pawns:
        pawn = 1 << trailing_zeros(pawns)
        pawns ^= pawn
        occupied = occupancy(state) ^ pawn ^ 1 << square ^ 1 << (square ^ 8)
        legal |= 0 if attackers(state, 1 - side, king_of(state, side), occupied) else pawn
    return legal


@kernel
def generate(state: Array, targets: int, moves: Array) -> int:
    """The legal moves to some squares. Castling and en passant come only with `ANYWHERE`."""
    side, occupied, is_all = state[TURN], occupancy(state), targets == ANYWHERE
    own, king = state[SIDE + side], king_of(state, side)
    checkers, pinned = checkers_of(state, side), _pinned(state, king)
    targets &= ~own
    steps = flights(state, side, targets) | (_castlings(state) if is_all and not checkers else 0)
    count = _add(moves, i64(0), i64(KING), king, steps)
    if popcount(checkers) > 1:
        return count
    if checkers:
        targets &= checkers | BETWEEN[king, trailing_zeros(checkers)]
    passing = passers(state, state[PASSANT]) if state[PASSANT] and is_all else 0
    for piece in range(PAWN, KING):
        sources = state[piece] & own
        while sources:
            source = trailing_zeros(sources)
            sources ^= 1 << source
            reach = attacks_of(piece, side, source, occupied)
            if piece == PAWN:
                reach = reach & occupied | _pushes(side, source, occupied)
            reach &= targets & (THROUGH[king, source] if pinned >> source & 1 else ANYWHERE)
            count = _add(
                moves, count, piece, source, reach | (passing >> source & 1) << state[PASSANT]
            )
    return count


@kernel
def flights(state: Array, side: int, among: int) -> int:
    """The squares to which the side's king could step."""
    king = king_of(state, side)
    safe = steps = KING_ATTACKS[king] & among & ~state[SIDE + side]
    while steps:
        square = trailing_zeros(steps)
        steps ^= 1 << square
        if attackers(state, 1 - side, square, occupancy(state) & ~(1 << king | 1 << square)):
            safe ^= 1 << square
    return i64(safe)


@inline
def _add(moves: Array, count: int, piece: int, source: int, targets: int) -> int:
    while targets:
        target = trailing_zeros(targets)
        targets ^= 1 << target
        moves[count] = move = source | target << 6 | piece << 12
        if piece == PAWN and _LAST_RANKS >> target & 1:
            for option in range(4):
                moves[count + option] = move | (QUEEN - option) << 16
            count += 3
        count += 1
    return count


@inline
def _pushes(side: int, source: int, occupied: int) -> int:
    ahead = source + 8 - 16 * side
    single = 1 << ahead & ~occupied
    is_home = source >> 3 == 1 + 5 * side
    return single | (1 << ahead + 8 - 16 * side & ~occupied if single and is_home else 0)


@inline
def _pinned(state: Array, king: int) -> int:
    enemy, pinned = state[SIDE + 1 - state[TURN]], 0
    snipers = rook_attacks(king, enemy) & (state[ROOK] | state[QUEEN]) & enemy
    snipers |= bishop_attacks(king, enemy) & (state[BISHOP] | state[QUEEN]) & enemy
    while snipers:
        sniper = trailing_zeros(snipers)
        snipers ^= 1 << sniper
        shield = BETWEEN[king, sniper] & occupancy(state)
        pinned |= shield if popcount(shield) == 1 else 0
    return pinned


@inline
def _castlings(state: Array) -> int:
    side, occupied, found = state[TURN], occupancy(state), 0
    king, rooks = king_of(state, side), state[CASTLING] & state[SIDE + side]
    while rooks:
        rook = trailing_zeros(rooks)
        rooks ^= 1 << rook
        step = 1 if rook > king else -1
        if not BETWEEN[king, rook] & occupied and not (
            attackers(state, 1 - side, king + step, occupied)
            or attackers(state, 1 - side, king + 2 * step, occupied)
        ):
            found |= 1 << king + 2 * step
    return found


@inline
def _is_dead(state: Array) -> bool:
    if state[PAWN] | state[ROOK] | state[QUEEN]:
        return False
    if state[KNIGHT]:
        return popcount(state[KNIGHT] | state[BISHOP]) == 1
    return not state[BISHOP] & _DARK or not state[BISHOP] & ~_DARK


@inline
def _repeats(state: Array) -> int:
    """How often the position stood before: where the moves since then cancel out."""
    change, repeats = u64(0), 0
    for back in range(1, state[KEPT] + 1):
        move = kept_move(state, state[KEPT] - back)
        mover = piece_of(move) << 7 | (back & 1) << 6
        change ^= mix(mover | source_of(move)) ^ mix(mover | target_of(move))
        repeats += change == u64(0) and back % 2 == 0
    return repeats
