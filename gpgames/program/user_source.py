"""The source of a user's functions and terminals, for a player that is exported to Python."""

import ast
import inspect
import math
import textwrap
import types
from collections.abc import Collection, Iterable
from typing import Any

import numpy as np

from gpgames.program import lenient
from gpgames.program.user_code import UserCode


class UserSource:
    """Each function, with the helpers, modules and constants that it uses."""

    def __init__(self, codes: Iterable[UserCode], taken: Collection[str]) -> None:
        self._statements: dict[str, str] = {}  # by the name that each binds
        self._taken = {*taken, *vars(lenient)} - {"math", "types"}
        self._names: dict[UserCode, str] = {}
        for code in codes:
            self._names[code] = name = _free(code.python.__name__, self._taken)
            self._bind(name, code.frozen, code)

    def call(self, code: UserCode, arguments: Iterable[str]) -> str:
        return f"lenient({self._names[code]}, {', '.join(arguments)})"

    def blocks(self) -> list[str]:
        if not self._statements:
            return []
        ours = lenient.lenient, lenient.rebound, lenient.used_by, lenient.is_helper
        imports = {x for x in self._statements.values() if x.startswith(("import ", "from "))}
        imports |= {"import types\n"}
        if any(
            code.is_terminal and any(getattr(x, "shape", ()) for x in code.takes)
            for code in self._names
        ):
            imports |= {"import numpy\n"}
        theirs = [each for each in self._statements.values() if each not in imports]
        heading = "".join(sorted(imports - {"import math\n"}))
        return [heading, *theirs, *(_function_text(each.__name__, each) for each in ours)]

    def _bind(self, name: str, value: Any, code: UserCode) -> None:
        value = getattr(value, "py_func", value)  # a helper that the user gave to Numba
        try:
            statement = _statement(name, value)
        except (OSError, TypeError, SyntaxError):
            cause = f"{code.what} cannot be exported, since {name} cannot be written as source"
            raise code.definition.error(cause) from None
        if self._statements.get(name) == statement:
            return
        if name in self._statements or name in self._taken:
            cause = f"{code.what} cannot be exported, since the export has another {name}"
            raise code.definition.error(f"{cause}; rename yours")
        self._statements[name] = statement
        if isinstance(value, np.ndarray):
            self._bind("numpy", np, code)
        if lenient.is_helper(value):
            for each in lenient.used_by(value).items():
                self._bind(*each, code)


def _free(name: str, taken: Collection[str]) -> str:
    return _free(f"{name}_", taken) if name in taken else name


def _statement(name: str, value: Any) -> str:
    if isinstance(value, types.ModuleType):
        return f"import {value.__name__}{f' as {name}' * (name != value.__name__)}\n"
    if lenient.is_helper(value):
        return _function_text(name, value)
    for module in (math, np):
        if (own := getattr(value, "__name__", "")) and getattr(module, own, None) is value:
            return f"from {module.__name__} import {own} as {name}\n"
    return f"{name} = {_literal(value)}\n"


def _literal(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return f"numpy.array({_literal(value.tolist())}, {value.dtype.name!r})"
    if type(value) in (list, tuple):
        items = "".join(f"{_literal(each)}, " for each in value).rstrip()
        return f"[{items}]" if isinstance(value, list) else f"({items})"
    value = value.item() if isinstance(value, np.generic) else value
    if not isinstance(value, int | float | str | None):
        raise TypeError(value)
    return (
        f"float('{value}')"
        if isinstance(value, float) and not math.isfinite(value)
        else repr(value)
    )


def _function_text(name: str, function: Any) -> str:
    """Without decorators and annotations, which name things that the export lacks."""
    top = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    if not isinstance(top, ast.FunctionDef):
        raise TypeError(function)
    top.name, top.decorator_list = name, []
    defaults = map(_literal, function.__defaults__ or ())
    top.args.defaults = [ast.parse(each, mode="eval").body for each in defaults]
    for node in ast.walk(top):
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
    return ast.unparse(top) + "\n"
