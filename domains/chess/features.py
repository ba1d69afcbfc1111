"""What an endgame player sees after its move. These features are ours."""

import numpy as np

from gpgames.game import board
from gpgames.game.board import TURN, add_pair, board_features
from gpgames.game.features import Type, bits
from gpgames.kernel import Array, copy_words, i64, inline, popcount, scratch, trailing_zeros

from .attacks import THROUGH, distance, with_neighbours
from .rules import (
    ANYWHERE,
    CLOCK,
    KING,
    PASSANT,
    PAWN,
    REPEATS,
    SIDE,
    ChessRules,
    attackers,
    attacks_of,
    checkers_of,
    flights,
    king_of,
    occupancy,
)
from .squares import PIECES, write_pieces
from .tactics import DECISIVE, VALUES, after_check, best_capture, best_check, wins_by_checks

FEATURES = board_features()
AHEAD, EVEN, BEHIND = range(3)

_MATERIAL = add_pair(FEATURES, "Material", "{own} pieces, in pawns: 3, 3, 5 and 9")
_EDGE = add_pair(FEATURES, "Edge", "{own} king's steps to the nearest edge")
_CORNER = add_pair(FEATURES, "Corner", "{own} king's files and ranks from the nearest corner")
_FLIGHTS = add_pair(FEATURES, "Flights", "the squares to which {own} king can step")
_ROOM = add_pair(FEATURES, "Room", "the empty squares that {own} king could walk to")
_LOOSE = add_pair(FEATURES, "Loose", "{own} pieces that nothing defends")
_LINED = add_pair(FEATURES, "Lined", "{own} pieces on a line with their king, and not beside it")
_STRAY = add_pair(FEATURES, "Stray", "the sum of {own} pieces' distances from their king")
_SIEGE = add_pair(FEATURES, "Siege", "the sum of their distances from {other} king")
_REACH = add_pair(FEATURES, "Reach", "the squares that {own} pieces attack, each piece counted")
_ADVANCE = add_pair(FEATURES, "Advance", "the ranks that {own} pawns have advanced")
# The player's own are as if the enemy passed, and are 0 when the enemy is in check.
_CAPTURE = add_pair(FEATURES, "Capture", "the most that {own} next move would gain by a capture")
_SWAP = add_pair(FEATURES, "Swap", "the largest piece that {own} next move could swap evenly")
_CHECKS = add_pair(FEATURES, "Checks", "{own} next checks that would lose nothing")
_FORK = add_pair(FEATURES, "Fork", "the most that {own} next check would gain against any answer")
_MATES = add_pair(FEATURES, "Mates", "{own} next moves that would mate")
_PERIL = FEATURES.add("Peril", "whether two checks let the enemy mate, or gain 3 more", Type.BOOL)
_STORM = FEATURES.add("Storm", "whether three checks do", Type.BOOL)
_PURSUIT = FEATURES.add(
    "Pursuit", "after a check, the player's safe checks against the best answer"
)
_KILL = FEATURES.add("Kill", "whether a check and up to two more gain 3, or mate", Type.BOOL)
_CHECK = FEATURES.add("Check", "whether the enemy is in check", Type.BOOL)
_KING_DISTANCE = FEATURES.add("KingDistance", "the king's moves between the kings")
_KING_STEPS = FEATURES.add("KingSteps", "the files and ranks between the kings")
_REPEATS = FEATURES.add("Repeats", "how often the position has stood before")
_CLOCK = FEATURES.add("Clock", "the plies since the last capture or pawn's move")
_PIECES = FEATURES.add_raw("Pieces", PIECES, (8, 8))

_SERIES_BITS = bits(_PERIL, _STORM, _PURSUIT, _KILL)
_PIECE_BITS = bits(*_LOOSE, *_LINED, *_STRAY, *_SIEGE, *_REACH, *_ADVANCE)
_FLIGHT_BITS, _ROOM_BITS = bits(*_FLIGHTS), bits(*_ROOM)
_CAPTURE_BITS = tuple(map(bits, _CAPTURE, _SWAP))
_CHECK_BITS = tuple(map(bits, _CHECKS, _FORK, _MATES))


@inline
def _material(state: Array, side: int) -> int:
    total = 0
    for piece in range(PAWN, KING):
        total += VALUES[piece] * popcount(state[piece] & state[SIDE + side])
    return total


@board.phase.of(ChessRules)
def _phase(rules: ChessRules, state: Array, side: int) -> int:
    lead = _material(state, side) - _material(state, 1 - side)
    return AHEAD if lead > 0 else BEHIND if lead < 0 else EVEN


@board.measure.of(ChessRules)
def _measure(rules: ChessRules, state: Array, needs: int, out: Array) -> None:
    own, enemy = king_of(state, 1 - state[TURN]), king_of(state, state[TURN])
    is_check = checkers_of(state, state[TURN]) != 0
    out[_CHECK.at], out[_REPEATS.at], out[_CLOCK.at] = is_check, state[REPEATS], state[CLOCK]
    out[_KING_DISTANCE.at] = distance(own, enemy)
    out[_KING_STEPS.at] = abs((own & 7) - (enemy & 7)) + abs((own >> 3) - (enemy >> 3))
    if needs & _PIECES.bit:
        write_pieces(state, out[_PIECES.at :])
    if needs & _SERIES_BITS:
        _measure_series(state, is_check, needs, out)
    to_move = scratch(CLOCK, np.int64)
    for view in range(2):
        side = state[TURN] ^ view ^ 1
        _measure_king(state, side, needs, out[view:])
        if needs & _PIECE_BITS:
            _measure_pieces(state, side, out[view:])
        copy_words(state, to_move, CLOCK)
        to_move[TURN], to_move[PASSANT] = side, state[PASSANT] * view
        wanted = needs if view or not is_check else 0
        gain, swap = best_capture(to_move) if wanted & _CAPTURE_BITS[view] else (0, 0)
        out[_CAPTURE[view].at], out[_SWAP[view].at] = gain, swap
        checks, gain, mates = best_check(to_move) if wanted & _CHECK_BITS[view] else (0, 0, 0)
        out[_CHECKS[view].at], out[_FORK[view].at], out[_MATES[view].at] = checks, gain, mates


@inline
def _measure_series(state: Array, is_check: bool, needs: int, out: Array) -> None:
    """Gains count beyond the enemy's best capture, which may only be the end of a swap."""
    wanted = best_capture(state)[0] + DECISIVE
    out[_PERIL.at] = is_lost = wins_by_checks(state, wanted, i64(2))
    if needs & _STORM.bit:
        out[_STORM.at] = is_lost or wins_by_checks(state, wanted, i64(3))
    out[_PURSUIT.at], out[_KILL.at] = after_check(state, i64(2)) if is_check else (0, False)


@inline
def _measure_king(state: Array, side: int, needs: int, out: Array) -> None:
    king = king_of(state, side)
    files, ranks = min(king & 7, 7 - (king & 7)), min(king >> 3, 7 - (king >> 3))
    out[_MATERIAL[0].at] = _material(state, side)
    out[_EDGE[0].at], out[_CORNER[0].at] = min(files, ranks), files + ranks
    if needs & _FLIGHT_BITS:
        out[_FLIGHTS[0].at] = popcount(flights(state, side, i64(ANYWHERE)))
    if needs & _ROOM_BITS:
        free = ~_attacked(state, 1 - side, occupancy(state) ^ 1 << king) & ~occupancy(state)
        room, before = 1 << king, 0
        while room != before:
            room, before = room | with_neighbours(room) & free, room
        out[_ROOM[0].at] = popcount(room)


@inline
def _attacked(state: Array, side: int, occupied: int) -> int:
    found = 0
    for piece in range(PAWN, KING + 1):
        squares = state[piece] & state[SIDE + side]
        while squares:
            found |= attacks_of(piece, side, trailing_zeros(squares), occupied)
            squares ^= 1 << trailing_zeros(squares)
    return found


@inline
def _measure_pieces(state: Array, side: int, out: Array) -> None:
    king, other, occupied = king_of(state, side), king_of(state, 1 - side), occupancy(state)
    loose = lined = stray = siege = reach = advance = 0
    for piece in range(PAWN, KING):
        squares = state[piece] & state[SIDE + side]
        while squares:
            square = trailing_zeros(squares)
            squares ^= 1 << square
            if piece == PAWN:
                advance += (square >> 3 ^ 7 * side) - 1
                continue
            loose += attackers(state, side, square, occupied) == 0
            lined += THROUGH[king, square] != 0 and distance(king, square) > 1
            stray += distance(king, square)
            siege += distance(other, square)
            reach += popcount(attacks_of(piece, side, square, occupied))
    out[_LOOSE[0].at], out[_LINED[0].at], out[_STRAY[0].at] = loose, lined, stray
    out[_SIEGE[0].at], out[_REACH[0].at], out[_ADVANCE[0].at] = siege, reach, advance
