import cmath
import math

import pytest

from gpgames.arena.simulation.tracks import run_race
from gpgames.domains.racing import DOMAIN
from gpgames.domains.racing.car import STEP
from tests.domains.racing.bench import cars_of, driver, oval, put, step

FOLLOWER = driver(60, "(Aim 0)")


def drive_through(world, *corners):
    """Carry the car along straight lines at 3 ft a step, whatever its tyres and damage allow."""
    car = cars_of(world)[0]
    for corner in corners:
        while abs(way := corner - complex(car.x, car.y)) > 3:
            velocity = way / abs(way) * 3 / STEP
            put(car, car.x, car.y, velocity.real, velocity.imag)
            car.damage = 0
            if not step(world, (50, 0)):
                break
    return DOMAIN.drives(world)[0]


def half_circle(centre, radius, start):
    return [centre + cmath.rect(radius, start + math.pi * n / 20) for n in range(21)]


def lap(far_radius=250):
    """The way round `oval()`, whose centre line turns about 250j and 1000 + 250j."""
    far, near = (
        half_circle(1000 + 250j, far_radius, -math.pi / 2),
        half_circle(250j, 250, math.pi / 2),
    )
    return [*far, *near, 520]


@pytest.mark.bounds
def test_laps_are_timed_at_the_line_and_measured_along_the_centre():
    course = oval()
    race = run_race([FOLLOWER], course, 3)
    (drive,), (standing,) = race.drives, race.standings()
    assert course.miles * 5280 == pytest.approx(2000 + math.tau * 250)
    assert (drive.status, drive.laps, drive.progress, drive.damage) == ("finished", 3, 3, 0)
    assert standing.best_lap_mph == pytest.approx(60 * 3600 / 5280, rel=0.005)
    assert standing.mean_mph < standing.best_lap_mph
    assert drive.seconds % STEP != pytest.approx(0, abs=1e-6)


@pytest.mark.bounds
@pytest.mark.parametrize(
    ("radius", "laps"),
    [(201, 1), (198, 1), (190, 0), (320, 1)],
    ids=["inner wall", "a brush with the grass", "inside the wall", "wide on the grass"],
)
def test_a_lap_counts_unless_it_gained_by_leaving_the_track(radius, laps):
    drive = drive_through(DOMAIN.start(oval(), 1, 2), *lap(radius))
    assert (drive.laps, drive.cut_laps) == (laps, 1 - laps)
    assert (drive.best_lap_seconds is None) == (laps == 0)


def test_the_lap_after_a_cut_one_counts():
    drive = drive_through(DOMAIN.start(oval(), 1, 1), *lap(150), *lap())
    assert (drive.status, drive.laps, drive.cut_laps) == ("finished", 1, 1)


@pytest.mark.parametrize("x", [600, 990, 1010, 1150])
def test_crossing_the_infield_earns_no_lap(x):
    world = DOMAIN.start(oval(), 1, 1)
    drive = drive_through(world, x, x + 500j, *half_circle(250j, 250, math.pi / 2), 520)
    assert (drive.laps, drive.finished) == (0, False)


def test_driving_backward_earns_no_lap_and_retires_the_car():
    drive = drive_through(DOMAIN.start(oval(), 1, 1), *reversed(lap()[:-1]), 480)
    assert (drive.status, drive.laps, drive.progress) == ("wrong-way", 0, 0)
    assert drive.seconds == pytest.approx(100 * STEP)


def test_crossing_the_line_to_and_fro_earns_nothing():
    world = DOMAIN.start(oval(), 1, 5)
    assert drive_through(world, *[470, 530] * 3).laps == 0
    world = DOMAIN.start(oval(), 1, 5)
    assert drive_through(world, *lap(), *[470, 530] * 3).laps == 1


@pytest.mark.parametrize("speed", [0, 3])
def test_a_car_that_gets_nowhere_retires(speed):
    assert run_race([driver(speed, 0)], oval(), 1).drives[0].status == "stalled"


@pytest.mark.parametrize(
    ("field", "value", "status"), [("fuel", 1e-4, "out-of-fuel"), ("damage", 30_000, "wrecked")]
)
def test_a_car_retires_without_fuel_or_with_too_much_damage(field, value, status):
    world = DOMAIN.start(oval(), 1, 1)
    world.cars[field] = value
    assert not step(world, (100, 0))
    assert DOMAIN.drives(world)[0].status == status


def test_a_track_may_cross_itself():
    (drive,) = run_race([FOLLOWER], DOMAIN.named_track("eight"), 2).drives
    assert (drive.laps, drive.cut_laps, drive.off_track_seconds) == (2, 0, 0)
