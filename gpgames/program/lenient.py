"""Calling a user's function so that it gives infinity or NaN where Python would raise.

Exported players get this file's functions too, so it imports nothing from gpgames.
"""

import math
import types
from collections.abc import Callable
from typing import Any


def lenient(function: Callable[..., Any], *arguments: Any) -> Any:
    """The function's value, by IEEE 754's rules if it overflows or divides by zero."""
    try:
        return float(function(*arguments))
    except (ArithmeticError, ValueError, TypeError):
        import numpy as np

    def softened(value: Any) -> Any:
        if value is math:
            return types.SimpleNamespace(**{k: softened(v) for k, v in vars(math).items()})
        if getattr(value, "__self__", None) is not math:
            return value

        def soft(*numbers: Any) -> Any:
            try:
                result = value(*numbers)
            except (ArithmeticError, ValueError):
                name = {"pow": "power"}.get(value.__name__, value.__name__)
                return getattr(np, name if hasattr(np, name) else f"arc{name[1:]}")(*numbers)
            return np.float64(result) if isinstance(result, float) else result

        return soft

    with np.errstate(all="ignore"):
        numbers = [np.float64(each) if isinstance(each, float) else each for each in arguments]
        return float(rebound(function, softened, {})(*numbers))


def rebound(function: Any, change: Callable[[Any], Any], done: dict[Any, Any]) -> Any:
    """A copy of a function and of its helpers, with `change` made to each and to all they use."""
    if function not in done:
        cells = tuple(types.CellType() for _ in function.__closure__ or ())
        names: dict[str, Any] = {
            "__name__": function.__module__,
            "__builtins__": function.__builtins__,
        }
        copy = types.FunctionType(function.__code__, names, None, function.__defaults__, cells)
        done[function] = change(copy)
        for name, value in used_by(function).items():
            names[name] = rebound(value, change, done) if is_helper(value) else change(value)
        for cell, name in zip(cells, function.__code__.co_freevars, strict=True):
            cell.cell_contents = names[name]
    return done[function]


def used_by(function: Any) -> dict[str, Any]:
    """The variables from outside a function that it reads."""
    import dis

    found, codes = {}, [function.__code__]
    for code in codes:
        codes += [each for each in code.co_consts if isinstance(each, types.CodeType)]
        for step in dis.get_instructions(code):
            if step.opname == "LOAD_GLOBAL" and step.argval in function.__globals__:
                found[step.argval] = function.__globals__[step.argval]
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    return found | {name: cell.cell_contents for name, cell in cells}


def is_helper(value: Any) -> bool:
    return isinstance(value, types.FunctionType) and not str(value.__module__).startswith("numpy")
