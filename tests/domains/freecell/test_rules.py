import copy
import itertools
import random
from statistics import fmean

import numpy as np
import pytest

from gpgames.game.features import EVERY_FEATURE
from gpgames.game.puzzle import Arrival, apply_move, legal_moves, measure
from gpgames.game.registry import load_domain
from gpgames.game.split import Split
from tests.domains.freecell.referee import Table, can_be_won, fits, in_sequence, rank

FREECELL = load_domain("freecell")


def columns_of(instance):
    return [line.split()[1:] for line in FREECELL.write(instance).splitlines()[2:]]


def walk(number, length):
    """Random play: the kernel's state and the referee's table after each move."""
    rng, (instance,), table = (
        random.Random(number),
        FREECELL.read(str(number), None),
        Table.dealt(number),
    )
    state, moves, played, written = instance.start, np.empty(instance.max_moves, np.int32), [], 0
    for _ in range(length):
        count = legal_moves(instance.rules, state, moves)
        if not count:
            return
        # Moves into cells soon jam a random game, so they are the last resort.
        others = [int(move) for move in moves[:count] if not 8 <= move >> 4 & 15 < 12]
        played.append(
            rng.choice(others if others and rng.random() < 0.8 else moves[:count].tolist())
        )
        parent, state = state, np.empty_like(state)
        made = apply_move(instance.rules, parent, played[-1], state)
        for move in FREECELL.write_moves(instance, np.array(played, np.int32))[written:]:
            table.play(move)
        written += made
        yield instance, state, Arrival(parent, played[-1], written, count), table


def plain_features(table):
    columns, homes = [each for each in table.columns if each], list(table.homes.values())
    placed = [(card, column[:i]) for column in columns for i, card in enumerate(column)]
    loose = [(card, under) for card, under in placed if not (under and fits(card, under[-1]))]
    lower = [(card, [each for each in under if rank(each) < rank(card)]) for card, under in placed]
    of_suit = [sum(each[1] == card[1] for each in under) for card, under in lower]
    above = {card: len(column) - i - 1 for column in columns for i, card in enumerate(column)}
    above |= dict.fromkeys(table.cells, 0)
    first, second = (
        [count for card, count in above.items() if rank(card) == table.homes[card[1]] + ahead]
        for ahead in (1, 2)
    )
    tops, free = [column[-1] for column in columns], 12 - len(columns) - len(table.cells)
    ordered = [column for column in columns if in_sequence(column)]
    breaks = [sum(not fits(b, a) for a, b in itertools.pairwise(column)) for column in columns]
    parents = [sum(fits(card, each) for each in under) for card, under in loose]
    playable = [card for card in [*tops, *table.cells] if any(fits(card, top) for top in tops)]
    return {
        "HSDH": sum(first) * (1 if free else 2) / 140,
        "NumberWellPlaced": sum(map(len, ordered)) / 52,
        "NumCardsNotAtFoundations": (52 - sum(homes)) / 52,
        "FreeCells": free / 12,
        "DifferenceFromTop": (fmean(map(rank, tops or ["A"])) - (not tops) - fmean(homes) + 13)
        / 26,
        "LowestHomeCard": (13 - min(homes)) / 13,
        "HighestHomeCard": max(homes) / 13,
        "DifferenceHome": (max(homes) - min(homes)) / 13,
        "SumOfBottomCards": (100 - sum(rank(column[0]) for column in columns)) / 100,
        "CardsOut": 52 - sum(homes),
        "HomeSpread": max(homes) - min(homes),
        "EmptyCells": 4 - len(table.cells),
        "EmptyColumns": 8 - len(columns),
        "NoSpace": float(not free),
        "Covering": sum(first),
        "LeastCovering": min(first, default=0),
        "CoveringSecond": sum(second),
        "Breaks": sum(breaks),
        "OnLower": sum(rank(under[-1]) < rank(card) for card, under in placed if under),
        "AboveLower": sum(bool(under) for _, under in lower),
        "AboveLowerOfSuit": sum(map(bool, of_suit)),
        "AboveParent": sum(map(bool, parents)),
        "AboveBothParents": parents.count(2),
        "Inversions": sum(len(under) for _, under in lower),
        "SuitInversions": sum(of_suit),
        "FewestBreaks": min(breaks, default=0),
        "ShortestColumn": min(map(len, columns), default=0),
        "OrderedColumns": len(ordered),
        "OrderedRanks": sum(rank(column[0]) for column in ordered),
        "LongestRun": max(
            (len(c) - i for c in columns for i in range(len(c)) if in_sequence(c[i:])), default=0
        ),
        "CellRanks": sum(map(rank, table.cells)),
        "TopRanks": sum(map(rank, tops)),
        "Playable": len(set(playable) & {*table.cells, *(card for card, _ in loose)}),
        "PlayableCells": len(set(playable) & set(table.cells)),
    }


def plain_move_features(table, move, last):
    def parts(code):
        return "12345678abcdh"[code & 15], "12345678abcdh"[code >> 4 & 15], code >> 8

    def urgency(pile):
        cards = table.piles[pile] if pile.isdigit() else []
        lowest = min(cards, key=lambda card: (rank(card), "CDSH".index(card[1])), default=None)
        return (1 / (rank(lowest) - table.homes[lowest[1]]), lowest) if cards else (0, None)

    (source, target, count), pile = parts(move), table.piles[parts(move)[0]]
    card, under = pile[-count], pile[-count - 1] if len(pile) > count else None
    exposed = [each[-1] for each in table.piles.values() if each and each[-1] != card]
    to_empty, (dug, lowest) = target.isdigit() and not table.piles[target], urgency(source)
    return {
        "ToCell": target in "abcd",
        "ToLastCell": target in "abcd" and len(table.cells) == 3,
        "ToEmpty": to_empty,
        "ToHome": target == "h",
        "FromCell": source in "abcd",
        "Unfits": bool(under) and fits(card, under),
        "Empties": source.isdigit() and not under,
        "Unlocks": bool(under) and rank(under) == table.homes[under[1]] + 1,
        "Opens": bool(under) and any(fits(each, under) for each in exposed),
        "Loosens": bool(under) and any(fits(under, each) for each in exposed),
        "Again": bool(last) and parts(last)[1:] == (source, count),
        "DigsOn": bool(last) and parts(last)[0] == source,
        "Fills": bool(last) and parts(last)[0] == target and target.isdigit(),
        "DigsFor": dug,
        "DigDepth": dug and dug / (len(pile) - pile.index(lowest)),
        "Buries": urgency(target)[0],
        "Founds": to_empty * rank(card) / 13,
    }


@pytest.mark.bounds
def test_deals_agree_with_pysol_cards():
    for number in [*range(1, 100), 11982, 32000, 1_000_001, 2**31 - 1]:
        (instance,) = FREECELL.read(str(number), None)
        assert columns_of(instance) == Table.dealt(number).columns
    assert " ".join(Table.dealt(1).columns[0]) == "JD KD 2S 4C 3S 6D 6S"


@pytest.mark.bounds
def test_random_play_is_legal_and_its_features_are_as_described():
    values, checked = np.zeros(FREECELL.features.size), 0
    for number in range(1, 80):
        before, last = Table.dealt(number), 0
        for instance, state, arrival, table in walk(number, 40):
            measure(instance.rules, state, arrival, EVERY_FEATURE, values)
            measured = {each.name: values[each.slot.at] for each in FREECELL.features}
            plain = plain_features(table) | plain_move_features(before, arrival.move, last)
            assert measured == pytest.approx(
                {k: float(v) for k, v in plain.items()} | {"g": arrival.cost}
            )
            assert all(0 <= measured[name] <= 1 for name in list(plain)[:9])
            before, last, checked = copy.deepcopy(table), arrival.move, checked + 1
    assert checked > 1000


def test_verdicts_agree_with_a_search_that_takes_no_short_cuts(cli):
    """Run moves, pruned moves and automatic moves must not change what can be won."""
    verdicts = []
    for number in range(1, 120):
        *_, (instance, state, _, table) = walk(number, 8)
        if len(table.cells) < 4:
            continue
        board = FREECELL.write(type(instance)("", instance.rules, state, 0, 0))
        (answer,) = cli("solve", "freecell", board, "--json", "--max-nodes", 300).records
        if answer["status"] == "unsolvable":
            assert not can_be_won(table)
        elif answer["status"] == "solved":
            assert table.is_won_by(answer["moves"])
        verdicts.append(answer["status"])
    assert verdicts.count("unsolvable") > 5 and "solved" in verdicts


def test_training_never_sees_the_test_deals():
    def deals(split):
        ends = (0, FREECELL.split_size(split) - 1)
        return [int(FREECELL.instance(split, index).name) for index in ends]

    assert deals(Split.TEST) == [1, 32_000]
    assert 100_000 < deals(Split.VALIDATION)[0] < deals(Split.VALIDATION)[1] < deals(Split.TRAIN)[0]
