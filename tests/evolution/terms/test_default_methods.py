"""The default method of each kind of game."""

import json
import random

import numpy as np
import pytest

from gpgames import api
from gpgames.arena.examples import Recorder
from gpgames.arena.kinds import arena_of
from gpgames.evolution.individual import Fitness
from gpgames.evolution.loop import generations
from gpgames.evolution.optimisers.base import build_optimiser
from gpgames.evolution.optimisers.terms import _best_step
from gpgames.evolution.terms.behaviour import Observations
from gpgames.evolution.terms.regression import preferences
from gpgames.experiment.checkpoint import Checkpoint, read_checkpoint, write_checkpoint
from gpgames.experiment.runfile import load_run
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.split import Split
from gpgames.inputs import Origin
from gpgames.program.genome import as_sum
from gpgames.workers import Threads

SMALL = {"generations": 7, "population": 8, "validation": {"cases": 4, "every": 3}}
TERMS = {"optimiser.recordings": 2, "optimiser.candidates": 60, "optimiser.polish": 1}
MEMETIC = {"population": 20, "optimiser.patience": 3}
KINDS = {
    "connect-four": TERMS
    | {"optimiser.polish": 0, "optimiser.final_trace": 0.5, "optimiser.average": 0.5}
    | {"scoring.opponents": ["random"]},
    "tic-tac-toe": TERMS
    | {"genome.outputs": {"extend": "sum"}, "player.depth": 2, "optimiser.depth": 1}
    | {"scoring.opponents": ["random"]},
    "freecell": TERMS
    | {"fitness.cases": 4, "start_from": ["(+ Breaks CardsOut AboveLower)"]}
    | {"optimiser.beam": 4},
    "chess-mate": TERMS | {"fitness.cases": 2, "scoring.max_nodes": 300, "validation.scoring": {}},
    "tetris-10x6": TERMS | {"fitness.cases": 4},
    "tanks": MEMETIC | {"fitness.guides": 2, "optimiser.growth": 0.8, "variation.waves": 100},
    "racing": MEMETIC | {"generations": 4, "fitness.racing": 1},
    "goofspiel": MEMETIC | {"fitness.guides": 2, "generations": 4},
    "poker": MEMETIC,
}


def recorded(domain, player, trace=1.0, **scoring):
    player = api.load_player(player, domain)
    arena = arena_of(player.domain)
    checked = arena.evaluator(scoring, Origin()).scoring
    recorder = Recorder(1, EVERY_FEATURE, trace)
    return player, arena.record_positions(player, checked, recorder)


@pytest.mark.parametrize("domain", KINDS)
def test_it_repeats_on_other_workers_and_after_an_interruption(domain):
    def saved(count, text=None):
        toolbox = load_run({"domain": domain}, SMALL | KINDS[domain])
        last = text and read_checkpoint(toolbox, text.encode(), {}).generation
        with Threads(count) as workers:
            found = generations(toolbox, workers, last)
            return [
                write_checkpoint(toolbox, Checkpoint(each, 0), {"generations": None})
                for each in found
            ]

    whole = saved(2)
    assert "(sum " in json.loads(whole[-1])["state"]["champion"]["genome"]
    assert saved(1, whole[2]) == whole[3:]


def test_self_play_learns_a_board_game_from_its_name_alone(cli, no_reports):
    changes = ["effort=0.2", "optimiser.recordings=4", "validation.cases=20", "test.cases=50"]
    changes += ["scoring.opponents=[random, 'alphabeta:depth=2']"]
    (record,) = cli(
        "evolve", "connect-four-6x5", *(f"--set={e}" for e in changes), "--out=run", "--json"
    ).records
    assert record["ci95"][0] > 0.6 and record["champion"].count("(sum evaluate") == 1
    assert load_run("run/run.yaml").run.generations == 6
    assert api.load_player("run:size=15")


def test_games_polish_the_second_tree_and_leave_the_fitted_evaluation(workers):
    toolbox = load_run({"domain": "tic-tac-toe"}, SMALL | KINDS["tic-tac-toe"])
    samples = [each.genome for each in list(generations(toolbox, workers))[2].members]
    assert len({each["evaluate"] for each in samples}) == 1
    assert len({each["extend"] for each in samples}) == len(samples)


@pytest.mark.parametrize(
    ("gains", "chosen"),
    [({}, 0), ({3: 0.1}, 0), ({3: 2}, 3), ({3: 2, 7: 2.1}, 3), ({3: 2, 7: 4}, 7)],
)
def test_a_longer_step_and_new_terms_must_be_clearly_better(gains, chosen):
    noise = np.random.default_rng(1).normal(size=(10, 20))
    scores = [own - own.mean() + gains.get(place, 0) for place, own in enumerate(noise)]
    assert _best_step([Fitness(own.mean(), own) for own in scores]) == chosen


def test_a_file_with_an_effort_may_set_the_population():
    run = load_run({"domain": "tanks", "effort": 2, "population": 30}).run
    assert (run.generations, run.population) == (2 * load_run("tanks").run.generations, 30)


def test_a_recorded_choice_is_the_one_that_the_player_likes_best():
    player, recording = recorded("backgammon", "champion-1")
    for name, examples in recording.choices.items():
        liked = preferences(examples, as_sum(player.genome[name]))
        best = np.maximum.reduceat(liked, examples.starts)
        was_made = np.add.reduceat(examples.targets, examples.starts) == 1
        assert liked[examples.targets == 1] == pytest.approx(best[was_made]) and was_made.any()


def test_a_deep_search_lends_its_value_to_the_position():
    player, recording = recorded("connect-four", "Side:depth=2", trace=0.0)
    examples, features = recording.values["evaluate"], player.domain.features
    wins_at_once = examples.rows[:, features["FriendlyReadyThreats"].slot.at] > 0
    has_choice = examples.rows[:, features["Mobility"].slot.at] > 1
    assert (examples.targets[wins_at_once & has_choice] == 1).all() and wins_at_once.any()


def test_growth_finds_the_terms_that_a_controller_lacks(workers):
    start = "(player (format 2) (domain racing) (sum speed (40 1)) (sum steering (0.05 (Aim 1))))"
    run = {"domain": "racing", "effort": 0.24, "population": 17, "start_from": [start]}
    changes = {"optimiser.growth": 1, "optimiser.sigma": 0.3, "optimiser.patience": 5}
    changes |= {"fitness.cases": 1, "validation": {"cases": 5, "every": 30}}
    *_, last = generations(load_run(run, changes), workers)
    assert last.champion.validation > last.first.validation + 0.1
    assert len(last.champion.genome["speed"].terms) > 1


def test_returns_are_results_for_the_side_that_is_judged():
    _, recording = recorded("othello", "champion-1")
    examples, features = (
        recording.values["evaluate"],
        api.load_player("othello/swh").domain.features,
    )
    empties, own, other = (
        examples.rows[:, features[n].slot.at] for n in ("Empties", "FriendlyStable", "EnemyStable")
    )
    assert set(examples.targets) <= {0, 0.5, 1}
    assert (examples.targets[own > 32] == 1).all() and (examples.targets[other > 32] == 0).all()
    assert (own > 32).any() and empties.max() == 59


def test_a_solution_is_recorded_as_its_steps():
    _, recording = recorded("rush-hour", "blockers:search=best-first")
    examples = recording.choices["heuristic"]
    assert (np.add.reduceat(examples.targets, examples.starts) == 1).all()
    assert (examples.signs == -1).all() and len(examples.starts) > 100


def test_roll_outs_prefer_what_a_good_player_prefers():
    _, recording = recorded("tetris", "(- 0 (+ Holes LandingHeight))")
    examples = recording.choices["evaluate"]
    liked = preferences(examples, as_sum(api.load_player("tetris/bcts").genome["evaluate"]))
    assert examples.targets @ liked > 0.1 * len(examples.starts) * liked.std()


def test_no_episode_is_spent_on_a_child_that_acts_like_its_parent(workers):
    toolbox, rng = load_run("gym:MountainCar-v0", {"optimiser.tuning": 0}), random.Random(1)
    optimiser = build_optimiser(toolbox)
    optimiser.workers, optimiser.generation = workers, 1
    seen = Observations(toolbox.arena, toolbox.arena.sample_features(1, 500))
    optimiser._observe = lambda *_: seen
    parents = [each.genome for each in optimiser.ask(rng)]
    optimiser.tell(parents, list(map(Fitness, range(len(parents)))))
    children = optimiser.ask(rng)[2:]
    assert not any(seen.act_alike(e.genome, parents[e.parents[0]]) for e in children)
    assert seen.act_alike({name: part.scaled(3) for name, part in parents[0].items()}, parents[0])


def test_racing_gives_the_best_more_cases_and_keeps_the_order(workers):
    toolbox = load_run("gym:CartPole-v1", {"fitness.cases": 2, "fitness.racing": 2, "parsimony": 0})
    games = [0] * 18

    def play(players, split, cases, workers):
        numbers = [int(each.genome["n"][0].value) for each in players]
        for number in numbers:
            games[number] += len(cases)
        return [[{"score": number - case % 1000} for case in cases] for number in numbers]

    toolbox.evaluators[Split.TRAIN].play = play
    genomes = [
        {"n": api.load_player(f"(+ {n} 0)", "othello").genome["evaluate"].subtree(1)}
        for n in range(18)
    ]
    fitness = toolbox.fitness(genomes, 0, workers)
    assert games == [2] * 12 + [6] * 4 + [18] * 2
    assert np.diff(fitness) == pytest.approx([1] * 17) and {len(e.cases) for e in fitness} == {18}


@pytest.mark.parametrize(
    ("run", "changes", "cause"),
    [
        ("tetris-10x6", {"effort": 0}, "effort: should be a number above 0"),
        ("tetris-10x6", {"genome.kind": "tree"}, "terms evolves sums"),
        ({"domain": "tanks"}, {"optimiser": {"method": "terms"}}, "a board game, a puzzle"),
    ],
)
def test_mistakes_are_named(run, changes, cause):
    with pytest.raises(api.InputError, match=cause):
        load_run(run, changes)
