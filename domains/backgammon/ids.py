"""The IDs that players paste: GNU Backgammon's position and match IDs, and eXtreme Gammon's XGID.

Both also give the cube and the score, which a game without them does not need.
"""

import base64
import re

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game.board import TURN
from gpgames.kernel import Array

from .rules import BAR, DICE, UNROLLED, WORDS, men_of

_BASE64 = "[A-Za-z0-9+/]"
_GAP = r"""[\s,;:|"']+"""
_XGID = re.compile(r"(?:XGID=|(?=[-A-Za-z]{26}:))([^\s\"',;|]*)", re.IGNORECASE)
_XG_FIELDS = re.compile(
    r"([-A-Oa-o]{26}):[0-9]+:(?:-1|0|1):(-?1):(00|[1-6]{2}|[DBR])(?::[0-9]+)*:?"
)
_POSITION_ID = re.compile(
    rf"""(?:^[ \t,;:|"']*|(?i:\b(?:gnubg)?id|\bboard){_GAP})({_BASE64}{{14}})(?!{_BASE64})""",
    re.MULTILINE,
)
_MATCH_ID = re.compile(
    rf"""(?:\A[ \t,;:|"']+|(?i:match ?id){_GAP})({_BASE64}{{12}})(?!{_BASE64})"""
)
_BARE_MATCH_ID = re.compile(rf"""\s*\n[\s"']*({_BASE64}{{12}})[\s,;"']*\Z""")
_DICE = re.compile(rf"""(?:{_GAP}(?:([1-6])[-\s,;:|"']*([1-6]))?)?[\s,;"']*""")
_NO_CUBE = "a double has been offered here, and the game is played without the cube"

ID_LINE = re.compile(
    rf"""^.*?(?:XGID=|(?i:Position ID|GNUBg ?ID){_GAP}{_BASE64}{{14}})"""
    rf"""|^[ \t"']*(?:[-A-Oa-o]{{26}}:|(?=\S*[A-Z]\S*[A-Z]){_BASE64}{{14}}(?!{_BASE64}))""",
    re.MULTILINE,
)


def read_id(text: str) -> Array | None:
    """The men on the board, the turn and the dice, if the text holds an ID."""
    if found := _XGID.search(text):
        return _read_xgid(found[1])
    found = max(_POSITION_ID.finditer(text), key=lambda each: each.start(), default=None)
    if not found:
        return None
    state, rest = _read_position_id(found[1]), text[found.end() :]
    match_id = _MATCH_ID.search(rest) or _BARE_MATCH_ID.match(rest)
    if match_id := match_id or _MATCH_ID.search("\n" + text[: found.start()]):
        state[DICE] = _read_match_id(match_id[1])
    elif not (dice := _DICE.fullmatch(rest)):
        cause = "should be a match ID of 12 characters, or dice such as 31"
        raise InputError(f"{quoted(rest.strip(' :'))} after the position ID {cause}")
    elif dice[1]:
        state[DICE] = roll_of(int(dice[1]), int(dice[2]))
    return state


def roll_of(one: int, other: int) -> int:
    return 8 * max(one, other) + min(one, other)


def _read_position_id(text: str) -> Array:
    """For the side not on roll and then the other, a 1 for each man and a 0 after each point."""
    key, state = int.from_bytes(base64.b64decode(text + "=="), "little"), np.zeros(WORDS, np.int64)
    counts = [len(run) for run in f"{key:080b}"[::-1].split("0")]
    if len(counts) <= 2 * BAR or any(counts[2 * BAR :]):
        raise InputError(f"{text} is no valid position ID")
    men_of(state, 1)[1:], men_of(state, 0)[1:] = counts[:BAR], counts[BAR : 2 * BAR]
    return state


def _read_match_id(text: str) -> int:
    """The dice, which are bits 15 to 20 from 0. Bit 12 is set when a double is offered."""
    key = int.from_bytes(base64.b64decode(text), "little")
    dice = key >> 15 & 7, key >> 18 & 7
    if max(dice) > 6 or (0 in dice and any(dice)):
        raise InputError(f"{text} is no valid match ID")
    if key >> 12 & 1:
        raise InputError(_NO_CUBE)
    return roll_of(*dice)


def _read_xgid(text: str) -> Array:
    """Its places are the upper side's bar, the lower side's points, and the lower side's bar.

    A letter counts the men there, a capital for the lower side, which is White here.
    """
    found = _XG_FIELDS.fullmatch(text)
    if not found or found[1][0].isupper() or found[1][-1].islower():
        example = "XGID=-b----E-C---eE---c-e----B-:0:0:1:52:0:0:0:0:10"
        raise InputError(f"{quoted(text)} is no valid XGID, such as {example}")
    places, turn, dice = found.groups()
    if dice.isalpha():
        raise InputError(_NO_CUBE)
    state = np.zeros(WORDS, np.int64)
    for point, letter in enumerate(places):
        if letter != "-":
            side = int(letter.islower())
            men_of(state, side)[BAR - point if side else point] = ord(letter.upper()) - ord("@")
    state[TURN] = turn == "-1"
    state[DICE] = roll_of(*map(int, dice)) if dice != "00" else UNROLLED
    return state
