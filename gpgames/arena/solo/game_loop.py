"""Playing one solo game."""

from typing import Any

import numpy as np

from gpgames.game.solo import apply_move, is_chance, legal_moves, odds
from gpgames.kernel import Array, copy_words, inline, is_set, kernel, random_below, random_unit
from gpgames.search.expectimax import Lookahead, best_move

NO_RECORD = np.zeros(0, np.int64)


@kernel
def play_game(
    rules: Any,
    search: Lookahead,
    state: Array,
    moves: Array,
    rngs: Array,
    max_steps: int,
    record: Array,
    stop: Array,
) -> tuple[float, int, bool]:
    """Play on from `state`, in place, to the end or for `max_steps` of the player's moves.

    Returns the score, the player's moves, and whether the game is over. `moves` is working memory.
    Chance draws from `rngs[0]` and the random player from `rngs[1]`, so that all players meet the
    same luck. `record` gets the moves, with those of chance, as far as it has room.
    """
    score, steps, plies, child = 0.0, 0, 0, search.states[0]
    while not is_set(stop):
        count = legal_moves(rules, state, moves)
        if count == 0:
            return score, steps, True
        if is_chance(rules, state):
            move = chance_move(rules, state, moves, count, rngs)
        elif steps == max_steps:
            break
        else:
            steps += 1
            if search.address:
                move = best_move(rules, search, state, moves, count, stop)
            else:
                move = moves[random_below(rngs[1:], count)]
        if plies < len(record):
            record[plies] = move
        plies += 1
        score += apply_move(rules, state, move, child)
        copy_words(child, state, len(state))
    return score, steps, False


@inline
def chance_move(rules: Any, state: Array, moves: Array, count: int, rng: Array) -> int:
    """One of the outcomes, by their odds."""
    total = 0.0
    for index in range(count):
        total += odds(rules, state, moves[index])
    left, chosen = random_unit(rng) * total, 0
    for index in range(count - 1):
        left -= odds(rules, state, moves[index])
        chosen += left >= 0
    return moves[chosen]  # type: ignore[no-any-return]
