"""The weighted piece counter: one ply over a weight for each cell, with ties broken at random.

It plays what `alphabeta` would at depth 1, but looks for no end of the game, and reads its weights
as data. So it needs no compiling, and a whole population can be one agent.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from pydantic import Field

from gpgames.errors import InputError
from gpgames.game.board import BoardGame, stones, stones_after
from gpgames.kernel import Array, i64, inline, random_below, random_unit, trailing_zeros, u64
from gpgames.program.compiler import Code
from gpgames.program.genome import Genome, Weights
from gpgames.program.player import Player
from gpgames.search.board.agent import begin_game, choose_move
from gpgames.search.board.options import SearchOptions

_CELLS, _BYTES = 64, 8
_TIE = 1e-9  # so that sums of decimal weights tie whatever their rounding
_LARGEST_WEIGHT = 1e300  # twice 64 of them still have a finite sum


class WPCOptions(SearchOptions):
    depth: int = Field(1, ge=1, le=1)  # the arena hands a deeper player to alpha-beta

    @property
    def is_compiled(self) -> bool:
        return True

    def agent(self, game: BoardGame, code: Code) -> "PieceCounters":
        return make_team(game, [code.genome])

    def resolved(self, game: BoardGame, player: Player) -> Player:
        cell_weights(game, player.genome)
        return player


class PieceCounters(NamedTuple):
    weights: Array  # by member and cell
    is_random: bool  # whether it draws new weights for each game
    loaded: Array  # the member that `sums` is for
    sums: Array  # by byte of a bitboard and its value, the weight of those stones
    values: Array
    child: Array
    boards: Array


def cell_weights(game: BoardGame, genome: Genome) -> Array:
    """A genome's weight for each cell. One with no program has zeros."""
    family = game.features.get(game.cells or "")
    if family is None:
        raise InputError(f"the search wpc needs a game of stones on cells, and not {game.name}")
    weights = np.zeros(_CELLS)
    if genome:
        part = genome["evaluate"]
        dense = part.by_position if isinstance(part, Weights) and len(genome) == 1 else None
        own = family.span
        if dense is None or np.count_nonzero(dense) != np.count_nonzero(dense[own]):
            raise InputError(f"the search wpc takes only weights for the cells of {family.name}")
        weights[: len(dense[own])] = dense[own]
    return weights


def make_team(game: BoardGame, genomes: Sequence[Genome]) -> PieceCounters:
    """The agent for several players, or for one that has no program and so is random."""
    weights = np.array([cell_weights(game, genome) for genome in genomes])
    return PieceCounters(
        weights.clip(-_LARGEST_WEIGHT, _LARGEST_WEIGHT),
        not genomes[0],
        np.full(1, -1),
        np.zeros(_BYTES * 256),
        np.zeros(game.max_moves),
        np.zeros_like(game.first_state),
        np.zeros((2, game.max_moves), np.uint64),
    )


@begin_game.of(PieceCounters)
def _load(agent: PieceCounters, member: int, rng: Array) -> None:
    weights = agent.weights[member]
    if agent.is_random:
        for cell in range(_CELLS):
            weights[cell] = 2 * random_unit(rng) - 1
    elif agent.loaded[0] == member:
        return
    agent.loaded[0] = member
    for byte in range(_BYTES):
        sums = agent.sums[256 * byte :]
        for bit in range(8):
            weight, above = weights[8 * byte + bit], sums[1 << bit :]
            for value in range(1 << bit):
                above[value] = sums[value] + weight


@choose_move.of(PieceCounters)
def _choose_move(
    agent: PieceCounters, rules: Any, state: Array, moves: Array, count: int, rng: Array
) -> tuple[int, int]:
    if count == 1:
        return i64(moves[0]), i64(0)
    best, weights = -np.inf, agent.weights[agent.loaded[0]]
    own, other = stones(rules, state)
    before = own | other
    stones_after(rules, state, moves, count, agent.child, agent.boards)
    for index in range(count):
        # Ours less theirs is twice ours less all, and a move fills or empties few cells.
        value, after = 2 * _weight_of(agent.sums, agent.boards[0, index]), agent.boards[1, index]
        value -= _few(weights, after & ~before) - _few(weights, before & ~after)
        agent.values[index] = value
        best = value if value > best else best
    # Without a branch, which would be mispredicted about twice in each move.
    ties = 0
    for index in range(count):
        moves[u64(ties)] = moves[index]
        ties += agent.values[index] >= best - _TIE
    return i64(moves[random_below(rng, ties) if ties > 1 else 0]), i64(count)


@inline
def _few(weights: Array, board: int) -> float:
    total = 0.0
    while board:
        total += weights[u64(trailing_zeros(board))]
        board &= board - u64(1)
    return total


@inline
def _weight_of(sums: Array, board: int) -> float:
    low = _byte(sums, board, 0) + _byte(sums, board, 1) + _byte(sums, board, 2)
    middle = _byte(sums, board, 3) + _byte(sums, board, 4) + _byte(sums, board, 5)
    return low + middle + (_byte(sums, board, 6) + _byte(sums, board, 7))


@inline
def _byte(sums: Array, board: int, byte: int) -> float:
    return float(sums[u64(256 * byte) + (board >> u64(8 * byte) & u64(255))])
