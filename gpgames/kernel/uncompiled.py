"""`--debug`: a game's hooks run as plain Python, called by the same compiled searches."""

import os
from collections.abc import Callable
from typing import Any

import numpy as np

from gpgames.kernel.bridge import call_python, expose
from gpgames.kernel.intrinsics import Array, scratch
from gpgames.mistakes import users_code

DEBUG_VARIABLE = "GPGAMES_DEBUG"


def is_debugging() -> bool:
    return os.environ.get(DEBUG_VARIABLE, "") not in ("", "0")


def run_uncompiled(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    with users_code(), np.errstate(all="ignore"):
        try:
            return function(*map(_as_in_kernels, arguments), **keywords)
        except OverflowError as error:
            error.args = (f"{error}; uncompiled, integers do not wrap, so use u64(1) << n",)
            raise


def bridged(name: str, run: Callable[..., Any], returns: object) -> Callable[..., Any]:
    """A hook's body for kernels, which calls `run` in Python."""

    def answer(arguments: tuple[Any, ...], out: memoryview | None = None) -> Any:
        result = run(*arguments)
        if out is not None:
            _as_in_kernels(out)[:] = result
        return result if out is None and returns is not None else None

    key = expose(name, answer)

    def nothing(*arguments: Any) -> None:
        call_python(key, arguments)

    def whole_number(*arguments: Any) -> int:
        return call_python(key, arguments)

    def truth(*arguments: Any) -> bool:
        return call_python(key, arguments) != 0

    def number(*arguments: Any) -> Any:
        out = scratch(1, np.float64)
        call_python(key, arguments, out)
        return out[0]

    def bitboards(*arguments: Any) -> tuple[int, int]:
        out = scratch(2, np.uint64)
        call_python(key, arguments, out)
        return out[0], out[1]

    bodies: dict[object, Callable[..., Any]]
    bodies = {None: nothing, int: whole_number, bool: truth, float: number}
    return bodies.get(returns, bitboards)


class _Widening(np.ndarray[Any, Any]):
    """Kernels reckon in 64 bits, and cut a number down only to store it. NumPy does neither."""

    def __getitem__(self, index: Any) -> Any:
        item = super().__getitem__(index)
        return np.int64(item) if isinstance(item, np.integer) and item.itemsize < 8 else item

    def __setitem__(self, index: Any, value: Any) -> None:
        is_cut = isinstance(value, int | np.integer) and self.dtype.kind in "iu"
        cut: Array = np.array(int(value) % 2**64, np.uint64).astype(self.dtype) if is_cut else value
        super().__setitem__(index, cut)


def _as_in_kernels(value: Any) -> Any:
    if isinstance(value, memoryview | np.ndarray):
        return np.asarray(value).view(_Widening)
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)(map(_as_in_kernels, value))
    return value
