"""The option that every command has."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

_Files = Annotated[
    list[str] | None,
    typer.Option("--plugin", metavar="FILE.py", help="Run this file first, for what it registers."),
]


def with_plugins(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def extended(*, plugins: list[str] | None = None, **options: Any) -> None:
        from gpgames import api

        api.load_plugin(*plugins or ())
        command(**options)

    signature, kind = inspect.signature(command), inspect.Parameter.KEYWORD_ONLY
    option = inspect.Parameter("plugins", kind, default=None, annotation=_Files)
    vars(extended)["__signature__"] = signature.replace(
        parameters=[*signature.parameters.values(), option]
    )
    extended.__annotations__ = command.__annotations__ | {"plugins": _Files}
    return extended
