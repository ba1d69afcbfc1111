import math

import numpy as np
import pytest

from gpgames.arena.kinds import arena_of
from gpgames.domains.racing import DOMAIN
from tests.domains.racing.bench import cars_of, oval, put, seen, step, track

pytestmark = pytest.mark.bounds


def view_from(course, x, y, vx, vy=0.0):
    world = DOMAIN.start(course, 1, 1)
    car = cars_of(world)[0]
    for _ in range(5):  # a car's place on the road follows it by at most 256 ft a step
        put(car, x, y, 1e-6)
        step(world, (0, 0))
    put(car, x, y, vx, vy)
    return seen(world)


def test_the_situation_on_a_straight():
    view = view_from(oval(), 700, 20, 80, 60)
    names = ("V", "Vn", "ToLeft", "ToRight", "ToEnd", "AngleToEnd")
    assert [view[name] for name in names] == pytest.approx([100, 60, 30, 70, 300, 0], abs=1e-3)
    assert view["Radius"] == pytest.approx([0, 200, 0, 200])
    assert view["Length"] == pytest.approx([1000, 250 * math.pi] * 2)
    assert view["Angle"] == pytest.approx([0, math.pi] * 2)
    assert view["Aim"][0] == pytest.approx(math.atan2(-20, 50) - math.atan2(60, 80), abs=0.002)
    assert view["Turn"] == pytest.approx([0, 0, 0, 100 / 250], abs=1e-3)
    assert view["WallAhead"] == pytest.approx(27 * 80 / 60, abs=2)


@pytest.mark.parametrize(("radius", "side"), [(300, 1), (-200, -1)])
def test_the_situation_in_a_curve(radius, side):
    view = view_from(oval(radius=radius), 1230, side * 250, 0, side * 70)
    inner, outer = ("ToLeft", "ToRight")[::side]
    assert (view[inner], view[outer], view["Vn"]) == pytest.approx((30, 70, 0), abs=0.01)
    assert (view["Radius"][0], view["AngleToEnd"]) == pytest.approx((side * 200, math.pi / 2), 1e-3)
    assert view["CentreSpeed"] == pytest.approx(math.sqrt(1.05 * 32.2 * 250))
    assert view["WallAhead"] == pytest.approx(250 * math.acos(230 / 297), rel=0.02)


def test_centre_speed_leaves_room_to_brake():
    expected = math.sqrt(1.05 * 32.2 * (250 + 2 * 0.9 * 300))
    assert view_from(oval(), 700, 0, 100)["CentreSpeed"] == pytest.approx(expected, rel=0.02)


def test_on_an_open_road_the_arcs_are_bounded_by_the_walls():
    view = view_from(oval(straight=4000), 2000, 0, 100)
    assert (view["Arc"], view["ArcLength"], view["WallAhead"]) == (0, 2000, 2000)
    bounds = [2 * 47 / (distance**2 + 47**2) for distance in (100, 200)]
    assert view["Leftmost"] == pytest.approx(bounds, rel=0.08)
    assert view["Rightmost"] == pytest.approx(-view["Leftmost"])


def test_the_longest_arc_is_the_one_that_a_search_finds():
    square = track(*[(0, 1000), (100, math.pi / 2)] * 4, width=60)
    view = view_from(square, 850, -10, 100)

    def reach(curvature):
        along = np.arange(1, 600)
        points = 850 - 10j + (np.exp(1j * curvature * along) - 1) / (1j * curvature)
        x, y = points.real - 1000, points.imag - 70
        radius = np.where(x < 0, -y, np.where(y > 0, x, np.hypot(x, y)))
        return np.argmax(np.abs(radius - 70) > 27)

    assert view["Arc"] == pytest.approx(max(np.linspace(1e-4, 0.01, 300), key=reach), rel=0.05)
    assert view["ArcLength"] == pytest.approx(reach(view["Arc"] * 0.97), rel=0.1)


def test_random_orders_keep_the_contract():
    arena_of(DOMAIN).verify_rules(seed=2)
    assert np.isfinite(arena_of(DOMAIN).sample_features(seed=2, count=500)).all()
