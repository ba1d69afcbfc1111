"""Loading plug-ins: the files that a user names, and the `gpgames.plugins` entry points."""

import functools
import hashlib
import linecache
import logging
import os
import re
import sys
import threading
import traceback
import types
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path

from gpgames.errors import GpgamesError, InputError

PLUGINS_VARIABLE = "GPGAMES_PLUGINS"


@dataclass(frozen=True)
class PluginFile:
    """A file as it was when it was read. Another process can `load` it without having the file."""

    path: Path
    code: bytes = field(repr=False)

    @functools.cached_property
    def digest(self) -> str:
        return digest_of(self.code)

    @property
    def module(self) -> str:
        """The same on every machine, and new after an edit, since kernels are cached under it."""
        stem = re.sub(r"\W", "_", self.path.stem)
        return f"gpgames_plugin_{stem}_{self.digest}"

    def load(self, again: bool = False) -> None:
        with _lock:
            if _files.get(self.path) == self and not again:
                return
            module = sys.modules[self.module] = types.ModuleType(self.module)
            module.__file__, module.__package__ = str(self.path), ""
            vars(module)["__plugin__"] = self
            if str(self.path.parent) not in sys.path:  # it may import the files beside it
                sys.path.append(str(self.path.parent))
            linecache.checkcache(str(self.path))
            try:
                exec(compile(self.code, self.path, "exec", dont_inherit=True), vars(module))
            except (Exception, SystemExit) as error:
                del sys.modules[self.module]
                cause = f"the plug-in {self.path.stem} fails to load: {described(error)}"
                raise InputError(cause, str(self.path), line_in(error, str(self.path))) from error
            _files[self.path] = self


_files: dict[Path, PluginFile] = {}
_started: set[str] = set()
_lock = threading.RLock()


def load_plugin(*files: str | Path) -> None:
    """Run Python files for what they register, as `--plugin` does. An unchanged one runs once."""
    for file in files:
        path = Path(file).expanduser().absolute()
        try:
            code = path.read_bytes()
        except OSError as error:
            cause = f"cannot read the plug-in {path.stem}: {error.strerror}"
            raise InputError(cause, str(file)) from None
        PluginFile(path.resolve(), code).load()


def loaded_files() -> list[PluginFile]:
    """The files loaded so far, in order, for a worker to `load` in its turn."""
    load_standing_plugins()
    return list(_files.values())


def plugin_file_of(module: str) -> PluginFile | None:
    return getattr(sys.modules.get(module), "__plugin__", None)


def load_standing_plugins() -> None:
    """Load, once, the installed plug-ins and those in GPGAMES_PLUGINS."""
    listed = os.environ.get(PLUGINS_VARIABLE, "")
    with _lock:
        if "installed" not in _started:
            _started.add("installed")
            for entry in entry_points("gpgames.plugins").values():
                _load_installed(entry)
        if (key := f"listed {listed}") not in _started:
            _started.add(key)  # before, since a plug-in may ask a registry for its names
            for file in filter(None, listed.split(os.pathsep)):
                try:
                    load_plugin(file)
                except InputError as error:
                    cause = f"{error.cause} (it is in {PLUGINS_VARIABLE})"
                    placed = InputError(cause, error.source, error.line)
                    if error.__cause__ is None:  # it cannot be read, so the list is wrong
                        _started.remove(key)
                        raise placed from error
                    logging.getLogger("gpgames").warning(placed)  # other games still work


def _load_installed(entry: metadata.EntryPoint) -> None:
    try:
        entry.load()
    except Exception as error:  # one broken package must not stop all else
        cause = f"the plug-in {entry.name} ({entry.value}) fails to load: {described(error)}"
        logging.getLogger("gpgames").warning(InputError(cause, *place_in(error, entry.module)))


def digest_of(code: bytes) -> str:
    return hashlib.sha256(code.replace(b"\r\n", b"\n")).hexdigest()[:12]


def described(error: BaseException) -> str:
    if isinstance(error, InputError) and not (error.source or "").endswith(".py"):
        return str(error)
    if isinstance(error, GpgamesError):
        return getattr(error, "cause", str(error))
    return f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}"


def line_in(error: BaseException, file: str) -> int | None:
    """The last line of this file that ran before the error."""
    if isinstance(error, SyntaxError) and error.filename == file:
        return error.lineno
    if isinstance(error, InputError) and error.source == file:
        return error.line
    steps = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in steps if frame.f_code.co_filename == file]
    return lines[-1] if lines else None


def place_in(error: BaseException, module: str) -> tuple[str | None, int | None]:
    """The last file and line of this module's package that ran before the error."""
    if isinstance(error, SyntaxError):
        return error.filename, error.lineno
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        if frame.f_globals.get("__name__", "").partition(".")[0] == module.partition(".")[0]:
            return frame.f_code.co_filename, line
    return None, None


_installed = functools.cache(metadata.entry_points)


@functools.cache
def entry_points(group: str | None) -> dict[str, metadata.EntryPoint]:
    return {each.name: each for each in _installed().select(group=group)} if group else {}
