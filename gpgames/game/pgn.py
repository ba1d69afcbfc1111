"""The layout of a game that PGN and PDN share: tags, and then moves with their annotations."""

import re
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from gpgames.errors import InputError, quoted

# The second form of a value is for the files that escape no quote, or have a word processor's.
_TAG = (
    r"\[\s*(?P<name>\w+)\s*"
    r'(?:"(?P<value>(?:[^"\\\n]|\\.)*)"|["“”](?P<loose>.{0,255}?)["“”])\s*\]'
)
_TOKEN = re.compile(
    rf"""(?P<tag>{_TAG})
    | (?P<damaged>\[\s*(?i:FEN|SetUp|Variant|GameType|Stipulation)\b.*)
    | (?P<comment>\{{[^}}]*\}} | \[[^\[\]\n]*\] | ;.* | ^[%\#].* | \$[0-9]+ | e\.p\.)
    | (?P<result>(?:1[-–]0 | 0[-–]1 | 1/2[-–]1/2 | ½[-–]½ | \*)(?![\w-]))
    | (?P<number>[0-9]+[ ]*[.…]+)
    | (?P<word>/[^/\n]*"[ ]*/ | [0-9]+(?:[ ]*[-–x:][ ]*[0-9]+)+[^\s(){{}}\[,;$]*
        | [^\s(){{}}\[,;$]+)
    | (?P<bracket>[(){{}}])""",
    re.VERBOSE | re.MULTILINE,
)
_FIRST_MOVE = re.compile(r"1\s*\.+\s*\w{0,2}[0-9]")
_IS_MOVE = re.compile(r"\w|--|@@")  # and no sign of an annotator's, such as +- or !?


class Token(NamedTuple):
    text: str
    line: int


@dataclass
class PgnGame:
    offset: int  # of its first character in the text
    line: int
    tags: dict[str, Token] = field(default_factory=dict)  # by their names in lower case
    moves: list[Token] = field(default_factory=list)


def has_tags(text: str) -> bool:
    return bool(re.search(_TAG, text))


def read_games(text: str, first_line: int = 1) -> list[PgnGame]:
    """Comments and variations are left out, and so is any prose between games that have tags."""
    games: list[PgnGame] = []
    is_open, has_prose = False, has_tags(text)
    for token, line in _main_line(text, first_line):
        kind = token.lastgroup
        if kind == "tag":
            is_open = (
                is_open and not games[-1].moves and token["name"].lower() not in games[-1].tags
            )
        elif not is_open and has_prose and not _FIRST_MOVE.match(text, token.start()):
            continue
        if not is_open and kind != "result":
            games.append(PgnGame(token.start(), line))
        is_open = kind != "result"
        if kind == "tag":
            value = token["loose"] or re.sub(r"\\(.)", r"\1", token["value"] or "")
            games[-1].tags[token["name"].lower()] = Token(value.strip(), line)
        elif kind == "word" and _IS_MOVE.search(token[0]):
            games[-1].moves.append(Token(token[0], line))
    return games


def read_game(text: str, first_line: int = 1) -> PgnGame:
    """The only game of a text."""
    games = read_games(text, first_line)
    if len(games) > 1:
        raise InputError(f"one game is needed, but there are {len(games):,}")
    return games[0] if games else PgnGame(0, first_line)


def write_game(
    tags: Mapping[str, str], moves: Sequence[str], first_ply: int, ending: str | None = None
) -> str:
    """Plies count from 0, the first side's move 1. The moves end with `ending`, or the Result."""
    words: list[str] = []
    for ply, move in enumerate(moves, first_ply):
        dots = "." if ply % 2 == 0 else "" if words else "..."
        words.append(f"{ply // 2 + 1}{dots}_{move}" if dots else move)  # kept on one line
    text = textwrap.fill(" ".join([*words, ending or tags["Result"]]), 79, break_on_hyphens=False)
    header = "".join(f'[{name} "{_tag_text(value)}"]\n' for name, value in tags.items())
    return f"{header}\n{text.replace('_', ' ')}\n"


def _main_line(text: str, line: int) -> Iterator[tuple[re.Match[str], int]]:
    opened: list[int] = []  # the line of each variation that has not ended
    counted = 0
    for token in _TOKEN.finditer(text):
        line, counted = line + text.count("\n", counted, token.start()), token.start()
        if token[0] == "(":
            opened.append(line)
        elif token[0] == ")" and opened:
            opened.pop()
        elif token.lastgroup == "bracket":
            raise InputError(f"the bracket {token[0]} has no match", None, line)
        elif token.lastgroup == "damaged":  # which must not pass for prose
            raise InputError(f'{quoted(token[0])} is no tag such as [Name "value"]', None, line)
        elif opened and token.lastgroup == "tag":
            break
        elif not opened and token.lastgroup != "comment":
            yield token, line
    if opened:
        raise InputError("the bracket ( has no match", None, opened[0])


def _tag_text(text: str) -> str:
    plain = "".join(each if each.isprintable() else " " for each in text)
    return plain.replace("\\", "\\\\").replace('"', '\\"')
