"""Repeated Goofspiel. A card is its points, 1 to 13, and a hand has bit N set for the card N."""

from typing import NamedTuple

import numpy as np

from gpgames.game.dynamic import (
    advance,
    begin,
    context,
    hindsight,
    imagine,
    is_due,
    payoff,
    seat_seed,
)
from gpgames.kernel import Array, inline, random_below

CARDS = 13
FULL_HAND = (1 << CARDS + 1) - 2
FADING = 0.9  # what is left of a habit after the upcard has come once more
DEAL, ROUND, DEALS = range(3)  # the slots of `clock`


class Hands(NamedTuple):
    deck: Array  # the upcards, in the order of this deal
    clock: Array
    hands: Array
    points: Array
    last_bids: Array  # by agent and upcard; in column 0, its very last bid
    habits: Array  # by agent, upcard and bid: a fading count
    codes: Array  # by agent: an order of the cards, its own for the whole game
    rng: Array


def new_table(deals: int) -> Hands:
    return Hands(
        np.zeros(CARDS, np.int64),
        np.array([0, 0, deals]),
        np.zeros(2, np.int64),
        np.zeros(2, np.int64),
        np.zeros((2, CARDS + 1), np.int64),
        np.zeros((2, CARDS + 1, CARDS + 1)),
        np.zeros((2, CARDS), np.int64),
        np.zeros(1, np.uint64),
    )


@inline
def upcard(table: Hands) -> int:
    return int(table.deck[table.clock[ROUND]])


@inline
def reward(difference: int) -> int:
    """Equation 3, whose last case should read x ≥ 7: win narrowly, or lose with a low card."""
    if difference > 0:
        return max(4 - difference, -3)
    return difference if difference >= -3 else min(-4 - difference, 3)


@inline
def _shuffle(cards: Array, first: int, rng: Array) -> None:
    for place in range(first, CARDS - 1):
        other = place + random_below(rng, CARDS - place)
        cards[place], cards[other] = cards[other], cards[place]


@inline
def _deal(table: Hands) -> None:
    _shuffle(table.deck, 0, table.rng)
    table.clock[ROUND], table.hands[0], table.hands[1] = 0, FULL_HAND, FULL_HAND


@begin.of(Hands)
def _begin(world: Hands, seed: int, swapped: int, traits: Array) -> None:
    for agent in range(2):
        world.points[agent], world.rng[0] = 0, seat_seed(seed, swapped, agent)
        for card in range(1, CARDS + 1):
            world.last_bids[agent, card] = world.codes[agent, card - 1] = card
            world.deck[card - 1] = card
            for bid in range(CARDS + 1):
                world.habits[agent, card, bid] = 0.0
        _shuffle(world.codes[agent], 0, world.rng)
    world.clock[DEAL], world.rng[0] = 0, seed
    _deal(world)


@is_due.of(Hands)
def _is_due(world: Hands, agent: int) -> bool:
    return True


@advance.of(Hands)
def _advance(world: Hands, moves: Array) -> bool:
    prize, clock = upcard(world), world.clock
    for agent in range(2):
        bid = moves[agent]
        world.hands[agent] &= ~(1 << bid)
        world.points[agent] += prize * (bid > moves[1 - agent])
        world.last_bids[agent, 0] = world.last_bids[agent, prize] = bid
        for card in range(CARDS + 1):
            world.habits[agent, prize, card] *= FADING
        world.habits[agent, prize, bid] += 1
    clock[ROUND] += 1
    if clock[ROUND] == CARDS:
        clock[DEAL] += 1
        if clock[DEAL] == clock[DEALS]:
            return False
        _deal(world)
    return True


@payoff.of(Hands)
def _payoff(world: Hands, agent: int) -> float:
    return float(world.points[agent])


@context.of(Hands)
def _context(world: Hands, agent: int) -> int:
    return upcard(world) - 1


@hindsight.of(Hands)
def _hindsight(world: Hands, agent: int, move: int) -> float:
    return float(reward(move - world.last_bids[1 - agent, 0]))


@imagine.of(Hands)
def _imagine(world: Hands, copy: Hands, seed: int) -> None:
    """A look-ahead ends with the deal, since the next one owes nothing to it."""
    copy.clock[DEAL], copy.clock[ROUND], copy.clock[DEALS] = 0, world.clock[ROUND], 1
    for agent in range(2):
        copy.hands[agent], copy.points[agent] = world.hands[agent], world.points[agent]
        for place in range(CARDS):
            copy.last_bids[agent, place + 1] = world.last_bids[agent, place + 1]
            copy.codes[agent, place] = world.codes[agent, place]
            copy.deck[place] = world.deck[place]
    copy.rng[0] = seed
    _shuffle(copy.deck, copy.clock[ROUND] + 1, copy.rng)
