import math
import random

import pytest

from gpgames.arena import two_player as contest
from gpgames.arena.kinds import arena_of
from gpgames.arena.match import Match, Pairing, ratings, score_estimate
from gpgames.arena.players import load_player
from gpgames.game.registry import load_domain
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin
from gpgames.stats import Estimate, share_estimate

GAME = load_domain("lose-checkers")


def players(*specs):
    return [load_player(spec, GAME) for spec in specs]


@pytest.mark.bounds
def test_a_match_repeats_on_any_number_of_workers_and_changes_with_the_seed(cli):
    def played(*options):
        arguments = ["lose-checkers", "alphabeta:depth=3", "random", "--games=41", "--json"]
        (record,) = cli("match", *arguments, *options).records
        return record

    record = played("--workers=1")
    assert record == played("--workers=3") != played("--seed=2")
    assert record["games"] == record["wins"] + record["draws"] + record["losses"] == 41
    assert record["score"] == pytest.approx((record["wins"] + record["draws"] / 2) / 41)
    assert 0.5 < record["ci95"][0] < record["score"] <= record["ci95"][1] <= 1
    assert record["nodes_per_move"][0] > record["nodes_per_move"][1] == 0


def test_a_game_does_not_depend_on_the_games_before_it():
    match = Match(players("champion:depth=2", "alphabeta:depth=3"), 12)
    (matchup,) = match.matchups
    alone = [matchup._replace(fixtures=[fixture]) for fixture in matchup.fixtures]
    together = contest.play_matchups([matchup], match.conditions)
    assert together == contest.play_matchups(alone, match.conditions)


def test_openings_vary_and_each_is_played_from_both_sides():
    match = Match(players("champion:depth=1", "champion:depth=2"), 40)
    games = list(match.arena.transcripts(match.matchups[0], match.conditions))
    assert len({tuple(game.moves[:4]) for game in games}) > 15
    for first, second in zip(games[::2], games[1::2], strict=True):
        assert first.moves[:4] == second.moves[:4]
        assert first.players == second.players[::-1]


def test_a_round_robin_rates_deeper_searches_higher(cli):
    names = ["random", "material:depth=2", "material:depth=4"]
    records = cli("match", "checkers", *names, "--games=60", "--json").records
    assert [record["players"] for record in records] == [names[:2], names[::2], names[1:]]
    assert all(record["ratings"][0] < record["ratings"][1] for record in records)
    assert "Elo" in cli("match", "checkers", *names, "--games=2").out


def test_ratings_recover_the_differences_behind_the_scores():
    def pairing(lead, games=100_000):
        return Pairing(("", ""), games, 0, 0, Estimate(1 / (1 + 10 ** (-lead / 400)), 0, 1, 0), {})

    found = ratings(3, [pairing(100), pairing(500), pairing(400)])
    assert [each.mean for each in found] == pytest.approx([200, 100, -300], abs=0.5)
    unbeaten = ratings(3, [pairing(math.inf)] * 3)
    assert all(math.isfinite(each.high - each.low) for each in unbeaten)
    assert unbeaten[0].mean > unbeaten[1].mean > unbeaten[2].mean


@pytest.mark.parametrize("alike", [0, 0.8])
def test_the_interval_holds_the_true_score_even_when_a_pairs_games_go_alike(alike):
    rng, held = random.Random(1), 0
    for _ in range(400):
        scores = []
        for _ in range(50):
            first = rng.random() < 0.7
            scores += [first, first if rng.random() < alike else rng.random() < 0.7]
        estimate = score_estimate(scores)
        held += estimate.low <= 0.7 <= estimate.high
    assert 0.92 <= held / 400 <= 0.985


def test_a_trials_case_is_the_same_in_any_company_and_differs_between_splits(workers):
    evaluator = arena_of(GAME).evaluator({"opponents": ["random", "alphabeta:depth=2"]}, Origin())
    one, other = players("alphabeta:depth=3", "random")
    (alone,) = evaluator.play([one], Split.TEST, [3, 4], workers)
    assert evaluator.play([other, one], Split.TEST, [4, 7, 3, 4], workers)[1][2:] == alone
    assert evaluator.play([one], Split.TRAIN, [3, 4], workers) != [alone]


def test_nodes_beyond_the_free_ones_cost_score(workers):
    def outcome(**scoring):
        evaluator = arena_of(GAME).evaluator(scoring, Origin())
        return evaluator.play(players("alphabeta:depth=3"), Split.TEST, [0], workers)[0][0]

    plain = outcome()
    assert outcome(node_cost=0.01, free_nodes=1000) == plain
    loss = plain["score"] - outcome(node_cost=0.01, free_nodes=10)["score"]
    assert loss == pytest.approx(0.01 * (plain["nodes_per_move"] - 10))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["freecell", "heineman", "heineman"], "not a game between two players"),
        (["checkers", "random"], "from 2 to 100 players"),
        (["checkers", "random", "alphabet"], "did you mean 'alphabeta'"),
        (["checkers", "random", "alphabeta:dept=3"], "did you mean 'depth'"),
        (["checkers", "random", "alphabeta:depth=0"], "depth"),
        (["checkers", "random", "lose-checkers/champion"], "not one for checkers"),
        (["checkers", "random", "random", "--games=99999999"], "1,000,000"),
        (["checkers", "random", "random", "--set=opening=2"], "did you mean 'opening_plies'"),
        (["checkers", "random", "random", "--set=position=B:W40:B1"], "1-32"),
        (["checkers", "random", "random", "--set=opponents=[random]"], "each other's opponents"),
    ],
)
def test_a_wrong_match_is_refused_with_its_cause(cli, arguments, cause):
    assert cause in cli("match", *arguments).refusal


def test_a_share_of_none_or_all_lies_in_its_own_interval():
    assert all(
        share_estimate(0, n).low == 0 < 1 == share_estimate(n, n).high for n in range(1, 600)
    )
