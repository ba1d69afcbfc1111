"""Small games of limit poker for two: one private card each, and perhaps one on the board."""

import functools
import itertools
import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from gpgames.game.tree import GameTree, TreeBuilder

PLAYERS = ("first", "second")
ANTE = 1
MOST_CARDS = 100
CHECK, BET, FOLD, CALL, RAISE = "check", "bet", "fold", "call", "raise"


class Card(NamedTuple):
    rank: int  # from 0
    name: str  # cards with one name cannot be told apart


@dataclass(frozen=True)
class View:
    """What the player to act knows."""

    seat: int
    card: Card
    board: Card | None
    rounds: tuple[tuple[str, ...], ...]  # the actions of each round so far

    def __lt__(self, other: "View") -> bool:
        first, second = ((len(v.rounds), v.card, v.board or (), v.rounds) for v in (self, other))
        return first < second

    def __str__(self) -> str:
        board = f", board {self.board.name}" if self.board else ""
        actions = " / ".join(" ".join(each) for each in self.rounds).rstrip()
        return f"{self.card.name}{board}{': ' * bool(actions)}{actions}"


@dataclass(frozen=True)
class Variant:
    name: str
    deck: tuple[Card, ...]
    bets: tuple[int, ...]  # the size of a bet in each round; a card is shown before the second
    most_bets: int  # in a round, raises included

    def stakes(self, rounds: tuple[tuple[str, ...], ...]) -> list[int]:
        """What each player has put into the pot."""
        stakes = [ANTE, ANTE]
        for size, actions in zip(self.bets, rounds, strict=False):
            for turn, action in enumerate(actions):
                if action != FOLD:
                    stakes[turn % 2] = max(stakes) + size * (action in (BET, RAISE))
        return stakes

    def actions(self, so_far: tuple[str, ...]) -> tuple[str, ...]:
        bets = so_far.count(BET) + so_far.count(RAISE)
        if not bets:
            return CHECK, BET
        return (FOLD, CALL, RAISE) if bets < self.most_bets else (FOLD, CALL)

    def left(self, *dealt: Card | None) -> Counter[Card]:
        return Counter(self.deck) - Counter(card for card in dealt if card)


def _deck(ranks: str | list[str], suits: tuple[str, ...] = ("",)) -> tuple[Card, ...]:
    return tuple(Card(rank, name + suit) for rank, name in enumerate(ranks) for suit in suits)


def _one_round(cards: int) -> Variant:
    return Variant(f"{cards}-card", _deck([str(rank + 1) for rank in range(cards)]), (1,), 1)


VARIANTS = {
    "kuhn": Variant("kuhn", _deck("JQK"), (1,), 1),
    "8-card": _one_round(8),
    "leduc": Variant("leduc", _deck("JQK", ("", "")), (2, 4), 2),
    # Suits decide nothing, but the paper's counts of nodes and sequences tell them apart.
    "6-card": Variant("6-card", _deck("JQK", ("h", "s")), (1, 1), 3),
    "6-rank": Variant("6-rank", _deck("123456"), (1, 1), 3),
}


def variant_named(name: str) -> Variant | None:
    """Any other `N-card` is the 8-card game with another deck."""
    key = name.strip().lower()
    sized = re.fullmatch(r"([0-9]{1,3})-card", key)
    if key not in VARIANTS and sized and 2 <= int(sized[1]) <= MOST_CARDS:
        return _one_round(int(sized[1]))
    return VARIANTS.get(key)


def showdown(own: Card, other: Card, board: Card | None) -> int:
    """1 if the first hand wins, 0 for a tie, -1 if it loses. A pair beats any high card."""
    first, second = (
        (board is not None and card.rank == board.rank, card.rank) for card in (own, other)
    )
    return (first > second) - (first < second)


@functools.lru_cache(maxsize=8)
def game_tree(variant: Variant) -> GameTree:
    builder = TreeBuilder(variant.name, PLAYERS)
    deals = Counter(itertools.permutations(variant.deck, 2))
    builder.chance(
        [(f"{a.name} against {b.name}", n / deals.total()) for (a, b), n in deals.items()]
    )
    for hands in deals:
        _add_betting(builder, variant, hands, None, ((),))
    return builder.build()


def _add_betting(
    builder: TreeBuilder,
    variant: Variant,
    hands: tuple[Card, ...],
    board: Card | None,
    rounds: tuple[tuple[str, ...], ...],
) -> None:
    actions = rounds[-1]
    seat, last = len(actions) % 2, actions[-1] if actions else None
    if last not in (FOLD, CALL) and actions != (CHECK, CHECK):
        view = View(seat, hands[seat], board, rounds)
        builder.decision(seat, view, str(view), variant.actions(actions))
        for action in variant.actions(actions):
            _add_betting(builder, variant, hands, board, (*rounds[:-1], (*actions, action)))
    elif last != FOLD and len(rounds) < len(variant.bets):
        left = variant.left(*hands)
        builder.chance([(f"board {card.name}", n / left.total()) for card, n in left.items()])
        for card in left:
            _add_betting(builder, variant, hands, card, (*rounds, ()))
    else:
        # After a fold, the turn has passed to the winner.
        first_wins = 1 - 2 * seat if last == FOLD else showdown(hands[0], hands[1], board)
        prize = first_wins * min(variant.stakes(rounds))
        builder.pay(prize, -prize)
        builder.leaf()
