"""The board itself, for a user's own terminals."""

from gpgames.game.board import TURN
from gpgames.kernel import Array, kernel

from .rules import KING, PAWN, SIDE

PIECES = (
    "after the move, by rank and file as the mover sees them: 1 to 6 for its pawn, knight, bishop, "
    "rook, queen and king, and -1 to -6 for the enemy's"
)


@kernel
def write_pieces(after: Array, out: Array) -> None:
    mover = 1 - after[TURN]
    for square in range(64):
        kind = 0
        for piece in range(PAWN, KING + 1):
            kind += (after[piece] >> square & 1) * (piece - PAWN + 1)
        out[square ^ 56 * mover] = kind if after[SIDE + mover] >> square & 1 else -kind
