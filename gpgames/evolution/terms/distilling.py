"""Small players that choose as a large one does, for the front."""

import math
import random
from collections.abc import Iterator, Mapping

import numpy as np

from gpgames.evolution.terms.breeding import TermBreeder
from gpgames.evolution.terms.regression import Data, fitted, moments, preferences, softmax
from gpgames.evolution.terms.stepwise import Stepwise, shrink
from gpgames.program.genome import Sum, size_of
from gpgames.workers import Workers

Sums = dict[str, Sum]

_ROUNDS = {240: 1, 120: 1, 60: 3, 30: 2, 15: 1, 8: 1}  # of breeding, by the size in nodes
_ADDED = 8
_KEPT = 0.8  # of the nodes, between two fits
_BATCHES = 24  # of positions, which are plenty for so few weights
_SPREAD = 4.0  # of a position's moves, in log-odds, at which only its best few have a chance


def sharpness(player: Sums, choices: Mapping[str, Data]) -> float:
    """The factor that turns a player's answers into log-odds of choosing."""
    liked = [preferences(each, player[name]) for name in choices for each in choices[name][:8]]
    spread = math.sqrt(np.mean(np.concatenate([[0.0], *liked]) ** 2))
    return _SPREAD / spread if spread > 1e-12 else 1.0


def distilled(
    rng: random.Random,
    teacher: Sums,
    choices: Mapping[str, Data],
    breeders: Mapping[str, TermBreeder],
    workers: Workers,
    strictness: float = 1.0,
) -> Iterator[Sums]:
    """Ever smaller ones. Only differences between a position's moves count, so no term is spent
    on what predicts the result but is the same for them all. The stricter the lessons, the more
    they are about the teacher's first choice alone.
    """
    factor = strictness * sharpness(teacher, choices)
    student = {name: teacher[name].scaled(factor) for name in choices}
    lessons = {
        name: [
            each._replace(targets=softmax(each, preferences(each, own)))
            for each in choices[name][-_BATCHES:]
        ]
        for name, own in student.items()
    }
    for size in (each for each in _ROUNDS if student and each < size_of({**teacher})):
        room = size - size_of({name: teacher[name] for name in teacher if name not in choices})
        for _ in range(_ROUNDS[size]):
            offers = {n: breeders[n].propose(rng, lessons[n], student[n]) for n in student}
            for offer in offers.values():
                offer.add(_ADDED)
            student = {name: offer.model() for name, offer in offers.items()}
            student = _shrunk(student, lessons, room, workers)
        yield teacher | {name: own.scaled(1 / factor) for name, own in student.items()}


def _shrunk(student: Sums, lessons: Mapping[str, Data], nodes: int, workers: Workers) -> Sums:
    """A little at a time, since the loss is only quadratic near the weights that were fitted."""
    while True:
        student = {name: fitted(lessons[name], own, workers) for name, own in student.items()}
        size = size_of({**student})
        if size <= nodes or all(len(own.terms) < 2 for own in student.values()):
            return student
        selections = {
            name: Stepwise(own, len(own.terms), moments(lessons[name], own, workers))
            for name, own in student.items()
        }
        shrink(selections.values(), max(nodes, int(_KEPT * size)))
        student = {name: each.model() for name, each in selections.items()}
