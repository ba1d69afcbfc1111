"""From the pages that Numba writes about a mistake to a few lines: the place, cause and mend."""

import dis
import inspect
import itertools
import linecache
import re
from collections.abc import Callable
from pathlib import Path
from types import CodeType
from typing import Any

import numba
import numpy as np

import gpgames
from gpgames.errors import InputError
from gpgames.kernel.frozen import is_game_code
from gpgames.mistakes import mistake_in

_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_PLACE = re.compile(r'File "(.+?)", line (\d+)|^\s*During: .* at (.+) \((\d+)\)$', re.MULTILINE)
_FRAMEWORK = [Path(each.__file__ or "").resolve().parent for each in (gpgames, numba, np)]
_UNDEFINED = r"name '(\w+)' is not defined"
_NO_ALLOCATION = (
    "compiled code cannot make a list, a dict, a string or a new array. Write into the arrays "
    "that it is given, loop over a tuple or a range, or use scratch(LENGTH, np.int64)"
)
# The first that matches explains the error.
_MENDS = {
    _UNDEFINED: "the name {0} is not defined",
    r"Untyped global name '(\w+)'.*class 'function'": (
        "{0} is a plain Python function; decorate it with @inline, from gpgames.kernel"
    ),
    r"Untyped global name '(\w+)'|global.* reflected (list|set)": (
        "compiled code can read only globals that are numbers, tuples or NumPy arrays"
    ),
    r"NRT required|Only accept returning of array|list\(undefined\)|DictType": _NO_ALLOCATION,
    r"Can't unify return type": "its `return`s give different types; make them all alike",
    r"Unknown attribute '(\w+)' of type ([\w.]+)": "{1} has no attribute {0} in compiled code",
    r"Cannot unify (.+?) and (.+?) for '(\w+)": "{2} is both {0} and {1}; keep it to one type",
    r"No implementation of function Function\(<built-in function [gs]etitem.*\n\s*>>> (.*)": (
        "this indexing does not work in compiled code: {0}. An index must be an integer, "
        "so divide with //"
    ),
}
_CALL = re.compile(r">>> (.*)")
_PREAMBLE = ("Failed in", "During:", "Pass ", "File ")


def shortened(error: Exception, compiled: Callable[..., Any]) -> InputError | None:
    """None if no line of a game's is involved, and so the mistake is ours."""
    text = _COLOUR.sub("", str(error))
    places = [(found[1] or found[3], int(found[2] or found[4])) for found in _PLACE.finditer(text)]
    if is_game_code(compiled.__module__):
        places.append(_likely_place(text, compiled.__code__))
    for file, line in places:
        shown = linecache.getline(file, line).strip()
        if shown and not any(map(Path(file).resolve().is_relative_to, _FRAMEWORK)):
            return InputError(f"{_cause(text)}\n    {shown}", file, line)
    return None


def _likely_place(text: str, code: CodeType) -> tuple[str, int]:
    """Numba may give no place for a name that it cannot use."""
    lines = list(enumerate(linecache.getlines(code.co_filename), 1))
    if name := re.search(r"name '(\w+)'", text):
        for number, line in lines[code.co_firstlineno :] + lines:
            if re.search(rf"\b{name[1]}\b", line):
                return code.co_filename, number
    return code.co_filename, code.co_firstlineno


def missing_hook(declared: Callable[..., Any], owner: type | None) -> InputError:
    name = declared.__name__
    if owner is None:
        return InputError(
            f"the rules that {name} is given should be a NamedTuple of their own class"
        )
    mend = f"write `@{name}.of({owner.__qualname__})` above a function {_parameters(declared)}"
    return mistake_in(owner, f"the hook {name} is missing; {mend}")


def misfit(function: Callable[..., Any], declared: Callable[..., Any]) -> InputError | None:
    """What is wrong with a hook's body, as far as that shows without running it."""
    try:
        inspect.signature(function).bind(*inspect.signature(declared).parameters)
    except TypeError:
        return mistake_in(function, f"{function.__name__} should take {_parameters(declared)}")
    steps = list(dis.get_instructions(function))
    values = [
        step if step.opname == "RETURN_CONST" else before
        for before, step in itertools.pairwise(steps)
        if step.opname.startswith("RETURN_") and not step.is_jump_target
    ]
    returns = sum(step.opname.startswith("RETURN_") for step in steps)
    nones = sum(each.opname.endswith("_CONST") and each.argval is None for each in values)
    is_answered = declared.__annotations__.get("return") is not None
    return wrong_answer(function, declared, None) if is_answered and 0 < nones == returns else None


def wrong_answer(
    function: Callable[..., Any], declared: Callable[..., Any], answer: object
) -> InputError:
    wanted = {int: "a whole number", bool: "True or False", float: "a number"}
    kind = wanted.get(declared.__annotations__["return"], "a value")
    given = "ends without a `return`" if answer is None else f"returns {answer!r:.40}"
    contract = (inspect.getdoc(declared) or "").partition("\n")[0]
    cause = f"{function.__name__} {given}, but the hook {declared.__name__} must return {kind}"
    return mistake_in(function, f"{cause}. {contract}".strip())


def _parameters(declared: Callable[..., Any]) -> str:
    return f"({', '.join(inspect.signature(declared).parameters)})"


def _cause(text: str) -> str:
    for pattern, mend in _MENDS.items():
        if found := re.search(pattern, text):
            return mend.format(*found.groups())
    if calls := _CALL.findall(text):
        return f"compiled code has no {calls[-1]:.200}"
    lines = (line.strip() for line in text.splitlines())
    first = next((line for line in lines if line and not line.startswith(_PREAMBLE)), "")
    return f"Numba cannot compile this: {first:.200}"
