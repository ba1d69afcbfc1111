"""Our strategies beside the Axelrod library's, and each in the other's matches."""

import pickle
import random
import sys

import numpy as np
import pytest

from gpgames.domains.ipd import library
from gpgames.domains.ipd.strategies import STRATEGIES
from tests.arena.repeated.games import episode, mean_payoffs

axelrod = pytest.importorskip("axelrod")

from gpgames.domains.ipd.tournament import AxelrodPlayer  # noqa: E402

C, D = axelrod.Action.C, axelrod.Action.D
DETERMINISTIC = {
    "allc": "Cooperator",
    "alld": "Defector",
    "tft": "TitForTat",
    "tftt": "TitFor2Tats",
    "stft": "SuspiciousTitForTat",
    "rtft": "Bully",
    "ctft": "ContriteTitForTat",
    "atft": "AdaptiveTitForTat",
    "grim": "Grudger",
    "rgrim": "OppositeGrudger",
    "sg": "SoftGrudger",
    "gradual": "Gradual",
    "pavlov": "WinStayLoseShift",
    "rpavlov": "WinShiftLoseStay",
    "hm": "HardGoByMajority",
    "pcd": "Alternator",
    "prober": "Prober",
    "handshake": "Handshake",
    "fortress3": "Fortress3",
    "fortress4": "Fortress4",
    "adaptive": "Adaptive",
}
STOCHASTIC = {
    "gtft": "GTFT",
    "fbf": "FirmButFair",
    "rand": "Random",
    "np": "NaiveProber",
    "rp": "RemorsefulProber",
}


def intentions(player, seed, noise, turns=60):
    """What a player means to do against moves that ignore it, while noise flips some of its own."""
    rng, rival, meant = random.Random(seed), axelrod.Player(), []
    kindness = rng.choice([0.2, 0.5, 0.9])
    player.set_seed(seed)
    for _ in range(turns):
        meant.append(player.strategy(rival))
        made = meant[-1].flip() if rng.random() < noise else meant[-1]
        answer = C if rng.random() < kindness else D
        player.update_history(made, answer)
        rival.update_history(answer, made)
    return meant


def test_every_strategy_of_the_table_has_a_twin():
    assert {*DETERMINISTIC, *STOCHASTIC, "memory-one", "adapting"} == STRATEGIES.keys()


@pytest.mark.parametrize("name", DETERMINISTIC)
def test_a_deterministic_strategy_makes_the_librarys_moves(name):
    twin = getattr(axelrod, DETERMINISTIC[name])
    for seed in range(24):
        noise = 0.15 * (seed % 2)
        assert intentions(AxelrodPlayer(name), seed, noise) == intentions(twin(), seed, noise)


@pytest.mark.parametrize("name", STOCHASTIC)
def test_a_random_strategy_has_the_librarys_chances(name):
    def chances(player):
        played = episode("ipd", player, "memory-one:qr=0.8,qs=0.6,qt=0.3,qp=0.4", turns=6000)
        own, other = played.moves.T
        return [own[1:][(2 * own + other)[:-1] == outcome].mean() for outcome in range(4)]

    assert chances(name) == pytest.approx(chances(f"axelrod:name={STOCHASTIC[name]}"), abs=0.06)


def test_a_guest_meets_the_same_noise_and_payoffs_as_our_own_player():
    conditions = {"games": 4, "noise": 0.1, "temptation": 9, "reward": 5}
    for ours, theirs in [("ctft", "contrite tit-for-tat"), ("adaptive", "Adaptive")]:
        guest = f"axelrod:name={theirs}"
        expected = mean_payoffs("ipd", "hyper", ours, **conditions)
        assert (mean_payoffs("ipd", "hyper", guest, **conditions) == expected).all()
        assert (mean_payoffs("ipd", guest, "hyper", **conditions) == expected[::-1]).all()


def test_every_strategy_of_the_library_can_play():
    quick = [each for each in axelrod.all_strategies if not each.__name__.startswith(("Meta", "N"))]
    for strategy in [*quick, axelrod.MetaMajority]:
        played = episode("ipd", f"axelrod:name={strategy.__name__}", "rand", turns=4)
        assert played.moves.shape == (4, 2) and np.isin(played.moves, (0, 1)).all()


def test_guests_give_one_result_on_any_number_of_workers(cli):
    players = ["axelrod:name=Darwin", "axelrod:name=ZD-Extort-2", "rand"]
    one, two = (
        cli("match", "ipd", *players, "--games", 6, "--workers", count, "--json").records
        for count in (1, 2)
    )
    assert one == two


def test_our_players_enter_the_librarys_tournaments():
    players = [AxelrodPlayer("hyper"), axelrod.SuspiciousTitForTat(), AxelrodPlayer("alld")]
    results = axelrod.Tournament(players, turns=100, repetitions=1).play(progress_bar=False)
    for place, opponent in [(1, "stft"), (2, "alld")]:
        expected = mean_payoffs("ipd", "hyper", opponent, games=1)[0]
        assert results.payoff_matrix[0][place] == pytest.approx(expected)
    assert results.players[0] == "gpgames: hyper"


def test_an_entrant_can_be_sent_to_another_process_in_mid_game():
    player, rival = AxelrodPlayer("hyper"), axelrod.Alternator()
    axelrod.Match((player, rival), turns=30, seed=1).play()
    assert pickle.loads(pickle.dumps(player)).strategy(rival) == player.strategy(rival) == D


def test_a_wrong_name_and_a_missing_library_are_explained(cli, monkeypatch):
    assert "did you mean 'Grudger'" in cli("match", "ipd", "tft", "axelrod:name=Grudgar").refusal
    monkeypatch.setitem(sys.modules, "axelrod", None)
    library._strategies.cache_clear()
    assert "`axelrod` extra" in cli("match", "ipd", "tft", "axelrod").refusal
