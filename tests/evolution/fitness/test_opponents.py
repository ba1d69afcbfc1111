import json
from statistics import fmean

import pytest

from gpgames.arena.kinds import arena_of
from gpgames.arena.players import load_player
from gpgames.errors import InputError
from gpgames.evolution.fitness.opponents import Opponents
from gpgames.evolution.fitness.scheme import SchemeContext
from gpgames.game.registry import load_domain
from gpgames.inputs.settings import Origin

GAME = load_domain("checkers")


def scheme(domain=GAME, **settings):
    arena = arena_of(domain)
    return Opponents(
        SchemeContext(
            settings, Origin(), arena, arena.evaluator({}, Origin()), seed=1, species=None
        )
    )


def population(*trees):
    return [load_player(tree, GAME).with_settings({"depth": 2}) for tree in trees]


GOOD, BAD, BLIND = population("(+ PieceCount KingCount)", "(- PieceCount)", "(+ 0 0)")


@pytest.mark.parametrize("mix", [{"guides": 40}, {"peers": 40}, {"hall": 40}])
def test_each_kind_of_opponent_tells_good_players_from_bad(mix, workers):
    fitness = scheme(**{"guides": 0, **mix}).fitness([BAD, GOOD, BLIND], 0, workers)
    assert fitness[1] > fitness[2] > fitness[0]


def test_a_game_between_peers_counts_for_both(workers):
    fitness = scheme(guides=0, peers=6).fitness([GOOD, BAD, BLIND, BLIND], 0, workers)
    assert fmean(fitness) == pytest.approx(0.5)


def test_everyone_plays_the_same_games_against_guides_and_new_ones_each_generation(workers):
    first, second = (scheme(guides=60).fitness([BLIND, BLIND], n, workers) for n in (0, 1))
    assert first[0] == first[1] != second[0]


def test_the_hall_keeps_each_generations_best_and_survives_a_checkpoint(workers):
    running, resumed = (scheme(guides=20, hall=8, hall_size=2) for _ in range(2))
    for generation, best in enumerate([BLIND, GOOD, GOOD, *population("(* 2 PieceCount)")]):
        running.fitness([BAD, best], generation, workers)
        assert running.memory()[-1] == str(best)
        assert running.notes() == {"hall": min(generation + 1, 2)}
    resumed.restore(json.loads(json.dumps(running.memory())))
    assert resumed.fitness([BLIND, GOOD], 4, workers) == running.fitness([BLIND, GOOD], 4, workers)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"guides": 0}, "above 0"),
        ({"peers": 3}, "multiple of 2"),
        ({"domain": load_domain("freecell")}, "two players"),
    ],
)
def test_a_wrong_mix_is_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        scheme(**settings)
