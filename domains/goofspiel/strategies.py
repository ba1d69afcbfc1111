"""The paper's six heuristics and its random player, and some opponents of our own."""

from gpgames.game.dynamic import propose
from gpgames.kernel import Array, inline, leading_zeros, popcount, random_below, trailing_zeros

from .rules import CARDS, Hands, upcard

HEURISTICS = ("h1", "h2", "h3", "h4", "h5", "h6")
STRATEGIES = {
    **{name: f"bids the upcard + {shift}" for shift, name in enumerate(HEURISTICS)},
    "random": "bids any card",
    "under": "bids the upcard − 1",
    "jitter": "bids the upcard, give or take 2 at random",
    "reverse": "bids 14 − the upcard",
    "highest": "bids its highest card",
    "code": "bids by a table that it draws at the start of a game",
    "outbid": "bids one more than the rival last did for this upcard",
}
RANDOM, UNDER, JITTER, REVERSE, HIGHEST, CODE, OUTBID = range(len(HEURISTICS), len(STRATEGIES))


@propose.of(Hands)
def _propose(world: Hands, agent: int, strategy: int, rng: Array) -> int:
    prize, hand = upcard(world), world.hands[agent]
    if strategy < RANDOM:
        wanted = _wrapped(prize + strategy)
    elif strategy == RANDOM:
        for _ in range(random_below(rng, popcount(hand))):
            hand &= hand - 1
        wanted = trailing_zeros(hand)
    elif strategy == UNDER:
        wanted = _wrapped(prize + CARDS - 1)
    elif strategy == JITTER:
        wanted = min(max(prize - 2 + random_below(rng, 5), 1), CARDS)
    elif strategy == REVERSE:
        wanted = CARDS + 1 - prize
    elif strategy == HIGHEST:
        wanted = CARDS
    elif strategy == CODE:
        wanted = world.codes[agent, prize - 1]
    else:
        wanted = _wrapped(world.last_bids[1 - agent, prize] + 1)
    return nearest_card(hand, wanted, rng)


@inline
def nearest_card(hand: int, wanted: int, rng: Array) -> int:
    """The card in the hand that is nearest in points; of two, either."""
    if hand >> wanted & 1:
        return wanted
    lower = hand & (1 << wanted) - 1
    up = trailing_zeros(hand >> wanted)  # 64 if there is none
    down = wanted - (63 - leading_zeros(lower)) if lower else CARDS
    goes_up = up < down or (up == down and random_below(rng, 2) == 0)
    return wanted + up if goes_up else wanted - down


@inline
def _wrapped(card: int) -> int:
    """After the king comes the ace."""
    return card - CARDS if card > CARDS else card
