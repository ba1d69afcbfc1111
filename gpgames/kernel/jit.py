"""The decorators that turn a function into compiled code.

Kernels release the GIL, divide as IEEE 754 does, and cannot allocate: Numba's runtime is off,
which also spares them an atomic reference count for every array that they touch. They get their
memory from the caller or from `scratch`. Copy arrays with a loop, since `a[:] = b` allocates.
"""

import functools
from collections.abc import Callable
from typing import Any, Generic, ParamSpec, TypeVar, cast

import numba
from numba.core.errors import TypingError
from numba.extending import overload

from gpgames.kernel.cache import KernelCache, note_implementation
from gpgames.kernel.helpers import HelperCompiler

P = ParamSpec("P")
R = TypeVar("R")
F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile on first use and keep on disk. Python and other kernels may call it."""
    # Left unsaid, `forceinline` would be inherited from a helper that calls the kernel.
    dispatcher = numba.njit(**_OPTIONS, forceinline=False)(function)
    if not numba.config.DISABLE_JIT:
        dispatcher._cache = KernelCache(function)
    return cast(F, dispatcher)


def inline(function: F) -> F:
    """A small helper that is merged into the kernels that call it.

    It compiles faster than a kernel, having no wrapper for Python. Called from Python, it runs as
    the plain function that it is, so give kernels the jobs that need intrinsics or 64-bit wrapping.
    """
    _merge_into_callers(function, lambda argument_types: function)
    return function


class Hook(Generic[P, R]):
    """A function that generic kernels call and each game implements."""

    def __init__(self, declared: Callable[P, R], is_optional: bool = False) -> None:
        functools.update_wrapper(self, declared)
        self._name = declared.__name__
        self._kernels: dict[type | None, Any] = {}
        self._default = declared if is_optional else None
        _merge_into_callers(self, self._body_for)

    def of(self, owner: type) -> Callable[[F], F]:
        """Decorate the hook's body for first arguments of the NamedTuple class `owner`.

        The decorated function is also a kernel under its own name.
        """

        def register(function: F) -> F:
            # Numba tells arguments apart by their class's bare name, so it would take two games'
            # `Rules` for one.
            owner.__name__ = f"{owner.__module__}.{owner.__qualname__}"
            note_implementation(owner, function)
            self._kernels[owner] = compiled = kernel(function)
            return compiled

        return register

    def __call__(self, *arguments: P.args, **keywords: P.kwargs) -> R:
        return cast(R, self._kernel_for(type(arguments[0]))(*arguments, **keywords))

    def _body_for(self, argument_types: tuple[Any, ...]) -> Any:
        found = self._kernel_for(getattr(argument_types[0], "instance_class", None))
        return getattr(found, "py_func", found)

    def _kernel_for(self, owner: type | None) -> Any:
        if owner not in self._kernels and self._default is None:
            name = owner.__qualname__ if owner else "its first argument"
            raise TypingError(f"{self._name} is not implemented for {name}")
        return self._kernels.get(owner, self._default)


def hook(declared: Callable[P, R]) -> Hook[P, R]:
    """Declare a function that dispatches, at compile time, on the class of its first argument."""
    return Hook(declared)


def optional_hook(declared: Callable[P, R]) -> Hook[P, R]:
    """A hook whose own body serves the classes that do not implement it."""
    return Hook(declared, is_optional=True)


def _merge_into_callers(called: object, choose_body: Callable[[tuple[Any, ...]], Any]) -> None:
    def select(*argument_types: Any) -> Any:
        return choose_body(argument_types)

    options = {**_OPTIONS, "forceinline": True, "pipeline_class": HelperCompiler}
    overload(called, jit_options=options, strict=False)(select)
