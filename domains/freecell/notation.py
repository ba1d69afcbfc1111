"""Writing boards as Freecell Solver does, and moves in standard notation and in plain words."""

from gpgames.kernel import Array

from .board import Step, Tableau, steps, written_moves
from .cards import RANKS, SUITS, card_name
from .rules import COLUMNS, HOME

PILE_NAMES = "12345678abcdh"
_MOVE_NAMES = {
    source | target << 4 | cards << 8: f"{PILE_NAMES[source]}{PILE_NAMES[target]}"
    + f"v{cards:x}" * bool(cards)
    for source in range(HOME)
    for target in range(HOME + 1)
    for cards in range(14)
}


def write_board(board: Tableau) -> str:
    homes = [f"{suit}-{('0' + RANKS)[board.homes[SUITS.index(suit)]]}" for suit in "HCDS"]
    cells = [card_name(pile[0]) if pile else "-" for pile in board.piles[COLUMNS:]]
    columns = [[":", *map(card_name, pile)] for pile in board.piles[:COLUMNS]]
    return "\n".join(map(" ".join, [["Foundations:", *homes], ["Freecells:", *cells], *columns]))


def write_moves(start: Array, moves: Array) -> list[str]:
    return [_MOVE_NAMES[code] for code in written_moves(start, moves)]


def explain_moves(start: Array, moves: Array) -> list[str]:
    return [_sentence(step) for step in steps(start, moves)]


def _sentence(step: Step) -> str:
    moved = f"Move {' '.join(map(card_name, step.cards))} from {_place(step.source)}"
    if step.target == HOME:
        return f"{moved} to the foundations."
    if step.target >= COLUMNS:
        return f"{moved} to {_place(step.target)}."
    onto = step.before.piles[step.target]
    if not onto:
        return f"{moved} to the empty {_place(step.target)}."
    return f"{moved} onto {card_name(onto[-1])} in {_place(step.target)}."


def _place(pile: int) -> str:
    return f"{'column' if pile < COLUMNS else 'cell'} {PILE_NAMES[pile]}"
