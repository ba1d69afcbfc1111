"""A race along a straight line."""

from typing import NamedTuple

import numpy as np

from gpgames.game import race, simulation
from gpgames.game.domain import Output
from gpgames.game.drawing import Animation
from gpgames.game.features import Features
from gpgames.kernel import Array

FEATURES = Features()
GONE = FEATURES.add("Gone", "the miles behind the car")


class World(NamedTuple):
    miles: float
    laps: int
    cars: Array  # by car: miles and seconds


@simulation.observe.of(World)
def observe(world, agent, needs, out):
    out[GONE.at] = world.cars[agent, 0]
    return True


@simulation.obey.of(World)
def obey(world, agent, answers):
    if world.cars[agent, 0] < world.miles * world.laps:
        world.cars[agent, 0] += answers[0] / 8 if 0.5 < answers[0] < 2 else 0.0625
        world.cars[agent, 1] += 1


@simulation.follow_script.of(World)
def follow_script(world, agent, script):
    pass


@simulation.advance.of(World)
def advance(world):
    for car in range(len(world.cars)):
        if world.cars[car, 0] < world.miles * world.laps:
            return True
    return False


@simulation.snapshot.of(World)
def snapshot(world, row):
    row[0] = world.cars[0, 0]


class Drag(race.RaceGame):
    name = "drag"
    summary = "a straight race"
    features = FEATURES
    outputs = (Output("throttle", "too much spins the wheels"),)
    step_seconds = 1.0
    max_cars = 2
    snapshot_size = 1

    def track_names(self):
        return ["2"]

    def named_track(self, name):
        return self.read_track(name, name)

    def read_track(self, text, name):
        return race.Track(name, float(text), 8 * float(text), None, text, ".txt")

    def generated_track(self, split, index):
        return self.named_track(str(3 * index + 1 + ["train", "validation", "test"].index(split)))

    def split_size(self, split):
        return 5

    def start(self, track, cars, laps, line=0.0):
        return World(track.miles, laps, np.zeros((cars, 2)))

    def drives(self, world):
        laps = [(min(miles / world.miles, world.laps), time) for miles, time in world.cars.tolist()]
        status = ["running", "finished"]
        return [
            race.Drive(status[done == world.laps], int(done), 0, done, time, time, 0.0, 0.0, 1.0)
            for done, time in laps
        ]

    def draw(self, track, trace, names):
        return "<svg/>"

    def animate(self, track, trace, names):
        return Animation("drag", 10, 10, "", [[]])


DOMAIN = Drag()
