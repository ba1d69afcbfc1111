import io
import json
import re
from pathlib import Path

import numpy as np
import pyspiel
import pytest

from gpgames import api
from gpgames.arena.kinds import arena_of
from gpgames.domains.poker import DOMAIN as POKER
from gpgames.domains.poker.rules import VARIANTS, game_tree
from gpgames.equilibrium.sequence_form import sequence_form
from gpgames.evolution.loop import generations
from gpgames.experiment.runfile import load_run
from gpgames.game.split import Split
from gpgames.reproductions import oliehoek2006 as claims
from tests.equilibrium.test_gambit import CARDS

ARENA = arena_of(POKER)
SOFT = """(player (domain poker)
  (tree raise (+ (* 0.6 Strength) (* 0.1 Bets) (if Paired 0.3 0.05)))
  (tree call (- (+ 0.4 Rank) (+ (* 0.2 Board) Price))))"""


def open_spiel_policy(game, tree, plans):
    """Walks their tree beside ours. Their actions are in our order."""
    form, policy = sequence_form(tree), {}
    behaviours = [form.behaviour(side, plan) for side, plan in enumerate(plans)]
    ranks = "JQK" if tree.name == "kuhn" else "JJQQKK"

    def walk(state, node, dealt):
        if state.is_terminal():
            assert state.returns() == tree.payoffs[node].tolist()
            return
        children = tree.children(node)
        if state.is_chance_node():
            for card, _ in state.chance_outcomes():
                cards = [*dealt, ranks[card]]
                event = " against ".join(cards) if len(cards) < 3 else f"board {cards[2]}"
                child = next((each for each in children if tree.events[each] == event), node)
                walk(state.child(card), child, cards)
            return
        side = state.current_player()
        assert tree.movers[node] == side
        chances = behaviours[side][tree.sets[side][tree.set_numbers[node]].first :].tolist()
        policy[state.information_state_string()] = list(
            zip(state.legal_actions(), chances, strict=False)
        )
        for action, child in zip(state.legal_actions(), children, strict=True):
            walk(state.child(action), child, dealt)

    walk(game.new_initial_state(), 0, [])
    return policy


def test_the_games_have_their_published_values(cli):
    records = cli(
        "solve", "poker", "kuhn", "8-card", "13-card", "LEDUC", "6-card", "--json"
    ).records
    values = [-1 / 18, -1 / 16, -5 / 78, -0.085606424]
    assert [each["value"] for each in records[:4]] == pytest.approx(values, abs=1e-9)
    assert all(each["exploitability"] < 1e-8 and each["iterations"] > 1 for each in records)


def test_six_card_poker_has_the_papers_size():
    tree = POKER.tree("6-card")
    assert 18_000 < len(tree.movers) < 19_000 and sequence_form(tree).sizes == [2161, 2161]


@pytest.mark.parametrize("name", ["kuhn", "leduc"])
@pytest.mark.parametrize("player", ["random", "nash", SOFT], ids=["random", "nash", "trees"])
def test_rules_and_exploitability_agree_with_open_spiel(name, player):
    tree, game = POKER.tree(name), pyspiel.load_game(f"{name}_poker")
    plans = ARENA.plans(api.load_player(player, "poker"), tree)
    theirs = pyspiel.nash_conv(game, open_spiel_policy(game, tree, plans)) / 2
    assert sequence_form(tree).exploitability(plans) == pytest.approx(theirs, abs=1e-9)
    assert (theirs < 1e-8) == (player == "nash")


def test_solving_can_stop_early(cli):
    early, few = (
        cli("solve", "poker", "leduc", option, "--json").records[0]
        for option in ("--exploitability=0.1", "--max-iterations=3")
    )
    assert 0.01 < early["exploitability"] <= 0.1 and few["iterations"] == 3


def test_a_strategy_reads_as_a_table(cli):
    solved = cli("solve", "poker", "kuhn").out
    assert (
        re.search(r"J: check +check 66.7%, bet 33.3%", solved) and "value -0.0555555556" in solved
    )
    shown = cli("show", "poker/champion", "--as", "table").out
    assert re.search(r"8: bet +call 100%", shown) and re.search(r"1: bet +fold 100%", shown)


def test_the_champion_cannot_be_exploited():
    (pairing,) = api.match("poker", "champion", "exploiter", games=2, conditions={"exact": True})
    assert pairing.measures["payoffs"] == pytest.approx((0, 0), abs=1e-6)


def test_hands_average_to_their_expectation_and_are_recorded(cli):
    match = "match", "poker", SOFT, "random", "--set=game=leduc", "--json"
    (exact,) = cli(*match, "--set=exact=true").records
    (played,) = cli(*match, "--games=6000", "--record=hands.txt").records
    assert played["ci95"][0] < exact["score"] < played["ci95"][1] and exact["score"] > 0.51
    lines = [line.split(": ") for line in Path("hands.txt").read_text().splitlines()]
    paid = [float(line[-1].split()[number % 2]) for number, line in enumerate(lines)]
    assert np.mean(paid) == pytest.approx(played["payoffs"][0])
    assert [line[1][:11] for line in lines[::2]] == [line[1][:11] for line in lines[1::2]]


def test_a_person_plays_hands_and_sees_only_their_own_card(cli, monkeypatch):
    def play(keys, *options):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(keys.encode())))
        return cli("play", "poker", "--seed=1", "--record=hands.txt", *options).out

    said = play("bluff\n" + "c\n" * 9)
    assert "unknown action 'bluff'" in said and "Hand 2. You are second" in said
    assert re.match(r"[1-8]\. Choose: check, bet", said.split("You are first.\n")[1])
    total = sum(float(line.split()[-1]) for line in Path("hands.txt").read_text().splitlines())
    assert said.endswith(f"you have {total:+g}.\n")
    Path("cards.efg").write_text(CARDS)
    assert "raised. Choose: meet, pass" in play("m\n", "--player=nash:game=cards.efg", "--side=bob")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "poker", "khun"], "did you mean 'kuhn'"),
        (["solve", "poker", "kuhn", "--memory=symmetric"], "alike for both sides"),
        (["solve", "poker", "kuhn", "--max-nodes=5"], "--max-nodes does not apply to poker"),
        (["solve", "freecell", "1", "--memory=naive"], "--memory does not apply to freecell"),
        (["match", "poker", "champion", "nash:game=kuhn"], "--set game=NAME"),
        (["match", "poker", "champion", "nash", "--set=game=cards.efg"], "has no features"),
        (["match", "poker", "exploiter", "exploiter"], "needs an opponent"),
        (["play", "freecell"], "that a person can play"),
    ],
)
def test_a_wrong_command_is_refused_with_its_cause(cli, arguments, cause):
    Path("cards.efg").write_text(CARDS)
    assert cause in cli(*arguments).refusal


@pytest.mark.parametrize("memory", ["parallel", "naive"])
def test_the_evolved_mixture_is_secure_against_the_memory_and_resumes(memory, workers):
    changes = {"generations": 7, "population": 24, "fitness.memory": memory}
    toolbox, tree = load_run("poker", changes), POKER.tree("8-card")
    form = sequence_form(tree)
    for generation in generations(toolbox, workers):
        kept, own = toolbox.memory(), ARENA.plans(toolbox.player(toolbox.nominee()), tree)
        plans = [ARENA.plans(api.load_player(text), tree) for text in kept["players"]]
        as_first = [form.payoffs((own[0], plans[at][1]))[0] for at in kept["strategies"][1]]
        as_second = [form.payoffs((plans[at][0], own[1]))[1] for at in kept["strategies"][0]]
        worst = (
            min(as_first) + min(as_second)
            if memory == "parallel"
            else min(np.add(as_first, as_second))
        )
        assert worst > -1e-6
        if generation.number == 3:
            saved = generation, json.dumps(kept)
    assert len(toolbox.nominee()) > 1
    resumed = load_run("poker", changes)
    resumed.restore(json.loads(saved[1]))
    assert list(generations(resumed, workers, saved[0]))[-1] == generation


def test_the_memory_evolves_a_mixture_of_lose_checkers_players(workers):
    changes = {"generations": 5, "population": 10, "player.depth": 1, "validation.cases": 2}
    changes |= {"fitness.games": 16, "fitness.memory_games": 8, "test.cases": 100}
    toolbox = load_run("lose-checkers-nash", changes | {"scoring.opponents": ["random"]})
    champion = list(generations(toolbox, workers))[-1].champion.genome
    assert toolbox.read(toolbox.write(champion)) == champion and toolbox.notes()["memory"] > 3
    scores = [each["score"] for each in toolbox.assess([champion], Split.TEST, workers)[0]]
    assert np.mean(scores) > 0.6


def test_reproduce_draws_figure_3_and_compares_the_schemes(cli, monkeypatch):
    small = {"generations": 4, "population": 10}
    monkeypatch.setattr(claims, "load_run", lambda name, changes: load_run(name, changes | small))
    for game in claims._LARGER:
        monkeypatch.setitem(claims._SHOWN, game, (1, 10))
    reply = cli("reproduce", "nash", "--sample=2", "--json", "--out=pictures")
    assert 5 < reply.records[0]["measured"] < 40 and len(reply.records) == 6
    assert "hall of fame: an even mix of the hall" in reply.err
    assert Path("pictures/nash.html").read_text().count("<svg") == 7


def test_a_tremble_only_breaks_ties_between_best_responses():
    form = sequence_form(game_tree(VARIANTS["leduc"]))
    plan = form.best_response(0, form.uniform(1))[1]  # it is pure, so it leaves much unreached
    (most, plain), (_, careful) = (
        form.best_response(1, plan + tremble * form.uniform(0)) for tremble in (0, claims._TREMBLE)
    )
    assert form.payoffs((plan, careful))[1] == pytest.approx(most)
    assert form.payoffs((form.uniform(0), careful))[1] > form.payoffs((form.uniform(0), plain))[1]


def test_the_baseline_plays_the_runs_game(workers):
    _, (outcome,) = load_run("poker", {"player.game": "leduc"}).baseline(workers)
    assert outcome["payoff"] == pytest.approx(-2.3736111)  # as OpenSpiel has it for uniform play
