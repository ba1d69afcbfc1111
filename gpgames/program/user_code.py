"""A user's Python function as machine code that trees can call."""

import ctypes
import functools
import itertools
import math
import re
import threading
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from gpgames.errors import GpgamesError
from gpgames.game.features import Feature, Type
from gpgames.plugins import Definition
from gpgames.program.inlining import Inlined, inlined
from gpgames.program.lenient import is_helper, lenient, rebound
from gpgames.workers import defer

_PROBES = (0.0, 1.0, -1.0, 0.37, -2.5, 7.0, -1000.0, 31415.9)
_MOST_PROBES = 512
_lock = threading.RLock()


class Callee(NamedTuple):
    """Compiled code whose arguments and result are all doubles."""

    cfunc: Any
    inlined: Inlined | None = None

    @property
    def address(self) -> int:
        return int(self.cfunc.address)


class UserCode:
    """It is compiled at its first use, with the values that its global variables then have."""

    def __init__(
        self,
        what: str,
        python: Callable[..., Any],
        takes: Sequence[Type] | Sequence[Feature],
        gives: Type,
        definition: Definition,
    ) -> None:
        self.what, self.python, self.takes, self.gives = what, python, takes, gives
        self.definition = definition
        self._callee: Callee | None = None

    @functools.cached_property
    def frozen(self) -> Callable[..., Any]:
        return rebound(self.python, lambda each: each, {})  # type: ignore[no-any-return]

    def apply(self, *arguments: Any) -> float | bool:
        """What it means, computed by Python."""
        with self.definition.blamed(self.what):
            value: float = lenient(self.frozen, *arguments)
        return value != 0 if self.gives is Type.BOOL else value

    def compiled_value(self, *arguments: float | bool) -> float | bool:
        value: float = self.callee().cfunc.ctypes(*map(float, arguments))
        return value != 0 if self.gives is Type.BOOL else value

    def callee(self) -> Callee:
        with _lock:
            if self._callee is None:
                self._callee = self._compiled()
                try:
                    self._check()
                except GpgamesError:
                    self._callee = None
                    raise
            return self._callee

    def inputs(self, values: Any) -> list[Any]:
        """A terminal's arguments, out of the array of features."""
        found: list[Any] = []
        for each in self.takes:
            assert isinstance(each, Feature)
            numbers = np.array(values[each.span], float).reshape(each.shape)
            found.append(numbers if each.shape else _PYTHON_TYPES[each.type](numbers))
        return found

    @property
    def is_terminal(self) -> bool:
        return isinstance(self.takes[0], Feature)

    def _compiled(self) -> Callee:
        import numba
        from numba.core.errors import NumbaError, UnsupportedBytecodeError

        jit = numba.njit(error_model="numpy", boundscheck=True)
        names = {"numba": numba, "math": math, "failed": self._reporter()}
        try:
            names["user"] = rebound(self.frozen, lambda f: jit(f) if is_helper(f) else f, {})
            names["user"].compile(tuple(map(_numba_type, self.takes)))
            exec(self._wrapper(), names)  # only numbers go into its text
            takes = [numba.types.CPointer(numba.float64)] * self.is_terminal
            signature = numba.float64(*(takes or [numba.float64] * len(self.takes)))
            cfunc = numba.cfunc(signature, error_model="numpy")(names["entry"])
        except (NumbaError, UnsupportedBytecodeError) as error:
            text = re.sub(r"\x1b\[[0-9;]*m", "", str(error))
            lines = re.findall(r'File "(?!<string>)[^"]*", line (\d+)', text)
            reason = next(x for x in text.splitlines() if x.strip() and "pipeline" not in x)
            cause = f"Numba cannot compile {self.what}: {reason.strip()}"
            raise self.definition.error(cause, int(lines[0]) if lines else None) from error
        if "random_state" in cfunc.inspect_llvm():
            raise self.definition.error(f"{self.what} draws random numbers, so no run would repeat")
        if self.is_terminal:
            return Callee(cfunc)
        bare = numba.njit(signature, error_model="numpy", no_cpython_wrapper=True)(names["bare"])
        name = bare.overloads[signature.args].fndesc.llvm_func_name
        return Callee(cfunc, inlined(bare.inspect_llvm(signature.args), name))

    def _wrapper(self) -> str:
        names = ["values"] if self.is_terminal else [f"a{n}" for n in range(len(self.takes))]
        arguments = []
        for number, each in enumerate(self.takes):
            if not isinstance(each, Feature):
                arguments.append(f"a{number}" + " != 0" * (each is Type.BOOL))
            elif each.shape:
                whole = f"numba.carray(values, {each.span.stop})"
                arguments.append(f"{whole}[{each.span.start}:].reshape({each.shape})")
            else:
                arguments.append(f"values[{each.slot.at}]" + " != 0" * (each.type is Type.BOOL))
        result = f"user({', '.join(arguments)})" + " != 0" * (self.gives is Type.BOOL)
        return (
            f"def bare({', '.join(names)}):\n    return 1.0 * ({result})\n"
            f"def entry({', '.join(names)}):\n"
            f"    try:\n        return 1.0 * ({result})\n"
            f"    except Exception:\n        failed({', '.join(names)})\n        return math.nan\n"
        )

    def _reporter(self) -> Any:
        """Compiled code cannot raise, so it has Python make the same call and find the line."""

        def report(*numbers: Any) -> None:
            try:
                self.apply(*self._as_python(numbers))
                raise self.definition.error(f"{self.what} fails when compiled, but not in Python")
            except GpgamesError as error:
                defer(error)

        takes: list[Any] = [ctypes.POINTER(ctypes.c_double)] * self.is_terminal
        self._report = ctypes.CFUNCTYPE(None, *(takes or [ctypes.c_double] * len(self.takes)))(
            report
        )
        return self._report

    def _as_python(self, numbers: Sequence[Any]) -> list[Any]:
        if self.is_terminal:
            return self.inputs(numbers[0])
        return [
            x != 0 if each is Type.BOOL else x for x, each in zip(numbers, self.takes, strict=True)
        ]

    def _check(self) -> None:
        """Hold the compiled code to Python's answers on some ordinary numbers."""
        if self.is_terminal:  # made-up features might describe no position
            return
        choices = [(False, True) if each is Type.BOOL else _PROBES for each in self.takes]
        for arguments in itertools.islice(itertools.product(*choices), _MOST_PROBES):
            meant, found = self.apply(*arguments), self.compiled_value(*arguments)
            is_nan = math.isnan(meant) and math.isnan(found)
            if not is_nan and not math.isclose(meant, found, rel_tol=1e-9, abs_tol=1e-12):
                given = ", ".join(map(str, arguments))
                cause = f"{self.what} of {given} is {meant} in Python, but {found} when compiled"
                raise self.definition.error(cause)


_PYTHON_TYPES: dict[Type, Callable[[Any], Any]] = {Type.REAL: float, Type.BOOL: bool}


def _numba_type(taken: Type | Feature) -> Any:
    import numba

    if isinstance(taken, Feature) and taken.shape:  # other programs read the same array
        return numba.types.Array(numba.float64, len(taken.shape), "C", readonly=True)
    is_truth = (taken.type if isinstance(taken, Feature) else taken) is Type.BOOL
    return numba.boolean if is_truth else numba.float64
