"""FreeCell in plain Python over strings. It shares no code with the package."""

import re

from pysol_cards.cards import CardRenderer
from pysol_cards.deal_game import Game
from pysol_cards.random_base import RandomBase

RANKS = "A23456789TJQK"


def rank(card):
    return RANKS.index(card[0]) + 1


def fits(card, onto):
    return rank(card) + 1 == rank(onto) and (card[1] in "DH") != (onto[1] in "DH")


def in_sequence(cards):
    return all(map(fits, cards[1:], cards))


class Table:
    def __init__(self, columns, cells=(), homes=()):
        self.piles = dict(zip("12345678", map(list, columns), strict=True))
        self.piles |= {name: [] for name in "abcd"}
        self.piles |= {name: [card] for name, card in zip("abcd", cells, strict=False) if card}
        self.homes = dict.fromkeys("CDHS", 0) | dict(homes)

    @classmethod
    def dealt(cls, number):
        layout = Game("freecell", number, RandomBase.DEALS_MS).calc_layout_string(
            CardRenderer(True)
        )
        return cls([line.split() for line in layout.splitlines()])

    @property
    def columns(self):
        return [self.piles[name] for name in "12345678"]

    @property
    def cells(self):
        return [card for name in "abcd" for card in self.piles[name]]

    def play(self, move):
        source, target, length = re.fullmatch(
            r"([1-8a-d])([1-8a-dh])(?:v([2-9a-d]))?", move
        ).groups()
        pile, onto = self.piles[source], self.piles.get(target)
        assert pile and source != target, move
        assert not length or (target.isdigit() and not onto), move
        if target == "h":
            card = pile.pop()
            self.homes[card[1]] += 1
            assert self.homes[card[1]] == rank(card), move
            return
        count = int(length or "1", 16)
        if target.isalpha():
            assert not onto, move
        elif onto:
            count = rank(onto[-1]) - rank(pile[-1])
            assert 1 <= count <= len(pile) and fits(pile[-count], onto[-1]), move
        others = sum(not column for column in self.columns if column is not onto)
        assert count <= len(pile) and in_sequence(pile[-count:]), move
        assert count <= (5 - len(self.cells)) * 2**others, move
        onto += pile[-count:]
        del pile[-count:]

    def is_won_by(self, moves):
        for move in moves:
            self.play(move)
        return sum(self.homes.values()) == 52


def can_be_won(table):
    """A complete search by single cards, with no automatic moves."""
    start = tuple(map(tuple, table.columns)), frozenset(table.cells)
    seen, pending = set(), [start]
    while pending:
        columns, cells = pending.pop()
        left = {*cells, *(card for column in columns for card in column)}
        if not left:
            return True
        lifted = [(card, columns, cells - {card}) for card in cells]
        lifted += [
            (column[-1], (*columns[:i], column[:-1], *columns[i + 1 :]), cells)
            for i, column in enumerate(columns)
            if column
        ]
        homeward, others = [], []
        for card, rest, held in lifted:
            if card[0] == "A" or RANKS[rank(card) - 2] + card[1] not in left:
                homeward.append((rest, held))
            if len(held) < 4:
                others.append((rest, held | {card}))
            for i, column in enumerate(rest):
                if not column or fits(card, column[-1]):
                    others.append(((*rest[:i], (*column, card), *rest[i + 1 :]), held))
        for rest, held in others + homeward:
            if (key := (tuple(sorted(rest)), held)) not in seen:
                seen.add(key)
                pending.append(key)
    return False
