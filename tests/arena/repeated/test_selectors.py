"""What holds in each of the dynamic games."""

import csv
import xml.dom.minidom

import numpy as np
import pytest

from gpgames import api
from gpgames.game.registry import load_domain
from tests.arena.repeated.games import episode, mean_payoffs, meeting

DOMAINS = ["ipd", "goofspiel", "ctsp"]


@pytest.mark.bounds
@pytest.mark.parametrize(
    ("domain", "selector", "rival", "poor"),
    [
        ("ipd", "attraction", "allc", "tft"),
        ("ipd", "beliefs:heuristics=tft+alld+allc", "tft", "alld"),
        ("goofspiel", "attraction", "h2", "h1"),
        ("goofspiel", "beliefs", "h2", "h1"),
        ("ctsp", "attraction:heuristics=random+ah,beta=20", "nn", "random"),
        ("ctsp", "beliefs", "nn", "nn"),
    ],
)
def test_every_selector_learns_in_every_game(domain, selector, rival, poor):
    own, other = (mean_payoffs(domain, each, rival, games=10)[0] for each in (selector, poor))
    assert own > 1.3 * other


@pytest.mark.parametrize(
    ("domain", "strategy", "rival"),
    [("ipd", "gradual", "rand"), ("goofspiel", "outbid", "h3"), ("ctsp", "ah", "rn")],
)
def test_any_strategy_can_be_a_low_level_heuristic(domain, strategy, rival):
    other = load_domain(domain).heuristics[0]
    program = f'(player (settings (heuristics "{other}, {strategy}")) (tree priority (Pick 1)))'
    played = episode(domain, program, rival)
    assert set(played.strategies[:, 0]) == {load_domain(domain).strategy_names.index(strategy)}
    if domain != "goofspiel":  # where the other heuristic's proposals use up random numbers
        assert (played.moves == episode(domain, strategy, rival).moves).all()


def test_a_program_can_be_the_selector_by_beliefs():
    by_program = episode("ctsp", "(+ Outlook 0)", "rn")
    assert (by_program.moves == episode("ctsp", "hyper", "rn").moves).all()


def test_the_outlooks_agree_with_each_other():
    """Before any evidence, a hedge is the mean over the rival's heuristics."""
    program = "(+ HedgedOutlook SwitchOutlook)"
    player = f"(player (settings (heuristics nn+ah+dense) (memory 9)) (tree priority {program}))"
    gains = []
    environment = meeting("ctsp", player, "nn")
    for seed in range(20):
        environment.start(seed)
        own, _, hedged, switched = environment.selectors.candidates["outlooks"][0].T
        rivals = ("nn", "ah", "dense")
        table = [[episode("ctsp", a, b, seed=seed).payoffs[-1, 0] for b in rivals] for a in rivals]
        assert hedged == pytest.approx(np.mean(table, 1))
        assert (switched >= own).all()
        gains.append(switched.max() > own.max())
    assert any(gains)


def test_a_selector_keeps_count_of_its_heuristics():
    player = "(player (settings (period 4)) (tree priority Chance))"
    environment = meeting("ipd", player, "rand", turns=41)
    played, values = environment.episode(seed=2), environment.selectors.values[0]
    features = load_domain("ipd").features
    seen = {each.name: values[each.slot.at :] for each in features}
    used, earned = played.strategies[:40, 0], np.diff(played.payoffs[:40, 0], prepend=0)
    numbers = [load_domain("ipd").strategy_names.index(each) for each in ("tft", "alld", "tftt")]
    assert list(seen["Uses"][:3]) == [(used == each).sum() / 4 for each in numbers]
    assert seen["Merit"][0] == pytest.approx(earned[used == numbers[2]].mean())
    assert (seen["Moves"][0], seen["RecentPayoff"][0]) == (40, earned[-4:].mean())
    assert seen["MeanPayoff"][0] == pytest.approx(earned.mean())
    assert seen["IsCurrent"][0] == (used[-1] == numbers[2])


def test_a_priority_of_nan_is_the_worst():
    nan = "(* 0 (* 1e300 1e300))"
    assert mean_payoffs("ipd", f"(if Defects -1e9 {nan})", "allc", games=1)[0] == 5
    assert mean_payoffs("ipd", nan, "allc", games=1)[0] == 3


@pytest.mark.parametrize("domain", DOMAINS)
def test_a_record_holds_the_games_of_the_match(cli, tmp_path, domain):
    (tmp_path / "<b>.sexp").write_text(api.show(f"{domain}/hyper"))
    arguments = ["match", domain, "<b>.sexp", "attraction", "--games", 2, "--json", "--record"]
    (pairing,) = cli(*arguments, "games.csv").records
    rows = list(csv.DictReader((tmp_path / "games.csv").read_text().splitlines()))
    last = {row["game"]: float(row["payoff"]) for row in rows if row["agent"] == "1"}
    assert np.mean(list(last.values())) == pytest.approx(
        pairing["payoffs"][0] * {"ctsp": 1}.get(domain, 100)
    )
    assert cli(*arguments, "game.svg").records == cli(*arguments, "games.html").records == [pairing]
    assert "&lt;b&gt;.sexp" in xml.dom.minidom.parse(str(tmp_path / "game.svg")).toxml()
    assert "<b>" not in (tmp_path / "games.html").read_text()
    assert ".html, .svg or .csv" in cli(*arguments, "games.pdn").refusal


@pytest.mark.parametrize(
    ("player", "cause"),
    [
        ("hyper:heuristics=tft+alldd", "did you mean 'alld'"),
        ("attraction:heuristics=+", "from 1 to 32"),
        ("attraction:heuristics=tft+axelrod", "unknown strategy 'axelrod'"),
        ("hyper:selector=beliefs", "the player `beliefs` needs none"),
        ("beliefs:selector=rules", "takes a program"),
        ("hyper:strategy=tft", "either a program or a strategy"),
        ("tft:period=3", "period is for a selector"),
        ("attraction:alfa=0.5", "did you mean 'alpha'"),
        ("beliefs:horizon=0", "horizon"),
    ],
)
def test_bad_players_are_refused(cli, player, cause):
    assert cause in cli("match", "ipd", "tft", player).refusal
