"""The options that every command has."""

import functools
import inspect
import os
from collections.abc import Callable
from typing import Annotated, Any

import typer

_Files = Annotated[
    list[str] | None,
    typer.Option("--plugin", metavar="FILE.py", help="Run this file first, for what it registers."),
]
_Debug = Annotated[
    bool, typer.Option("--debug", help="Run a game's hooks uncompiled, and on one core.")
]


def with_plugins(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def extended(*, plugins: list[str] | None = None, debug: bool = False, **options: Any) -> None:
        if debug:
            os.environ["GPGAMES_DEBUG"] = "1"
        from gpgames import api

        api.load_plugin(*plugins or ())
        command(**options)

    signature, kind = inspect.signature(command), inspect.Parameter.KEYWORD_ONLY
    option = inspect.Parameter("plugins", kind, default=None, annotation=_Files)
    switch = inspect.Parameter("debug", kind, default=False, annotation=_Debug)
    vars(extended)["__signature__"] = signature.replace(
        parameters=[*signature.parameters.values(), option, switch]
    )
    extended.__annotations__ = command.__annotations__ | {"plugins": _Files, "debug": _Debug}
    return extended
