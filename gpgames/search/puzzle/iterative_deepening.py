"""Iterative deepening: IDA*, with the same transposition table, and no heuristic."""

from gpgames.game.puzzle import Instance
from gpgames.search.puzzle import ida_star
from gpgames.search.puzzle._task import Attempt, Heuristics, Options

BLIND = True


def solve(instance: Instance, heuristics: Heuristics, options: Options) -> Attempt:
    return ida_star.deepen(instance, Heuristics.of({}, 0), options)
