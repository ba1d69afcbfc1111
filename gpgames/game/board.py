"""Board games: two sides make moves in full view until one has won or the game is drawn.

A state is a row of int64 words, of which the first, `state[TURN]`, is the side to move: 0 or 1.
The sides need not alternate, and a pass is a move like any other. A move is an int64 that makes
sense in the state it was listed for. The game is over exactly when there is no legal move.
Where chance moves, as when dice are due, its outcomes are the state's moves.

The rules are a NamedTuple of the game's own class, holding what tells its variants apart, such as
the board's size. The hooks dispatch on that class, so variants share their compiled code.
"""

import functools
import random
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from gpgames.errors import InputError, quoted, unknown
from gpgames.game.domain import Domain, Output
from gpgames.game.drawing import Animation, Spot
from gpgames.game.features import Features, Slot
from gpgames.kernel import Array, hook, optional_hook

TURN = 0
DRAW = -1  # in place of a winning side


@hook
def legal_moves(rules: Any, state: Array, moves: Array) -> int:
    """Write the state's moves into `moves` and return their number, 0 if the game is over."""
    raise NotImplementedError


@hook
def apply_move(rules: Any, state: Array, move: int, child: Array) -> None:
    """Write the whole state after the move into `child`."""
    raise NotImplementedError


@hook
def winner(rules: Any, state: Array) -> int:
    """The side that has won a finished game, or `DRAW`."""
    raise NotImplementedError


@hook
def measure(rules: Any, state: Array, needs: int, out: Array) -> None:
    """Write into `out` at least the game's own features in `needs`, for the side to move."""
    raise NotImplementedError


@hook
def stones(rules: Any, state: Array) -> tuple[int, int]:
    """For a game with `cells`: unsigned bitboards of the side to move and of the other side."""
    raise NotImplementedError


@optional_hook
def stones_after(
    rules: Any, state: Array, moves: Array, count: int, child: Array, boards: Array
) -> None:
    """For each move, the mover's stones in `boards[0]` and all stones in `boards[1]`.

    A game implements this only to treat many moves at once. It may overwrite `child`, and go past
    `count`: `moves` and the rows of `boards` have room for `max_moves`.
    """
    for index in range(count):
        apply_move(rules, state, moves[index], child)
        own, other = stones(rules, child)
        boards[0, index] = own if child[TURN] == state[TURN] else other
        boards[1, index] = own | other


@optional_hook
def is_chance(rules: Any, state: Array) -> bool:
    """Whether chance makes the next move of a game that is not over."""
    return False


@optional_hook
def odds(rules: Any, state: Array, move: int) -> int:
    """A chance move's weight among those of its state."""
    return 1


@optional_hook
def phase(rules: Any, state: Array, side: int) -> int:
    """Which of the game's `phases` judges for a side, in a search that begins at this state."""
    return 0


_SEARCH_FEATURES = {
    "Mobility": "the legal moves of the side to move",
    "Choices": "the legal moves that there were one ply earlier",
    "Tried": "how many of those the search tried before this one",
    "Ply": "the plies from the root of the search to here",
    "DepthLeft": "the depth that is left, before any extension of the last move",
}


def board_features(own_names: Iterable[str] = ()) -> Features:
    """The features that a search supplies for any board game. A game adds its own to them.

    If it has a `Mobility` among its own, the search's becomes `SearchMobility`, and so on.
    """
    features, taken = Features(), {str(name).lower() for name in own_names}
    for name, meaning in _SEARCH_FEATURES.items():
        prefix = "Search" * (name.lower() in taken)
        features.add(prefix + name, meaning, is_internal=name != "Mobility")
    return features


def add_pair(features: Features, name: str, meaning: str, since: int = 1) -> tuple[Slot, Slot]:
    """Add FriendlyNAME and EnemyNAME, whose slots adjoin. `meaning` may hold {own} and {other}."""
    player, enemy = "the player's", "the enemy's"
    return (
        features.add(f"Friendly{name}", meaning.format(own=player, other=enemy), since=since),
        features.add(f"Enemy{name}", meaning.format(own=enemy, other=player), since=since),
    )


MOBILITY, CHOICES, TRIED, PLY, DEPTH_LEFT = (feature.slot for feature in board_features())


class Transcript(NamedTuple):
    """A game as it was played."""

    players: tuple[str, str]  # by side
    states: Sequence[Array]  # one more than there are moves
    moves: Sequence[int]
    winner: int | None  # a side, `DRAW`, or None if the game was left unfinished


EXTEND = Output(
    "extend",
    "how many plies deeper, from -1 to 1, to search the move that led to a position",
    optional=True,
)
Dealer = Callable[[random.Random], Array]


class BoardGame(Domain, ABC):
    kind = "board"
    outputs: tuple[Output, ...] = (
        Output("evaluate", "how good a position is for the side to move"),
        EXTEND,
    )
    # Whether features and evaluations are for the side that has just moved, not the side to move.
    judges_for_mover = False
    speaks_uci = False  # whether its positions and moves are those of chess engines
    rules: Any
    start: str  # the first position, as `read_position` takes it
    # Finds each line that begins a position, so that a file may hold several, or games in PGN.
    position_line: re.Pattern[str] | None = None
    match_start: str | None = None  # where a match's games begin, if not there
    max_moves: int  # no state has more legal moves
    sides: tuple[str, str] = ("First", "Second")
    usual_depth = 4  # of alpha-beta, for a player that gives none
    opening_plies: int = 1  # the random plies that vary the games of a match
    perft_counts_endings = False  # whether published counts take an early end as a line
    # A family of up to 64 features: 1 where the side to move has a stone, -1 for the other side's.
    cells: str | None = None

    # For general game playing: evaluations that any search may use, as expressions; the rule set
    # that it shares with other games; and facts about its rules.
    heuristics: Mapping[str, str] = MappingProxyType({"mobility": "(- Mobility Choices)"})
    family: str | None = None
    concepts: Mapping[str, float] = MappingProxyType({})

    @abstractmethod
    def read_position(self, text: str) -> Array:
        """The state that a text describes.

        Raise `InputError` for anything wrong: kernels do not check what they are given.
        """

    def dealer(self, text: str) -> Dealer | None:
        """What draws a position, if the text names a kind of them and not one."""
        return None

    @abstractmethod
    def write_position(self, state: Array) -> str:
        """The state as one line that `read_position` accepts."""

    @abstractmethod
    def write_move(self, state: Array, move: int) -> str:
        """A name that no other legal move of the state has."""

    def read_move(self, state: Array, text: str) -> int:
        named = {self.write_move(state, move): move for move in self.moves(state)}
        folded = [move for name, move in named.items() if name.lower() == text.strip().lower()]
        if text.strip() in named or len(folded) == 1:
            return named.get(text.strip(), folded[0])
        raise InputError(unknown("move", text.strip(), named))

    def draw(self, state: Array) -> str:
        """The position for a terminal. It may hold colour codes."""
        return self.write_position(state)

    def write_game(self, game: Transcript, number: int) -> str:
        """The game as `--record` writes it, one of several in a file."""
        title, start = f"Game {number}: {' against '.join(game.players)}", game.states[0]
        lines = title, self.write_position(start), self.write_moves(game), self.verdict(game.winner)
        return "\n".join(lines) + "\n"

    def write_moves(self, game: Transcript) -> str:
        return " ".join(map(self.write_move, game.states, game.moves))

    def play_moves(self, state: Array, line: str) -> Array:
        """The state after the moves in one line of `write_moves`."""
        words, number = line.split(), 0
        while words:
            names, number = [self.write_move(state, move) for move in self.moves(state)], number + 1
            if not names:
                raise InputError(f"move {number}, {quoted(words[0])}, is after the end of the game")
            # A name may have blanks in it.
            fitting = (parts for name in names if (parts := name.split()) == words[: len(parts)])
            taken = max(fitting, key=len, default=None) or words[:1]
            try:
                state = self.after(state, self.read_move(state, " ".join(taken)))
            except InputError as error:
                raise InputError(f"move {number}: {error.cause}") from None
            del words[: len(taken)]
        return state

    def animate(self, game: Transcript) -> Animation | None:
        """The game as a moving picture, if it has one."""
        return None

    def draw_for(self, state: Array, side: int) -> str:
        """`draw` for the person who plays a side. It may mark that side's legal moves."""
        return self.draw(state)

    def write_move_for(self, state: Array, move: int, side: int) -> str:
        """Either side's move, in the terms of the board that `draw_for` shows this side."""
        return self.write_move(state, move)

    def picture(self, state: Array, players: tuple[str, str], side: int) -> Animation | None:
        """Its first frame is the board of `play --web`, for the person who plays a side."""
        return self.animate(Transcript(players, [state], [], None))

    def clicks(self, state: Array, move: int) -> Sequence[Sequence[Spot]]:
        """Each way to make the move by clicks on the mover's `picture`. Any move has a button."""
        return ()

    def verdict(self, winner: int | None) -> str:
        if winner is None:
            return "The game is unfinished."
        return "The game is drawn." if winner == DRAW else f"{self.sides[winner]} wins."

    @property
    def phases(self) -> list[str]:
        """The outputs that evaluate positions, in the order in which `phase` numbers them."""
        return [output.name for output in self.outputs if not output.optional]

    @property
    def perft_rules(self) -> Any:
        """The rules under which published counts were made."""
        return self.rules

    @functools.cached_property
    def first_state(self) -> Array:
        return self.read_position(self.start)

    def moves(self, state: Array) -> list[int]:
        found = np.empty(2 * self.max_moves + 64, np.int64)  # room to notice too many
        return [int(move) for move in found[: legal_moves(self.rules, state, found)]]

    def random_move(self, state: Array, rng: random.Random) -> int:
        """Any legal move, and where chance moves, by its odds."""
        moves = self.moves(state)
        if not is_chance(self.rules, state):
            return rng.choice(moves)
        return rng.choices(moves, [odds(self.rules, state, move) for move in moves])[0]

    def after(self, state: Array, move: int) -> Array:
        child = np.empty_like(state)
        apply_move(self.rules, state, move, child)
        return child
