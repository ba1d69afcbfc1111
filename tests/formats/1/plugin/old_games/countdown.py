"""A puzzle: bring a number down to 0 by taking 1, 5 or 11, or by halving it."""

from typing import NamedTuple

import numpy as np

from gpgames.game import puzzle
from gpgames.game.features import Features
from gpgames.inputs.settings import Origin, Settings, check

FEATURES = Features()
LEFT = FEATURES.add("Left", "the number")
ODD = FEATURES.add("Odd", "its last bit")
STEPS = (1, 5, 11)


class Rules(NamedTuple):
    cost: int


@puzzle.legal_moves.of(Rules)
def legal_moves(rules, state, moves):
    count = 0
    for step in STEPS:
        if step <= state[0]:
            moves[count] = step
            count += 1
    moves[count] = state[0] // 2
    return count + (state[0] % 2 == 0)


@puzzle.apply_move.of(Rules)
def apply_move(rules, state, move, child):
    for place in range(8):
        child[place] = 0
    child[0] = state[0] - move
    return rules.cost


@puzzle.is_goal.of(Rules)
def is_goal(rules, state):
    return state[0] == 0


@puzzle.measure.of(Rules)
def measure(rules, state, arrival, needs, out):
    out[LEFT.at], out[ODD.at] = state[0], state[0] % 2


def starting_at(number, cost=1):
    start = np.array([number, 0, 0, 0, 0, 0, 0, 0], np.uint8)
    return puzzle.Instance(str(number), Rules(cost), start, key_words=1, max_moves=4)


class Range(Settings):
    most: int = 200


class Numbers(puzzle.Workshop):
    def __init__(self, settings):
        self.settings = settings

    def make(self, rng):
        return starting_at(rng.randint(1, self.settings.most))

    def mutate(self, rng, instance):
        return starting_at((int(instance.name) + rng.randint(1, 9)) % self.settings.most + 1)

    def cross(self, rng, first, second):
        return rng.choice([first, second])

    def size(self, instance):
        return 1


class Countdown(puzzle.Puzzle):
    name = "countdown"
    summary = "count down to 0"
    features = FEATURES
    exact_moves = True

    def read(self, text, source):
        return [starting_at(*map(int, text.split()))]

    def write(self, instance):
        return instance.name

    def write_moves(self, instance, moves):
        return [str(move) for move in moves]

    def split_size(self, split, collection=None):
        return 80

    def instance(self, split, index, collection=None):
        return starting_at(3 * index + 1 + ["train", "validation", "test"].index(split))

    def workshop(self, settings, origin: Origin):
        return Numbers(check(Range, settings, origin))


DOMAIN = Countdown()
