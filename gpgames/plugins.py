"""Registries: the things that a command or a run file names, ours and other packages' alike."""

import ast
import contextlib
import contextvars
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
    digest: str  # of the file; in a script or a notebook, of the statements that make the entry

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
        self._repeats: dict[str, Callable[[], object]] = {}
        REGISTRIES.append(self)

    def register(self, name: str, again: Callable[[], object] | None = None) -> Callable[[T], T]:
        """The entry is a plug-in's, unless the top level of one of our modules asks for it.

        `again` registers it once more. A worker gets that, where there is no file to send.
        """
        definition = calling_plugin()

        def add(entry: T) -> T:
            key = spelt(name)
            if definition:
                self._require_free(key, definition)
                self._definitions[key] = definition
                if again:
                    self._repeats[key] = again
            self._entries[key] = entry
            return entry

        return add

    def definition(self, name: object) -> Definition | None:
        """Which plug-in made an entry. Ours have none."""
        return self._definitions.get(spelt(name))

    def repeatable(self) -> dict[str, tuple[Definition, Callable[[], object]]]:
        return {
            k: (x, self._repeats[k]) for k, x in self._definitions.items() if k in self._repeats
        }

    def get(self, name: object) -> T | None:
        """An entry that `register` made, if there is one."""
        load_standing_plugins()
        self.note_use(name)
        return self._entries.get(spelt(name))

    def note_use(self, name: object) -> None:
        if (used := _USED.get()) is not None and (definition := self.definition(name)):
            used[self.what, spelt(name)] = definition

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
        self.note_use(key)
        return self._entries[key]

    def _import_ours(self) -> None:
        for module in self._modules:
            importlib.import_module(module)

    def _require_free(self, key: str, definition: Definition) -> None:
        self._import_ours()
        earlier, installed = self._definitions.get(key), entry_points(self._group).get(key)
        if earlier:
            owner = None if definition.is_again(earlier) or _ADOPTED.get() else str(earlier)
        elif installed:
            package = installed.module.partition(".")[0]
            owner = None if package == definition.module.partition(".")[0] else package
        else:
            owner = "gpgames" if key in self._entries else None
        if owner:
            cause = f"{owner} already has the {self.what} {key!r}; choose another name"
            raise InputError(cause, definition.file, definition.line)


REGISTRIES: list[Registry[Any]] = []
Used = dict[tuple[str, str], Definition]  # by the kind of entry and its name
_USED = contextvars.ContextVar[Used | None]("the plug-ins' entries in use", default=None)
_ADOPTED = contextvars.ContextVar[tuple[Definition | None, ...]]("on a worker", default=())


@contextlib.contextmanager
def noting_use() -> Iterator[Used]:
    """Collect the plug-ins' entries that are looked up inside the block."""
    used: Used = {}
    outer = _USED.set(used)
    try:
        yield used
    finally:
        _USED.reset(outer)


@contextlib.contextmanager
def adopting(definition: Definition | None) -> Iterator[None]:
    """On a worker: the driver's entries replace an earlier driver's, and keep their definition."""
    outer = _ADOPTED.set((definition,))
    try:
        yield
    finally:
        _ADOPTED.reset(outer)


def spelt(name: object) -> str:
    """A name as it is registered: in lower case, with hyphens."""
    return str(name).strip().lower().replace("_", "-")


def calling_plugin() -> Definition | None:
    """The line outside gpgames that led here, or None if one of our modules is being imported."""
    frame = inspect.currentframe()
    while frame:
        package = frame.f_globals.get("__name__", "").partition(".")[0]
        if package != "gpgames" and package not in sys.stdlib_module_names:
            return next(filter(None, _ADOPTED.get()), None) or _definition_at(frame)
        if package == "gpgames" and frame.f_code.co_name == "<module>":
            break
        frame = frame.f_back
    return None


def _definition_at(frame: FrameType) -> Definition:
    module, file = frame.f_globals.get("__name__", "__main__"), frame.f_code.co_filename
    if loaded := frame.f_globals.get("__plugin__"):
        return Definition(loaded.path.stem, module, file, frame.f_lineno, loaded.digest)
    plugin, text = module.partition(".")[0], "".join(linecache.getlines(file))
    if plugin in ("__main__", "__mp_main__"):
        plugin = Path(file).stem if "__file__" in frame.f_globals else "notebook"
        text = _statements_behind(text, frame.f_lineno)  # the rest changes from use to use
    return Definition(plugin, module, file, frame.f_lineno, text and digest_of(text.encode()))


def _statements_behind(source: str, line: int) -> str:
    """The definition at a line, and the statements that bind the names which it uses."""
    try:
        module = ast.parse(source)
    except SyntaxError:  # a cell may hold IPython's own commands
        return source
    around = [
        node
        for node in ast.walk(module)
        if isinstance(node, ast.stmt)
        and min(x.lineno for x in (node, *getattr(node, "decorator_list", ()))) <= line
        and line <= (node.end_lineno or 0)
    ]
    found = around[-1:]
    for statement in found:  # which grows
        used = {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
        found += [x for x in module.body if x not in found and _bound_by(x) & used]
    return "\n".join(map(ast.unparse, found))


def _bound_by(statement: ast.stmt) -> set[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    is_assignment = isinstance(statement, ast.Assign | ast.AnnAssign)
    names = (x for x in ast.walk(statement) if is_assignment and isinstance(x, ast.Name))
    return {each.id for each in names if isinstance(each.ctx, ast.Store)}
