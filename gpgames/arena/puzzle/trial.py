"""Random walks that look for the mistakes with which no search can live."""

import random

import numpy as np

from gpgames.arena.base import try_features, try_move_count
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.puzzle import Arrival, Instance, Puzzle, apply_move, is_goal, legal_moves, measure
from gpgames.game.python.puzzle import PythonPuzzle
from gpgames.game.split import Split
from gpgames.mistakes import mistake_in
from gpgames.seeds import derive_rng

_WALKS, _STEPS = 10, 100


def try_rules(puzzle: Puzzle, seed: int) -> None:
    rng = derive_rng(seed, "trial")
    if isinstance(puzzle, PythonPuzzle):
        try_features(puzzle)
        _try_class(puzzle, rng)
        return
    for _ in range(_WALKS):
        try:
            instance = puzzle.instance(Split.TRAIN, rng.randrange(puzzle.split_size(Split.TRAIN)))
        except Exception:  # a puzzle that is only solved, and never evolved, need have none
            return
        _walk(puzzle, instance, rng)


def _walk(puzzle: Puzzle, instance: Instance, rng: random.Random) -> None:
    rules, state, cost = instance.rules, instance.start, 0
    if state.nbytes % 8 or not 0 < instance.key_words <= state.nbytes // 8:
        cause = "a state should be a whole number of 8-byte words, at least key_words of them"
        raise mistake_in(type(puzzle), cause)
    for _ in range(_STEPS):
        count = try_move_count(legal_moves, rules, state, instance.max_moves, np.int32)
        if is_goal(rules, state) or not count:
            return
        legal_moves(rules, state, moves := np.empty(instance.max_moves, np.int32))
        move, parent, state = int(moves[rng.randrange(count)]), state, np.zeros_like(state)
        if (made := apply_move(rules, parent, move, state)) < 1:
            raise apply_move.mistake(rules, f"returns {made}; it should return the move's cost, 1")
        cost += made
        if not is_goal(rules, state):
            arrival = Arrival(parent, move, cost, count)
            measure(rules, state, arrival, EVERY_FEATURE, np.zeros(puzzle.features.size))


def _try_class(puzzle: PythonPuzzle, rng: random.Random) -> None:
    """A search knows a state again by its equality, and finds its moves by playing them again."""
    game = puzzle.game
    for state in puzzle.walk(puzzle.read("start", None)[0].notation.state, rng, _STEPS):
        before = hash(state)
        for move in list(game.moves(state))[:1]:
            child = game.play(state, move)
            if hash(state) != before:
                raise puzzle.mistake("play", "changes the state that it is given; return a copy")
            if child != game.play(state, move):
                mend = "use tuples or a frozen dataclass, and no chance"
                raise puzzle.mistake("play", f"gives unequal states for one move; {mend}")
