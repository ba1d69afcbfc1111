"""A portfolio of heuristics: short restarts with each in turn, then a complete search with all.

A greedy search's cost has a heavy tail, and what traps one heuristic seldom traps the next.
"""

from gpgames.search.puzzle.best_first import Round, Rounds, widening
from gpgames.search.puzzle.task import UNLIMITED, Heuristics, PuzzleOptions


def searcher(heuristics: Heuristics, options: PuzzleOptions) -> Rounds:
    count, budget, restarts = len(heuristics.addresses), float(options.restart_nodes), []
    for restart in range(options.restarts):
        restarts.append(Round(restart % count, 1, int(budget)))
        if (restart + 1) % count == 0:
            budget = min(budget * options.restart_growth, UNLIMITED)
    *narrow, complete = widening(heuristics, options)
    return Rounds(heuristics, options, [*narrow, *restarts, complete])
