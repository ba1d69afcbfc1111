"""What evolution, reports and commands need from a kind of domain."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Any

import numpy as np

from gpgames.arena.examples import Recorder, Recording
from gpgames.game.domain import Domain
from gpgames.game.drawing import Animation
from gpgames.game.features import EVERY_FEATURE, Features
from gpgames.game.python.domain import PythonDomain
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin, Settings
from gpgames.kernel import Array
from gpgames.kernel.jit import Hook
from gpgames.program.functions import FUNCTIONS
from gpgames.program.player import Player
from gpgames.program.python_source import write_python
from gpgames.workers import Workers

# One player on one case. "score" is always there, and higher is better; the rest are measures
# that a summary averages. A measure that does not apply to a case is left out.
Outcome = dict[str, float]

_SPARE_MOVES = 4096  # room to notice too many


_SAMPLED = 300


class Evaluator(ABC):
    """Scores players on numbered cases: deals, tracks, or games against fixed opponents.

    A case is the same for every player in every run, and no case is in two splits.
    """

    scoring: Settings

    @abstractmethod
    def size(self, split: Split) -> int:
        """How many cases there are."""

    @abstractmethod
    def play(
        self, players: Sequence[Player], split: Split, cases: Sequence[int], workers: Workers
    ) -> list[list[Outcome]]:
        """Each player's outcome on each case."""


class Arena(ABC):
    # Players that need no genome, as the settings that make them.
    built_in: Mapping[str, Mapping[str, str]] = MappingProxyType({})
    takes_mixtures = False
    default_method: str | None = None  # a file in `runs/defaults`; the kind's own unless given
    records_positions = False  # whether it has `record_positions`
    game_settings: tuple[str, ...] = ()  # a player's settings that say what is played

    def __init__(self, domain: Domain) -> None:
        self.domain = domain

    @abstractmethod
    def options(self, player: Player) -> Any:
        """The player's checked settings. Raise `InputError` if it cannot play with them."""

    @abstractmethod
    def evaluator(self, scoring: object, origin: Origin) -> Evaluator:
        """The evaluator that the `scoring` section of a run file describes."""

    @abstractmethod
    def sample_features(self, seed: int, count: int) -> Array:
        """Every feature's value in `count` situations met in play, a row for each."""

    @abstractmethod
    def verify_rules(self, seed: int) -> None:
        """Play at random and raise `AssertionError` where the domain breaks its kind's contract."""

    def try_rules(self, seed: int) -> None:  # noqa: B027
        """Raise `InputError` for a mistake that would make play wrong or unsafe."""

    def record_positions(self, player: Player, scoring: Any, recorder: Recorder) -> Recording:
        """Play training cases here and now, until some thousand positions are recorded.

        Only a kind whose players judge positions or moves has this.
        """
        raise NotImplementedError

    def observations(self, player: Player, scoring: Settings, cases: Sequence[int]) -> Array:
        """Every feature's value at the player's decisions in these training cases, in order.

        `scoring` is an evaluator's. A kind that cannot follow a player gives a sample of play.
        """
        return self.sample_features(cases[0], _SAMPLED)

    def actions(self, answers: Mapping[str, Array]) -> list[Array]:
        """What a player does, given each output's answers in the same situations."""
        return list(answers.values())

    def describe_score(self, scoring: Any) -> str:
        """What a case's score measures, and against whom, as words after "the score is"."""
        return "the game's own"

    def files_of(self, player: Player, origin: Origin) -> Mapping[str, str]:
        """The text of each file that the player's settings name, which `origin` helps to find."""
        return player.files

    @property
    def forms(self) -> Mapping[str, Callable[[Player], str]]:
        """More choices for `show --as`, which any player of this kind has."""
        return {}

    def write_python(self, player: Player) -> str:
        """What `show --as python` prints."""
        return write_python(player)

    def replay(self, player: Player, scoring: Settings) -> Animation | None:
        """The player at work on a test case, if the domain can be drawn."""
        return None


def try_move_count(
    legal_moves: Hook[[Any, Array, Array], int], rules: Any, state: Array, most: int, kind: type
) -> int:
    """The number of the state's moves, which must fit the room that searches give them."""
    count = legal_moves(rules, state, np.empty(2 * most + _SPARE_MOVES, kind))
    if not 0 <= count <= most:
        raise legal_moves.mistake(rules, f"returns {count} moves, but max_moves is {most}")
    return legal_moves(rules, state, np.empty(most, kind))


def try_features(domain: PythonDomain) -> None:
    """In a program, a feature would hide the function of its name."""
    for feature in domain.features:
        if feature.name.casefold() in FUNCTIONS:
            raise domain.mistake("features", f"has {feature.name}, a function's name; rename it")


def mean_score(outcomes: Sequence[Outcome]) -> float:
    return sum(outcome["score"] for outcome in outcomes) / len(outcomes)


def verify_features(
    features: Features, measure: Callable[[int, Array], object], supplied: int = 0
) -> Array:
    """Each feature must come out the same when it alone is asked for. Returns them all.

    The first so many places are `supplied` by the search.
    """
    whole = np.zeros(features.size)
    measure(EVERY_FEATURE, whole)
    for feature in (each for each in (*features, *features.raw) if each.slot.at >= supplied):
        alone = np.full_like(whole, math.nan)  # a search leaves old values in the array
        measure(feature.slot.bit, alone)
        is_same = np.array_equal(alone[feature.span], whole[feature.span])
        assert is_same, f"{feature.name} is not always written, or needs another"
    return whole
