"""Random games that look for the mistakes with which no search can live."""

import contextlib
import copy
import itertools
import random
from typing import Any

import numpy as np

from gpgames.arena.base import try_features, try_move_count
from gpgames.errors import quoted
from gpgames.game.board import (
    DRAW,
    TURN,
    BoardGame,
    apply_move,
    is_chance,
    legal_moves,
    measure,
    odds,
    winner,
)
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.python.board import Position, PythonBoardGame
from gpgames.kernel import Array
from gpgames.mistakes import mistake_in
from gpgames.seeds import derive_rng

_GAMES, _PLIES = 200, 5000  # whichever comes first; rules in Python get a fifth of them
_ATTRIBUTES = {
    "max_moves": "the most legal moves that any state has",
    "rules": "an instance of its NamedTuple of rules",
    "start": "the first position, as `read_position` takes it",
    "features": "`board_features()`, with its own features added",
}


def try_rules(game: BoardGame, seed: int) -> None:
    rng = derive_rng(seed, "trial")
    if isinstance(game, PythonBoardGame):
        try_features(game)
        _try_class(game, rng)
        return
    for name, meaning in _ATTRIBUTES.items():
        if not hasattr(game, name):
            raise mistake_in(
                type(game), f"{type(game).__name__} needs the attribute {name}: {meaning}"
            )
    start = game.first_state
    if not isinstance(start, np.ndarray) or start.dtype != np.int64 or start.ndim != 1:
        raise mistake_in(type(game), "read_position should return a row of np.int64")
    state, games = start, 0
    for _ in range(_PLIES):
        if _try_state(game, state):
            state = _try_move(game, state, game.random_move(state, rng))
        elif (games := games + 1) < _GAMES:
            state = start
        else:
            return


def _try_state(game: BoardGame, state: Array) -> bool:
    """Whether the game goes on."""
    rules = game.rules
    if not try_move_count(legal_moves, rules, state, game.max_moves, np.int64):
        if (side := winner(rules, state)) not in (0, 1, DRAW):
            raise winner.mistake(rules, f"returns {side}; it should return 0, 1 or DRAW")
        return False
    measure(rules, state, EVERY_FEATURE, np.zeros(game.features.size))
    if is_chance(rules, state):
        weights = [odds(rules, state, move) for move in game.moves(state)]
        if min(weights) < 0 or not 0 < sum(weights) < 2**31:
            raise odds.mistake(rules, "should give weights from 0 up, with a sum from 1 to 2**31")
    return True


def _try_move(game: BoardGame, state: Array, move: int) -> Array:
    before, child = state.copy(), np.full_like(state, -1)
    apply_move(game.rules, before, move, child)
    if not np.array_equal(before, state):
        raise apply_move.mistake(game.rules, "changes `state`; it should write only into `child`")
    if child[TURN] not in (0, 1):
        cause = "should write the whole child, with 0 or 1 in child[TURN]"
        raise apply_move.mistake(game.rules, f"{cause}; begin with child[:] = state")
    return child


def _try_class(game: PythonBoardGame, rng: random.Random) -> None:
    _try_purity(game, game.position(game.first_state))
    plies, has_ended = 0, False
    for number in range(_GAMES // 5):
        line = game.random_game(rng)
        plies, has_ended = plies + len(line), has_ended or len(line) <= game.max_plies
        for position in itertools.islice(line[:-1], 0, None, 1 + len(line) // 100):
            _try_purity(game, position)
            _try_names(game, position)
            game.values_of(position)
        if plies > _PLIES // 5 and (has_ended or number >= 4):
            break
    if not has_ended and not hasattr(game.game, "max_plies"):
        cause = f"still gives moves after {game.max_plies:,} plies of each random game"
        mend = "return none once the game is over, or set max_plies, after which it is drawn"
        raise game.mistake("moves", f"{cause}; {mend}")


def _try_purity(game: PythonBoardGame, position: Position) -> None:
    """Searches come back to a state, so a move must leave it alone and have one result."""
    if not position.moves:
        return
    state, move, before = position.state, position.moves[0], None
    with contextlib.suppress(Exception):  # not all that another library makes can be copied
        before = copy.deepcopy(state)
    is_comparable = _are_equal(before, state)
    child = game.game.play(state, move)
    if is_comparable and not _are_equal(before, state):
        raise game.mistake("play", "changes the state that it is given; return a changed copy")
    if is_comparable and not _are_equal(child, game.game.play(state, move)):
        raise game.mistake("play", "gives two results for one move; put dice in `chances`")


def _are_equal(first: Any, second: Any) -> bool:
    with contextlib.suppress(ValueError):  # an array has no one truth
        is_alike = getattr(first, "__dict__", None) and vars(first) == getattr(
            second, "__dict__", 0
        )
        return bool(is_alike or np.all(first == second))
    return False


def _try_names(game: PythonBoardGame, position: Position) -> None:
    names = game.move_names(position)
    for name in names:
        if " at 0x" in name:
            raise game.mistake("moves", f"gives {name}; give that class a method __str__")
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise game.mistake("moves", f"gives the move {quoted(twice)} twice in one state")
