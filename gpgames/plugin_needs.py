"""Which plug-ins a run needs. Its folder names them, and nothing is ever loaded from there."""

import contextlib
import functools
import json
import logging
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from gpgames.errors import InputError
from gpgames.plugin_files import PLUGINS_VARIABLE, load_standing_plugins
from gpgames.plugins import REGISTRIES, Definition

NEEDS_FILE = "plugins.json"
NEEDS_FORMAT = 1


class Need(NamedTuple):
    what: str
    name: str
    plugin: str
    file: str
    line: int
    digest: str

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}"
        return f"the {self.what} {self.name} of the plug-in {self.plugin} ({place})"

    def now(self) -> Definition | None:
        found = (each.definition(self.name) for each in REGISTRIES if each.what == self.what)
        return next(filter(None, found), None)


def needs_text(used: Mapping[tuple[str, str], Definition]) -> str:
    needs = [Need(*key, x.plugin, x.file, x.line or 0, x.digest) for key, x in sorted(used.items())]
    record = {"format": NEEDS_FORMAT, "needs": [each._asdict() for each in needs]}
    return json.dumps(record, indent=2) + "\n"


def needed_by(folders: Iterable[Path]) -> set[tuple[str, str]]:
    return {(str(x.what), str(x.name)) for each in folders for x in _read_needs(each, False)}


def require_unchanged_plugins(folder: Path) -> None:
    if change := _first_change(folder, _read_needs(folder)):
        advice = "restore it, or go on with it as it is now by `resume --recover`"
        raise InputError(f"{change.cause}; {advice}", change.source, change.line)


@contextlib.contextmanager
def naming_missing_plugins(file: Path) -> Iterator[None]:
    """While a run folder's file is read: say which plug-in is missing, or has changed."""
    try:
        yield
    except InputError:
        _require_present(file.parent, _read_needs(file.parent, strictly=False))
        raise
    if change := _first_change(file.parent, _read_needs(file.parent, strictly=False)):
        _remark(f"{change}, so results may differ")


def _first_change(folder: Path, needs: list[Need]) -> InputError | None:
    for need in needs:
        if (now := need.now()) and now.digest != need.digest:
            cause = f"the plug-in {need.plugin} has changed since {folder} began with its"
            return InputError(f"{cause} {need.what} {need.name}", now.file, now.line)
    return None


def _require_present(folder: Path, needs: list[Need]) -> None:
    load_standing_plugins()
    if missing := [each for each in needs if not each.now()]:
        advice = f"if you trust the file, name it with --plugin or in {PLUGINS_VARIABLE}"
        cause = f"this run needs {' and '.join(map(str, missing))}; {advice}"
        raise InputError(cause, str(folder)) from None


def _read_needs(folder: Path, strictly: bool = True) -> list[Need]:
    path = folder / NEEDS_FILE
    try:
        if not path.exists() or not (folder / "run.yaml").exists():
            return []
        record = json.loads(path.read_bytes())
        if record["format"] == NEEDS_FORMAT:
            return [Need(*(each[key] for key in Need._fields)) for each in record["needs"]]
        cause = f"format {record['format']!r} needs a newer gpgames"
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        cause = "it is damaged; remove it, and name the run's plug-ins with --plugin"
    if strictly:
        raise InputError(cause, str(path))
    return []


@functools.cache  # a run's file is read several times
def _remark(text: str) -> None:
    logging.getLogger("gpgames").warning(text)
