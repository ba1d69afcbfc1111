"""Endings to begin games from: `KQRvKR` for random ones, or shipped ones that are level.

`balanced` is for tests and matches, and `level` for training.
"""

import functools
import random
import re
from pathlib import Path

from gpgames.errors import InputError
from gpgames.game.board import TURN, Dealer
from gpgames.kernel import Array

from . import fen
from .rules import BLACK, WHITE
from .tactics import best_capture, best_check

_ENDING = re.compile(r"K([QR]{0,3})VK([QR]{0,3})")
_DATA = Path(__file__).parent / "data"


def dealer(text: str) -> Dealer | None:
    """Several kinds may be joined by +, and one of them is then drawn for each pair of games."""
    names = [name.strip() for name in text.upper().split("+")]
    if not re.fullmatch(r"BALANCED|LEVEL|K\w*VK\w*", names[0]):
        return None
    dealers = list(map(_dealer_of, names))
    return lambda rng: rng.choice(dealers)(rng)


def quiet_ending(pieces: str, rng: random.Random) -> Array:
    """Neither side is in check or can gain or swap, and White, to move, cannot fork or mate."""
    while True:
        state = fen.state_of(dict(zip(rng.sample(range(64), len(pieces)), pieces, strict=True)))
        if not (fen.checks_on(state, WHITE) or fen.checks_on(state, BLACK) or _is_sharp(state)):
            return state


@functools.cache
def shipped(name: str) -> list[str]:
    lines = (_DATA / f"{name}.epd").read_text().splitlines()
    return [line for line in lines if not line.startswith("#")]


def _dealer_of(name: str) -> Dealer:
    if name in ("BALANCED", "LEVEL"):
        return lambda rng: fen.read_record(rng.choice(shipped(name.lower()))).state
    found = _ENDING.fullmatch(name)
    if not found or not 1 <= len(found[1] + found[2]) <= 4:
        raise InputError(
            "an ending is balanced, level, or one to four queens and rooks, as in KQRvKR"
        )
    return functools.partial(quiet_ending, f"K{found[1]}k{found[2].lower()}")


def _is_sharp(state: Array) -> bool:
    passed = state.copy()
    passed[TURN] = BLACK
    return any((*best_capture(state), *best_capture(passed), *best_check(state)[1:]))
