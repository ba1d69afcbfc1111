"""Writing a small game for the user to edit."""

import keyword
import re
import string
import sys
from importlib import resources
from pathlib import Path

from gpgames.api._arguments import path_of
from gpgames.errors import InputError, quoted, unknown
from gpgames.files import write_atomically
from gpgames.game.python.domain import name_of
from gpgames.game.registry import is_domain
from gpgames.plugins import spelt

_KINDS = ("board", "puzzle", "solo")
_NAME = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")


def new(name: str, kind: str = "board", *, out: str | Path | None = None) -> Path:
    """Write a working game in plain Python, called `name`, and return its file."""
    name = spelt(name)
    if spelt(kind) not in _KINDS:
        raise InputError(unknown("kind", kind, _KINDS))
    if not _NAME.fullmatch(name):
        mend = "begin with a letter, and use letters, digits and hyphens"
        raise InputError(f"{quoted(name)} cannot be a game's name: {mend}")
    if is_domain(name):
        raise InputError(f"there is a game called {name} already; choose another name")
    stem = name.replace("-", "_")
    stem += "_game" * (stem in sys.stdlib_module_names)  # random.py would hide Python's own
    path = path_of(out or f"{stem}.py")
    if path.exists():
        raise InputError(
            "this exists already, and is left as it is; --out names another", str(path)
        )
    title = "".join(map(str.capitalize, name.split("-")))
    title += "Game" * keyword.iskeyword(title)
    naming = "" if name_of(type(title, (), {})) == name else f'\n    name = "{name}"\n'
    template = (resources.files("gpgames") / "templates" / f"{spelt(kind)}.txt").read_text()
    write_atomically(path, string.Template(template).substitute(title=title, naming=naming))
    return path
