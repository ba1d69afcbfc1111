"""What Numba freezes into a kernel: the helpers that it calls, and the globals that they read.

A module's source does not vouch for these. An array may come from a data file, a constant from the
environment, and a helper from any other module.
"""

import enum
import hashlib
import sys
import types
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

_LIBRARIES = {"numba", "numpy", "llvmlite", "scipy", *sys.stdlib_module_names} - {"__main__"}
_PLAIN = (int, float, complex, str, bytes, np.generic, np.dtype, enum.Enum, type(None))


def is_game_code(module: str | None) -> bool:
    """Whether a module is neither the framework's nor a well-known library's."""
    package, _, rest = (module or "").partition(".")
    return rest.startswith("domains.") if package == "gpgames" else package not in _LIBRARIES


def frozen_digest(roots: Iterable[Any], hooks_of: Callable[[type], Iterable[Any]]) -> str:
    """A digest of all the game's code and data that these functions and classes can reach."""
    digest, pending = hashlib.sha256(), list(roots)
    seen: dict[int, Any] = {}  # which also keeps each alive, so that its id is not used again
    while pending:
        value = pending.pop()
        if isinstance(value, _PLAIN):
            digest.update(repr(value).encode())
        elif isinstance(value, np.ndarray):
            digest.update(f"{value.dtype}{value.shape}".encode())
            digest.update(b"" if value.dtype.hasobject else value.tobytes())
        elif isinstance(value, tuple):
            pending += [type(value), len(value), *value]
        elif id(value) not in seen:
            seen[id(value)] = value
            pending += _parts(value, hooks_of)
    return digest.hexdigest()


def _parts(value: Any, hooks_of: Callable[[type], Iterable[Any]]) -> Iterable[Any]:
    if isinstance(value, enum.EnumType):
        return list(value)
    if isinstance(value, type):
        return [value.__qualname__, getattr(value, "_fields", None), *hooks_of(value)]
    if isinstance(value, frozenset):
        return sorted(map(repr, value))
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_names, value.co_consts]
    function = getattr(value, "py_func", value)
    if not isinstance(function, types.FunctionType) or not is_game_code(function.__module__):
        return []
    cells = [cell.cell_contents for cell in function.__closure__ or ()]
    names = sorted(set(_names(function.__code__)))
    read = _globals(function.__globals__, names, set())
    return [function.__code__, function.__defaults__, *cells, *read]


def _names(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, types.CodeType):
            yield from _names(inner)


def _globals(space: dict[str, Any], names: list[str], entered: set[str]) -> Iterator[Any]:
    """The values of these names, also as attributes of modules, as in `tables.WEIGHTS`."""
    for value in (space[name] for name in names if name in space):
        if not isinstance(value, types.ModuleType):
            yield value
        elif is_game_code(value.__name__) and value.__name__ not in entered:
            entered.add(value.__name__)
            yield from _globals(vars(value), names, entered)
