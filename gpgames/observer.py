"""Following a long piece of work while it goes on."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any


class Observer:
    """Override what you want to hear of. Remarks in words go to the logger `gpgames`."""

    def started(self, folder: Path) -> None:
        """Evolution has begun or resumed in this folder."""

    def generation(self, folder: Path, record: Mapping[str, Any]) -> None:
        """A run has added a line to its log."""

    def progress(self, unit: str, done: int, total: int) -> None:
        """So many generations, games, instances, tracks or matches are done."""

    def stage(self, name: str, done: int, total: int) -> None:
        """So many tasks of a run's test or of its report are done."""

    def found(self, result: Any) -> None:
        """One of the results is ready, before the function returns them all."""
