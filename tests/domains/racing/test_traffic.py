import math

import numpy as np
import pytest

from gpgames.arena.simulation.tracks import run_race
from gpgames.domains.racing import DOMAIN
from gpgames.errors import InputError
from tests.domains.racing.bench import cars_of, driver, oval, put, seen, step, track


def pair(gap, aside, speeds):
    """The second car stands `gap` ahead of the first and `aside` to its left."""
    world = DOMAIN.start(oval(straight=4000), 2, 1)
    first, second = cars_of(world)
    put(first, 2000, 0, speeds[0])
    put(second, 2000 + gap, aside, speeds[1])
    step(world, (speeds[0], 0), (speeds[1], 0))
    return world, first, second


@pytest.mark.bounds
def test_a_shunt_keeps_momentum_loses_energy_and_hurts_the_faster_car_more():
    _, first, second = pair(21, 0, (140, 100))
    elasticity = math.exp(-40 / 200)
    assert first.vx + second.vx == pytest.approx(240, abs=0.3)
    assert second.vx - first.vx == pytest.approx(40 * elasticity, abs=0.1)
    assert second.x - first.x == pytest.approx(20)
    assert first.damage == pytest.approx(2 * second.damage)
    assert first.damage == pytest.approx((100 * (40 * (1 - elasticity)) ** 2 - 10) / 2, rel=0.02)


@pytest.mark.parametrize(("aside", "touch"), [(9, True), (11, False)])
def test_cars_are_rectangles(aside, touch):
    _, first, second = pair(5, aside, (100, 100))
    assert second.y - first.y == pytest.approx(10 if touch else 11)


def test_a_car_sees_the_one_ahead_and_shelters_behind_it():
    world, first, second = pair(50, 5, (110, 100))
    step(world, (110, 0), (100, 0))
    view = seen(world)
    assert (first.air, second.air) == (pytest.approx(0.75, abs=0.01), 1)
    expected = pytest.approx([1, 49, 5, 10], abs=0.2)
    assert [view[name] for name in ("CarAhead", "CarGap", "CarSide", "CarClosing")] == expected
    assert (seen(world, 1)["CarAhead"], seen(world, 1)["CarGap"]) == (0, 300)


def test_a_retired_car_is_out_of_the_way():
    parked, follower = run_race([driver(0, 0), driver(30, "(Aim 0)")], oval(), 2).drives
    assert (parked.status, follower.status, follower.damage) == ("stalled", "finished", 0)


def test_a_fast_car_runs_into_a_slow_one_on_its_line():
    players = [driver(40, "(Aim 0)"), driver(80, "(Aim 0)")]
    assert all(drive.damage > 0 for drive in run_race(players, oval(), 2).drives)


@pytest.mark.bounds
def test_a_full_grid_starts_on_the_track_and_apart():
    cars = cars_of(DOMAIN.start(DOMAIN.named_track("harbour"), DOMAIN.max_cars, 1, line=0.99))
    places = cars.x + 1j * cars.y
    assert min(cars.to_left.min(), cars.to_right.min()) > 5
    assert np.abs(np.diff(places)).min() > 25
    with pytest.raises(InputError, match="has room for 8 cars, not 9"):
        DOMAIN.start(track((70, math.pi), (70, math.pi), width=20), 9, 1)
