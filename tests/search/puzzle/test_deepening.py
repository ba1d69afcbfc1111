"""IDA* and the blind searches, on a maze whose shortest paths NetworkX knows."""

import math
from typing import NamedTuple

import networkx as nx
import numpy as np
import pytest

from gpgames.game.domain import Domain, Output
from gpgames.game.features import Features
from gpgames.game.puzzle import Instance, apply_move, is_goal, legal_moves, measure
from gpgames.program.compiler import compiled
from gpgames.program.player import read_player
from gpgames.search.puzzle import breadth_first, ida_star, iterative_deepening, novelty
from gpgames.search.puzzle.task import Heuristics, PuzzleOptions

pytestmark = pytest.mark.bounds
ROOMS = 60
GOAL = ROOMS - 1


class Maze(NamedTuple):
    doors: np.ndarray
    hints: np.ndarray


@legal_moves.of(Maze)
def _legal_moves(rules, state, moves):
    count = 0
    for room in range(ROOMS):
        moves[count] = room
        count += rules.doors[state[0], room]
    return count


@apply_move.of(Maze)
def _apply_move(rules, state, move, child):
    for index in range(8):
        child[index] = move if index == 0 else 0
    return 1


@is_goal.of(Maze)
def _is_goal(rules, state):
    return state[0] == GOAL


@measure.of(Maze)
def _measure(rules, state, arrival, needs, out):
    out[0] = rules.hints[state[0]]


class Mazes(Domain):
    name = "mazes"
    features = Features()
    features.add("Hint", "what the test chose for the room")
    outputs = (Output("heuristic", "the hint"),)


@pytest.fixture(scope="module")
def search():
    with compiled([read_player("Hint", None, Mazes()).genome]) as (natives,):
        heuristics = Heuristics.of(natives, 1)

        def run(module, graph, hints=(0,) * ROOMS, **limits):
            rules = Maze(nx.to_numpy_array(graph, dtype=np.int64), np.array(hints, float))
            instance = Instance("maze", rules, np.zeros(8, np.uint8), 1, ROOMS + 1)
            attempt = module.solve(
                instance, heuristics, PuzzleOptions(search="", memory_mb=1, **limits)
            )
            if attempt.status == "solved":
                assert nx.is_path(graph, [0, *attempt.moves.tolist()])
                assert (attempt.moves[-1], len(attempt.moves)) == (GOAL, attempt.length)
            return attempt

        yield run


def mazes():
    for seed in range(150):
        graph = nx.gnm_random_graph(ROOMS, 130, seed, directed=True)
        yield np.random.default_rng(seed), graph, nx.shortest_path_length(graph, target=GOAL)


def test_solutions_are_shortest_unless_the_heuristic_overestimates(search):
    for rng, graph, distances in mazes():
        # Never too high, but far from consistent, so that states must be opened again.
        hints = [max(1, distances.get(room, 9) * rng.choice([0, 0.5, 1])) for room in range(ROOMS)]
        for module in (breadth_first, iterative_deepening, ida_star):
            attempt = search(module, graph, hints)
            assert attempt.status == ("solved" if 0 in distances else "unsolvable")
            assert attempt.length == distances.get(0, 0)


@pytest.mark.bounds
@pytest.mark.parametrize("module", [ida_star, novelty])
def test_no_heuristic_makes_a_search_incomplete(search, module):
    for rng, graph, distances in mazes():
        hints = rng.choice([math.nan, math.inf, -math.inf, -7.5, 0, 3.3, 1e9, 1e300], ROOMS)
        assert search(module, graph, hints).status == ("solved" if 0 in distances else "unsolvable")


def test_nodes_along_a_corridor(search):
    corridor = nx.path_graph(ROOMS)
    assert search(breadth_first, corridor).expanded == GOAL
    assert search(iterative_deepening, corridor).expanded == sum(range(ROOMS))
    # The start is expanded once more, to set the first bound.
    assert search(ida_star, corridor, range(GOAL, -1, -1)).expanded == GOAL + 1


@pytest.mark.parametrize("module", [breadth_first, iterative_deepening, ida_star, novelty])
def test_a_search_stops_at_its_budget(search, module):
    attempt = search(module, nx.path_graph(ROOMS), max_nodes=20)
    assert (attempt.status, attempt.expanded) == ("gave-up", 20)


def test_ida_star_hands_over_within_one_budget(search):
    corridor = nx.path_graph(ROOMS)
    attempt = search(ida_star, corridor, handover_nodes=30)
    assert (attempt.status, attempt.expanded) == ("solved", 30 + GOAL)
    attempt = search(ida_star, corridor, handover_nodes=30, max_nodes=40)
    assert (attempt.status, attempt.expanded) == ("gave-up", 40)
    assert search(iterative_deepening, corridor, handover_nodes=30).expanded == sum(range(ROOMS))
