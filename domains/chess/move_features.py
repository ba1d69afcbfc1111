"""What a search for mate knows of a move before it goes into it. These features are ours.

They read the board as the move would leave it, but list no move there.
"""

import numpy as np

from gpgames.game import problem
from gpgames.game.board import TURN
from gpgames.game.features import Type, bits
from gpgames.game.puzzle import measure_move
from gpgames.kernel import Array, i64, inline, popcount, scratch, trailing_zeros

from .attacks import BETWEEN, KING_ATTACKS, distance
from .rules import (
    ANYWHERE,
    CLOCK,
    KING,
    PAWN,
    ChessRules,
    attackers,
    attacks_of,
    checkers_of,
    flights,
    gives_check,
    king_of,
    move_pieces,
    occupancy,
    piece_of,
    promotion_of,
    source_of,
    target_of,
    victim_of,
)
from .squares import PIECES, write_pieces
from .tactics import VALUES, exchange

FEATURES = problem.problem_features()
_CHECK = FEATURES.add("Check", "whether the move checks", Type.BOOL)
_KING_MOVE = FEATURES.add("KingMove", "whether it is the king's", Type.BOOL)
_MOVER = FEATURES.add("Mover", "the moving piece, in pawns; 0 for the king")
_VICTIM = FEATURES.add("Victim", "the piece that it takes, in pawns")
_PROMOTION = FEATURES.add("Promotion", "the piece that a pawn becomes, in pawns")
_NEARNESS = FEATURES.add("Distance", "from where it ends to the other king")
_APPROACH = FEATURES.add("Approach", "how much nearer to that king it comes")
_HOMEWARD = FEATURES.add("HomeDistance", "from where it ends to the mover's own king")
_EXCHANGE = FEATURES.add("Exchange", "what it gains once the captures on its square are over")
_FLIGHTS = FEATURES.add("Flights", "the squares to which the other king can then step")
_OWN_FLIGHTS = FEATURES.add("OwnFlights", "the same for the mover's king")
_PARRIES = FEATURES.add("Parries", "roughly, the captures and blocks that would answer its check")
_ZONE = FEATURES.add("Zone", "the squares beside the other king that the piece then attacks")
_COVER = FEATURES.add("Cover", "the same beside the mover's own king")
_PIECES = FEATURES.add_raw("Pieces", PIECES, (8, 8))

_AFTER_BITS = bits(_FLIGHTS, _OWN_FLIGHTS, _PARRIES, _ZONE, _COVER, _PIECES)


@measure_move.of(ChessRules)
def _measure_move(rules: ChessRules, state: Array, move: int, needs: int, out: Array) -> None:
    side, target, piece = state[TURN], target_of(move), piece_of(move)
    king = king_of(state, 1 - side)
    out[_CHECK.at], out[_KING_MOVE.at] = gives_check(state, move), piece == KING
    out[_MOVER.at] = 0 if piece == KING else VALUES[piece]
    out[_VICTIM.at] = VALUES[victim_of(state, move)]
    out[_PROMOTION.at] = VALUES[promotion_of(move)]
    out[_NEARNESS.at] = distance(target, king)
    out[_APPROACH.at] = distance(source_of(move), king) - distance(target, king)
    out[_HOMEWARD.at] = distance(target, king_of(state, side))
    if needs & _EXCHANGE.bit:
        out[_EXCHANGE.at] = exchange(state, move)
    if not needs & _AFTER_BITS:
        return
    after = scratch(CLOCK, np.int64)
    move_pieces(state, move, after)
    if needs & _PIECES.bit:
        write_pieces(after, out[_PIECES.at :])
    reach = attacks_of(promotion_of(move) or piece, side, target, occupancy(after))
    out[_ZONE.at] = popcount(reach & KING_ATTACKS[king])
    out[_COVER.at] = popcount(reach & KING_ATTACKS[king_of(after, side)])
    out[_PARRIES.at] = _parries(after, king) if out[_CHECK.at] else 0
    if needs & _FLIGHTS.bit:
        out[_FLIGHTS.at] = popcount(flights(after, 1 - side, i64(ANYWHERE)))
    if needs & _OWN_FLIGHTS.bit:
        out[_OWN_FLIGHTS.at] = popcount(flights(after, side, i64(ANYWHERE)))


@inline
def _parries(state: Array, king: int) -> int:
    """Blind to pins, and to pawns that step between."""
    side, checkers = state[TURN], checkers_of(state, state[TURN])
    if popcount(checkers) > 1:
        return 0
    count = popcount(
        attackers(state, side, trailing_zeros(checkers), occupancy(state)) & ~state[KING]
    )
    line, blockers = BETWEEN[king, trailing_zeros(checkers)], ~(state[KING] | state[PAWN])
    while line:
        count += popcount(attackers(state, side, trailing_zeros(line), occupancy(state)) & blockers)
        line ^= 1 << trailing_zeros(line)
    return count
