"""What a selector can ask about a round of Goofspiel."""

from gpgames.game.dynamic import describe, selection_features
from gpgames.game.features import bits
from gpgames.kernel import Array, popcount, trailing_zeros

from .rules import CARDS, ROUND, Hands, upcard

FEATURES = selection_features()
_add = FEATURES.add
UPCARD = _add("Upcard", "the points at stake")
BID = _add("Bid", "the candidate's bid")
CARDS_LEFT = _add("CardsLeft", "the cards in a hand")
UPCARD_RANK = _add("UpcardRank", "the share of the prizes left that are below the upcard")
BID_RANK = _add("BidRank", "the share of the player's hand that is below the bid")
BEATS = _add("Beats", "the share of the rival's hand that is below the bid")
PAIRED_PRIZE = _add("PairedPrize", "the prize whose rank among those left is the bid's in the hand")
WIN_CHANCE = _add("WinChance", "the chance to win, by the rival's hand and habits at this upcard")
TIE_CHANCE = _add("TieChance", "the chance of a tie, likewise")
RIVAL_BID = _add("RivalBid", "the rival's expected bid, likewise")
PREDICTABILITY = _add("Predictability", "the chance of the rival's likeliest bid, likewise")

_FORECAST = bits(WIN_CHANCE, TIE_CHANCE, RIVAL_BID, PREDICTABILITY)
_UNSEEN = 0.05  # the weight of a bid that is no habit


@describe.of(Hands)
def _describe(world: Hands, agent: int, move: int, needs: int, out: Array) -> None:
    prize, left = upcard(world), CARDS - world.clock[ROUND]
    below, rival_hand = (1 << move) - 1, world.hands[1 - agent]
    rank = popcount(world.hands[agent] & below)
    out[UPCARD.at], out[BID.at], out[CARDS_LEFT.at] = prize, move, left
    out[BID_RANK.at], out[BEATS.at] = rank / left, popcount(rival_hand & below) / left
    if needs & (UPCARD_RANK.bit | PAIRED_PRIZE.bit):
        prizes = 0  # as a set: their order is hidden
        for place in range(world.clock[ROUND], CARDS):
            prizes |= 1 << world.deck[place]
        out[UPCARD_RANK.at] = popcount(prizes & (1 << prize) - 1) / left
        for _ in range(rank):
            prizes &= prizes - 1
        out[PAIRED_PRIZE.at] = trailing_zeros(prizes)
    if needs & _FORECAST:
        total = lower = equal = points = likeliest = 0.0
        while rival_hand:
            card = trailing_zeros(rival_hand)
            rival_hand &= rival_hand - 1
            weight = world.habits[1 - agent, prize, card] + _UNSEEN
            total += weight
            lower += weight * (card < move)
            equal += weight * (card == move)
            points += weight * card
            likeliest = max(likeliest, weight)
        out[WIN_CHANCE.at], out[TIE_CHANCE.at] = lower / total, equal / total
        out[RIVAL_BID.at], out[PREDICTABILITY.at] = points / total, likeliest / total
