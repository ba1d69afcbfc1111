"""From the dictionaries that a class's `features` returns to the array that programs read."""

import re
from array import array
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game.features import Features, Type
from gpgames.mistakes import mistake_in

_NAME = re.compile(r"[^\W\d][\w?-]*")


class FeatureLayout:
    """Names, types and shapes, learnt from some samples and added to `features`.

    A value is a number, a truth value, or a list or array of them, which becomes a family.
    """

    def __init__(
        self, method: Callable[..., Any], samples: Sequence[Any], features: Features
    ) -> None:
        self._method, self._first = method, features.size
        self._names = tuple(self._mapping(samples[0]))
        self._shapes = [self._array(name, samples[0][name]).shape for name in self._names]
        self._is_flat = not any(self._shapes)
        for sample in samples:
            self._checked(sample)
        for name, shape in zip(self._names, self._shapes, strict=True):
            if not isinstance(name, str) or not _NAME.fullmatch(name):
                raise self._error(f"has {quoted(name)} as a name; use letters, digits, - and _")
            if features.get(name):
                raise self._error(f"has {name} twice; case does not tell names apart")
            is_truth = all(np.asarray(each[name]).dtype == bool for each in samples)
            features.add(name, "", Type.BOOL if is_truth else Type.REAL, shape)
        self.span = slice(self._first, features.size)

    def row(self, values: Any) -> "array[float]":
        """The values in order, for `out[layout.span] = row`."""
        try:
            if self._is_flat and tuple(values) == self._names:
                return array("d", values.values())
        except (TypeError, AttributeError):
            pass  # the slow way says what is wrong
        return array("d", self._checked(values))

    def _checked(self, values: Any) -> bytes:
        for name in self._mapping(values).keys() ^ set(self._names):
            raise self._error(f"gives {name} for some states only; give every name for every state")
        parts = [self._array(name, values[name]) for name in self._names]
        for name, part, shape in zip(self._names, parts, self._shapes, strict=True):
            if part.shape != shape:
                raise self._error(f"gives {name} the shapes {shape} and {part.shape}; keep to one")
        return b"".join(part.astype(np.float64).tobytes() for part in parts)

    def _mapping(self, values: Any) -> Mapping[str, Any]:
        if not isinstance(values, Mapping):
            raise self._error(f'should return a dict such as {{"Stones": 3}}, not {quoted(values)}')
        return values

    def _array(self, name: str, value: Any) -> np.ndarray[Any, Any]:
        try:
            found = np.asarray(value)
            if value is not None and found.dtype.kind in "biufO" and found.size:
                return found.astype(np.float64)
        except (TypeError, ValueError):
            pass
        cause = "it should be a number, a truth value, or a list of them"
        raise self._error(f"gives {name} the value {value!r:.60}; {cause}")

    def _error(self, cause: str) -> InputError:
        return mistake_in(self._method, f"features {cause}")
