"""Positions as a picture of the cells, or as the moves that lead to them."""

import re

from gpgames.errors import InputError

# A whole position with slashes between its rows, or Connect Four's columns as a run of digits.
POSITION_LINE = re.compile(
    r"""^[ \t"']*(([XO._-]+/)+[XO._-]+[ \t,;]+[XO]\b|[1-9]{2,}([ \t,;]+-?[0-9]+)?[ \t,;"']*$)""",
    re.MULTILINE | re.IGNORECASE,
)

_SEPARATORS = re.compile(r"""[\s,;|/"'│]+""")
_EMPTY = str.maketrans("-_·", "...")
_FRAME = re.compile(
    r"\s*([-+=─┼┬┴├┤┌┐└┘ ]*[+=─][-+=─┼┬┴├┤┌┐└┘ ]*|A[\s|]*B[\s|C-P]*|1[\s|]+2[\s|0-9]*|#.*)"
)
_NUMBERED_ROW = re.compile(r"\s*[0-9]{1,2}(?=[\s|]+[XO._·-])(.*?)(?:\s[0-9]{1,2})?\s*")
_COMMAND = re.compile(r"\A\s*((position|setboard|fen|startpos|start)\b\s*)+", re.IGNORECASE)
_MOVE_NUMBER = re.compile(r"\b[0-9]+\.+")
_FIRST_MOVE = re.compile(r"[A-P][0-9]|[A-P1-9]+(?![.\w])", re.IGNORECASE)
_SCORED = re.compile(r"([1-9]{2,}|[1-9](?=\s+[-0]))[\s,;]+-?[0-9]{1,2}")
_LONGEST = 20_000


def split_position(text: str) -> tuple[str | None, str]:
    """The marks of the cells and of the side to move, unless it is the start, and then moves."""
    if len(text) > _LONGEST:
        raise InputError(f"a position is longer than the limit of {_LONGEST:,} characters")
    bare = _COMMAND.sub("", text)
    picture, *listed = re.split(r"\bmoves\b", bare, maxsplit=1, flags=re.IGNORECASE)
    plain = _MOVE_NUMBER.sub(" ", picture).strip(""" \t\n,;"'""")
    if not listed and _FIRST_MOVE.match(plain) and not re.search(r"[.O_·]|\bX|--", plain.upper()):
        picture, listed = "", [scored[1] if (scored := _SCORED.fullmatch(plain)) else plain]
    lines = [line for line in picture.upper().split("\n") if not _FRAME.fullmatch(line)]
    rows = (row[1] if (row := _NUMBERED_ROW.fullmatch(line)) else line for line in lines)
    marks = _SEPARATORS.sub("", re.sub(r"TO (MOVE|PLAY)\.?\s*\Z", "", " ".join(rows)))
    is_start = not marks and (bool(listed) or bare != text)
    moves = _SEPARATORS.sub(" ", _MOVE_NUMBER.sub(" ", "".join(listed)))
    return None if is_start else marks.translate(_EMPTY), moves
