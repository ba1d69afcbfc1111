"""What can be won by force: by a capture, or by a few checks and the capture that follows."""

import numpy as np

from gpgames.game.board import TURN
from gpgames.kernel import Array, i64, kernel, scratch, trailing_zeros

from .rules import (
    ANYWHERE,
    CLOCK,
    KING,
    MAX_MOVES,
    PAWN,
    SIDE,
    attackers,
    generate,
    gives_check,
    move_pieces,
    occupancy,
    piece_of,
    promotion_of,
    source_of,
    target_of,
    victim_of,
)

VALUES = np.array([0, 0, 0, 1, 3, 3, 5, 9, 100])  # in pawns, by piece
DECISIVE = 3  # pawns
_MOST_CAPTURES = 160  # of sixteen pieces, with promotions
_PIECES = 33


@kernel
def exchange(state: Array, move: int) -> int:
    """What a move gains if both sides go on taking on its square while that pays, pins apart."""
    gains, square, side = scratch(_PIECES, np.int64), target_of(move), 1 - state[TURN]
    standing, turn = promotion_of(move) or piece_of(move), 0
    gains[0] = VALUES[victim_of(state, move)] + VALUES[standing] - VALUES[piece_of(move)]
    occupied = occupancy(state) & ~(1 << source_of(move) | 1 << square)
    takers = attackers(state, side, square, occupied)
    while takers:
        turn += 1
        gains[turn], standing = VALUES[standing] - gains[turn - 1], PAWN
        while standing < KING and not takers & state[standing]:
            standing += 1
        occupied ^= 1 << trailing_zeros(takers & state[standing])
        side = 1 - side
        takers = attackers(state, side, square, occupied)
    for earlier in range(turn - 1, -1, -1):
        gains[earlier] = min(gains[earlier], -gains[earlier + 1])
    return i64(gains[0])


@kernel
def best_capture(state: Array) -> tuple[int, int]:
    """The most that the side to move gains by a capture, and the largest piece it can swap."""
    captures, gain, swap = scratch(_MOST_CAPTURES, np.int64), 0, 0
    for index in range(generate(state, state[SIDE + 1 - state[TURN]], captures)):
        result = exchange(state, captures[index])
        gain = max(gain, result)
        swap = max(swap, VALUES[victim_of(state, captures[index])] if result == 0 else 0)
    return gain, swap


@kernel
def best_check(state: Array) -> tuple[int, int, int]:
    """For the side to move: its checks that lose nothing, the most that one gains, its mates."""
    moves, answers = scratch(MAX_MOVES, np.int64), scratch(_MOST_CAPTURES, np.int64)
    checked, answered = scratch(CLOCK, np.int64), scratch(CLOCK, np.int64)
    safe = gain = mates = 0
    for index in range(generate(state, i64(ANYWHERE), moves)):
        if not gives_check(state, moves[index]):
            continue
        move_pieces(state, moves[index], checked)
        count, least = generate(checked, i64(ANYWHERE), answers), VALUES[KING]
        safe += exchange(state, moves[index]) >= 0
        mates += count == 0
        for answer in answers[:count]:
            move_pieces(checked, answer, answered)
            taken = VALUES[victim_of(state, moves[index])] - VALUES[victim_of(checked, answer)]
            least = min(least, taken + best_capture(answered)[0])
            if least <= gain:
                break
        gain = max(gain, least if count else 0)
    return safe, gain, mates


@kernel
def wins_by_checks(state: Array, wanted: int, checks: int) -> bool:
    """Whether the side to move mates, or gains so much, by up to so many checks and a capture."""
    if best_capture(state)[0] >= wanted:
        return True
    moves, answers = scratch(MAX_MOVES, np.int64), scratch(_MOST_CAPTURES, np.int64)
    checked, answered = scratch(CLOCK, np.int64), scratch(CLOCK, np.int64)
    for move in moves[: generate(state, i64(ANYWHERE), moves)]:
        if not gives_check(state, move):
            continue
        move_pieces(state, move, checked)
        left, count = (
            wanted - VALUES[victim_of(state, move)],
            generate(checked, i64(ANYWHERE), answers),
        )
        while count:  # the king's moves are listed first, and refute a check least often
            move_pieces(checked, answers[count - 1], answered)
            owed = left + VALUES[victim_of(checked, answers[count - 1])]
            if checks == 1 and best_capture(answered)[0] < owed:
                break
            if checks > 1 and not wins_by_checks(answered, owed, checks - 1):
                break
            count -= 1
        if not count:
            return True
    return False


@kernel
def after_check(state: Array, checks: int) -> tuple[int, bool]:
    """For the side that has just checked, against the best answer: the checks that it then has
    that lose nothing, and whether up to so many more win material or mate.
    """
    answers, answered = scratch(_MOST_CAPTURES, np.int64), scratch(CLOCK, np.int64)
    moves, fewest, wins = scratch(MAX_MOVES, np.int64), MAX_MOVES, True
    for answer in answers[: generate(state, i64(ANYWHERE), answers)]:
        move_pieces(state, answer, answered)
        safe = 0
        for move in moves[: generate(answered, i64(ANYWHERE), moves)]:
            safe += gives_check(answered, move) and exchange(answered, move) >= 0
        fewest = min(fewest, safe)
        wins = wins and wins_by_checks(
            answered, DECISIVE + VALUES[victim_of(state, answer)], checks
        )
    return fewest, wins
