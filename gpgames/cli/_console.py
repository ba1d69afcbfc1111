"""Live progress on standard error: a bar on a terminal, and otherwise a line now and then."""

import datetime
import math
import sys
import time
from collections.abc import Callable
from typing import Any, Self

from gpgames.cli import _output
from gpgames.observer import Observer

_SECONDS_BETWEEN_LINES = 5.0


class Console(Observer):
    """Estimates the time left from the steps that it has seen. Results go to `on_found`."""

    def __init__(
        self, quiet_seconds: float = 2, on_found: Callable[[Any], None] | None = None
    ) -> None:
        self.detail = ""
        self._on_found = on_found
        self._firsts: dict[str, tuple[float, int]] = {}  # by unit, the first time and count seen
        self._stage = ""
        self._quiet_until = time.monotonic() + quiet_seconds
        self._next_line = self._quiet_until
        self._bar = None
        if sys.stderr.isatty():
            from rich import console, progress

            self._bar = progress.Progress(
                progress.BarColumn(bar_width=16),
                progress.TextColumn("{task.description}", markup=False),
                console=console.Console(stderr=True),
                transient=True,
                redirect_stdout=sys.stdout.isatty(),
                refresh_per_second=4,
            )
            self._task = self._bar.add_task("starting", total=None)

    def found(self, result: Any) -> None:
        if self._on_found:
            self._on_found(result)

    def progress(self, unit: str, done: int, total: int) -> None:
        if total != 1:
            self._show(unit, [self.count_text(unit, done, total), self.detail], done, total)

    def stage(self, name: str, done: int, total: int) -> None:
        if not done:
            self._firsts.pop(name, None)
        if name != self._stage:  # it is said at once, since its first task may be long
            self._stage, self._next_line = name, self._quiet_until
        self._show(name, [name, f"{done / total:.0%}" if done else ""], done, total)

    def count_text(self, unit: str, done: int, total: int) -> str:
        return f"{unit} {done:,}/{total:,}"

    def _show(self, unit: str, words: list[str], done: int, total: int) -> None:
        now = time.monotonic()
        # The clock starts after the first step, which may include compiling.
        since, done_then = self._firsts.setdefault(unit, (now, done)) if done else (now, 0)
        if now < self._next_line:
            return
        if done_then < done < total:
            left = (now - since) / (done - done_then) * (total - done)
            words.append(f"{datetime.timedelta(seconds=math.ceil(left))} left")
        line = "  ".join(filter(None, words))
        if self._bar:
            self._bar.start()
            self._bar.update(self._task, description=line, completed=done, total=total or 1)
        else:
            _output.note(line)
        self._next_line = now + (0.1 if self._bar else _SECONDS_BETWEEN_LINES)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._bar and self._bar.live.is_started:
            self._bar.stop()
