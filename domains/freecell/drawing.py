"""Pictures of FreeCell: a board for the terminal, and a solution as moving cards."""

import itertools
from collections.abc import Iterator

from gpgames.game.drawing import Animation, Sprite
from gpgames.kernel import Array

from .board import Tableau, steps
from .cards import DECK, RANKS, card_name
from .notation import PILE_NAMES
from .rules import COLUMNS, HOME, PILES

_SYMBOLS = "♣♦♠♥"
_RED_TEXT, _PLAIN_TEXT = "\x1b[31m", "\x1b[0m"
_CARD_WIDTH, _CARD_HEIGHT, _GAP, _FAN = 60, 80, 10, 22
_COLUMNS_TOP = _CARD_HEIGHT + 3 * _GAP


def draw(board: Tableau) -> str:
    """The cells and the foundations, over the columns."""
    cells = [pile[0] if pile else None for pile in board.piles[COLUMNS:]]
    homes = [4 * (count - 1) + suit if count else None for suit, count in enumerate(board.homes)]
    rows = itertools.zip_longest(*board.piles[:COLUMNS])
    lines = [
        "   ".join(PILE_NAMES[COLUMNS:PILES]) + "   home",
        "  ".join(_card_text(card, "--") for card in cells + homes),
        "",
        "   ".join(PILE_NAMES[:COLUMNS]),
        *("  ".join(_card_text(card, "  ") for card in row) for row in rows),
    ]
    return "\n".join(line.rstrip() for line in lines)


def animate(name: str, start: Array, moves: Array) -> Animation:
    # A sprite that appears later lies on top, so a card gets a new one each time it is lifted.
    lifts = [0] * DECK
    faces = [_face(card) for card in range(DECK)]

    def frame(board: Tableau) -> list[Sprite]:
        return [Sprite(f"{card}.{lifts[card]}", faces[card], x, y) for card, x, y in _places(board)]

    frames = [frame(Tableau.of(start))]
    for step in steps(start, moves):
        for card in step.cards:
            lifts[card] += 1
        frames += [frame(step.before), frame(step.after)]
    lowest = max(_COLUMNS_TOP, *(sprite.y for each in frames for sprite in each))
    width, height = _corner(COLUMNS)[0] + COLUMNS * (_CARD_WIDTH + _GAP), lowest + _COLUMNS_TOP
    table = f'<rect width="{width}" height="{height}" rx="8" fill="#1d6b42"/>' + "".join(
        f'<rect x="{x}" y="{y}" width="{_CARD_WIDTH}" height="{_CARD_HEIGHT}" rx="5" '
        'fill="#175635" stroke="#5fa37e"/>'
        for x, y in map(_corner, range(HOME + 4))
    )
    return Animation(f"FreeCell {name}", width, height, table, frames, seconds_per_frame=0.25)


def _card_text(card: int | None, blank: str) -> str:
    if card is None:
        return blank
    return f"{_RED_TEXT}{card_name(card)}{_PLAIN_TEXT}" if card & 1 else card_name(card)


def _corner(pile: int) -> tuple[int, int]:
    """Where a pile starts. The four foundations follow the cells."""
    return _GAP + pile % COLUMNS * (_CARD_WIDTH + _GAP), _COLUMNS_TOP if pile < COLUMNS else _GAP


def _places(board: Tableau) -> Iterator[tuple[int, int, int]]:
    for pile, cards in enumerate(board.piles):
        x, y = _corner(pile)
        yield from ((card, x, y + depth * _FAN) for depth, card in enumerate(cards))
    for suit, count in enumerate(board.homes):
        yield from ((4 * rank + suit, *_corner(HOME + suit)) for rank in range(count))


def _face(card: int) -> str:
    rank, symbol = RANKS[card >> 2].replace("T", "10"), _SYMBOLS[card & 3]
    return (
        f'<rect width="{_CARD_WIDTH}" height="{_CARD_HEIGHT}" rx="5" fill="#fff" stroke="#555"/>'
        f'<g fill="{"#c62828" if card & 1 else "#111"}">'
        f'<text x="5" y="17" font-size="16" font-weight="bold">{rank}{symbol}</text>'
        f'<text x="30" y="62" font-size="36" text-anchor="middle">{symbol}</text></g>'
    )
