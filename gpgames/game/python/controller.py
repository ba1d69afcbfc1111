"""A solo game from a plain Python class, for a player that is a controller."""

import builtins
import contextlib
import copy
import dataclasses
import functools
import math
import random
import re
from collections.abc import Callable, Mapping, Sequence
from numbers import Real
from types import MappingProxyType
from typing import Any

from gpgames.errors import InputError, quoted
from gpgames.game.drawing import Animation
from gpgames.game.environment import EXPORTED_NAMES, Control, Environment
from gpgames.game.features import Features
from gpgames.game.memory import add_memory
from gpgames.game.python.domain import PythonDomain, takes
from gpgames.game.python.features import FeatureLayout
from gpgames.game.python.notation import text_animation
from gpgames.mistakes import users_code

_OUTPUT = re.compile(r"[a-z][a-z0-9_]*")
_SAMPLED_GAMES, _SAMPLED_STEPS, _MOST_FRAMES = 3, 20, 200
_ACTIONS = 'a list of choices, or a dict of bounds such as {"thrust": (0, 1)}'


class PythonEnvironment(PythonDomain, Environment):
    required = MappingProxyType(
        {
            "start(self[, rng])": "the first state",
            "step(self, state, action[, rng])": "the next state",
            "is_over(self, state)": "whether the episode has ended",
            "score(self, state)": "the score so far",
            "features(self, state)": 'what the player observes, as a dict such as {"Speed": 3}',
        }
    )

    def __init__(self, game: Any, name: str | None = None) -> None:
        PythonDomain.__init__(self, game, name)
        self.max_steps = self.whole_number("max_steps", 1000, 10**15)
        self._actions: Any = getattr(game, "actions", None)
        self.controls = tuple(self._controls())
        own = [output for control in self.controls for output in control.outputs]
        self.outputs = (*own, *add_memory(Features()))
        if isinstance(self._actions, Mapping):
            self.action_shape = (len(self.controls),)

    @functools.cached_property
    def features(self) -> Features:  # type: ignore[override]
        return self._layout[0]

    @functools.cached_property
    def reader(self) -> Callable[[Any], Sequence[float]]:  # type: ignore[override]
        return self._layout[1].row

    def open(self) -> contextlib.nullcontext["PythonWorld"]:
        return contextlib.nullcontext(PythonWorld(self))

    def action_of(self, numbers: Any) -> Any:
        """The class's own action: one of its list, or a dict with a number for each bound."""
        if self.action_shape is None:
            return self._actions[numbers]
        return dict(zip(self._actions, map(float, numbers), strict=True))

    def reader_source(self) -> None:
        return None

    def action_source(self, numbers: Sequence[str]) -> str:
        if self.action_shape is not None:
            pairs = zip(self._actions, numbers, strict=True)
            return (
                "{\n" + "".join(f"        {key!r}: {number},\n" for key, number in pairs) + "    }"
            )
        if _is_literal(choices := list(self._actions)):
            return f"{choices!r}[{numbers[0]}]"
        return f"{numbers[0]}  # its place among the game's actions"

    def film(
        self, title: str, steps: int, play: Callable[[Any, Callable[[], object]], None]
    ) -> Animation | None:
        if not (draw := self.method("draw")):
            return None
        world, pictures = PythonWorld(self), []
        with users_code():
            play(world, lambda: pictures.append(str(draw(world.state))))
            shown = [*pictures[:: math.ceil(steps / _MOST_FRAMES)], str(draw(world.state))]
        return dataclasses.replace(text_animation(title, shown), seconds_per_frame=0.15)

    @functools.cached_property
    def _layout(self) -> tuple[Features, FeatureLayout]:
        rng, world, samples = random.Random(1), PythonWorld(self), []
        with users_code():
            for seed in range(_SAMPLED_GAMES):
                samples.append(copy.deepcopy(world.reset(seed)[0]))
                for _ in range(_SAMPLED_STEPS):
                    numbers = [each.draw(rng) for each in self.controls]
                    seen, _, is_over, _, _ = world.step(
                        numbers if self.action_shape else int(numbers[0])
                    )
                    samples.append(copy.deepcopy(seen))
                    if is_over:
                        break
        layout = FeatureLayout(self.game.features, samples, features := Features())
        try:
            add_memory(features)
        except ValueError:
            raise self.mistake("features", "may not use the memory cells' names") from None
        return features, layout

    def _controls(self) -> list[Control]:
        actions = self._actions
        is_list = (
            isinstance(actions, Sequence) and not isinstance(actions, str) and len(actions) > 1
        )
        if is_list:
            meanings = map(str, actions)
            return [Control.discrete(dict(zip(_output_names(actions), meanings, strict=True)))]
        if not (isinstance(actions, Mapping) and actions and all(map(_is_range, actions.values()))):
            raise InputError(f"{self.name}: actions should be {_ACTIONS}, not {quoted(actions)}")
        named = zip(_output_names(list(actions)), actions.items(), strict=True)
        return [Control.continuous(name, str(key), *bounds) for name, (key, bounds) in named]


class PythonWorld:
    """One episode at a time, behind Gymnasium's interface."""

    def __init__(self, domain: PythonEnvironment) -> None:
        self._domain, self._game, self._rng = domain, domain.game, random.Random()
        self._for_start = (self._rng,) * takes(self._game.start, 1)
        self._for_step = (self._rng,) * takes(self._game.step, 3)
        self.state: Any = None
        self._score = 0.0

    def reset(self, seed: int) -> tuple[Any, None]:
        self._rng.seed(seed)
        self.state, self._score = self._game.start(*self._for_start), 0.0
        if self.state is None:
            raise self._domain.mistake("start", "should return a state, not None")
        return self._game.features(self.state), None

    def step(self, numbers: Any) -> tuple[Any, float, bool, bool, None]:
        game, domain = self._game, self._domain
        self.state = state = game.step(self.state, domain.action_of(numbers), *self._for_step)
        if state is None:
            raise domain.mistake("step", "should return a state, not None")
        before, self._score = self._score, domain.score_of(state)
        return game.features(state), self._score - before, game.is_over(state), False, None


def _is_range(bounds: Any) -> bool:
    is_pair = isinstance(bounds, Sequence) and len(bounds) == 2
    return is_pair and all(isinstance(each, Real) for each in bounds) and bounds[0] < bounds[1]


def _is_literal(value: Any) -> bool:
    """Whether its `repr` is source that needs no import."""
    if type(value) in (list, tuple):
        return all(map(_is_literal, value))
    return type(value) in (str, int, bool, type(None)) or (
        type(value) is float and math.isfinite(value)
    )


def _output_names(actions: Sequence[Any]) -> list[str]:
    """The actions' own names, if all of them will do, in an export too."""
    names = [re.sub(r"[ -]", "_", str(getattr(each, "name", each)).lower()) for each in actions]
    taken = {*dir(builtins), *EXPORTED_NAMES, *(each.name for each in add_memory(Features()))}
    names = [f"do_{name}" if name in taken else name for name in names]
    is_sound = len(set(names)) == len(names) and all(map(_OUTPUT.fullmatch, names))
    return names if is_sound else [f"action{place}" for place in range(len(names))]
