"""Solo games: one player moves, chance moves, and the rewards add up to a score.

As in a board game, the rules are a NamedTuple of the game's own class, a state is a row of int64
words, and a move is an int64. Where chance moves, its outcomes are the state's moves. The game is
over exactly when there is no legal move. All hooks but `apply_move` are the board game's own.

The player judges the position after each of its moves, before chance has replied, so that is the
position to `measure`. A game that is steered by a controller is a `Simulation` instead.
"""

import random
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from gpgames.game.board import is_chance, legal_moves, measure, odds
from gpgames.game.domain import Domain, Output
from gpgames.game.drawing import Animation
from gpgames.game.features import Features
from gpgames.kernel import Array, hook

__all__ = [
    "REWARD",
    "Playthrough",
    "SoloGame",
    "apply_move",
    "is_chance",
    "legal_moves",
    "measure",
    "odds",
    "solo_features",
]


@hook
def apply_move(rules: Any, state: Array, move: int, child: Array) -> float:
    """Write the whole state after the move into `child`, and return what the move scores."""
    raise NotImplementedError


def solo_features(own_names: Iterable[str] = ()) -> Features:
    """The feature that the search supplies for any solo game. A game adds its own to it.

    If it has a `Reward` among its own, the search's becomes `SearchReward`.
    """
    features, is_taken = Features(), "reward" in (str(name).lower() for name in own_names)
    features.add(
        "Search" * is_taken + "Reward",
        "what the move scores; in a deeper search, all the moves that led here",
    )
    return features


REWARD = solo_features()["Reward"].slot


class Playthrough(NamedTuple):
    """A solo game as it was played, with the moves of chance among the player's."""

    player: str
    states: Sequence[Array]  # one more than there are moves
    moves: Sequence[int]
    rewards: Sequence[float]


class SoloGame(Domain):
    kind = "solo"
    outputs: tuple[Output, ...] = (Output("evaluate", "how good the position after a move is"),)
    rules: Any
    first_state: Array
    max_moves: int  # no state has more legal moves
    max_steps = 100_000  # of the player's moves, after which a game is stopped
    # Whether the aim is to survive. If not, a search judges an ending like any other position.
    ends_in_defeat = False

    def write_move(self, state: Array, move: int) -> str:
        """A name that no other legal move of the state has."""
        return str(move)

    def draw(self, state: Array) -> str:
        """The position as lines of plain text."""
        return " ".join(map(str, state))

    def animate(self, game: Playthrough) -> Animation | None:
        """The game as a moving picture, if it has a better one than its positions as text."""
        return None

    def moves(self, state: Array) -> list[int]:
        found = np.empty(2 * self.max_moves + 64, np.int64)  # room to notice too many
        moves: list[int] = found[: legal_moves(self.rules, state, found)].tolist()
        return moves

    def random_move(self, state: Array, rng: random.Random) -> int:
        """Any legal move, and where chance moves, by its odds."""
        moves, is_drawn = self.moves(state), is_chance(self.rules, state)
        weights = [odds(self.rules, state, move) if is_drawn else 1 for move in moves]
        return rng.choices(moves, weights)[0]

    def after(self, state: Array, move: int) -> tuple[Array, float]:
        """The next state, and what the move scores."""
        child = np.empty_like(state)
        return child, float(apply_move(self.rules, state, move, child))
