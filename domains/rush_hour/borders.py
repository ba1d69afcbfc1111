"""Taking off the frame that is drawn around a grid, and noting the row with the exit."""

import itertools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .board import MIN_SIZE

_SIDES = "|│┃║#*"
_RULE = re.compile(r"[-_+=#*|─-╿ ]{4,}")
_MARK = r"(?:[-=]*[>→⇒⟶➡]+ *(?:exit|out)?|(?:<[-=]* *)?(?<![A-Za-z])exit)"
_RIGHT_EXIT = re.compile(rf"(?:(?<=[ .{_SIDES}]){_MARK}|=*[>→⇒⟶➡]+)[ {_SIDES}]*$", re.IGNORECASE)
_LEFT_EXIT = re.compile(r"(?:exit *)?[<←⇐]+=*", re.IGNORECASE)
_LOOKS_LIKE_SQUARES = re.compile(rf"[\w. {_SIDES}-]{{{MIN_SIZE},}}")


class Unframed(NamedTuple):
    text: str
    exit: str | None = None  # "left" or "right"


def unframed(rows: Sequence[str]) -> list[Unframed]:
    """A line for each of the file's. One that was only a border is empty."""
    lines = [_without_mark(row.strip(" ")) for row in rows]
    has_frames = any(_is_framed(line.text) for line in lines)
    found: list[Unframed] = []
    for is_framed, group in itertools.groupby(lines, lambda line: _is_framed(line.text)):
        block = list(group)
        if is_framed and len(block) >= MIN_SIZE:
            found += _inside(block)
        else:
            found += (Unframed("") if _is_rule(each.text, has_frames) else each for each in block)
    return found


def _without_mark(text: str) -> Unframed:
    for side, mark in (("right", _RIGHT_EXIT.search(text)), ("left", _LEFT_EXIT.match(text))):
        if mark and _LOOKS_LIKE_SQUARES.fullmatch(rest := text.replace(mark[0], "", 1)):
            rest = text[: mark.start()] if side == "right" else rest
            return Unframed(rest, side)
    return Unframed(text)


def _is_rule(text: str, has_frames: bool) -> bool:
    """Without a frame, a line of dashes may be a row of empty squares."""
    return bool(_RULE.fullmatch(text)) and (has_frames or bool(text.strip("-_ |")))


def _is_framed(text: str) -> bool:
    if not text.startswith(tuple(_SIDES)) or not _LOOKS_LIKE_SQUARES.fullmatch(text):
        return False
    is_comment = (
        text[0] == "#" and not text.endswith("#") and bool(re.search("[a-np-wyz]{2}", text))
    )
    is_rule = (bool(_RULE.fullmatch(text)) and bool(text.strip(f"{_SIDES}-_ "))) or not text.strip(
        "#*"
    )
    return not is_comment and not is_rule


def _inside(block: list[Unframed]) -> Iterator[Unframed]:
    """A gap in the right side is the exit too. Within a frame, a blank may be an empty square."""
    is_closed = [line.text.rstrip().endswith(tuple(_SIDES)) for line in block]
    for (text, side), closed in zip(block, is_closed, strict=True):
        inner = text.rstrip()[1:-1] if closed else text[1:]
        if re.search("[|│]", inner):
            inner = " ".join(cell.strip() or "." for cell in re.split("[|│]", inner))
        elif len(inner) == len(block) if closed else len(inner) <= len(block):
            inner = inner.ljust(len(block) * (" " in inner)).replace(" ", ".")
        has_gap = not closed and is_closed.count(False) == 1
        yield Unframed(inner.strip(), side or ("right" if has_gap else None))
