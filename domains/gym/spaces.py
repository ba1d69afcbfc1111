"""From Gymnasium's spaces to features and controls."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from gymnasium import spaces

from gpgames.errors import InputError
from gpgames.game.environment import Control
from gpgames.game.features import Features, Type

from .names import TaskNames

_MOST_NUMBERS = 4096  # in an observation; more are surely a picture
_MOST_OUTPUTS = 256


def flatten(observation: Any) -> list[float]:
    """An observation's numbers in a row. A dictionary's go by the order of its keys."""
    if isinstance(observation, dict):
        observation = [observation[key] for key in sorted(observation)]
    if isinstance(observation, (tuple, list)):
        return [number for part in observation for number in flatten(part)]
    return list(map(float, np.ravel(observation)))


def one_hot(observation: Any, states: range) -> list[float]:
    """The state's number, and then 1 in its place among zeros."""
    numbers = [float(observation)] + [0.0] * len(states)
    numbers[1 + states.index(int(observation))] = 1.0
    return numbers


def features_of(space: Any, names: TaskNames) -> Features:
    features, places = Features(), _places(space, "observation")
    if isinstance(space, spaces.Discrete):
        _require_few(int(space.n))
        features.add("State", f"the observation, from {space.start} to {space.start + space.n - 1}")
        meaning = "whether it is the state in this place, from 0"
        features.add("IsState", meaning, Type.BOOL, (int(space.n),))
        return features
    known = names.observations if len(names.observations) == len(places) else {}
    for name, meaning in (known or {f"Obs{n}": each for n, each in enumerate(places)}).items():
        features.add(name, meaning)
    return features


def controls_of(space: Any, names: TaskNames) -> list[Control]:
    if isinstance(space, spaces.Discrete):
        actions = _actions(int(space.n), names.discrete)
        if space.n <= 2 and not names.discrete:
            actions = dict(zip(["other", "action"][-space.n :], actions.values(), strict=True))
        return [Control.discrete(actions, int(space.start))]
    if isinstance(space, spaces.Box):
        actions = _actions(space.low.size, names.continuous)
        bounds = zip(actions.items(), space.low.flat, space.high.flat, strict=True)
        return [Control.continuous(*named, low, high) for named, low, high in bounds]
    if isinstance(space, spaces.MultiBinary):
        space = spaces.MultiDiscrete(np.full(space.shape, 2))
    if not isinstance(space, spaces.MultiDiscrete):
        raise InputError(f"its actions are a {type(space).__name__}, not discrete or a Box")
    _actions(int(space.nvec.sum()), {})
    return [
        Control.discrete(
            {f"action{part}_{n}": f"choice {n} in place {part}" for n in range(count)}, int(first)
        )
        for part, (count, first) in enumerate(zip(space.nvec.flat, space.start.flat, strict=True))
    ]


def _actions(count: int, known: Mapping[str, str]) -> Mapping[str, str]:
    if not 1 <= count <= _MOST_OUTPUTS:
        raise InputError(f"its actions need {count:,} outputs, and {_MOST_OUTPUTS} is the limit")
    return known if len(known) == count else {f"action{n}": f"action {n}" for n in range(count)}


def _places(space: Any, path: str) -> list[str]:
    """Where each number stands in an observation, in the order of `flatten`."""
    if isinstance(space, spaces.Dict | spaces.Tuple):
        keys = sorted(space.spaces) if isinstance(space, spaces.Dict) else range(len(space))
        return [each for key in keys for each in _places(space[key], f"{path}[{key!r}]")]
    if not isinstance(
        space, spaces.Box | spaces.Discrete | spaces.MultiDiscrete | spaces.MultiBinary
    ):
        raise InputError(f"its observations hold a {type(space).__name__}, not numbers")
    _require_few(math.prod(space.shape))
    return [path + "".join(f"[{n}]" for n in index) for index in np.ndindex(space.shape)]


def _require_few(count: int) -> None:
    if count > _MOST_NUMBERS:
        cause = f"an observation has {count:,} numbers, and a program takes up to {_MOST_NUMBERS:,}"
        raise InputError(f"{cause}; for pictures, register a wrapper that measures a few things")
