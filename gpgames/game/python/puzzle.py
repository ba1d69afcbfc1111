"""A puzzle from a plain Python class.

A row is the number of its state, in the order in which a search first met them, and then the tag of
the table that holds those states. A move is its place in the list of the state's moves.
"""

import ast
import functools
import itertools
import random
import re
import secrets
import threading
import weakref
from array import array
from collections.abc import Callable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from gpgames.errors import GpgamesError, InputError, quoted
from gpgames.game import puzzle
from gpgames.game.drawing import Animation
from gpgames.game.features import Features
from gpgames.game.puzzle import Arrival, Instance, Puzzle
from gpgames.game.python.domain import PythonDomain, takes
from gpgames.game.python.features import FeatureLayout
from gpgames.game.python.notation import listed, move_name, text_animation
from gpgames.game.split import Split
from gpgames.kernel import Array, i64, load_word, store_word, u64
from gpgames.kernel.bridge import call_python, expose, key_of
from gpgames.mistakes import users_code
from gpgames.seeds import derive_rng

_ROW_BYTES = 16
_DEPTH = 0  # the slot of the feature that the search supplies
_STATES_KEPT = 200_000  # of the instances that a thread has left
_SPLIT_SIZE, _MOST_DRAWS = 100_000, 300
_SPLITS = (Split.TRAIN, Split.TRAIN, Split.VALIDATION, Split.TEST)
_LONGEST_WALK = 50
_NUMBERED = re.compile(r"(?:(train|validation|test)-)?([0-9]{1,9})(?:-([0-9]{1,9}))?")


class PythonPuzzleRules(NamedTuple):
    """The instance's `Start`, and the keys of the functions that the hooks call."""

    start: int
    moves: int
    play: int
    is_goal: int
    measure: int


@puzzle.legal_moves.of(PythonPuzzleRules)
def _legal_moves(rules: PythonPuzzleRules, state: Array, moves: Array) -> int:
    count = call_python(rules.moves, rules.start, load_word(state, 0), load_word(state, 1))
    for place in range(count):
        moves[place] = place
    return count


@puzzle.apply_move.of(PythonPuzzleRules)
def _apply_move(rules: PythonPuzzleRules, state: Array, move: int, child: Array) -> int:
    made = call_python(rules.play, rules.start, load_word(state, 0), load_word(state, 1), move)
    store_word(child, 0, u64(made & 0xFFFFFFFF))
    store_word(child, 1, u64(made >> 32))
    return i64(1)


@puzzle.is_goal.of(PythonPuzzleRules)
def _is_goal(rules: PythonPuzzleRules, state: Array) -> bool:
    return call_python(rules.is_goal, rules.start, load_word(state, 0), load_word(state, 1)) != 0


@puzzle.measure.of(PythonPuzzleRules)
def _measure(
    rules: PythonPuzzleRules, state: Array, arrival: Arrival, needs: int, out: Array
) -> None:
    out[_DEPTH] = arrival.cost
    if needs > 1:
        call_python(rules.measure, rules.start, load_word(state, 0), load_word(state, 1), out)


class Start:
    """An instance's first state. Hooks find it by its number, in any process that it is sent to."""

    def __init__(self, state: Any, number: int) -> None:
        self.state, self.number = state, number
        self._twin = _starts.setdefault(number, self)  # which must outlive this one

    def __reduce__(self) -> tuple[Any, ...]:
        return Start, (self.state, self.number)


_starts: weakref.WeakValueDictionary[int, Start] = weakref.WeakValueDictionary()
_tags = itertools.count()


class _StateTable:
    def __init__(self, start: Any) -> None:
        self.tag = next(_tags) % 2**30 + 1
        self.states, self.numbers = [start], {start: 0}
        self.expanded = -1  # the state whose moves these are
        self.moves: Sequence[Any] = ()


class _Tables(threading.local):
    def __init__(self) -> None:
        self.by_start: dict[int, _StateTable] = {}


class PythonPuzzle(PythonDomain, Puzzle):
    required = MappingProxyType(
        {
            "start(self[, rng])": "a first state, drawn with a random.Random",
            "moves(self, state)": "the legal moves",
            "play(self, state, move)": "the next state",
            "is_goal(self, state)": "whether the puzzle is solved",
            "features(self, state)": 'a dict such as {"Misplaced": 3}',
        }
    )
    exact_moves = True

    def __init__(self, game: Any, name: str | None = None) -> None:
        super().__init__(game, name)
        self._max_moves = self.whole_number("max_moves", 1024, 10**6)
        self._tables, self._is_drawn = _Tables(), takes(game.start, 1)
        hooks = self._count_moves, self._play, self._is_goal, self._measure
        self._keys = [expose(f"{self.name} {each.__name__}", each) for each in hooks]

    @functools.cached_property
    def features(self) -> Features:  # type: ignore[override]
        return self._layout[0]

    def begin_search(self, instance: Instance) -> None:
        """Forget the states met so far, so that their numbers depend on no earlier search."""
        self._tables.by_start.pop(instance.rules.start, None)

    def read(self, text: str, source: str | None) -> Sequence[Instance]:
        """`start`, numbered instances such as `test-1-20`, or states, in a file one to a line."""
        text = text.strip()
        if text == "start":
            return [self._instance(text, self._first_state(random.Random(0)))]
        numbered = _NUMBERED.fullmatch(text)
        if numbered and (numbered[1] or not self._may_be_a_number):
            return self._numbered(Split(numbered[1] or "test"), numbered[2], numbered[3])
        lines = (
            [(None, text)] if source is None or self._has_lines else enumerate(text.split("\n"), 1)
        )
        instances = []
        for number, line in lines:
            if line.strip() and (number is None or not line.startswith("#")):
                try:
                    instances.append(self._instance(move_name(line), self._state_of(line)))
                except InputError as error:
                    raise InputError(f"{quoted(line)}: {error}", source, number) from error
        if not instances:
            raise InputError("there is no instance here", source)
        return instances

    def write(self, instance: Instance) -> str:
        return self._text_of(instance.notation.state)

    def instance(self, split: Split, index: int, collection: str | None = None) -> Instance:
        """A hash of a state's text tells its split, so that no state is in two."""
        rng = derive_rng(self.name, split, index)
        for _ in range(_MOST_DRAWS):
            state = self._first_state(rng)
            if not self._is_drawn:
                state = self.walk(state, rng, rng.randrange(_LONGEST_WALK))[-1]
            if _SPLITS[key_of(self._text_of(state)) % len(_SPLITS)] is split:
                return self._instance(f"{split}-{index + 1}", state)
        cause = "gives too few different states to keep training and test instances apart"
        raise self.mistake("start", f"{cause}; define it as start(self, rng), and draw one")

    def split_size(self, split: Split, collection: str | None = None) -> int:
        if collection is not None:
            raise InputError(f"{self.name} has no collections")
        return _SPLIT_SIZE

    def write_moves(self, instance: Instance, moves: Array) -> list[str]:
        with users_code():
            return [move_name(move) for move, _ in self._steps(instance, moves)]

    def draw(self, instance: Instance) -> str:
        return self._picture(instance.notation.state)

    def animate(self, instance: Instance, moves: Array) -> Animation | None:
        steps = [("", instance.notation.state), *self._steps(instance, moves)]
        return text_animation(instance.name, [f"{self._picture(s)}\n\n{m}" for m, s in steps])

    def walk(self, state: Any, rng: random.Random, length: int) -> list[Any]:
        """The states of a random walk, which stops short of a goal."""
        states = [state]
        with users_code():
            while len(states) <= length and (moves := self._moves_of(states[-1])):
                if self.game.is_goal(state := self._after(states[-1], rng.choice(moves))):
                    break
                states.append(state)
        return states

    @functools.cached_property
    def _layout(self) -> tuple[Features, FeatureLayout]:
        rng, features = random.Random(1), Features()
        states = [each for _ in range(5) for each in self.walk(self._first_state(rng), rng, 5)]
        with users_code():
            samples = list(map(self.game.features, states))
        own = map(str.lower, map(str, samples[0])) if isinstance(samples[0], Mapping) else ()
        features.add("SearchDepth" if "depth" in own else "Depth", "the moves made so far")
        return features, FeatureLayout(self.game.features, samples, features)

    @functools.cached_property
    def _example(self) -> Any:
        return self._first_state(random.Random(0))

    @property
    def _may_be_a_number(self) -> bool:
        return bool(_NUMBERED.fullmatch(self._text_of(self._example)))

    @property
    def _has_lines(self) -> bool:
        return "\n" in self._text_of(self._example).strip() or bool(
            self.method("read") and not self.method("write")
        )

    def _numbered(self, split: Split, first: str, last: str | None) -> list[Instance]:
        numbers = range(int(first), int(last or first) + 1)
        if not 1 <= numbers.start < numbers.stop <= _SPLIT_SIZE + 1:
            raise InputError(f"instances are numbered upwards, from 1 to {_SPLIT_SIZE:,}")
        return [self.instance(split, number - 1) for number in numbers]

    def _instance(self, name: str, state: Any) -> Instance:
        start = Start(self._hashable(state, "start"), secrets.randbits(62))
        rules, row = PythonPuzzleRules(start.number, *self._keys), np.zeros(_ROW_BYTES, np.uint8)
        return Instance(name, rules, row, 1, self._max_moves, start)

    def _first_state(self, rng: random.Random) -> Any:
        with users_code():
            state = self.game.start(rng) if self._is_drawn else self.game.start()
        return self._hashable(state, "start")

    def _state_of(self, text: str) -> Any:
        if read := self.method("read"):
            with users_code():
                return self._hashable(read(text), "read")
        if isinstance(self._example, str) and text.strip()[0] not in "'\"":
            return text.strip()
        try:
            state = ast.literal_eval(text.strip())
            hash(state)
            if type(state) is type(self._example):
                return state
        except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
            pass
        example = self._text_of(self._example)
        raise InputError(f"write a state such as {example}, or give the class a method read(text)")

    def _text_of(self, state: Any) -> str:
        write: Callable[[Any], object] = self.method("write") or _literal
        with users_code():
            return str(write(state))

    def _picture(self, state: Any) -> str:
        with users_code():
            return str((self.method("draw") or self._text_of)(state))

    def _steps(self, instance: Instance, moves: Array) -> list[tuple[Any, Any]]:
        state, steps = instance.notation.state, []
        with users_code():
            for place in moves:
                move = self._moves_of(state)[place]
                steps.append((move, state := self._after(state, move)))
        return steps

    def _moves_of(self, state: Any) -> Sequence[Any]:
        moves = listed(self, self.game.moves(state))
        if len(moves) > self._max_moves:
            cause = (
                f"gives {len(moves):,} moves; set max_moves in the class to the most there can be"
            )
            raise self.mistake("moves", cause)
        return moves

    def _after(self, state: Any, move: Any) -> Any:
        return self._hashable(self.game.play(state, move), "play")

    def _hashable(self, state: Any, method: str) -> Any:
        try:
            if state is not None:
                hash(state)
                return state
        except TypeError:
            pass
        cause = f"should return a hashable state, such as a tuple of tuples, not {state!r:.60}"
        raise self.mistake(method, cause)

    def _table(self, start: int, tag: int) -> _StateTable:
        tables = self._tables.by_start
        if (table := tables.get(start)) is None:
            if sum(len(each.states) + 100 for each in tables.values()) > _STATES_KEPT:
                tables.clear()
            table = tables[start] = _StateTable(_starts[start].state)
        if tag and tag != table.tag:
            raise GpgamesError("a state of a puzzle in Python was kept beyond its own search")
        return table

    def _count_moves(self, start: int, number: int, tag: int) -> int:
        table = self._table(start, tag)
        table.expanded, table.moves = number, self._moves_of(table.states[number])
        return len(table.moves)

    def _play(self, start: int, number: int, tag: int, place: int) -> int:
        table = self._table(start, tag)
        if table.expanded != number:
            self._count_moves(start, number, tag)
        state = self._after(table.states[number], table.moves[place])
        child = table.numbers.setdefault(state, len(table.states))
        if child == len(table.states):
            table.states.append(state)
        return table.tag << 32 | child

    def _is_goal(self, start: int, number: int, tag: int) -> bool:
        return bool(self.game.is_goal(self._table(start, tag).states[number]))

    def _measure(self, start: int, number: int, tag: int, out: Any) -> None:
        layout = self._layout[1]
        row: array[float] = layout.row(self.game.features(self._table(start, tag).states[number]))
        out[layout.span] = row


def _literal(state: Any) -> str:
    """Like `repr`, but the same in every process: sets are sorted, and no address is shown."""
    if isinstance(state, frozenset):
        return f"frozenset({{{', '.join(sorted(map(_literal, state)))}}})"
    if isinstance(state, tuple):
        return f"({', '.join(map(_literal, state))}{',' * (len(state) == 1)})"
    names = getattr(state, "__dataclass_fields__", None)
    if names is None and " at 0x" in repr(state):
        names = getattr(state, "__dict__", None) or getattr(state, "__slots__", ())
    if names is None:
        return repr(state)
    return type(state).__name__ + _literal(tuple(getattr(state, name) for name in names))
