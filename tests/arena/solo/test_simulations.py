"""A bare `Simulation` with the fewest hooks, and the memory cells of every controller."""

import random
from typing import NamedTuple

import numpy as np
import pytest

from gpgames import api
from gpgames.arena.kinds import arena_of
from gpgames.experiment.runfile import load_run
from gpgames.game import simulation
from gpgames.game.domain import Output
from gpgames.game.features import Features
from gpgames.game.memory import add_memory
from gpgames.game.split import Split
from gpgames.inputs.settings import Origin
from gpgames.program.player import read_player

FEATURES = Features()
PLACE = FEATURES.add("Place", "from the start")
CLOCK = FEATURES.add("Clock", "the steps so far")
MEMORY = add_memory(FEATURES, 2)


class Path(NamedTuple):
    walker: np.ndarray  # place, stride, clock


@simulation.begin.of(Path)
def _begin(world, seed):
    world.walker[0], world.walker[1], world.walker[2] = seed % 3, 0, 0


@simulation.observe.of(Path)
def _observe(world, agent, needs, out):
    out[PLACE.at] = world.walker[0]
    if needs & CLOCK.bit:
        out[CLOCK.at] = world.walker[2]
    return True


@simulation.obey.of(Path)
def _obey(world, agent, answers):
    world.walker[1] = answers[0]


@simulation.advance.of(Path)
def _advance(world):
    world.walker[0] += world.walker[1]
    world.walker[2] += 1
    return world.walker[2] < 8


@simulation.points.of(Path)
def _points(world, agent):
    return world.walker[0]


class Stroll(simulation.Simulation):
    features = FEATURES
    outputs = (Output("stride", "the step"), *MEMORY)

    def new_world(self):
        return Path(np.zeros(3))


FIBONACCI = """(player (tree stride Memory1)
  (tree memory1 Memory2) (tree memory2 (max 1 (+ Memory1 Memory2))))"""


@pytest.fixture
def stroll(plugin):
    api.solo_game(Stroll)
    return api.load_player(FIBONACCI, "stroll")


@pytest.mark.bounds
def test_cells_change_at_once_and_begin_each_episode_at_zero(stroll, workers):
    arena = arena_of(stroll.domain)
    evaluator = arena.evaluator({}, Origin())
    rows = arena.observations(stroll, evaluator.scoring, [0, 1])
    assert rows[:, 2].tolist() == [0, 0, 1, 1, 2, 3, 5, 8] * 2
    assert rows[:, CLOCK.at].tolist() == [*range(8)] * 2
    (episodes,) = evaluator.episodes([stroll], Split.TRAIN, [0, 1], workers, keep_last=True)
    assert [each.score for each in episodes] == (rows[::8, PLACE.at] + 20).tolist()
    assert episodes[0].last[CLOCK.at] == 7


def test_a_cell_stays_finite(stroll):
    huge = "(* 1e300 1e300)"
    text = f"(player (tree stride 0) (tree memory1 {huge}) (tree memory2 (- {huge} {huge})))"
    arena = arena_of(stroll.domain)
    scoring = arena.evaluator({}, Origin()).scoring
    assert arena.observations(read_player(text, None, stroll.domain), scoring, [0])[
        1, 2:
    ].tolist() == [1e15, 0]


def test_a_bare_simulation_conforms_and_is_charted(stroll):
    api.check_domain("stroll", {"domain": "stroll", "primitives": {"functions": ["+"]}})
    assert "Memory2: 0 to 13" in arena_of(stroll.domain).animate(stroll, 1, 100).svg()


@pytest.mark.parametrize("domain", ["tanks", "racing"])
def test_cells_are_terminals_only_of_genomes_that_write_them(domain):
    def terminals(outputs):
        run = {"domain": domain, "generations": 1, "population": 2, "primitives": {}}
        toolbox = load_run(run | {"genome": {"kind": "weights", "outputs": outputs}})
        part, *_ = toolbox.species.random_player(random.Random(1)).genome.values()
        return [each.name for each in part.terminals]

    assert not any("Memory" in name for name in terminals({}))
    assert terminals({"memory2": "tree"}) == [*terminals({}), "Memory2"]


@pytest.mark.parametrize(("name", "episodes"), [("tanks/simple", 4), ("racing/cornering", 2)])
def test_tanks_and_cars_remember_and_are_observed(name, episodes):
    plain = api.load_player(name)
    counting = read_player(str(plain).rstrip()[:-1] + " (tree memory3 (+ Memory3 1)))")
    arena, cell = arena_of(plain.domain), plain.domain.features["Memory3"].slot.at
    scoring = arena.evaluator({}, Origin()).scoring
    rows, usual = (arena.observations(each, scoring, [0, 1]) for each in (counting, plain))
    counts = np.split(rows[:, cell], np.flatnonzero(rows[:, cell] == 0)[1:])
    assert len(counts) == episodes
    assert all(each.tolist() == [*range(len(each))] and len(each) > 10 for each in counts)
    assert np.array_equal(np.delete(rows, cell, 1), np.delete(usual, cell, 1))
