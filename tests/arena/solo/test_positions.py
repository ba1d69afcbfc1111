"""Scoring and searching, mostly on Tetris, whose kernels are compiled anyway."""

import pytest

from gpgames import api
from gpgames.arena.solo.arena import seeds_of, solo_arena
from gpgames.game.features import EVERY_FEATURE
from gpgames.game.solo import is_chance, measure, odds
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin
from gpgames.program.compiler import Code
from gpgames.program.genome import plain_tree
from gpgames.program.tree import evaluate
from gpgames.search.expectimax import DEFEAT, expectimax, new_lookahead
from gpgames.workers import stop_flag

LOW = "tetris-10x5"


def plain_value(player, state, gained, depth):
    game = player.domain
    if depth == 0:
        values = new_lookahead(game, (0, 0)).values
        measure(game.rules, state, EVERY_FEATURE, values)
        return evaluate(plain_tree(player.genome["evaluate"]), [gained, *values[1:]])
    moves, drawn = game.moves(state), is_chance(game.rules, state)
    children = [game.after(state, move) for move in moves]
    values = [plain_value(player, s, gained + r, depth - (not drawn)) for s, r in children]
    if not drawn:
        return max(values, default=DEFEAT)
    weights = [odds(game.rules, state, move) for move in moves]
    return sum(w * value for w, value in zip(weights, values, strict=True)) / sum(weights)


@pytest.mark.bounds
@pytest.mark.parametrize("depth", [1, 2, 3])
def test_expectimax_agrees_with_plain_recursion(depth):
    player = api.load_player("(- (* 3 Reward) (+ Holes MaxHeight))", LOW)
    game, code = solo_arena(player.domain).playthrough(player, 3, 50), Code(player.genome)
    search, values = new_lookahead(player.domain, code.natives["evaluate"], depth), []
    for state in game.states[-2 : -5 if depth == 3 else 0 : -2]:
        search.states[0] = state
        values.append(expectimax(player.domain.rules, search, 1.0, stop_flag()))
        assert values[-1] == pytest.approx(plain_value(player, state, 1.0, depth - 1))
    assert depth == 1 or min(values) < DEFEAT / 100


def test_each_move_is_the_first_of_the_best():
    player = api.load_player("(- Reward Holes)", LOW)
    game, domain = solo_arena(player.domain).playthrough(player, 1, 30), player.domain
    assert len(game.moves) > 10
    for state, move in zip(game.states[1::2], game.moves[1::2], strict=False):
        value = lambda each, at=state: plain_value(player, *domain.after(at, each), 0)  # noqa: E731
        assert move == max(domain.moves(state), key=value)


def test_looking_further_scores_more():
    chance, near, far = api.score(LOW, "random", "bcts", "bcts:depth=2", games=300)
    assert chance.score.high < near.score.low and near.score.mean < far.score.mean


def test_a_game_depends_on_its_seed_alone(cli):
    (whole,) = api.score(LOW, "bcts", games=9, workers=2)
    assert (
        api.score(LOW, "random", "bcts", games=3, seed=7, workers=1)[1].scores == whole.scores[6:]
    )
    (record,) = cli("score", LOW, "bcts", "--games", 9, "--json").records
    assert record == whole.record() and record["games"] == 9
    assert record["ci95"][0] < record["score"] == sum(whole.scores) / 9


def test_scoring_caps_games_and_may_play_a_variant(workers):
    (capped,) = api.score("tetris", "bcts", games=4, conditions={"max_steps": 25})
    assert (capped.steps, capped.capped) == (25, 4) and 0 < capped.score.mean <= 10
    player = api.load_player("tetris/bcts")
    evaluator = solo_arena(player.domain).evaluator({"variant": LOW}, Origin())
    (outcomes,) = evaluator.play([player], Split.TEST, range(5), workers)
    assert [each["score"] for each in outcomes] == api.score(LOW, "bcts", games=5)[0].scores
    spans = sorted(seeds_of(split, [0, evaluator.size(split) - 1]) for split in Split)
    assert spans[0][1] < spans[1][0] and spans[1][1] < spans[2][0]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["score", "othello", "random"], "not a game for one player"),
        (["match", "tetris", "bcts", "random"], "not a game between two"),
        (["score", "tetris", "bcts:depth=0"], "depth"),
        (["score", "tetris", "bcts", "--set", "variant=othello"], "no variant of tetris"),
        (["score", "tetris", "bcts", "--set", "max_step=3"], "did you mean 'max_steps'"),
    ],
)
def test_bad_requests(cli, words, message):
    assert message in cli(*words).refusal
