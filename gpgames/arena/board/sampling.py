"""Random games, which sample a board game's features and check its rules."""

import functools
import itertools
from collections.abc import Iterator

import numpy as np

from gpgames.arena.base import verify_features
from gpgames.game import board
from gpgames.game.board import DRAW, TURN, BoardGame, measure, winner
from gpgames.game.features import EVERY_FEATURE, Type
from gpgames.kernel import Array
from gpgames.program.vocabulary import Vocabulary
from gpgames.search.board.agent import MAX_PLIES
from gpgames.seeds import derive_rng

_VERIFIED_GAMES = 10


def sample_features(game: BoardGame, seed: int, count: int) -> Array:
    rows = np.zeros((count, game.features.size))
    arrivals = (
        (ply, parent, state)
        for states in random_games(game, seed)
        for ply, (parent, state) in enumerate(itertools.pairwise(states[:-1]))
    )
    for row, (ply, parent, state) in zip(rows, arrivals, strict=False):
        measure(game.rules, state, EVERY_FEATURE, row)
        row[board.MOBILITY.at] = len(game.moves(state))
        row[board.CHOICES.at] = choices = len(game.moves(parent))
        # As in some search four plies deep.
        row[board.TRIED.at], row[board.PLY.at] = ply % choices, ply % 4 + 1
        row[board.DEPTH_LEFT.at] = 4 - row[board.PLY.at]
    return rows


def verify_rules(game: BoardGame, seed: int) -> None:
    assert game.first_state.dtype == np.int64, "a state must be a row of int64"
    assert len(game.moves(game.first_state)), "the start must have a legal move"
    for shared in board.board_features():
        assert game.features.get(shared.name) == shared, "begin with board_features()"
    for text in game.heuristics.values():
        Vocabulary(game.features).parse(text, Type.REAL)
    for states in itertools.islice(random_games(game, seed), _VERIFIED_GAMES):
        assert winner(game.rules, states[-1]) in (0, 1, DRAW), "a winner is 0, 1 or DRAW"
        for state in states:
            _verify_notation(game, state)
        for state in states[:-1]:
            _verify_features(game, state)


def random_games(game: BoardGame, seed: int) -> Iterator[list[Array]]:
    rng = derive_rng(seed, "random games")
    while True:
        states = [game.first_state]
        while moves := game.moves(states[-1]):
            assert len(moves) <= game.max_moves, "there are more moves than max_moves"
            assert len(states) <= MAX_PLIES, "legal play must end"
            states.append(game.after(states[-1], game.random_move(states[-1], rng)))
        yield states


def _verify_notation(game: BoardGame, state: Array) -> None:
    assert state[TURN] in (0, 1), "state[TURN] must be 0 or 1"
    text = game.write_position(state)
    assert np.array_equal(game.read_position(text), state), f"{text} must round-trip"
    for move in game.moves(state):
        name = game.write_move(state, move)
        assert game.read_move(state, name) == move, f"{name} must name one move in {text}"


def _verify_features(game: BoardGame, state: Array) -> None:
    measured = functools.partial(measure, game.rules, state)
    whole = verify_features(game.features, measured, board.board_features().size)
    if family := game.features.get(game.cells or ""):
        (own, other), values = board.stones(game.rules, state), whole[family.span].tolist()
        cells = [(own >> at & 1) - (other >> at & 1) for at in range(len(values))]
        assert cells == values, f"`stones` must agree with {family.name}"
