"""Positions, plays and games as text.

    White 24x2 13x5 8x3 6x5; Black bar 24 13x5 8x3 6x5; Black to play 31

Each side lists its men by its own points, and those left out are off.
"""

import functools
import itertools
import re
from collections.abc import Callable, Sequence

import numpy as np

from gpgames.errors import InputError, quoted
from gpgames.game.board import TURN, Transcript
from gpgames.kernel import Array

from .ids import ID_LINE, read_id, roll_of
from .rules import BAR, DICE, MEN, OFF, OPENING, PASS, ROLL, UNROLLED, WORDS, men_of

SIDES = ("White", "Black")
START = "White 24x2 13x5 8x3 6x5; Black 24x2 13x5 8x3 6x5; White to open"

_NAMES = {OFF: "off", BAR: "bar"}
_POINTS = {"off": OFF, "bar": BAR} | {str(point): point for point in range(BAR + 1)}
_DICE = r"([1-6]) ?-? ?([1-6])"
_SEPARATORS = re.compile(r"""[\s,;:|"']+""")
_POSITION = re.compile(
    rf"\b(white|black) ((?:[\dx ]|bar|off)*)(?!\1)(?:white|black) ((?:[\dx ]|bar|off)*)"
    rf"(white|black) to (open|roll|play {_DICE})\.?$"
)
_TURN = re.compile(rf"(white|black) {_DICE}\b ?(.*)")
_PASS = re.compile(r"(can ?not|can t|no|no legal) (move|play)s?\.?|pass|fans?|dances?|-+")
_STACK = re.compile(r"(bar|off|[0-9]{1,2})(?:x([0-9]{1,2}))?")
_PATH = re.compile(r"((?:\w{1,3}/)+\w{1,3})(?:\(([1-4])\))?")
_LONGEST = 20_000
_LISTED_PLAYS = 12

POSITION_LINE = re.compile(
    rf"{ID_LINE.pattern}|(?i:^.*\b(white|black)\b.*\b(white|black) to (open|roll|play)\b)",
    re.MULTILINE,
)


def write_position(state: Array) -> str:
    sides = []
    for side, name in enumerate(SIDES):
        men = men_of(state, side)
        stacks = [
            point_name(point) + f"x{men[point]}" * bool(men[point] > 1)
            for point in range(BAR, OFF, -1)
            if men[point]
        ]
        sides.append(" ".join([name, *stacks]))
    duty = {OPENING: "open", UNROLLED: "roll"}.get(state[DICE], f"play {dice_of(state)}")
    return f"{'; '.join(sides)}; {SIDES[state[TURN]]} to {duty}"


def dice_of(state: Array) -> str:
    return f"{state[DICE] >> 3}{state[DICE] & 7}"


def read_position(text: str) -> Array:
    if len(text) > _LONGEST:
        raise InputError(f"a position is longer than the limit of {_LONGEST:,} characters")
    if (count := len(POSITION_LINE.findall(text))) > 1:
        raise InputError(f"one position is needed, but there are {count:,}")
    lines = (_SEPARATORS.sub(" ", line).strip() for line in text.split("\n"))
    plain = " ".join(filter(None, lines))
    if found := _POSITION.search(plain.lower().replace("×", "x")):
        state, first = np.zeros(WORDS, np.int64), int(found[1] == "black")
        _read_men(found[2], men_of(state, first))
        _read_men(found[3], men_of(state, 1 - first))
        state[TURN], state[DICE] = found[4] == "black", OPENING * (found[5] == "open")
        if found[6]:
            state[DICE] = roll_of(int(found[6]), int(found[7]))
        return _completed(state)
    if (identified := read_id(text)) is None:
        forms = f"XGID, no position ID of GNU Backgammon's, and no position such as {START!r}"
        raise InputError(f"{quoted(plain)} is no {forms}")
    return _completed(identified)


def write_move(state: Array, move: int, from_across: bool = False) -> str:
    """By the mover's points, or `from_across` by those of the other side."""
    if move >= ROLL:
        return f"{move >> 3 & 7}{move & 7}"
    enemy, words = men_of(state, 1 - int(state[TURN])).tolist(), []
    for source, target in steps_of(move):
        hits = target != OFF and enemy[BAR - target] == 1
        words.append(_step_name(source, target, from_across) + "*" * hits)
        enemy[BAR - target] = 0  # a blot is hit only once
    return " ".join(words) or "pass"


def steps_of(move: int) -> list[tuple[int, int]]:
    steps = filter(None, int(move).to_bytes(4, "little"))
    return [(step >> 3, max((step >> 3) - (step & 7), OFF)) for step in steps]


def read_move(state: Array, text: str, legal: Sequence[int], after: Callable[[int], Array]) -> int:
    """A play is known by where it leaves the men, so steps may be joined or in any order."""
    plain = " ".join(_SEPARATORS.sub(" ", text.lower()).split())
    plain = "pass" if _PASS.fullmatch(plain) else plain
    names = {write_move(state, move): move for move in legal}
    if plain in names or plain[::-1] in names:  # a roll may be given low die first
        return names.get(plain, names.get(plain[::-1], PASS))
    paths = _paths(plain) if state[DICE] > UNROLLED else []
    own, enemy = (men_of(state, side).copy() for side in (state[TURN], 1 - state[TURN]))
    for source, target in (step for path in paths for step in itertools.pairwise(path)):
        own[source] -= 1
        own[target] += 1
        if target not in _NAMES and enemy[BAR - target] == 1:
            enemy[BAR - target], enemy[BAR] = 0, enemy[BAR] + 1
    fitting = [each for each in legal if paths and (men_of(after(each), state[TURN]) == own).all()]
    exact = [each for each in fitting if (men_of(after(each), 1 - state[TURN]) == enemy).all()]
    if len(exact or fitting) == 1:
        return (exact or fitting)[0]
    choices = [write_move(state, move) for move in fitting or legal]
    listed = ", ".join(choices[:_LISTED_PLAYS]) + ", ..." * (len(choices) > _LISTED_PLAYS)
    cause = "could be any of" if fitting else "is not a legal play; choose from"
    raise InputError(f"{quoted(text.strip())} {cause} {listed}")


def write_turns(game: Transcript) -> list[str]:
    """A line for each turn. An unfinished game may end with dice that are yet to be played."""
    plays = [*map(write_move, game.states, game.moves), ""]
    return [
        f"{SIDES[state[TURN]]} {dice_of(state)}: {play}".rstrip()
        for state, play in zip(game.states, plays, strict=True)
        if state[DICE] > UNROLLED
    ]


def read_turn(state: Array, line: str) -> list[str]:
    """The moves in a line of `write_turns`: its roll, unless that is made, and its play."""
    found = _TURN.fullmatch(" ".join(_SEPARATORS.sub(" ", line.lower()).split()))
    if not found:
        raise InputError(f"{quoted(line.strip())} is no turn such as 'White 31: 8/5 6/5'")
    is_rolled = state[DICE] > UNROLLED
    if found[1].title() != SIDES[state[TURN]]:
        raise InputError(f"it is {SIDES[state[TURN]]}'s turn")
    if is_rolled and state[DICE] != roll_of(int(found[2]), int(found[3])):
        raise InputError(f"the dice show {dice_of(state)}")
    return list(filter(None, ["" if is_rolled else found[2] + found[3], found[4]]))


def point_name(point: int) -> str:
    return _NAMES.get(point, str(point))


@functools.cache
def _step_name(source: int, target: int, from_across: bool) -> str:
    ends = (BAR - at if from_across and at not in _NAMES else at for at in (source, target))
    return "/".join(map(point_name, ends))


def _paths(plain: str) -> list[list[int]]:
    paths = []
    for word in plain.replace("*", "").replace("-", "/").replace(" (", "(").split():
        found = _PATH.fullmatch(word)
        if not found or not set(found[1].split("/")) <= _POINTS.keys():
            return []
        paths += [[_POINTS[name] for name in found[1].split("/")]] * int(found[2] or 1)
    return paths


def _read_men(text: str, men: Array) -> None:
    for word in text.split():
        stack = _STACK.fullmatch(word)
        if not stack or stack[1] not in _POINTS:
            raise InputError(f"{quoted(word)} is not a point with its men, such as 13x5 or bar")
        men[_POINTS[stack[1]]] += int(stack[2] or 1)


def _completed(state: Array) -> Array:
    white, black = men_of(state, 0), men_of(state, 1)
    for name, men in zip(SIDES, (white, black), strict=True):
        if men.sum() > MEN:
            raise InputError(f"{name} has {men.sum()} men, and the limit is {MEN}")
        men[OFF] = MEN - men[1:].sum()
    for point in np.flatnonzero(white[1:BAR] * black[BAR - 1 : 0 : -1]) + 1:
        raise InputError(f"both sides have men on White's {point} point, Black's {BAR - point}")
    if white[OFF] == black[OFF] == MEN:
        raise InputError("neither side has a man on the board")
    return state
