"""A board game from a plain Python class.

Kernels copy rows freely and tasks send them to other processes, so no table could know when to let
an object go. So a row holds the line of play that leads to its position:

    turn | handle | plies | status | the text of the first position | 16 bits for each move

The handle is a hash of that line. The objects of recent handles are kept, and any other is found by
playing its line again.
"""

import functools
import random
from array import array
from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from gpgames.errors import InputError, quoted, unknown
from gpgames.game import board
from gpgames.game.board import DRAW, TURN, BoardGame, Transcript
from gpgames.game.drawing import Animation
from gpgames.game.features import Features
from gpgames.game.python.domain import PythonDomain
from gpgames.game.python.features import FeatureLayout
from gpgames.game.python.notation import MoveNumbers, listed, move_name, text_animation, weighted
from gpgames.kernel import Array, copy_words, i64, mix, u64
from gpgames.kernel.bridge import Handles, call_python, expose, key_of
from gpgames.mistakes import users_code

START = "start"
_HANDLE, _PLIES, _STATUS, _TEXT = range(1, 5)
_TEXT_WORDS = 128  # for a class that reads positions
GOING_ON, _CHANCE = -2, -3  # a status, unless it is a winner
_SEARCH_BITS = sum(each.slot.bit for each in board.board_features())
_POSITIONS_KEPT = 10_000
_SAMPLED_GAMES, _SAMPLES = 3, 30
_SEPARATORS = ";, \t\n"


class PythonBoardRules(NamedTuple):
    """Where a row's line of play begins, and the keys of the functions that the hooks call."""

    line: int
    moves: int
    play: int
    odds: int
    measure: int


@board.legal_moves.of(PythonBoardRules)
def _legal_moves(rules: PythonBoardRules, state: Array, moves: Array) -> int:
    return i64(0) if state[_STATUS] >= DRAW else call_python(rules.moves, state, moves)


@board.apply_move.of(PythonBoardRules)
def _apply_move(rules: PythonBoardRules, state: Array, move: int, child: Array) -> None:
    copy_words(state, child, len(state))
    handle, plies = i64(mix(u64(state[_HANDLE]) + mix(move))), state[_PLIES]
    made = call_python(rules.play, state, move, handle)
    child[TURN], child[_STATUS] = made & 1, made >> 17
    child[_HANDLE], child[_PLIES] = handle, plies + 1
    child[rules.line + (plies >> 2)] |= (made >> 1 & 0xFFFF) << 16 * (plies & 3)


@board.winner.of(PythonBoardRules)
def _winner(rules: PythonBoardRules, state: Array) -> int:
    return i64(state[_STATUS])


@board.is_chance.of(PythonBoardRules)
def _is_chance(rules: PythonBoardRules, state: Array) -> bool:
    return bool(state[_STATUS] == _CHANCE)


@board.odds.of(PythonBoardRules)
def _odds(rules: PythonBoardRules, state: Array, move: int) -> int:
    return call_python(rules.odds, state, move)


@board.measure.of(PythonBoardRules)
def _measure(rules: PythonBoardRules, state: Array, needs: int, out: Array) -> None:
    if needs & ~_SEARCH_BITS:
        call_python(rules.measure, state, out)


class Position:
    """A user's state, with all that the class has said of it."""

    __slots__ = ("moves", "numbers", "odds", "state", "status", "turn", "values")

    state: Any
    moves: Sequence[Any]
    numbers: "array[int]"  # the moves, as kernels know them
    odds: Sequence[int]
    turn: int
    status: int
    values: Any


class PythonBoardGame(PythonDomain, BoardGame):
    required = MappingProxyType(
        {
            "start(self)": "the first state",
            "turn(self, state)": "the side to move, 0 or 1",
            "moves(self, state)": "the legal moves, and none when the game is over",
            "play(self, state, move)": "the next state",
            "winner(self, state)": "0, 1, or None for a draw",
            "features(self, state)": 'a dict such as {"Stones": 3}, for the side to move',
        }
    )
    start = START
    usual_depth = 2

    def __init__(self, game: Any, name: str | None = None) -> None:
        super().__init__(game, name)
        self.max_moves = self.whole_number("max_moves", 1024, 2**15 - 1)
        self.max_plies = self.whole_number("max_plies", 1000, 20_000)
        self.opening_plies = getattr(game, "opening_plies", self.opening_plies)
        first, second = map(str, getattr(game, "sides", self.sides))
        self.sides = first, second
        self._chances, self._read = self.method("chances"), self.method("read")
        self._line = _TEXT + (_TEXT_WORDS if self._read else 0)
        self._positions = Handles[Position](_POSITIONS_KEPT)
        self._numbers = MoveNumbers()
        hooks = self._list_moves, self._play, self._give_odds, self._measure
        keys = (expose(f"{self.name} {each.__name__}", each) for each in hooks)
        self.rules = PythonBoardRules(self._line, *keys)

    @functools.cached_property
    def features(self) -> Features:  # type: ignore[override]
        return self._layout[0]

    def position(self, row: Any) -> Position:
        try:
            return self._positions[row[_HANDLE]]
        except KeyError:
            return self._positions.keep(int(row[_HANDLE]), self._replayed(np.asarray(row))[-1])

    def random_game(self, rng: random.Random) -> list[Position]:
        with users_code():
            line = [self._judged(self.game.start(), 0)]
            while (last := line[-1]).moves:
                (move,) = rng.choices(last.moves, last.odds or None)
                line.append(self._judged(self.game.play(last.state, move), len(line)))
        return line

    def values_of(self, position: Position) -> Any:
        """The game's own features, as a buffer of doubles."""
        return self._layout[1].row(self.game.features(position.state))

    def move_names(self, position: Position) -> list[str]:
        with users_code():
            return list(map(move_name, position.moves))

    def read_position(self, text: str) -> Array:
        """`start` and then moves, or else what the class's `read` takes."""
        text = text.strip()
        if self._read and text.partition(";")[0].strip() != START:
            origin, _, moves = text.partition(";") if not self.method("write") else (text, "", "")
            return self._after_moves(self._first_row(origin.strip()), moves)
        return self._after_moves(self._first_row(""), text.removeprefix(START))

    def write_position(self, state: Array) -> str:
        if self._read and (write := self.method("write")):
            with users_code():
                return str(write(self.position(state).state))
        steps = zip(self._replayed(state), self._choices(state), strict=False)
        names = [self.move_names(position)[choice] for position, choice in steps]
        return "; ".join([self._origin(state) or START, *names])

    def write_move(self, state: Array, move: int) -> str:
        position = self.position(state)
        return self.move_names(position)[position.numbers.index(move)]

    def read_move(self, state: Array, text: str) -> int:
        position = self.position(state)
        named = dict(zip(self.move_names(position), position.numbers, strict=True))
        if text.strip() in named:
            return named[text.strip()]
        # People type "1,2" or "1 2" for the move (1, 2).
        alike = [move for name, move in named.items() if _loosely(name) == _loosely(text)]
        if len(alike) != 1:
            raise InputError(unknown("move", text.strip(), named))
        return alike[0]

    def draw(self, state: Array) -> str:
        with users_code():
            return str((self.method("draw") or str)(self.position(state).state))

    def animate(self, game: Transcript) -> Animation | None:
        moves = ["", *map(self.write_move, game.states, game.moves)]
        pictures = zip(map(self.draw, game.states), moves, strict=True)
        frames = [f"{picture}\n\n{move}" for picture, move in pictures]
        frames[-1] += f"\n{self.verdict(game.winner)}"
        return text_animation(" against ".join(game.players), frames)

    def picture(self, state: Array, players: tuple[str, str], side: int) -> None:
        """The page shows what `draw` gives as text."""

    @functools.cached_property
    def _layout(self) -> tuple[Features, FeatureLayout]:
        rng = random.Random(1)
        lines = [self.random_game(rng) for _ in range(_SAMPLED_GAMES)]
        states = [each.state for line in lines for each in line[:-1]]
        if not states:
            raise self.mistake("moves", "gives no move at the start")
        with users_code():
            samples = list(map(self.game.features, rng.sample(states, min(len(states), _SAMPLES))))
        features = board.board_features(samples[0] if isinstance(samples[0], Mapping) else ())
        return features, FeatureLayout(self.game.features, samples, features)

    def _list_moves(self, row: Any, out: Any) -> int:
        numbers = self.position(row).numbers
        out[: len(numbers)] = numbers
        return len(numbers)

    def _play(self, row: Any, move: int, handle: int) -> int:
        """The child's status, the move's place in its list, and the child's turn, in one word."""
        parent = self.position(row)
        try:
            choice = parent.numbers.index(move)
        except ValueError:
            raise InputError(f"{move} is the number of no legal move") from None
        child = self._positions.get(handle)
        if child is None:
            child = self._judged(
                self.game.play(parent.state, parent.moves[choice]), row[_PLIES] + 1
            )
            self._positions.keep(handle, child)
        return child.status << 17 | choice << 1 | child.turn

    def _give_odds(self, row: Any, move: int) -> int:
        position = self.position(row)
        return position.odds[position.numbers.index(move)] if position.odds else 1

    def _measure(self, row: Any, out: Any) -> None:
        position = self.position(row)
        if position.values is None:
            position.values = self.values_of(position)
        out[len(out) - len(position.values) :] = position.values

    def _judged(self, state: Any, plies: int) -> Position:
        game, position = self.game, Position()
        if state is None:
            raise self.mistake("play" if plies else "start", "should return a state, not None")
        position.state, position.values, position.odds, position.turn = state, None, (), 0
        if self._chances and (chances := self._chances(state)):
            moves, position.odds = weighted(self, chances)
            position.status, position.turn = _CHANCE, int(game.turn(state) == 1)
        elif moves := listed(self, game.moves(state)):
            if (turn := game.turn(state)) not in (0, 1):
                raise self.mistake("turn", f"should return 0 or 1, not {turn!r}")
            position.status, position.turn = GOING_ON, int(turn)
        else:
            if (side := game.winner(state)) not in (0, 1, None):
                raise self.mistake("winner", f"should return 0, 1 or None, not {side!r}")
            position.status = DRAW if side is None else int(side)
        if moves and plies >= self.max_plies:
            moves, position.status = (), DRAW
        if len(moves) > self.max_moves:
            cause = (
                f"gives {len(moves):,} moves; set max_moves in the class to the most there can be"
            )
            raise self.mistake("chances" if position.odds else "moves", cause)
        position.moves, position.numbers = moves, self._numbers.of(moves)
        return position

    def _first_row(self, origin: str) -> Array:
        row, text = np.zeros(self._line + self.max_plies // 4 + 1, np.int64), origin.encode()
        if len(text) > 8 * _TEXT_WORDS:
            raise InputError(f"a position's text may be {8 * _TEXT_WORDS:,} bytes long at most")
        row[_TEXT : self._line].view(np.uint8)[: len(text)] = list(text)
        row[_HANDLE] = key_of(origin)
        position = self.position(row)
        row[TURN], row[_STATUS] = position.turn, position.status
        return row

    def _after_moves(self, row: Array, text: str) -> Array:
        while text := text.lstrip(_SEPARATORS):
            names = self.move_names(self.position(row))
            # A name may itself hold spaces or commas.
            ends = [n for n in names if text.startswith(n) and text[len(n) :][:1] in _SEPARATORS]
            name = max(ends, key=len, default=text.partition(";")[0])
            if not names:
                raise InputError(f"the game is over before the move {quoted(name)}")
            row, text = self.after(row, self.read_move(row, name)), text[len(name) :]
        return row

    def _origin(self, row: Array) -> str:
        return row[_TEXT : self._line].tobytes().rstrip(b"\0").decode()

    def _choices(self, row: Array) -> list[int]:
        words = row[self._line :].tolist()
        return [words[ply >> 2] >> 16 * (ply & 3) & 0xFFFF for ply in range(row[_PLIES])]

    def _replayed(self, row: Array) -> list[Position]:
        with users_code():
            origin = self._origin(row)
            line = [self._judged(self.game.read(origin) if origin else self.game.start(), 0)]
            for choice in self._choices(row):
                state = self.game.play(line[-1].state, line[-1].moves[choice])
                line.append(self._judged(state, len(line)))
        return line


def _loosely(name: str) -> list[str]:
    return name.lower().translate(str.maketrans("()[],'", "      ")).split()
