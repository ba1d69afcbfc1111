"""Functions and terminals of your own."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, overload

from gpgames.errors import InputError
from gpgames.game.registry import load_domain
from gpgames.plugins import Definition, calling_plugin
from gpgames.program.extensions import function_of, terminal_of
from gpgames.program.functions import ALL_FUNCTIONS
from gpgames.program.tree import TERMINALS

F = TypeVar("F", bound=Callable[..., Any])


@overload
def function(python: F, *, name: str | None = None) -> F: ...
@overload
def function(*, name: str | None = None) -> Callable[[F], F]: ...
def function(python: Any = None, *, name: str | None = None) -> Any:
    """Let programs call a function, whose arguments and result are annotated `float` or `bool`."""
    if python is None or isinstance(python, str):
        return functools.partial(function, name=python or name)
    name = name or str(getattr(python, "__name__", ""))
    made = function_of(getattr(python, "py_func", python), name, _caller())
    ALL_FUNCTIONS.register(name, functools.partial(function, python, name=name))(made)
    return python


def terminal(domain: str, *, name: str | None = None) -> Callable[[F], F]:
    """Give a game a terminal, computed by a function whose arguments are named after features."""
    if not isinstance(domain, str):
        raise _caller().error('name the terminal\'s game, as in @api.terminal("othello")')
    return functools.partial(_add_terminal, domain, name)


def _add_terminal(domain: str, name: str | None, python: F) -> F:
    game, name = load_domain(domain), name or str(getattr(python, "__name__", ""))
    made = terminal_of(getattr(python, "py_func", python), name, game, _caller())
    again = functools.partial(_add_terminal, domain, name, python)
    TERMINALS.register(f"{game.base}/{name}", again)(made)
    return python


def _caller() -> Definition:
    if definition := calling_plugin():
        return definition
    raise InputError("only a plug-in, a script or a notebook can define this")
