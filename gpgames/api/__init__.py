"""What the commands do, as functions. The command line only parses and prints.

This package and the interfaces for games that docs/api.md lists are the public API. All else is
private, and may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gpgames.api._everything import *  # noqa: F403
else:
    # Importing everything takes longer than most puzzles do, so what `solve` needs comes alone.
    _LIGHT = {
        "InputError": "gpgames.errors",
        "iter_solve": "gpgames.api._solving",
        "kind_of": "gpgames.api._catalogue",
        "load_plugin": "gpgames.plugin_files",
        "solve": "gpgames.api._solving",
    }

    def __getattr__(name: str) -> Any:
        if name == "__all__" or not name.startswith("_"):
            home = importlib.import_module(_LIGHT.get(name, "gpgames.api._everything"))
            if hasattr(home, name):
                return globals().setdefault(name, getattr(home, name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__getattr__("__all__"))
