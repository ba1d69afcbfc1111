"""Repeated and dynamic games: agents collect payoffs, and ready-made strategies propose the moves.

A world is a NamedTuple of arrays, of the domain's own class, and the hooks below dispatch on it.
In each step, every agent that is due decides on the same world, and only then does the world
advance. A move is a number from 0 up. A player follows one strategy, or has a selector that picks
among several, its low-level heuristics. See docs/hyper-heuristics.md.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Any

import numpy as np

from gpgames.game.domain import Domain, Output
from gpgames.game.drawing import Animation
from gpgames.game.features import Features, Type
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array, hook, inline, mix, u64

NO_MOVE = -1
MAX_HEURISTICS = 32

_SHARED = Features()
MOVES = _SHARED.add("Moves", "the moves that the player has made")
MEAN_PAYOFF = _SHARED.add("MeanPayoff", "its payoff per move so far")
RECENT_PAYOFF = _SHARED.add("RecentPayoff", "its payoff per move since it last selected")
CERTAINTY = _SHARED.add("Certainty", "its belief in the likeliest heuristic of a rival")
USES = _SHARED.add("Uses", "how often it has selected heuristic N", shape=(MAX_HEURISTICS,))
PICK = _SHARED.add("Pick", "1 if the candidate is heuristic N, else 0", shape=(MAX_HEURISTICS,))
IS_CURRENT = _SHARED.add("IsCurrent", "the candidate made the last move", Type.BOOL)
MERIT = _SHARED.add("Merit", "the payoff per move while the candidate was in use")
BACKING = _SHARED.add("Backing", "the share of the heuristics that propose the candidate's move")
ATTRACTION = _SHARED.add("Attraction", "the candidate's attraction, less the highest")
OUTLOOK = _SHARED.add("Outlook", "the payoff of a look-ahead with the candidate, less the highest")
RIVAL_OUTLOOK = _SHARED.add("RivalOutlook", "the rivals' payoff in it, less the highest")
HEDGED_OUTLOOK = _SHARED.add("HedgedOutlook", "Outlook, averaged over what the rivals may follow")
SWITCH_OUTLOOK = _SHARED.add(
    "SwitchOutlook", "Outlook, with the best heuristic after the first move"
)
CHANCE = _SHARED.add("Chance", "a random number from 0 to 1, drawn for each candidate")


def selection_features() -> Features:
    """The features that every selector has. A domain adds its own."""
    features = Features()
    for each in _SHARED:
        features.add(each.name, each.meaning, each.type, each.shape)
    return features


def record(integers: Sequence[str], floats: Sequence[str], **arrays: int) -> np.dtype[np.void]:
    """A type whose fields kernels read as attributes. `arrays` are lengths of float arrays."""
    scalars = [*((name, "i8") for name in integers), *((name, "f8") for name in floats)]
    return np.dtype([*scalars, *((name, "f8", (length,)) for name, length in arrays.items())])


@inline
def seat_of(agent: int, swapped: int) -> int:
    return agent ^ swapped if agent < 2 else agent


@inline
def seat_seed(seed: int, swapped: int, agent: int) -> int:
    """A seed for the luck of one agent."""
    return mix(mix(seed) + u64(seat_of(agent, swapped) + 1))


@hook
def begin(world: Any, seed: int, swapped: int, traits: Array) -> None:
    """Start a game. Nothing of the last one remains, and all chance derives from the seed.

    If `swapped` is 1, agents 0 and 1 have each other's luck. `traits` has a row for each agent.
    """
    raise NotImplementedError


@hook
def is_due(world: Any, agent: int) -> bool:
    """Whether the agent moves in this step."""
    raise NotImplementedError


@hook
def propose(world: Any, agent: int, strategy: int, rng: Array) -> int:
    """The legal move of a strategy, numbered in the order of `strategies`. It changes nothing."""
    raise NotImplementedError


@hook
def advance(world: Any, moves: Array) -> bool:
    """Carry out the moves, and return whether the game goes on.

    An agent that is not due has NO_MOVE. Where a move goes wrong, overwrite it with what was seen.
    """
    raise NotImplementedError


@hook
def payoff(world: Any, agent: int) -> float:
    """The agent's payoff if the game ended now."""
    raise NotImplementedError


@hook
def context(world: Any, agent: int) -> int:
    """The kind of situation, below `contexts`. Each kind has attractions of its own."""
    raise NotImplementedError


@hook
def hindsight(world: Any, agent: int, move: int) -> float:
    """How good this move would have been in place of the agent's last, within about -5 to 5."""
    raise NotImplementedError


@hook
def imagine(world: Any, copy: Any, seed: int) -> None:
    """Make `copy` like the world, with all that the agents cannot know drawn anew."""
    raise NotImplementedError


@hook
def describe(world: Any, agent: int, move: int, needs: int, out: Array) -> None:
    """Write at least the domain's own features in `needs`, for a candidate that proposes `move`."""
    raise NotImplementedError


@dataclass(frozen=True)
class Episode:
    """A finished game. Each array has a row for each step and a column for each agent."""

    names: Sequence[str]
    moves: Array
    strategies: Array  # the number of the one that made the move
    payoffs: Array  # so far
    world: Any  # as the game left it


# A player that is written in Python: from the last step's moves, its own first, to its next move.
Guest = Callable[[Sequence[int]], int]


class DynamicGame(Domain, ABC):
    kind = "dynamic"
    outputs = (Output("priority", "asked of each low-level heuristic; the highest one is used"),)

    strategies: Mapping[str, str]  # what each does, by name. Each is a built-in player.
    heuristics: tuple[str, ...]  # the strategies that a selector has unless it names others
    guest_name: str | None = None  # one more built-in player, numbered after the strategies
    contexts = 1
    unchanging: tuple[str, ...] = ()  # the arrays of a world that a look-ahead can share with it
    conditions: type[Settings]  # a subclass of `gpgames.arena.two_player.Conditions`
    traits: type[Settings] = Settings  # the options that players of this game have besides

    @property
    def strategy_names(self) -> list[str]:
        return [*self.strategies, *filter(None, [self.guest_name])]

    @abstractmethod
    def new_world(self, conditions: Any, agents: int) -> Any:
        """The memory for one game at a time."""

    @abstractmethod
    def animate(self, episode: Episode) -> Animation:
        """A game as a picture."""

    def move_text(self, move: int) -> str:
        return str(move)

    def rounds(self, conditions: Any) -> int:
        """A game's payoffs are divided by this, so that they are reported per round."""
        return 1

    def trait_values(self, options: Any, strategies: list[str]) -> list[float]:
        """A player's row of `traits`. Raise `InputError` if its options and strategies clash."""
        return []

    def bystanders(self, conditions: Any) -> Sequence[str]:
        """The players who take part in every game, besides the two whose game it is."""
        return ()

    def guest(self, options: Any, conditions: Any, seed: int) -> AbstractContextManager[Guest]:
        """The Python code that moves for the player `guest_name`, for one game."""
        raise NotImplementedError
