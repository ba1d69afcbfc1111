"""The episode kernel, on runners along a line."""

from typing import NamedTuple

import numpy as np
import pytest

from gpgames.arena.simulation.episode import NO_TRACE, controllers_of, run_episode, script_of
from gpgames.errors import InputError
from gpgames.game import simulation
from gpgames.game.domain import Output
from gpgames.game.features import Features
from gpgames.program.player import Player, read_player
from gpgames.workers import stop_flag

FEATURES = Features()
LEAD = FEATURES.add("Lead", "the place of the first runner")
FINISH = 20


class Line(NamedTuple):
    places: np.ndarray
    strides: np.ndarray


@simulation.observe.of(Line)
def _observe(world, agent, needs, out):
    if needs & LEAD.bit:
        out[LEAD.at] = world.places[0]
    return True


@simulation.obey.of(Line)
def _obey(world, agent, answers):
    world.strides[agent] = answers[0] + answers[1]


@simulation.follow_script.of(Line)
def _follow_script(world, agent, script):
    world.strides[agent] = 1 + script


@simulation.advance.of(Line)
def _advance(world):
    for agent in range(len(world.places)):
        world.places[agent] += world.strides[agent]
    return world.places[0] < FINISH


@simulation.snapshot.of(Line)
def _snapshot(world, row):
    for agent in range(len(world.places)):
        row[agent] = world.places[agent]


class Running(simulation.Simulation):
    name = "running"
    features = FEATURES
    outputs = (Output("stride", "the step"), Output("spurt", "added to it", optional=True))
    scripts = {"walk": "1 a step", "jog": "2 a step"}  # noqa: RUF012


RUNNING = Running()
JOGGER = Player(RUNNING, {}, {"script": "Jog"})
CHASER = read_player("Lead", domain=RUNNING)


def line(agents):
    return Line(np.zeros(agents), np.zeros(agents))


@pytest.mark.bounds
def test_agents_decide_before_the_world_moves_and_the_trace_keeps_every_step():
    trace = np.full((20, 3), -1.0)
    with controllers_of([CHASER, JOGGER]) as both:
        steps = run_episode(line(3), both.seating([1, 0, 1]), 100, trace, stop_flag())
    assert steps == FINISH // 2
    assert trace[:4].tolist() == [[0, 0, 0], [2, 0, 2], [4, 2, 4], [6, 6, 6]]
    assert trace[steps : steps + 2, 0].tolist() == [FINISH, -1]


def test_an_episode_carries_on_after_its_budget_and_heeds_the_stop_flag():
    world = line(1)
    with controllers_of([JOGGER]) as controllers:
        assert run_episode(world, controllers, 3, NO_TRACE, stop_flag()) == 3
        assert run_episode(world, controllers, 99, NO_TRACE, np.ones(1, np.uint8)) == 0
        assert run_episode(world, controllers, 99, NO_TRACE, stop_flag()) == 7


@pytest.mark.parametrize(
    ("player", "message"),
    [
        (Player(RUNNING, {}, {"script": "jig"}), "did you mean 'jog'"),
        (CHASER.with_settings({"script": "jog"}), "not both"),
        (Player(RUNNING, {}), "neither"),
    ],
)
def test_a_player_needs_one_way_to_decide(player, message):
    with pytest.raises(InputError, match=message):
        script_of(player)
