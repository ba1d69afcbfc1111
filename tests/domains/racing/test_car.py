"""The car against the equations of RARS, which are written out again here and solved by SciPy."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq, fsolve

from gpgames.arena.simulation.tracks import run_race
from gpgames.domains.racing import DOMAIN
from tests.domains.racing.bench import cars_of, driver, oval, put, step, track

STEP, G = 0.0549, 32.2
FULL_MASS = 75 + 150 / G
RUNWAY = oval(straight=100_000, radius=1100, width=1000, finish=0.01)


def tyres(v, wheel_speed, alpha, mass):
    """The force along the motion, the force to its left, and the power."""
    slip = np.array([v - wheel_speed * math.cos(alpha), -wheel_speed * math.sin(alpha)])
    size = np.linalg.norm(slip) + 1e-12
    along, left = -1.05 * (1 - math.exp(-size / 2)) * mass * G * slip / size
    return along, left, wheel_speed * (along * math.cos(alpha) + left * math.sin(alpha))


def limited(v, wheel_speed, alpha, mass):
    def excess(speed):
        return tyres(v, speed, alpha, mass)[2] - 100_000

    if excess(wheel_speed) > 0:
        wheel_speed = brentq(excess, v * math.cos(alpha), wheel_speed)
    return tyres(v, wheel_speed, alpha, mass)


def car_at(speed, y=0.0):
    world = DOMAIN.start(RUNWAY, 1, 1)
    car = cars_of(world)[0]
    put(car, car.x, y, speed)
    return world, car


def test_top_speed_is_where_drag_takes_all_the_power():
    world, car = car_at(20)
    for _ in range(3000):
        step(world, (1000, 0))
    mass = 75 + car.fuel / G
    top = brentq(lambda v: limited(v, 1000, 0, mass)[0] - 0.0065 * v * v, 100, 400)
    assert car.speed == pytest.approx(top, rel=5e-4)
    assert car.fuel == pytest.approx(150 - 0.45e-6 * 100_000 * 3000 * STEP, abs=0.02)


@pytest.mark.parametrize(("wheel_speed", "alpha"), [(60, 0.3), (100, 0.05), (1000, 0.4)])
def test_steady_cornering_has_the_speed_and_radius_of_the_equations(wheel_speed, alpha):
    world, car = car_at(60, y=-450)
    points = []
    for _ in range(1500):
        step(world, (wheel_speed, alpha))
        points.append(complex(car.x, car.y))
        car.status = car.ground = 0  # circling is no way to race
    mass = 75 + car.fuel / G
    (v,) = fsolve(lambda v: limited(v[0], wheel_speed, alpha, mass)[0] - 0.0065 * v[0] ** 2, 60)
    a, b, c = points[-41::20]
    radius = abs(a - b) * abs(b - c) * abs(c - a) / abs(2 * ((b - a).conjugate() * (c - a)).imag)
    assert car.speed == pytest.approx(v, rel=3e-3)
    assert radius == pytest.approx(mass * v * v / limited(v, wheel_speed, alpha, mass)[1], rel=6e-3)


@pytest.mark.parametrize(("share", "holds"), [(0.97, True), (1.06, False)])
def test_a_circle_can_be_held_up_to_the_limit_of_grip_and_no_faster(share, holds):
    circle = track((206, math.pi), (206, math.pi), width=12)
    limit = math.sqrt(1.05 * G / math.hypot(1 / 200, 0.0065 / FULL_MASS))
    wanted = f"(+ V (* 3 (- {share * limit} V)))"
    steering = "(+ 0.05 (* 0.03 (- ToLeft ToRight)) (* -0.03 Vn))"
    (drive,) = run_race([driver(wanted, steering)], circle, 5).drives
    assert (drive.off_track_seconds == 0) == holds
    if holds:
        assert math.tau * 200 / drive.best_lap_seconds == pytest.approx(share * limit, rel=0.01)


@pytest.mark.bounds
@given(st.floats(0, 260), st.floats(0, 1000), st.floats(-1, 1), st.floats(0.01, 60))
def test_one_step_has_the_forces_of_the_equations(v, wheel_speed, alpha, last_slip):
    world, car = car_at(v)
    car.alpha, car.limited_slip = alpha, last_slip
    step(world, (wheel_speed, alpha))
    along, left, power = limited(v, wheel_speed, alpha, FULL_MASS)
    assert car.acceleration == pytest.approx((along - 0.0065 * v * v) / FULL_MASS, abs=0.05)
    assert car.sideways_acceleration == pytest.approx(left / FULL_MASS, abs=0.05)
    assert 150 - car.fuel == pytest.approx(max(power, 0) * 0.45e-6 * STEP, rel=2e-3, abs=1e-9)


def test_the_body_turns_at_a_limited_rate_to_a_limited_angle():
    world, car = car_at(100)
    angles = []
    for _ in range(7):
        step(world, (100, math.inf))
        angles.append(car.alpha)
    assert angles == pytest.approx([min(1, 3.2 * STEP * n) for n in range(1, 8)])


@pytest.mark.parametrize("speed", [math.nan, -math.inf, -5])
def test_orders_that_make_no_sense_brake_in_a_straight_line(speed):
    world, car = car_at(100)
    step(world, (speed, math.nan))
    assert (car.wheel_speed, car.alpha) == (0, 0)
    assert car.acceleration == pytest.approx(-1.05 * G - 65 / FULL_MASS)


@pytest.mark.parametrize(("y", "weights"), [(499, 0), (501, 1.4), (-1499, 1.4), (-1501, 3.1)])
def test_grass_drags_and_damages(y, weights):
    world, car = car_at(100, y)
    step(world, (100, 0))
    put(car, car.x, y, 100)
    step(world, (100, 0))
    assert car.acceleration == pytest.approx(-65 / FULL_MASS - weights * G)
    assert car.damage == pytest.approx(car.acceleration**2 / 50 if weights else 0)


def test_damage_adds_drag():
    world, car = car_at(100)
    car.damage = 15_000
    step(world, (100, 0))
    assert car.acceleration == pytest.approx(-2 * 65 / FULL_MASS)
