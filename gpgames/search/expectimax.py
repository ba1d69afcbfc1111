"""Choosing a move in a solo game: at one ply, or by expectimax (Michie, 1966)."""

import math
from typing import Any, NamedTuple

import numpy as np

from gpgames.game.solo import REWARD, SoloGame, apply_move, is_chance, legal_moves, measure, odds
from gpgames.kernel import Array, call_address, inline, is_set, kernel
from gpgames.program.compiler import Native

MAX_DEPTH = 16
DEFEAT = -1e12  # so low that the risk of it counts first, but not so low that it hides all else
_LEVELS_PER_MOVE = 8  # chance may move several times running; a longer line is judged early

_NODE = np.dtype(
    [
        ("depth", np.int64),  # the player's moves that are still to be searched
        ("count", np.int64),
        ("tried", np.int64),
        ("is_chance", np.bool_),
        ("gained", np.float64),  # the rewards since the root
        ("value", np.float64),  # the best so far, or for chance the weighted sum
        ("weight", np.float64),  # the odds of the outcome being searched
        ("weights", np.float64),  # of all so far
    ],
    align=True,
)


class Lookahead(NamedTuple):
    """A player's program and search. It holds working memory, so threads cannot share one."""

    address: int  # 0 for the player that moves at random
    needs: int
    depth: int  # in the player's own moves
    ends_in_defeat: bool
    values: Array  # by feature
    states: Array  # by level; the first is the position after the move being valued
    moves: Array  # by level
    nodes: Array  # by level


def new_lookahead(game: SoloGame, program: Native, depth: int = 1) -> Lookahead:
    levels = 1 + (depth - 1) * _LEVELS_PER_MOVE
    return Lookahead(
        *program,
        depth,
        game.ends_in_defeat,
        np.zeros(game.features.size),
        np.zeros((levels, len(game.first_state)), np.int64),
        np.zeros((levels, game.max_moves + 1), np.int64),
        np.zeros(levels, _NODE),
    )


@inline
def describe(rules: Any, state: Array, reward: float, needs: int, values: Array) -> None:
    """Write the features of a position that was reached with this reward."""
    measure(rules, state, needs, values)
    values[REWARD.at] = reward


@inline
def best_move(
    rules: Any, search: Lookahead, state: Array, moves: Array, count: int, stop: Array
) -> int:
    """The first of the moves with the highest value. One whose value is NaN comes last."""
    best, highest, child = 0, -math.inf, search.states[0]
    for index in range(count):
        reward = float(apply_move(rules, state, moves[index], child))
        if search.depth == 1:
            value = _judge(rules, search, child, reward)
        else:
            value = expectimax(rules, search, reward, stop)
        # Written without a branch, which the processor could not guess.
        best = max(best, index * (value > highest))
        highest = value if value > highest else highest
    return moves[best]  # type: ignore[no-any-return]


@kernel
def expectimax(rules: Any, search: Lookahead, reward: float, stop: Array) -> float:
    """The value of the position in `search.states[0]`, which a move has reached with a reward."""
    states, moves, nodes = search.states, search.moves, search.nodes
    nodes[0].depth, nodes[0].gained, level = search.depth - 1, reward, 0
    while not is_set(stop):
        node, state = nodes[level], states[level]
        is_leaf = node.depth == 0 or level == len(nodes) - 1
        node.count, node.tried = 0 if is_leaf else legal_moves(rules, state, moves[level]), 0
        if node.count:
            node.is_chance, node.weights = is_chance(rules, state), 0.0
            node.value = 0.0 if node.is_chance else -math.inf
        elif search.ends_in_defeat and not is_leaf:
            node.value = DEFEAT
        else:
            node.value = _judge(rules, search, state, node.gained)
        while node.tried == node.count:
            value = node.value / node.weights if node.count and node.is_chance else node.value
            if level == 0:
                return float(value)
            level -= 1
            node = nodes[level]
            if node.is_chance:
                node.value += node.weight * value
                node.weights += node.weight
            elif value > node.value:
                node.value = value
        move, below = moves[level, node.tried], nodes[level + 1]
        node.tried += 1
        node.weight = odds(rules, states[level], move) if node.is_chance else 1
        below.gained = node.gained + apply_move(rules, states[level], move, states[level + 1])
        below.depth = node.depth if node.is_chance else node.depth - 1
        level += 1
    return 0.0


@inline
def _judge(rules: Any, search: Lookahead, state: Array, reward: float) -> float:
    describe(rules, state, reward, search.needs, search.values)
    return call_address(search.address, search.values)
