import collections

import numpy as np
import pytest

from gpgames.domains.goofspiel import DOMAIN
from gpgames.domains.goofspiel.rules import reward
from tests.arena.repeated.games import mean_payoffs, meeting

pytestmark = pytest.mark.bounds

Round = collections.namedtuple("Round", "upcard hands bids points")


def rounds(*players, deals, seed=1):
    """Each round, with the points before it; and the encounter, about to make those bids."""
    environment = meeting("goofspiel", *players, deals=deals)
    environment.start(seed)
    table = environment.world
    for number in range(13 * deals):
        hands = [[card for card in range(14) if hand >> card & 1] for hand in table.hands]
        bids = environment.selectors.moves.tolist()
        yield Round(int(table.deck[number % 13]), hands, bids, table.points.copy()), environment
        environment.step()


def test_deals_are_legal_and_scored_as_in_openspiel():
    pyspiel = pytest.importorskip("pyspiel")
    game = pyspiel.load_game("goofspiel(num_cards=13,returns_type=total_points)")
    for strategy in DOMAIN.strategies:
        played = [each for each, _ in rounds("hyper", strategy, deals=6)]
        for start in range(0, 65, 13):
            state = game.new_initial_state()
            for each in played[start : start + 12]:  # OpenSpiel plays the last cards by itself
                assert each.upcard - 1 in state.legal_actions()
                state.apply_action(each.upcard - 1)
                assert all(each.bids[agent] - 1 in state.legal_actions(agent) for agent in (0, 1))
                state.apply_actions([bid - 1 for bid in each.bids])
            assert state.returns() == list(played[start + 13].points - played[start].points)


def test_one_more_than_the_upcard_wins_all_but_the_king():
    assert mean_payoffs("goofspiel", "h2", "h1", games=2).tolist() == [78, 13]
    assert mean_payoffs("goofspiel", "h3", "h3", games=2).tolist() == [0, 0]


def test_upcards_come_in_any_order():
    upcards = np.array([each.upcard for each, _ in rounds("h1", "h1", deals=260)]).reshape(-1, 13)
    counts = np.array([np.bincount(place, minlength=14)[1:] for place in upcards.T])
    assert 100 < ((counts - 20) ** 2 / 20).sum() < 215  # chi-squared, 156 on average


def test_the_rewards_are_those_of_equation_3():
    table = {
        1: 3,
        2: 2,
        -6: 2,
        3: 1,
        -5: 1,
        0: 0,
        4: 0,
        -4: 0,
        -1: -1,
        5: -1,
        -2: -2,
        6: -2,
        -3: -3,
    }
    for difference in range(-12, 13):
        assert reward(difference) == table.get(difference, 3 if difference <= -7 else -3)


def test_a_spent_card_gives_way_to_the_nearest_and_ties_fall_either_way():
    sides = []
    for each, environment in rounds("hyper:beta=0", "random", deals=60):
        for shift, bid in enumerate(environment.selectors.candidates["move"][0]):
            wanted = (each.upcard + shift - 1) % 13 + 1
            gap = min(abs(card - wanted) for card in each.hands[0])
            assert bid in each.hands[0] and abs(bid - wanted) == gap
            if gap and {wanted - gap, wanted + gap} <= set(each.hands[0]):
                sides.append(bid > wanted)
    assert len(sides) > 300 and np.mean(sides) == pytest.approx(0.5, abs=0.07)


@pytest.mark.parametrize("delta", [1, 0])
def test_hyper_follows_equations_1_and_2(delta):
    attractions, expected, chosen = np.zeros((14, 6)), np.zeros(6), np.zeros(6)
    for each, environment in rounds(f"hyper:alpha=0.3,beta=0.4,delta={delta}", "jitter", deals=80):
        assert environment.selectors.attractions[0] == pytest.approx(attractions[1:])
        weights = np.exp(0.4 * attractions[each.upcard])
        ranking = np.argsort(-weights)
        expected += weights[ranking] / weights.sum()
        chosen += ranking == environment.selectors.records["chosen"][0]
        rewards = [
            reward(bid - each.bids[1]) for bid in environment.selectors.candidates["move"][0]
        ]
        credits = (
            np.where(np.arange(6) == environment.selectors.records["chosen"][0], 1, delta) * rewards
        )
        attractions[each.upcard] = 0.7 * attractions[each.upcard] + credits
    assert (np.abs(chosen - expected) < 3.5 * np.sqrt(expected)).all()


def test_features_use_only_what_a_player_has_seen():
    habits, prizes = np.zeros((14, 14)), set()
    for each, environment in rounds("(+ WinChance PairedPrize)", "jitter", deals=5):
        prizes = prizes or set(range(1, 14))
        seen = {f.name: environment.selectors.values[0, f.slot.at] for f in DOMAIN.features}
        bid, cards = seen["Bid"], np.array(each.hands[1])
        chances = (habits[each.upcard, cards] + 0.05) / (habits[each.upcard, cards] + 0.05).sum()
        assert seen["WinChance"] == pytest.approx(chances[cards < bid].sum())
        assert seen["TieChance"] == pytest.approx(chances[cards == bid].sum())
        assert seen["RivalBid"] == pytest.approx(chances @ cards)
        assert seen["Beats"] == pytest.approx((cards < bid).mean())
        assert seen["PairedPrize"] == sorted(prizes)[each.hands[0].index(bid)]
        prizes.remove(each.upcard)
        habits[each.upcard] *= 0.9
        habits[each.upcard, each.bids[1]] += 1
