"""Small players that choose as a large one does, for the front."""

import math
import random
from collections.abc import Iterator, Mapping

import numpy as np

from gpgames.arena.examples import Recorded
from gpgames.evolution.terms.breeding import TermBreeder
from gpgames.evolution.terms.regression import Data, fitted, moments, preferences, softmax, stakes
from gpgames.evolution.terms.stepwise import Stepwise, shrink
from gpgames.program.genome import Sum, size_of
from gpgames.workers import Workers

Sums = dict[str, Sum]

_SIZES = 240, 120, 60, 30, 15, 8  # in nodes
_ADDED = 8
_STRICTNESS = 2.0  # above 1, the lessons are more about the teacher's first choice alone
_KEPT = 0.8  # of the nodes, between two fits
_BATCHES = 32  # of positions, which are plenty for so few weights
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
    rounds: int = 1,
    is_calibrated: bool = False,
) -> Iterator[Sums]:
    """Ever smaller ones. Only differences between a position's moves count, so no term is spent
    on what predicts the result but is the same for them all.

    There are so many `rounds` of breeding on the way from one size to the next. A teacher that
    `is_calibrated` gives log-odds of winning, which tell the positions that matter.
    """
    factor = _STRICTNESS * sharpness(teacher, choices)
    student = {name: teacher[name].scaled(factor) for name in choices}

    def lesson(name: str, examples: Recorded) -> Recorded:
        targets = softmax(examples, preferences(examples, student[name]))
        return examples._replace(
            targets=targets * stakes(examples, teacher[name]) if is_calibrated else targets
        )

    lessons = {name: [lesson(name, each) for each in choices[name][-_BATCHES:]] for name in student}
    others = size_of({name: teacher[name] for name in teacher if name not in choices})
    for size in (each for each in _SIZES if student and each < size_of({**teacher})):
        # The middle sizes are those that people read and use.
        for left in reversed(range(rounds if _SIZES[0] > size > _SIZES[-2] else 1)):
            offers = {n: breeders[n].propose(rng, lessons[n], student[n]) for n in student}
            for offer in offers.values():
                offer.add(_ADDED)
            student = {name: offer.model() for name, offer in offers.items()}
            room = round(size * 2 ** (max(left - 1, 0) / rounds)) - others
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
