"""The workers that suit a game."""

import functools
from collections.abc import Callable, Sequence
from typing import Any

from gpgames.game.domain import Domain
from gpgames.game.fingerprint import defining_module
from gpgames.game.registry import DOMAINS, add_domain, domain_names
from gpgames.kernel.uncompiled import is_debugging
from gpgames.plugin_files import PluginFile, loaded_files
from gpgames.plugins import REGISTRIES, adopting
from gpgames.processes import Processes
from gpgames.workers import Threads, Workers, available_cores


def workers_for(domain: Domain, count: int | None = None) -> Workers:
    """Threads for compiled rules, and processes for rules in Python. By default, one a core."""
    if is_debugging():
        return Threads(1)  # so that a debugger has the terminal to itself
    if not domain.runs_in_python or (available_cores() if count is None else count) == 1:
        return Threads(count)
    return processes(domain, count)


def processes(domain: Domain, count: int | None) -> Processes:
    """Processes that know the game, even where they are not forked."""
    is_lost = defining_module(domain) == "__main__" and domain.runs_in_python
    remake = (type(domain), vars(domain).get("game"), domain.name) if is_lost else None
    made = [pair for x in REGISTRIES if x is not DOMAINS for pair in x.repeatable().values()]
    scripted = [again for definition, again in made if definition.module == "__main__"]
    return Processes(count, functools.partial(_prepare, loaded_files(), remake, scripted))


def _prepare(
    files: Sequence[PluginFile],
    remake: tuple[Any, Any, str] | None,
    scripted: Sequence[Callable[[], object]],
) -> None:
    for file in files:
        file.load()
    if remake and remake[2] not in domain_names():
        kind, game, name = remake
        add_domain(kind(game, name))
    with adopting(None):
        for again in scripted:
            again()
