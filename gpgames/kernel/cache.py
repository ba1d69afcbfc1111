"""A disk cache for kernels, in place of Numba's.

Numba's notices only edits to a kernel's own file, writes beside the source, and fails where it
cannot. Ours keys each compiled signature on every source that can reach it: the kernel's module,
the modules that implement hooks for its arguments, and all that those import from their own
package or from gpgames. It adds the values that a game's code reads, wherever they came from.
"""

import contextlib
import functools
import hashlib
import importlib.util
import itertools
import logging
import os
import pickle
import re
import secrets
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numba
import platformdirs
from numba.core import bytecode, caching, compiler, serialize, types

from gpgames.errors import GpgamesError
from gpgames.files import write_atomically
from gpgames.kernel.frozen import frozen_digest

CACHE_VARIABLE = "GPGAMES_CACHE"
_UNUSED_SECONDS = 30 * 24 * 3600
_CHECKSUM_BYTES = 32
_FROM_IMPORT = re.compile(r"^from (\S+) import (\([^)]*\)|.*)", re.MULTILINE)
_IMPORT = re.compile(r"^import ([\w.]+)", re.MULTILINE)

# Symbol names hold a per-process counter but not a NamedTuple's class. Two games' versions of one
# search, cached by different processes, could get one name and be linked in each other's place.
bytecode.FunctionIdentity._unique_ids = itertools.count(secrets.randbits(48))

_hooks: dict[type, dict[str, Callable[..., Any]]] = defaultdict(dict)
_uncompiled: set[type] = set()


def cache_folder() -> Path:
    return Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_dir("gpgames"))


def note_implementation(
    owner: type, hook: str, function: Callable[..., Any], is_compiled: bool
) -> None:
    _hooks[owner][hook] = function
    if not is_compiled:
        _uncompiled.add(owner)
    source_of(function.__module__)


def hooks_digest(modules: set[str]) -> str:
    """A digest of all that is frozen into the hooks which these modules implement."""
    owners = [each for each in _hooks if any(f.__module__ in modules for f in _hooks_of(each))]
    return "".join(sorted({frozen_digest([each], _hooks_of) for each in owners}))


def _hooks_of(owner: type) -> list[Callable[..., Any]]:
    return [function for _, function in sorted(_hooks.get(owner, {}).items())]


class KernelCache(caching.NullCache):  # type: ignore[misc]
    """One file for each signature of one kernel."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        source_of(function.__module__)  # read now: by the time of compiling it may have been edited

    def load_overload(self, signature: Any, context: Any) -> Any:
        # Numba's own cache refreshes the context here, which imports SciPy and all of Numba's
        # library for half a second. Only compiling needs those, and it refreshes for itself.
        path = self._path(signature, context.codegen())
        payload = _read_intact(path) if path else None
        if payload is None:
            _say_compiling()
            return None
        return compiler.CompileResult._rebuild(context, *pickle.loads(payload))

    def save_overload(self, signature: Any, result: Any) -> None:
        path = self._path(signature, result.codegen)
        if path is None or result.library.has_dynamic_globals:
            return
        payload = serialize.dumps(result._reduce())
        with contextlib.suppress(OSError, GpgamesError):  # without a cache we are only slower
            path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
            write_atomically(path, hashlib.sha256(payload).digest() + payload, durable=False)
            _remove_unused(path.parent)

    def _path(self, signature: Any, codegen: Any) -> Path | None:
        """Where this signature is kept, or None if its sources cannot vouch for it."""
        function, classes = self._function, list(_classes_in(signature))
        modules = {function.__module__}
        for each in classes:
            modules |= {each.__module__, *(hook.__module__ for hook in _hooks_of(each))}
        if function.__closure__ or any(source_of(module) is None for module in modules):
            return None
        identity = (
            function.__qualname__,
            function.__code__.co_firstlineno,
            str(signature),
            [(each.__module__, each.__qualname__, each in _uncompiled) for each in classes],
            frozen_digest([function, *classes], _hooks_of),
            [(module, source_of(module)) for module in sorted(_with_imports(modules))],
            (sys.version, numba.__version__, codegen.magic_tuple(), numba.config.BOUNDSCHECK),
        )
        key = hashlib.sha256(repr(identity).encode()).hexdigest()[:32]
        return cache_folder() / "kernels" / f"{function.__name__}-{key}"


@functools.cache  # once a process
def _say_compiling() -> None:
    remark = "Compiling the kernels. They are kept, so the next start is quick."
    logging.getLogger("gpgames").info(remark)


def _classes_in(numba_types: Iterable[Any]) -> Iterator[type]:
    for each in numba_types:
        if isinstance(each, types.BaseNamedTuple):
            yield each.instance_class
        if isinstance(each, types.BaseTuple):
            yield from _classes_in(each.types)


@functools.cache
def source_of(module: str) -> str | None:
    try:
        if plugin := vars(sys.modules[module]).get("__plugin__"):  # a worker may lack its file
            return importlib.util.decode_source(plugin.code)
        return Path(sys.modules[module].__file__ or "").read_text(encoding="utf-8")
    except (KeyError, AttributeError, OSError, ValueError):
        return None


def _with_imports(modules: set[str]) -> set[str]:
    packages = {"gpgames", *(module.partition(".")[0] for module in modules)}
    return imported_by(modules, lambda name: name.partition(".")[0] in packages)


def imported_by(modules: set[str], is_followed: Callable[[str], bool]) -> set[str]:
    """These modules, and of all that they import at their top level, those that are followed."""
    found, pending = set(modules), list(modules)
    while pending:
        for name in _imports(pending.pop()) - found:
            if is_followed(name):
                found.add(name)
                pending.append(name)
    return found


@functools.cache
def _imports(module: str) -> frozenset[str]:
    source = source_of(module) or ""
    names = set(_IMPORT.findall(source))
    for origin, members in _FROM_IMPORT.findall(source):
        with contextlib.suppress(ImportError):  # a line of a docstring may look like an import
            parent = importlib.util.resolve_name(origin, sys.modules[module].__package__)
            names |= {parent, *(f"{parent}.{each}" for each in re.findall(r"\w+", members))}
    return frozenset(name for name in names if name in sys.modules)


def _read_intact(path: Path) -> bytes | None:
    try:
        data = path.read_bytes()
    except OSError:
        return None
    with contextlib.suppress(OSError):
        path.touch()
    checksum, payload = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
    return payload if hashlib.sha256(payload).digest() == checksum else None


@functools.cache  # once a process is enough
def _remove_unused(folder: Path) -> None:
    for path in folder.iterdir():
        if time.time() - path.stat().st_mtime > _UNUSED_SECONDS:
            path.unlink()
