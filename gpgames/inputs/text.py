"""The one place where bytes become text."""

import codecs
import contextlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from gpgames.errors import InputError

MAX_FILE_BYTES = 64 * 2**20
STANDARD_INPUT = "standard input"

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_ENDS = re.compile("\r+\n|[\r\x85\u2028\u2029]")
_ODD_BLANKS = re.compile("[\xa0\u2000-\u200a\u202f\u3000\f\v]")
_LEGACY_BYTES = re.compile("[\udc80-\udcff]+")
# What a paste brings along: zero-width marks, a terminal's colours, and Markdown's fences.
_INVISIBLE = re.compile(
    "[\ufeff\u200b\u200e\u200f\u2060\ufe0e\ufe0f\x1a]|\x1b\\[[0-9;]*m|\\A```.*|\n```\\s*\\Z"
)


def read_text(path: Path | str, max_bytes: int = MAX_FILE_BYTES) -> str:
    """The text of a file, or of standard input for `-`, with plain blanks and line ends."""
    if path == "-":
        return _read(sys.stdin.buffer, STANDARD_INPUT, max_bytes)
    try:
        with Path(path).expanduser().open("rb") as file:
            return _read(file, str(path), max_bytes)
    except (OSError, RuntimeError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError(f"cannot read it: {reason.lower()}", str(path)) from error


@contextlib.contextmanager
def blaming(path: Path | str) -> Iterator[str]:
    """Place in this file every error from the block that knows no other. Gives the file's name."""
    source = STANDARD_INPUT if path == "-" else str(path)
    try:
        yield source
    except InputError as error:
        raise error.at(source) from None


def names_file(argument: str) -> bool:
    """Whether an argument that may be a file's name or the thing itself is the former."""
    try:
        return argument == "-" or (bool(argument) and Path(argument).expanduser().exists())
    except (OSError, ValueError, RuntimeError):
        return False


def decode(data: bytes, source: str | None = None) -> str:
    encoding = _encoding(data)
    try:
        text = data.decode(encoding, "surrogateescape" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        raise InputError(f"it is damaged {encoding.upper()} text", source) from error
    # Bytes that are not UTF-8 are taken as Western European. Every format here is ASCII apart from
    # titles and comments, so the choice of a legacy code page cannot change what a file means.
    text = _LEGACY_BYTES.sub(
        lambda run: run[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text
    )
    if "\0" in text.rstrip("\0"):
        raise InputError("it is a binary file, not text", source)
    return normalise(text.rstrip("\0"))


def normalise(text: str) -> str:
    return _INVISIBLE.sub("", _ODD_BLANKS.sub(" ", _LINE_ENDS.sub("\n", text)))


def _read(file: BinaryIO, source: str, max_bytes: int) -> str:
    data = file.read(max_bytes + 1)
    if len(data) > max_bytes:
        raise InputError(f"it is larger than the limit of {max_bytes // 2**20} MiB", source)
    text = decode(data, source)
    if not text.strip():
        raise InputError("it is empty", source)
    return text


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of each ASCII character.
    head = data[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 and min(even, odd) <= len(head) // 40:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
