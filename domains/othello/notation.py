"""The names of moves, and a position as 64 squares and a side to move."""

from gpgames.errors import InputError, quoted
from gpgames.game.board import TURN
from gpgames.game.stones import Owners, owners_of
from gpgames.kernel import Array

from .rules import ENEMY, OWN, PASS

START = "---------------------------OX------XO--------------------------- X"
SIDES = ("Black", "White")
PASSES = ("pass", "pa", "ps", "--", "@@", "0000")  # ours, GGF's, Edax's and other programs'


def owners(state: Array) -> Owners:
    return owners_of(state[TURN], state[OWN], state[ENEMY], 64)


def write_position(state: Array) -> str:
    squares = "".join("-" if side is None else "XO"[side] for side in owners(state))
    return f"{squares} {'XO'[state[TURN]]}"


def write_move(move: int) -> str:
    return "pass" if move == PASS else f"{'abcdefgh'[move % 8]}{move // 8 + 1}"


def read_move(text: str, legal: list[int]) -> int:
    name, named = text.strip().lower(), {write_move(move): move for move in legal}
    name = "pass" if name in PASSES else name
    if name not in named:
        choices = f"choose from {', '.join(sorted(named))}" if named else "the game is over"
        raise InputError(f"{quoted(text.strip())} is not a legal move; {choices}")
    return named[name]
