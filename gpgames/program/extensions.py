"""Turning a user's Python functions into functions and terminals of programs."""

import inspect
import re
from collections.abc import Callable
from typing import Any

from gpgames.errors import InputError, quoted, unknown
from gpgames.game.domain import Domain
from gpgames.game.features import Feature, Slot, Type, bits
from gpgames.plugins import Definition
from gpgames.program.functions import Function
from gpgames.program.lenient import is_helper
from gpgames.program.tree import Computed
from gpgames.program.user_code import UserCode
from gpgames.program.vocabulary import NAME, is_reserved

_TYPES = {"float": Type.REAL, "bool": Type.BOOL}
_MOST_ARGUMENTS = 32


def function_of(python: Callable[..., Any], name: str, definition: Definition) -> Function:
    what = f"the function {name}"
    parameters, gives = _declared(python, name, what, definition)
    takes = []
    for each in parameters:
        if (type := _type_of(each.annotation)) is None:
            raise definition.error(f"{what} needs `{each.name}: float` or `{each.name}: bool`")
        takes.append(type)
    code = UserCode(what, python, takes, gives, definition)
    return Function(name, name, tuple(takes), gives, _meaning(python), code.apply, code=code)


def terminal_of(
    python: Callable[..., Any], name: str, domain: Domain, definition: Definition
) -> Computed:
    what = f"the terminal {name}"
    parameters, gives = _declared(python, name, what, definition)
    offered = {_plain(each.name): each for each in (*domain.features, *domain.features.raw)}
    if domain.features.get(name):
        raise definition.error(f"{domain.name} already has a feature {name}; choose another name")
    for each in parameters:
        if _plain(each.name) not in offered:
            known = [feature.name for feature in offered.values()]
            cause = unknown(f"{domain.name} feature", each.name, known)
            raise definition.error(f"the arguments of {what} are named after features: {cause}")
    takes = [offered[_plain(each.name)] for each in parameters]
    slot = Slot(-1, bits(*(each.slot for each in takes)))
    code = UserCode(what, python, takes, gives, definition)
    return Computed(Feature(name, _meaning(python), gives, (), slot), game=domain.base, code=code)


def _declared(
    python: Callable[..., Any], name: str, what: str, definition: Definition
) -> tuple[list[inspect.Parameter], Type]:
    if not is_helper(python):
        raise definition.error(f"{what} should be a plain Python function, written with `def`")
    if not NAME.fullmatch(name):
        cause = f"{quoted(name)} cannot be a name: use letters, digits, - and _"
        raise InputError(cause, definition.file, definition.line)
    if is_reserved(name):
        raise definition.error(f"gpgames already has the name {name}; choose another")
    signature = inspect.signature(python)
    parameters = list(signature.parameters.values())
    is_plain = all(x.kind in (x.POSITIONAL_ONLY, x.POSITIONAL_OR_KEYWORD) for x in parameters)
    if not is_plain or not 1 <= len(parameters) <= _MOST_ARGUMENTS:
        raise definition.error(f"{what} should take 1 to {_MOST_ARGUMENTS} arguments, with no *")
    if (gives := _type_of(signature.return_annotation)) is None:
        raise definition.error(f"{what} needs `-> float` or `-> bool`")
    return parameters, gives


def _type_of(annotation: object) -> Type | None:
    return _TYPES.get(getattr(annotation, "__name__", None) or str(annotation))


def _meaning(python: Callable[..., Any]) -> str:
    return (inspect.getdoc(python) or "").partition("\n")[0]


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()
