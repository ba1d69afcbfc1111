"""Registries: the things that a command or a run file names, ours and other packages' alike."""

import contextlib
import importlib
import inspect
import linecache
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import Any, Generic, TypeVar

from gpgames.errors import GpgamesError, InputError, unknown
from gpgames.plugin_files import (
    described,
    digest_of,
    entry_points,
    line_in,
    load_standing_plugins,
    place_in,
)

T = TypeVar("T")


@dataclass(frozen=True)
class Definition:
    """Where a plug-in made an entry."""

    plugin: str  # a file's stem, a package's name, or "notebook"
    module: str
    file: str
    line: int | None
    digest: str  # of the file, or of the cell

    def __str__(self) -> str:
        return f"the plug-in {self.plugin} ({self.file}, line {self.line})"

    def is_again(self, other: "Definition") -> bool:
        """Whether this is the other run once more, perhaps after an edit."""
        same_text = self.digest and self.digest == other.digest
        return bool(same_text) or self.file == other.file or self.module == other.module

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(f"the plug-in {self.plugin}: {cause}", self.file, line or self.line)

    @contextlib.contextmanager
    def blamed(self, what: str) -> Iterator[None]:
        """Turn whatever the plug-in's code raises into one message, with its file and line."""
        try:
            yield
        except Exception as error:
            line = line_in(error, self.file)
            if isinstance(error, GpgamesError) and (line is None or getattr(error, "source", None)):
                raise
            raise self.error(f"{what} fails: {described(error)}", line) from error


class Registry(Generic[T]):
    """Entries come from an entry-point `group`, from our `modules`, and from plug-ins."""

    def __init__(self, what: str, group: str | None = None, modules: Sequence[str] = ()) -> None:
        self.what, self._group, self._modules = what, group, modules
        self._entries: dict[str, T] = {}
        self._definitions: dict[str, Definition] = {}
        REGISTRIES.append(self)

    def register(self, name: str) -> Callable[[T], T]:
        """The entry is a plug-in's, unless the top level of one of our modules asks for it."""
        definition = calling_plugin()

        def add(entry: T) -> T:
            key = spelt(name)
            if definition:
                self._require_free(key, definition)
                self._definitions[key] = definition
            self._entries[key] = entry
            return entry

        return add

    def definition(self, name: object) -> Definition | None:
        """Which plug-in made an entry. Ours have none."""
        return self._definitions.get(spelt(name))

    def names(self) -> list[str]:
        self._import_ours()
        load_standing_plugins()
        return sorted({*self._entries, *entry_points(self._group)})

    def load(self, name: object) -> T:
        key = spelt(name)
        if key not in self.names():
            raise InputError(unknown(self.what, name, self.names()))
        if key not in self._entries:
            entry = entry_points(self._group)[key]
            try:
                self._entries[key] = entry.load()
            except Exception as error:  # anything can go wrong in somebody else's package
                cause = f"the {self.what} {name} ({entry.value}) fails to load: {error!r}"
                placed = InputError(cause, *place_in(error, entry.module))
                raise GpgamesError(str(placed)) from error
        return self._entries[key]

    def _import_ours(self) -> None:
        for module in self._modules:
            importlib.import_module(module)

    def _require_free(self, key: str, definition: Definition) -> None:
        self._import_ours()
        earlier, installed = self._definitions.get(key), entry_points(self._group).get(key)
        if earlier:
            owner = None if definition.is_again(earlier) else str(earlier)
        elif installed:
            package = installed.module.partition(".")[0]
            owner = None if package == definition.module.partition(".")[0] else package
        else:
            owner = "gpgames" if key in self._entries else None
        if owner:
            cause = f"{owner} already has the {self.what} {key!r}; choose another name"
            raise InputError(cause, definition.file, definition.line)


REGISTRIES: list[Registry[Any]] = []


def spelt(name: object) -> str:
    """A name as it is registered: in lower case, with hyphens."""
    return str(name).strip().lower().replace("_", "-")


def calling_plugin() -> Definition | None:
    """The line outside gpgames that led here, or None if one of our modules is being imported."""
    frame = inspect.currentframe()
    while frame:
        package = frame.f_globals.get("__name__", "").partition(".")[0]
        if package != "gpgames" and package not in sys.stdlib_module_names:
            return _definition_at(frame)
        if package == "gpgames" and frame.f_code.co_name == "<module>":
            break
        frame = frame.f_back
    return None


def _definition_at(frame: FrameType) -> Definition:
    module, file = frame.f_globals.get("__name__", "__main__"), frame.f_code.co_filename
    if loaded := frame.f_globals.get("__plugin__"):
        return Definition(loaded.path.stem, module, file, frame.f_lineno, loaded.digest)
    plugin = module.partition(".")[0]
    if plugin in ("__main__", "__mp_main__"):
        plugin = Path(file).stem if "__file__" in frame.f_globals else "notebook"
    text = "".join(linecache.getlines(file))
    return Definition(plugin, module, file, frame.f_lineno, text and digest_of(text.encode()))
