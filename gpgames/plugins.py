"""Registries: the things that a command or a run file names, ours and other packages' alike."""

import functools
import importlib
from collections.abc import Callable, Sequence
from importlib import metadata
from typing import Generic, TypeVar

from gpgames.errors import GpgamesError, InputError, unknown

T = TypeVar("T")


class Registry(Generic[T]):
    """Entries come from an entry-point `group`, and from `modules` that call `register`."""

    def __init__(self, what: str, group: str | None = None, modules: Sequence[str] = ()) -> None:
        self._what, self._group, self._modules = what, group, modules
        self._entries: dict[str, T] = {}

    def register(self, name: str) -> Callable[[T], T]:
        def add(entry: T) -> T:
            self._entries[spelt(name)] = entry
            return entry

        return add

    def names(self) -> list[str]:
        for module in self._modules:
            importlib.import_module(module)
        return sorted({*self._entries, *_entry_points(self._group)})

    def load(self, name: object) -> T:
        key = spelt(name)
        if key not in self.names():
            raise InputError(unknown(self._what, name, self.names()))
        if key not in self._entries:
            entry = _entry_points(self._group)[key]
            try:
                self._entries[key] = entry.load()
            except Exception as error:  # anything can go wrong in somebody else's package
                cause = f"the {self._what} {name} ({entry.value}) fails to load: {error!r}"
                raise GpgamesError(cause) from error
        return self._entries[key]


def spelt(name: object) -> str:
    """A name as it is registered: in lower case, with hyphens."""
    return str(name).strip().lower().replace("_", "-")


_installed = functools.cache(metadata.entry_points)


@functools.cache
def _entry_points(group: str | None) -> dict[str, metadata.EntryPoint]:
    return {each.name: each for each in _installed().select(group=group)} if group else {}
