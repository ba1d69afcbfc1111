"""Environments: one-player worlds in Python, with Gymnasium's `reset` and `step`.

A controller reads the observation's numbers as its features, and its answers make the action.
"""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from types import MappingProxyType
from typing import Any, NamedTuple

import numpy as np

from gpgames.game.domain import Domain, Output
from gpgames.game.drawing import Animation
from gpgames.game.features import Features
from gpgames.game.memory import MEMORY_LIMIT, add_memory

# An export has these beside a function for each output, so no output may take one as its name.
EXPORTED_NAMES = (
    "act",
    "reset",
    "pick",
    "clip",
    "chosen",
    "features",
    "numbers",
    "observation",
    "math",
    "np",
)


class Control(NamedTuple):
    """One number of an action, and the outputs that decide it."""

    outputs: tuple[Output, ...]
    choices: int  # 0 for a continuous number
    low: float
    high: float

    @classmethod
    def continuous(cls, name: str, meaning: str, low: float, high: float) -> "Control":
        """An answer is clipped to the bounds."""
        output = Output(name, f"{meaning}, kept within {low:g} to {high:g}")
        return cls((output,), 0, max(float(low), -MEMORY_LIMIT), min(float(high), MEMORY_LIMIT))

    @classmethod
    def discrete(cls, actions: Mapping[str, str], first: int = 0) -> "Control":
        """Each action has an output of its name, and the highest answer wins.

        Of two actions only the second has one, and is taken if its answer is above 0.
        """
        names, meanings = list(actions), list(actions.values())
        if len(names) > 2:
            outputs = [Output(name, f"if highest: {actions[name]}") for name in names]
        else:
            outputs = [Output(names[-1], f"if above 0: {meanings[-1]}; or else: {meanings[0]}")]
        return cls(tuple(outputs), len(names), float(first), float(first + len(names) - 1))

    def draw(self, rng: random.Random) -> float:
        """What the random player does."""
        if self.choices:
            return self.low + rng.randrange(self.choices)
        if self.high - self.low < MEMORY_LIMIT / 2:
            return rng.uniform(self.low, self.high)
        return min(max(rng.gauss(0, 1), self.low), self.high)


class Environment(Domain, ABC):
    kind = "solo"
    runs_in_python = True
    scripts: Mapping[str, str] = MappingProxyType({})
    max_steps = 10_000  # after which an episode is stopped
    # An action is one int, or else an array of this shape and type with a number for each control.
    action_shape: tuple[int, ...] | None = None
    action_dtype: Any = float
    # What makes an observation a row of numbers, in the order of the features, if it is not one.
    reader: Callable[[Any], Sequence[float]] | None = None

    def __init__(self, features: Features, controls: Sequence[Control]) -> None:
        """The features are an observation's numbers. Memory cells are added to them."""
        self.features, self.controls = features, tuple(controls)
        own = (output for control in controls for output in control.outputs)
        self.outputs = (*own, *add_memory(features))

    @abstractmethod
    def open(self) -> AbstractContextManager[Any]:
        """A new world, whose `reset(seed=...)` and `step(action)` return what Gymnasium's do."""

    def reader_source(self) -> tuple[list[str], str] | None:
        """For an export: some functions' source, and what makes `observation` a row of numbers.

        None means that an observation is a dict of the features already.
        """
        return [], "observation"

    def action_source(self, numbers: Sequence[str]) -> str:
        """For an export: what makes the action, given what makes each control's number."""
        if self.action_shape is None:
            return numbers[0]
        lines = "".join(f"        {each},\n" for each in numbers)
        reshaped = f".reshape({self.action_shape})" * (len(self.action_shape) != 1)
        return f"np.array([\n{lines}    ]).astype({np.dtype(self.action_dtype).name!r}){reshaped}"

    def film(
        self, title: str, steps: int, play: Callable[[Any, Callable[[], object]], None]
    ) -> Animation | None:
        """An episode of so many steps as a moving picture, if there is one.

        `play(world, watch)` plays the episode in a new world, calling `watch` before each step.
        """
        return None
