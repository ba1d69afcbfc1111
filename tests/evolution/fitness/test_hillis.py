from statistics import fmean

from gpgames.arena.base import Evaluator
from gpgames.evolution.fitness.hillis import Hillis
from gpgames.evolution.fitness.scheme import SchemeContext
from gpgames.inputs.settings import Origin


class HarderAsTheyRise(Evaluator):
    """A player is a number, and scores that less the case's."""

    def size(self, split):
        return 1000

    def play(self, players, split, cases, workers):
        assert split == "train"
        return [[{"score": player - case} for case in cases] for player in players]


def scheme():
    return Hillis(
        SchemeContext({"sets": 12, "mutation": 0.05}, Origin(), None, HarderAsTheyRise(), 1, None)
    )


def test_problem_sets_evolve_towards_what_players_fail():
    hillis = scheme()
    fitness = [hillis.fitness([0, 10], generation, None) for generation in range(40)]
    assert all(abs(second - first - 10) < 1e-9 for first, second in fitness)
    assert fitness[0][0] > -650
    assert fmean(case for problems in hillis.memory() for case in problems) > 800


def test_its_memory_is_all_that_it_needs_to_go_on():
    first, second = scheme(), scheme()
    first.fitness([0], 0, None)
    second.restore(first.memory())
    assert second.fitness([0], 1, None) == first.fitness([0], 1, None)
