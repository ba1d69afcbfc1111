"""A solo game from a plain Python class, for a player that judges positions.

A row holds only a handle, which is a hash of the line of play. Games are too long for a row to hold
the line itself, so a row has a meaning only in the process that made it, and only for a while.
"""

import contextlib
import functools
import random
import re
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from gpgames.errors import GpgamesError
from gpgames.game import solo
from gpgames.game.features import Features
from gpgames.game.python.domain import PythonDomain
from gpgames.game.python.features import FeatureLayout
from gpgames.game.python.notation import listed, move_name, weighted
from gpgames.game.solo import REWARD, SoloGame
from gpgames.kernel import Array, i64, mix, scratch, u64
from gpgames.kernel.bridge import Handles, call_python, expose
from gpgames.mistakes import users_code

_START = 0  # the handle of the first position
_POSITIONS_KEPT, _LEAVES_KEPT = 20_000, 2000
_ANCESTORS_KEPT = 256  # more than a search has levels
_USE_CHANCES = "let a method chances(self, state) give the outcomes of chance"
_ADDRESS = re.compile(r"0x[0-9a-fA-F]+")
_SAMPLED_GAMES, _SAMPLED_PLIES, _SAMPLES = 3, 200, 30


class PythonSoloRules(NamedTuple):
    """The keys of the functions that the hooks call. A move is its place among its state's."""

    moves: int
    is_chance: int
    odds: int
    play: int
    measure: int


@solo.legal_moves.of(PythonSoloRules)
def _legal_moves(rules: PythonSoloRules, state: Array, moves: Array) -> int:
    count = call_python(rules.moves, state[0])
    for move in range(count):
        moves[move] = move
    return count


@solo.is_chance.of(PythonSoloRules)
def _is_chance(rules: PythonSoloRules, state: Array) -> bool:
    return call_python(rules.is_chance, state[0]) != 0


@solo.odds.of(PythonSoloRules)
def _odds(rules: PythonSoloRules, state: Array, move: int) -> int:
    return call_python(rules.odds, state[0], move)


@solo.apply_move.of(PythonSoloRules)
def _apply_move(rules: PythonSoloRules, state: Array, move: int, child: Array) -> float:
    reward, parent = scratch(1, np.float64), state[0]
    child[0] = i64(mix(u64(parent) + mix(move + 1)))
    call_python(rules.play, parent, move, child[0], reward)
    return float(reward[0])


@solo.measure.of(PythonSoloRules)
def _measure(rules: PythonSoloRules, state: Array, needs: int, out: Array) -> None:
    if needs & ~REWARD.bit:
        call_python(rules.measure, state[0], out)


class SoloPosition:
    """A user's state. Most are only judged, so its moves are not listed until they are needed."""

    __slots__ = ("moves", "odds", "parent", "score", "state", "values")

    def __init__(self, state: Any, score: float, parent: int) -> None:
        self.state, self.score, self.parent = state, score, parent
        self.moves: Sequence[Any] | None = None
        self.odds: Sequence[int] = ()
        self.values: Any = None


class PythonSoloGame(PythonDomain, SoloGame):
    required = MappingProxyType(
        {
            "start(self)": "the first state",
            "moves(self, state)": "the legal moves; or for a controller, give the class `actions`",
            "play(self, state, move)": "the next state",
            "score(self, state)": "the score so far",
            "features(self, state)": 'a dict such as {"Holes": 3}, for the state after a move',
        }
    )

    def __init__(self, game: Any, name: str | None = None) -> None:
        super().__init__(game, name)
        self.max_moves = self.whole_number("max_moves", 1024, 1_000_000)
        self.max_steps = self.whole_number("max_steps", 10_000, 10**15)
        self.ends_in_defeat = bool(getattr(game, "ends_in_defeat", False))
        self.first_state = np.array([_START], np.int64)
        self._chances, self._made = self.method("chances"), 0
        # Nobody comes back to a position that was only judged, so those must not crowd out others.
        self._positions = Handles[SoloPosition](_POSITIONS_KEPT)
        self._leaves = Handles[SoloPosition](_LEAVES_KEPT)
        hooks = self._count, self._is_chance, self._odds, self._play, self._measure
        self.rules = PythonSoloRules(*(expose(f"{self.name} {f.__name__}", f) for f in hooks))

    @functools.cached_property
    def features(self) -> Features:  # type: ignore[override]
        return self._layout[0]

    def write_move(self, state: Array, move: int) -> str:
        with users_code():
            return move_name(self._moves(self._position(int(state[0])))[move])

    def draw(self, state: Array) -> str:
        with users_code():
            return str((self.method("draw") or str)(self._position(int(state[0])).state))

    @functools.cached_property
    def _layout(self) -> tuple[Features, FeatureLayout]:
        rng, states = random.Random(1), []
        with users_code():
            if _contents(self.game.start()) != _contents(self.game.start()):
                raise self.mistake("start", f"gives two states; {_USE_CHANCES}")
            for _ in range(_SAMPLED_GAMES):
                position = self._position(_START)
                for _ in range(_SAMPLED_PLIES):
                    if not (moves := self._moves(position)):
                        break
                    is_own, (move,) = not position.odds, rng.choices(moves, position.odds or None)
                    position = self._checked_after(position, move)
                    states += [position.state] * is_own
            if not states:
                raise self.mistake("moves", "never gives the player a move")
            samples = list(map(self.game.features, rng.sample(states, min(len(states), _SAMPLES))))
        features = solo.solo_features(samples[0] if isinstance(samples[0], Mapping) else ())
        return features, FeatureLayout(self.game.features, samples, features)

    def _position(self, handle: int) -> SoloPosition:
        """One that play or a search goes on from."""
        try:
            return self._positions[handle]
        except KeyError:
            found = self._start() if handle == _START else self._leaf(handle)
        self._positions.keep(handle, found)
        self._made += 1
        if not self._made % (_POSITIONS_KEPT // 4):
            self._renew(found.parent)
        return found

    def _leaf(self, handle: int) -> SoloPosition:
        for table in (self._leaves, self._positions):
            try:
                return table[handle]
            except KeyError:
                continue
        raise GpgamesError(f"a position of {self.name} is no longer kept")

    def _start(self) -> SoloPosition:
        if (state := self.game.start()) is None:
            raise self.mistake("start", "should return a state, not None")
        # What it scores already counts for the first move, so that the rewards add up to the score.
        return SoloPosition(state, 0.0, _START)

    def _moves(self, position: SoloPosition) -> Sequence[Any]:
        if position.moves is None:
            if self._chances and (chances := self._chances(position.state)):
                moves, position.odds = weighted(self, chances)
            else:
                moves = listed(self, self.game.moves(position.state))
            if len(moves) > self.max_moves:
                mend = "set max_moves in the class to the most there can be"
                method = "chances" if position.odds else "moves"
                raise self.mistake(method, f"gives {len(moves):,} moves; {mend}")
            position.moves = moves
        return position.moves

    def _after(self, position: SoloPosition, move: Any, handle: int) -> SoloPosition:
        if (state := self.game.play(position.state, move)) is None:
            raise self.mistake("play", "should return a state, not None")
        return SoloPosition(state, self.score_of(state), handle)

    def _checked_after(self, position: SoloPosition, move: Any) -> SoloPosition:
        """A search tries many moves on one state, and plays the best of them again."""
        before = _contents(position.state)
        child = self._after(position, move, _START)
        if _contents(position.state) != before:
            raise self.mistake("play", "should return a new state, and leave the old one as it is")
        if _contents(self._after(position, move, _START).state) != _contents(child.state):
            raise self.mistake("play", f"gives two states for one move; {_USE_CHANCES}")
        return child

    def _count(self, handle: int) -> int:
        return len(self._moves(self._position(handle)))

    def _is_chance(self, handle: int) -> bool:
        position = self._position(handle)
        return bool(self._moves(position) and position.odds)

    def _odds(self, handle: int, move: int) -> int:
        return self._position(handle).odds[move] if self._is_chance(handle) else 1

    def _play(self, handle: int, move: int, new_handle: int, reward: Any) -> None:
        parent, child = self._position(handle), self._leaves.get(new_handle)
        if child is None:
            child = self._after(parent, self._moves(parent)[move], handle)
            self._leaves.keep(new_handle, child)
        reward[0] = child.score - parent.score

    def _renew(self, handle: int) -> None:
        """Use the positions that a search will come back to, which keeps them."""
        with contextlib.suppress(KeyError):
            for _ in range(_ANCESTORS_KEPT):
                handle = self._positions[handle].parent

    def _measure(self, handle: int, out: Any) -> None:
        position, layout = self._leaf(handle), self._layout[1]
        if position.values is None:
            position.values = layout.row(self.game.features(position.state))
        out[layout.span] = position.values


def _contents(state: Any) -> str:
    """What can be seen of any object, since its `==` may be an array's or may be missing."""
    return _ADDRESS.sub("", repr((state, getattr(state, "__dict__", None))))
