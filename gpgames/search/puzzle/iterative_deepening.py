"""Iterative deepening: IDA*, with the same transposition table, and no heuristic."""

from gpgames.game.puzzle import Instance
from gpgames.search.puzzle import ida_star
from gpgames.search.puzzle.task import Attempt, Heuristics, PuzzleOptions


def solve(instance: Instance, heuristics: Heuristics, options: PuzzleOptions) -> Attempt:
    return ida_star.deepen(instance, Heuristics.of({}, 0), options)
