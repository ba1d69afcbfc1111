"""Puzzles: one player looks for a sequence of moves that reaches a goal.

A state is a row of bytes, a whole number of 8-byte words long. Its first `key_words` words
identify the position: two states that agree there are the same to a search. The rest may hold
whatever speeds up the rules. A move is an int32 that makes sense in the state it was listed for.

The rules are a NamedTuple of the puzzle's own class, holding what is fixed for an instance. The
hooks below dispatch on that class.
"""

import random
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from gpgames.errors import InputError
from gpgames.game.domain import Domain, Output
from gpgames.game.drawing import Animation
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings
from gpgames.kernel import Array, hook, optional_hook


class Arrival(NamedTuple):
    """How a search came to a state, for the features that ask."""

    parent: Array
    move: int
    cost: int  # moves from the start to the state
    siblings: int  # legal moves in the parent


@hook
def legal_moves(rules: Any, state: Array, moves: Array) -> int:
    """Write the state's moves into `moves` and return their number."""
    raise NotImplementedError


@hook
def apply_move(rules: Any, state: Array, move: int, child: Array) -> int:
    """Write the state after the move into `child`. Return 1 plus any automatic moves made."""
    raise NotImplementedError


@hook
def is_goal(rules: Any, state: Array) -> bool:
    raise NotImplementedError


@hook
def measure(rules: Any, state: Array, arrival: Arrival, needs: int, out: Array) -> None:
    """Write into `out` at least the features whose bits are in `needs`."""
    raise NotImplementedError


@optional_hook
def measure_move(rules: Any, state: Array, move: int, needs: int, out: Array) -> None:
    """Write into `out` at least the features in `needs` of a move that is not yet made.

    A puzzle with the output `PREFER` implements it, and so does a problem.
    """


PREFER = Output(
    "prefer",
    "how promising a move is, by its own features; a first search makes only the best few",
    optional=True,
)


@dataclass(frozen=True, slots=True)
class Instance:
    """One problem to solve."""

    name: str
    rules: Any
    start: Array
    key_words: int
    max_moves: int  # no state has more legal moves
    notation: Any = None  # what the domain needs to write moves in the user's own terms


class Workshop(ABC):
    """Makes and varies instances, so that hard ones can be evolved. They need not be solvable."""

    settings: Settings

    @abstractmethod
    def make(self, rng: random.Random) -> Instance: ...

    @abstractmethod
    def mutate(self, rng: random.Random, instance: Instance) -> Instance: ...

    @abstractmethod
    def cross(self, rng: random.Random, first: Instance, second: Instance) -> Instance: ...

    @abstractmethod
    def size(self, instance: Instance) -> int:
        """How many pieces the instance has."""


class Puzzle(Domain, ABC):
    kind = "puzzle"
    outputs: tuple[Output, ...] = (
        Output(
            "heuristic", "how far a state is from the goal; lower is tried first", repeatable=True
        ),
    )
    default_search: str = "best-first"
    limits = "--max-nodes or --memory-mb"  # what makes a search give up, in a user's words
    # Whether `legal_moves` leaves out no move that a shortest solution may need, and `apply_move`
    # makes no automatic ones. Only then does a search without a heuristic find a shortest solution.
    exact_moves: bool = False

    @abstractmethod
    def read(self, text: str, source: str | None) -> Sequence[Instance]:
        """The instances in a file's text, or in a command's argument if `source` is None.

        Raise `InputError` for anything wrong: kernels do not check what they are given.
        """

    @abstractmethod
    def write(self, instance: Instance) -> str:
        """The instance as text that `read` accepts."""

    @abstractmethod
    def instance(self, split: Split, index: int, collection: str | None = None) -> Instance:
        """The same instance for the same arguments. No instance is in two splits."""

    @abstractmethod
    def split_size(self, split: Split, collection: str | None = None) -> int:
        """How many instances a split has. Raise `InputError` for an unknown collection."""

    @abstractmethod
    def write_moves(self, instance: Instance, moves: Array) -> list[str]:
        """A solution in the puzzle's notation, automatic moves written out."""

    def write_length(self, length: int) -> str:
        """The words after "solved"."""
        return f"in {length} move{'s' * (length != 1)}"

    def explain_moves(self, instance: Instance, moves: Array) -> Sequence[str]:
        """A solution in plain words, a sentence for each move of `write_moves`."""
        return self.write_moves(instance, moves)

    def draw(self, instance: Instance) -> str:
        """The instance for a terminal. It may hold colour codes."""
        return self.write(instance)

    def animate(self, instance: Instance, moves: Array) -> Animation | None:
        """The solution as a moving picture, if the puzzle has one."""
        return None

    def workshop(self, settings: object, origin: Origin) -> Workshop:
        """The workshop that the `instances` section of a run file describes."""
        raise InputError(f"{self.name} cannot vary its instances, so they cannot be evolved")
