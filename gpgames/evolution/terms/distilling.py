"""Small players that choose as a large one does, for the front."""

import math
import random
from collections.abc import Iterator, Mapping

import numpy as np

from gpgames.evolution.terms.breeding import TermBreeder
from gpgames.evolution.terms.regression import Data, fitted, preferences, softmax
from gpgames.evolution.terms.stepwise import shrink
from gpgames.program.genome import Sum, size_of

Sums = dict[str, Sum]

_ROUNDS = {240: 1, 120: 1, 60: 3, 30: 2, 15: 1, 8: 1}  # of breeding, by the size in nodes
_ADDED = 8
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
) -> Iterator[Sums]:
    """Ever smaller ones. Only differences between a position's moves count, so no term is spent
    on what predicts the result but is the same for them all.
    """
    factor = sharpness(teacher, choices)
    student = {name: teacher[name].scaled(factor) for name in choices}
    lessons = {
        name: [
            each._replace(targets=softmax(each, preferences(each, own))) for each in choices[name]
        ]
        for name, own in student.items()
    }
    for size in (each for each in _ROUNDS if student and each < size_of({**teacher})):
        room = size - size_of({name: teacher[name] for name in teacher if name not in choices})
        for _ in range(_ROUNDS[size]):
            offers = {n: breeders[n].propose(rng, lessons[n], student[n]) for n in student}
            for offer in offers.values():
                offer.add(_ADDED)
            shrink(offers.values(), room)
            student = {
                name: fitted(lessons[name], offer.model(), breeders[name].workers)
                for name, offer in offers.items()
            }
        yield teacher | {name: own.scaled(1 / factor) for name, own in student.items()}
