"""What a registered function asks for: its keyword parameters are its keys in a run file."""

import contextlib
import functools
import inspect
from collections.abc import Callable
from typing import Any, Protocol, TypeVar, overload

import pydantic

from gpgames.errors import InputError
from gpgames.inputs.settings import Settings
from gpgames.plugins import Registry

F = TypeVar("F")
S = TypeVar("S", bound=Settings)


class Decorator(Protocol):
    @overload
    def __call__(self, decorated: F, /, **options: Any) -> F: ...

    @overload
    def __call__(self, /, **options: Any) -> Callable[[F], F]: ...


def decorator(register: Callable[..., object]) -> Decorator:
    """Let `register(decorated, **options)` be written `@register` and `@register(**options)`."""

    @functools.wraps(register)
    def decorate(decorated: Any = None, /, **options: Any) -> Any:
        if decorated is None:
            return functools.partial(decorate, **options)
        register(decorated, **options)
        return decorated

    return decorate


def name_of(function: object, given: str | None) -> str:
    name = given or getattr(getattr(function, "func", function), "__name__", "<lambda>")
    if name == "<lambda>":
        raise InputError("a function without a name needs one: give name=")
    return str(name)


def keywords_of(function: Callable[..., Any], skip: int) -> dict[str, inspect.Parameter]:
    """Its parameters that can be given by name, after the first so many."""
    parameters = enumerate(inspect.signature(function, eval_str=True).parameters.values())
    return {
        each.name: each
        for place, each in parameters
        if each.kind is each.KEYWORD_ONLY
        or (each.kind is each.POSITIONAL_OR_KEYWORD and place >= skip)
    }


def follows_deap(function: Callable[..., Any]) -> bool:
    """Ours take a generator called `rng` first. DEAP's draw from the global one."""
    return next(iter(inspect.signature(function).parameters), None) != "rng"


def settings_model(function: Callable[..., Any], skip: int, base: type[S]) -> type[S]:
    """`base`, with a key for each of the function's own parameters."""
    fields: dict[str, Any] = {}
    for name, each in keywords_of(function, skip).items():
        has_default = each.default is not each.empty
        if name not in base.model_fields and not (has_default and callable(each.default)):
            guess = type(each.default) if isinstance(each.default, int | float | str) else Any
            annotation = guess if each.annotation is each.empty else each.annotation
            fields[name] = (annotation, each.default if has_default else ...)
    model: type[S] = pydantic.create_model(base.__name__, __base__=base, **fields)
    return model if fields else base


def arguments_from(settings: Settings, function: Callable[..., Any], skip: int) -> dict[str, Any]:
    return {name: value for name, value in settings if name in keywords_of(function, skip)}


def blamed(registry: Registry[Any], name: str) -> contextlib.AbstractContextManager[None]:
    """Around a call of a registered function: a plug-in's failure names its file and line."""
    definition = registry.definition(name)
    return (
        definition.blamed(f"the {registry.what} {name}") if definition else contextlib.nullcontext()
    )
