"""Printing: answers on standard output, everything else on standard error."""

import functools
import logging
import os
import re
import sys
from collections.abc import Callable, Sequence
from typing import Any

from gpgames.files import json_line

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_COLOUR = re.compile(r"\x1b\[[0-9;]*m")
_NUMERIC = re.compile(r"[-+]?\d|-?$")

farewell: list[str] = []  # how to go on, said if the command is interrupted or fails
restorers: list[Callable[[], None]] = []  # put the terminal right, if it is interrupted


def note(text: str) -> None:
    print(_printable(text), file=sys.stderr, flush=True)


def say(text: str = "") -> None:
    """Print text that may hold a user's own, which must not steer the terminal."""
    print(_printable(text))


def say_drawing(drawing: str) -> None:
    """Print a domain's drawing, in colour on a terminal only."""
    coloured = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    print(drawing if coloured else _COLOUR.sub("", drawing))


def say_json(*records: dict[str, Any]) -> None:
    sys.stdout.write("".join(map(json_line, records)))
    sys.stdout.flush()


def say_record(result: Any) -> None:
    say_json(result.record())


def table_text(title: str, columns: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Aligned columns that never wrap or drop a digit, however narrow the terminal."""
    cells = list(zip(columns, *rows, strict=True))
    aligned: list[list[str]] = []
    for column in cells:
        width = max(map(len, column))
        numeric = all(_NUMERIC.match(cell) for cell in column[1:])
        justify = str.rjust if numeric and aligned else str.ljust
        aligned.append([justify(cell, width) for cell in (column[0], "-" * width, *column[1:])])
    lines = ["  ".join(line).rstrip() for line in zip(*aligned, strict=True)]
    return "\n".join([title, *lines] if title else lines) + "\n"


@functools.cache
def print_remarks() -> None:
    """What the API logs goes to standard error."""
    logger = logging.getLogger("gpgames")
    logger.setLevel(logging.INFO)
    logger.addHandler(_Notes())


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        note(record.getMessage())


def _printable(text: str) -> str:
    encoding = sys.stdout.encoding or "utf-8"
    return _CONTROL.sub("?", text).encode(encoding, "replace").decode(encoding)
