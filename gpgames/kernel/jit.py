"""The decorators that turn a function into compiled code.

Kernels release the GIL, divide as IEEE 754 does, and cannot allocate: Numba's runtime is off,
which also spares them an atomic reference count for every array that they touch. They get their
memory from the caller or from `scratch`.
"""

import functools
from collections.abc import Callable
from typing import Any, Generic, NamedTuple, ParamSpec, TypeVar, cast

import numba
from numba.extending import overload

from gpgames.errors import GpgamesError, InputError
from gpgames.kernel.cache import KernelCache, note_implementation
from gpgames.kernel.complaints import misfit, missing_hook, shortened, wrong_answer
from gpgames.kernel.frozen import is_game_code
from gpgames.kernel.helpers import HelperCompiler
from gpgames.kernel.slices import allow_slice_assignment
from gpgames.kernel.uncompiled import bridged, is_debugging, run_uncompiled
from gpgames.mistakes import mistake_in

P = ParamSpec("P")
R = TypeVar("R")
F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}

allow_slice_assignment()


def kernel(function: F) -> F:
    """Compile on first use and keep on disk. Python and other kernels may call it."""
    if not _is_compiled(function):
        return inline(function)
    # Left unsaid, `forceinline` would be inherited from a helper that calls the kernel.
    dispatcher = numba.njit(**_OPTIONS, forceinline=False)(function)
    if not numba.config.DISABLE_JIT:
        dispatcher._cache = KernelCache(function)
        dispatcher._compile_for_args = functools.partial(_briefly, dispatcher)
    return cast(F, dispatcher)


def inline(function: F) -> F:
    """A small helper that is merged into the kernels that call it.

    It compiles faster than a kernel, having no wrapper for Python. Called from Python, it runs as
    the plain function that it is, so give kernels the jobs that need intrinsics or 64-bit wrapping.
    """
    _merge_into_callers(function, lambda argument_types: function)
    return function


class _Implementation(NamedTuple):
    function: Callable[..., Any]  # as it was written
    run: Callable[..., Any]  # for Python to call
    body: Callable[..., Any]  # for kernels to call
    flaw: InputError | None = None  # which matters only if the hook is used


class Hook(Generic[P, R]):
    """A function that generic kernels call and each game implements."""

    def __init__(self, declared: Callable[P, R], is_optional: bool = False) -> None:
        functools.update_wrapper(self, declared)
        self._declared, self._is_optional = declared, is_optional
        self._returns = declared.__annotations__.get("return")
        self._implementations: dict[type | None, _Implementation] = {}
        _merge_into_callers(self, self._body_for)

    def of(self, owner: type) -> Callable[[F], F]:
        """Decorate the hook's body for first arguments of the NamedTuple class `owner`.

        The decorated function is also a kernel under its own name.
        """

        def register(function: F) -> F:
            # Numba tells arguments apart by their class's bare name, so it would take two games'
            # `Rules` for one.
            owner.__name__ = f"{owner.__module__}.{owner.__qualname__}"
            name = f"{self._declared.__module__}.{self._declared.__qualname__}"
            note_implementation(owner, name, function, _is_compiled(function))
            own = kernel(function)
            run: Callable[..., Any] = own
            body: Callable[..., Any] = function
            if not _is_compiled(function):
                run = functools.partial(run_uncompiled, function)
                if "return" in self._declared.__annotations__:
                    body = bridged(f"{name} {owner.__name__}", self, self._returns)
            flaw = misfit(function, self._declared)
            self._implementations[owner] = _Implementation(function, run, body, flaw)
            return own

        return register

    def mistake(self, rules: Any, cause: str) -> InputError:
        """An error at the first line of these rules' implementation."""
        function = self._implementation(type(rules)).function
        return mistake_in(function, f"{function.__name__} {cause}")

    def __call__(self, *arguments: P.args, **keywords: P.kwargs) -> R:
        found = self._implementation(type(arguments[0]))
        try:
            answer = found.run(*arguments, **keywords)
        except IndexError as error:  # with bounds checks. Python can tell the line.
            try:
                run_uncompiled(found.function, *arguments, **keywords)
            except InputError as placed:
                if isinstance(placed.__cause__, IndexError):
                    raise
            raise self.mistake(arguments[0], f"raises IndexError: {error}") from error
        if self._returns and (answer is None or (self._returns is int and type(answer) is float)):
            raise wrong_answer(found.function, self._declared, answer)
        return cast(R, answer)

    def _body_for(self, argument_types: tuple[Any, ...]) -> Any:
        return self._implementation(getattr(argument_types[0], "instance_class", None)).body

    def _implementation(self, owner: type | None) -> _Implementation:
        found, declared = self._implementations.get(owner), self._declared
        if found is None and self._is_optional:
            return _Implementation(declared, declared, declared)
        if found is None:
            is_named = hasattr(owner, "_fields")
            raise missing_hook(declared, owner if is_named else None)
        if found.flaw:
            raise found.flaw
        return found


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


def _is_compiled(function: Callable[..., Any]) -> bool:
    return not (is_debugging() and is_game_code(function.__module__))


def _briefly(dispatcher: Any, *arguments: Any, **keywords: Any) -> Any:
    try:
        return type(dispatcher)._compile_for_args(dispatcher, *arguments, **keywords)
    except GpgamesError:
        raise
    except Exception as error:  # Numba's have no one base class
        if short := shortened(error, dispatcher.py_func):
            raise short from (error if is_debugging() else None)
        raise
