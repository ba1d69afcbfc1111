"""A digest of all that a game is made of, which changes when the game does."""

import functools
import hashlib
import sys
from pathlib import Path

from gpgames.game.domain import Domain
from gpgames.kernel.cache import hooks_digest, imported_by, source_of
from gpgames.kernel.frozen import is_game_code
from gpgames.mistakes import is_users
from gpgames.plugin_files import plugin_file_of


def defining_module(domain: Domain) -> str:
    return type(getattr(domain, "game", domain) if domain.runs_in_python else domain).__module__


@functools.cache
def game_digest(domain: Domain) -> str | None:
    """It is the same on every machine. A game in a notebook has no source, and so no digest."""
    name = defining_module(domain)
    if source_of(name) is None:
        return None
    package = name.partition(".")[0]

    def is_its_own(module: str) -> bool:
        file = getattr(sys.modules[module], "__file__", None) or ""
        is_near = module.partition(".")[0] == package or (bool(file) and is_users(file))
        return is_game_code(module) and is_near

    modules = imported_by({name}, is_its_own)
    digest = hashlib.sha256(hooks_digest(modules).encode())
    for source in sorted(source_of(module) or "" for module in modules):
        digest.update(source.encode())
    for path in _files(domain, name):
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


def _files(domain: Domain, module: str) -> list[Path]:
    """A package's files, imported or not. A lone module's folder may hold anything."""
    if plugin_file_of(module):  # it is sent to workers without its folder
        return []
    patterns = ["players/*", "data/*"]
    if sys.modules[module].__package__:
        patterns += ["**/*.py", "data/**/*"]
    paths = {path for pattern in patterns for path in domain.folder.glob(pattern)}
    return sorted((path for path in paths if path.is_file()), key=Path.as_posix)
