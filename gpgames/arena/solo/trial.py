"""Random games that look for the mistakes with which no solo game can be played."""

import math
import random

import numpy as np

from gpgames.arena.base import try_features, try_move_count
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.python.domain import PythonDomain
from gpgames.game.solo import SoloGame, apply_move, is_chance, legal_moves, measure, odds
from gpgames.kernel import Array
from gpgames.mistakes import mistake_in
from gpgames.seeds import derive_rng

_PLIES, _PYTHON_PLIES = 2000, 200
_LONGEST_CHANCE = 1000  # moves of chance in a row
_NEEDED = {
    "rules": "rules, an instance of its NamedTuple",
    "first_state": "first_state, a row of np.int64",
    "max_moves": "max_moves, the most legal moves that any state has",
    "features": "features, which begin as solo_features()",
}


def try_rules(game: SoloGame, seed: int) -> None:
    if isinstance(game, PythonDomain):
        try_features(game)
    else:
        _try_attributes(game)
    state, rng, idle = game.first_state, derive_rng(seed, "trial"), 0
    for _ in range(_PYTHON_PLIES if game.runs_in_python else _PLIES):
        if not try_move_count(legal_moves, game.rules, state, game.max_moves, np.int64):
            state, idle = game.first_state, 0
            continue
        idle = idle + 1 if is_chance(game.rules, state) else 0
        if idle == _LONGEST_CHANCE:
            raise is_chance.mistake(game.rules, "lets chance move for ever, and the player never")
        state = _try_move(game, state, rng)


def _try_attributes(game: SoloGame) -> None:
    wrong = [name for name in _NEEDED if not hasattr(game, name)]
    if not wrong and np.asarray(game.first_state).dtype != np.int64:
        wrong = ["first_state"]
    if not wrong and not any(each.name.endswith("Reward") for each in [*game.features][:1]):
        wrong = ["features"]
    for name in wrong:
        raise mistake_in(type(game), f"{type(game).__name__} needs the attribute {_NEEDED[name]}")


def _try_move(game: SoloGame, state: Array, rng: random.Random) -> Array:
    rules, is_drawn, child = game.rules, is_chance(game.rules, state), np.zeros_like(state)
    if is_drawn:
        weights = [odds(rules, state, move) for move in game.moves(state)]
        if min(weights) < 0 or not sum(weights):
            raise odds.mistake(rules, "should give weights from 0 up, and not all 0")
    reward = apply_move(rules, state, game.random_move(state, rng), child)
    if reward is None or not math.isfinite(reward):
        raise apply_move.mistake(rules, f"returns {reward}; it should return what the move scores")
    if not is_drawn:
        measure(rules, child, EVERY_FEATURE, np.zeros(game.features.size))
    return child
