import numpy as np
import pytest

from gpgames.domains.ipd import DOMAIN
from tests.arena.repeated.games import episode, mean_payoffs, meeting

pytestmark = pytest.mark.bounds


def moves(played, agent=0):
    return "".join(map(DOMAIN.move_text, played.moves[:, agent]))


def selections(played):
    blocks = played.strategies[:, 0].reshape(-1, 6)
    assert (blocks == blocks[:, :1]).all()
    return [DOMAIN.strategy_names[number] for number in blocks[:, 0]]


@pytest.mark.parametrize(
    ("rival", "expected"),
    [
        ("allc", ["tft"] * 5),
        ("stft", ["tft", "tftt", "tftt", "tft", "tft"]),
        ("alld", ["tft"] + ["alld"] * 4),
        ("rtft", ["tft", "alld", "tft", "alld", "alld"]),
    ],
)
def test_hyper_follows_the_papers_rules(rival, expected):
    assert selections(episode("ipd", "hyper", rival, turns=30)) == expected


def test_hyper_agrees_with_its_rules_written_out_in_python():
    for seed in range(40):
        played = episode("ipd", "hyper", "rp" if seed % 2 else "memory-one", seed=seed, turns=60)
        expected = ["tft"]
        for total in np.diff(played.payoffs[5:-1:6, 0], prepend=0):
            by_payoff = "tft" if total >= 18 else "tftt" if total == 15 else "alld"
            expected.append("alld" if expected.count("alld") >= 2 else by_payoff)
        assert selections(played) == expected


def test_hyper_reads_payoffs_that_are_not_whole_numbers():
    payoffs = {"temptation": 0.5, "reward": 0.3, "punishment": 0.1, "sucker": 0}
    played = episode("ipd", "hyper", "stft", turns=120, **payoffs)
    assert selections(played) == ["tft", "tftt", "tftt"] + ["tft"] * 17


def test_payoffs_are_per_turn():
    assert mean_payoffs("ipd", "tft", "alld", games=2).tolist() == [0.99, 1.04]
    assert mean_payoffs("ipd", "allc", "alld", games=2, temptation=7, sucker=-1).tolist() == [-1, 7]


def test_noise_flips_its_share_of_the_moves_of_each_side():
    flipped = episode("ipd", "allc", "allc", turns=4000, noise=0.1).moves
    assert flipped.mean(0) == pytest.approx([0.1, 0.1], abs=0.015)
    assert flipped.all(1).mean() == pytest.approx(0.01, abs=0.005)


def test_memory_one_players_include_the_classics():
    for classic, chances in [("tft", "qr=1,qs=0,qt=1,qp=0"), ("pavlov", "qr=1,qs=0,qt=0,qp=1")]:
        expected = moves(episode("ipd", classic, "rand"))
        assert moves(episode("ipd", f"memory-one:{chances}", "rand")) == expected


@pytest.mark.parametrize(("rival", "gain"), [("allc", 0.35), ("tft", 0.12)])
def test_an_adapting_player_learns_to_exploit_or_to_cooperate(rival, gain):
    start = "qr=0.5,qs=0.5,qt=0.5,qp=0.5"
    fixed, adapting = (
        mean_payoffs("ipd", player, rival, games=60, turns=10_000)[0]
        for player in (f"memory-one:{start}", f"adapting:{start}")
    )
    assert adapting > fixed + gain


def test_features_describe_the_history():
    played = "(+ Treachery Retaliation)"  # equal priorities, so it plays tft
    environment = meeting("ipd", played, "sg", noise=0.2)
    own, other = environment.episode(seed=5).moves[:-1].T
    values = environment.selectors.values[0]

    def value(name, index=0):
        return values[DOMAIN.features.get(name).slot.at + index]

    after_c, after_d = (other[1:][own[:-1] == move] for move in (0, 1))
    assert (value("Betrayals"), value("Pardons")) == (after_c.sum(), (1 - after_d).sum())
    assert value("Treachery") == (after_c.sum() + 0.5) / (len(after_c) + 1)
    assert value("Retaliation") == (after_d.sum() + 0.5) / (len(after_d) + 1)
    assert [value("RivalDefected", ago) for ago in range(4)] == list(other[:-5:-1])
    assert [value("IDefected", ago) for ago in range(4)] == list(own[:-5:-1])
    assert (value("RivalRecent"), value("OwnDefections")) == (other[-8:].sum(), own.sum())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["tft:qr=1"], "qr is an option of memory-one and adapting only"),
        (["memory-one:qr=2"], "less than or equal to 1"),
        (["tft:name=Grudger"], "name is an option of axelrod only"),
        (["tft", "--set", "reward=6"], "temptation > reward"),
        (["tft", "--set", "noise=-1"], "noise"),
        (["tft", "--set", "turn=5"], "did you mean 'turns'"),
    ],
)
def test_bad_settings_are_refused(cli, arguments, cause):
    assert cause in cli("match", "ipd", "alld", *arguments).refusal
