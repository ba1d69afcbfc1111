"""OpenSpiel's observation tensors as the side to move sees them, so one evaluator serves both.

Some games give each player a tensor of their own. Most give both the same, and then the second
player's view is that tensor with the colours exchanged and the board turned round.
"""

import random
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from gpgames.kernel import Array

_PLIES_COMPARED = 30


class Viewpoint(NamedTuple):
    is_relative: bool
    order: Array | None = None  # in which `turned_side` reads the tensor
    turned_side: int = 1


def _exchanged(tensor: Array, *pairs: tuple[int, int]) -> Array:
    order = list(range(len(tensor)))
    for first, second in pairs:
        order[first], order[second] = second, first
    return tensor[order]


def _chess(tensor: Array) -> Array:
    castling = [(16, 18), (17, 19)] * (len(tensor) == 20)
    return _exchanged(tensor, *((n, n + 1) for n in range(0, 12, 2)), *castling)[:, ::-1]


_TURNS: dict[tuple[str, ...], Callable[[Array], Array]] = {
    ("connect_four", "gomoku", "go", "nine_mens_morris"): lambda t: _exchanged(t, (0, 1)),
    ("tic_tac_toe", "mnk", "dots_and_boxes", "pig"): lambda t: _exchanged(t, (1, 2)),
    ("amazons",): lambda t: _exchanged(t, (1, 2))[:, ::-1],
    ("breakthrough",): lambda t: _exchanged(t, (0, 1))[:, ::-1],
    ("checkers",): lambda t: _exchanged(t, (0, 2), (1, 3))[:, ::-1, ::-1],
    ("chess", "antichess"): _chess,
    ("hex",): lambda t: t[::-1].swapaxes(1, 2),
    ("lines_of_action",): lambda t: _exchanged(t, (0, 1)).swapaxes(1, 2),
    ("mancala",): lambda t: _exchanged(t, *((n, n + 7) for n in range(7))),
    ("nim",): lambda t: t,  # both sides have the same moves
    ("oware",): lambda t: _exchanged(t, *((n, n + 6) for n in range(6)), (12, 13)),
    ("ultimate_tic_tac_toe",): lambda t: _exchanged(t, *((n, n + 81) for n in range(81, 162))),
    ("xiangqi",): lambda t: _exchanged(t, *((n, n + 7) for n in range(7)))[:, ::-1],
}


def viewpoint(spiel: Any) -> Viewpoint:
    if _differs_by_player(spiel):
        return Viewpoint(True)
    name, shape = spiel.get_type().short_name, tuple(spiel.observation_tensor_shape())
    turn = next((each for names, each in _TURNS.items() if name in names), None)
    # With this parameter the planes of Hex mean something else.
    if turn is None or spiel.get_parameters().get("plain_obs_tensor"):
        return Viewpoint(False)
    order = turn(np.arange(np.prod(shape)).reshape(shape))
    if order.shape != shape:  # a board that is not square cannot be transposed
        return Viewpoint(False)
    return Viewpoint(True, order.ravel(), turned_side=int(turn is not _chess))


def _differs_by_player(spiel: Any) -> bool:
    state, rng = spiel.new_initial_state(), random.Random(1)
    while not state.is_terminal() and state.move_number() < _PLIES_COMPARED:
        if not state.is_chance_node() and state.observation_tensor(0) != state.observation_tensor(
            1
        ):
            return True
        state.apply_action(rng.choice(state.legal_actions()))
    return False
