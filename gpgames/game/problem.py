"""Problems: positions of a board game in which the side to move wins by force, within N moves.

The game's sides must alternate, with no chance. A problem's rules implement the hooks of
`gpgames.game.board`, `measure_move` of `gpgames.game.puzzle`, and those below.
"""

import itertools
from abc import ABC
from dataclasses import dataclass
from typing import Any

from gpgames.game.board import TURN, BoardGame, Transcript
from gpgames.game.domain import Output
from gpgames.game.drawing import Animation
from gpgames.game.features import Features, Type
from gpgames.game.puzzle import Instance, Puzzle
from gpgames.kernel import Array, hook

MAX_WITHIN = 30


@hook
def position_key(rules: Any, state: Array) -> int:
    """An unsigned 64-bit hash of all that the rest of the game depends on."""
    raise NotImplementedError


@hook
def may_win(rules: Any, state: Array, move: int) -> bool:
    """False only if the move cannot end the game with a win."""
    raise NotImplementedError


def problem_features() -> Features:
    """The features that the search supplies for a move. A game adds its own to them."""
    features = Features()
    features.add("MovesLeft", "the attacker's moves that are left after this move")
    features.add("Choices", "the legal moves of the position")
    features.add("Killer", "whether the move was the last to succeed at this ply", Type.BOOL)
    features.add("Remembered", "whether the table has it as this position's best", Type.BOOL)
    return features


MOVES_LEFT, CHOICES, KILLER, REMEMBERED = (feature.slot for feature in problem_features())


@dataclass(frozen=True, slots=True)
class Problem(Instance):
    within: int | None = None  # the attacker's moves, if the problem says
    expected: int = 0  # if it does not, the search goes at least so deep
    defender_first: bool = False  # whether the side to move is the one that loses


class Problems(Puzzle, ABC):
    kind = "problem"
    outputs = (
        Output("attack", "how early the attacker tries a move; higher is first"),
        Output("defend", "the same for the defender"),
        Output("explore", "what an attacker's move costs; cheap lines are searched first"),
    )
    game: BoardGame
    goal: str = "win"
    limits = "--max-nodes"

    def states_of(self, instance: Instance, moves: Array) -> list[Array]:
        return list(itertools.accumulate(moves.tolist(), self.game.after, initial=instance.start))

    def write_moves(self, instance: Instance, moves: Array) -> list[str]:
        return list(map(self.game.write_move, self.states_of(instance, moves), moves.tolist()))

    def write_length(self, length: int) -> str:
        against = " against the side to move" * (length % 2 == 0)
        return f"with {self.goal} in {(length + 1) // 2}{against}"

    def draw(self, instance: Instance) -> str:
        return self.game.draw(instance.start)

    def animate(self, instance: Instance, moves: Array) -> Animation | None:
        defends = isinstance(instance, Problem) and instance.defender_first
        side, roles = int(instance.start[TURN]) ^ defends, ("attacker", "defender")
        states, winner = self.states_of(instance, moves), side if len(moves) else None
        return self.game.animate(
            Transcript(roles[::-1] if side else roles, states, moves.tolist(), winner)
        )
