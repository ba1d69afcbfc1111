"""Checking the rules of a new or changed game before they are trusted.

Kernels check no bounds, so compiled rules are tried in a process of their own, where they do.
"""

import contextlib
import logging
import multiprocessing
import os
from collections.abc import Callable

import numba

import gpgames
from gpgames.arena.base import Arena
from gpgames.errors import GpgamesError, InputError
from gpgames.game.domain import Domain
from gpgames.game.fingerprint import defining_module, game_digest
from gpgames.game.python.board import PythonBoardGame
from gpgames.game.python.puzzle import PythonPuzzle
from gpgames.game.registry import domain_names
from gpgames.game.workers import processes
from gpgames.kernel.cache import cache_folder
from gpgames.kernel.uncompiled import is_debugging
from gpgames.mistakes import blamed, users_code
from gpgames.processes import START_METHOD, WorkerDiedError

_SEED = 1


def check_before_use(domain: Domain, arena_of: Callable[[Domain], Arena]) -> None:
    """Raise `InputError` if play would be wrong or unsafe, and warn of any lesser flaw."""
    is_shipped = defining_module(domain).startswith("gpgames.")
    is_worker = multiprocessing.current_process().daemon
    if is_shipped or is_worker or domain.base not in domain_names():
        return
    digest = game_digest(domain)
    mark = cache_folder() / "checked" / f"{domain.name}-{gpgames.__version__}-{digest}"
    with contextlib.suppress(OSError):
        if digest and mark.exists():
            return
    if flaw := _tried(domain, arena_of):
        logging.getLogger("gpgames").warning(f"{domain.name} has a flaw: {flaw}")
    elif digest and not is_debugging():
        with contextlib.suppress(OSError):  # then it is checked again
            mark.parent.mkdir(parents=True, exist_ok=True)
            mark.touch()


def _tried(domain: Domain, arena_of: Callable[[Domain], Arena]) -> str | None:
    # Only a fork can take a script's compiled hooks along.
    stays = defining_module(domain) == "__main__" and START_METHOD != "fork"
    if domain.runs_in_python or is_debugging() or stays:
        return _flaw(arena_of(domain))
    logging.getLogger("gpgames").info(f"Checking the rules of {domain.name}, which are new.")
    try:
        with processes(domain, 1) as process:
            return next(process.map(_flaw_within_bounds, [(domain, arena_of)]))
    except WorkerDiedError:
        raise InputError(f"the rules of {domain.name} crash; --debug shows where") from None


def _flaw_within_bounds(domain: Domain, arena_of: Callable[[Domain], Arena]) -> str | None:
    os.environ["NUMBA_BOUNDSCHECK"] = "1"
    numba.config.reload_config()
    return _flaw(arena_of(domain))


def _flaw(arena: Arena) -> str | None:
    with users_code():
        arena.try_rules(_SEED)
    try:
        if not isinstance(arena.domain, PythonBoardGame | PythonPuzzle):  # they keep the rest
            arena.verify_rules(_SEED)
    except IndexError as error:
        raise InputError(f"{arena.domain.name}: {blamed(error)}; --debug shows where") from None
    except GpgamesError as error:
        if str(getattr(error, "source", "")).endswith(".py"):
            raise
        return str(error)
    except AssertionError as error:  # a game may be useful before all of it is right
        return str(error)
    except Exception as error:
        return str(blamed(error))
    return None
