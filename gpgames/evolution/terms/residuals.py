"""The kernels of regression: one pass over a block of positions, by row and term.

Each leaves the block such that its product with itself is the Hessian of the loss.
"""

import math

from gpgames.kernel import Array, inline, kernel

LARGEST = 1e12  # of a term's value; beyond it squares would swamp everything else
GRADIENT, DIAGONAL, MEANS, SPARE = range(4)  # the rows of `sums`
LOSS, WEIGHT, ERRORS, VARIANCE = range(4)  # the `figures`
_SUREST = 30.0  # in log-odds


@kernel
def weigh_values(terms: Array, weights: Array, targets: Array, sums: Array, figures: Array) -> None:
    for row in range(len(terms)):
        _tame(terms[row], 1.0)
        logit = min(max(_dot(terms[row], weights), -_SUREST), _SUREST)
        chance = 1 / (1 + math.exp(-logit))
        curvature, error = chance * (1 - chance), targets[row] - chance
        figures[LOSS] += math.log1p(math.exp(logit)) - targets[row] * logit
        _count(figures, curvature, error, curvature)
        _add(sums[MEANS], curvature, terms[row])
        _weigh(terms[row], curvature, error, sums)


@kernel
def weigh_choices(
    terms: Array,
    weights: Array,
    targets: Array,
    signs: Array,
    bounds: Array,
    chances: Array,
    sums: Array,
    figures: Array,
) -> None:
    """A group lies between two `bounds`. It counts as much as its targets add up to."""
    for group in range(len(bounds) - 1):
        first, end = bounds[group], bounds[group + 1]
        highest, total, importance, mean = -math.inf, 0.0, 0.0, sums[SPARE]
        for row in range(first, end):
            _tame(terms[row], signs[row])
            chances[row] = _dot(terms[row], weights)
            highest = max(highest, chances[row])
        for row in range(first, end):
            chances[row] = math.exp(chances[row] - highest)
            total, importance = total + chances[row], importance + targets[row]
        for term in range(len(mean)):
            mean[term] = 0.0
        for row in range(first, end):
            chances[row] /= total
            _add(mean, chances[row], terms[row])
        for row in range(first, end):
            curvature = importance * chances[row]
            error = targets[row] - curvature
            figures[LOSS] -= targets[row] * math.log(chances[row] + 1e-300)
            _count(figures, curvature, error, curvature * (1 - chances[row]))
            _add(terms[row], -1.0, mean)
            _weigh(terms[row], curvature, error, sums)


@inline
def _tame(terms: Array, sign: float) -> None:
    for term in range(len(terms)):
        value = terms[term] if terms[term] == terms[term] else 0.0
        value = value if value < LARGEST else LARGEST
        terms[term] = sign * (value if value > -LARGEST else -LARGEST)


@inline
def _dot(terms: Array, weights: Array) -> float:
    total = 0.0
    for term in range(len(weights)):
        total += terms[term] * weights[term]
    return total


@inline
def _add(sums: Array, factor: float, terms: Array) -> None:
    for term in range(len(terms)):
        sums[term] += factor * terms[term]


@inline
def _count(figures: Array, curvature: float, error: float, variance: float) -> None:
    figures[WEIGHT] += curvature
    figures[ERRORS] += error * error
    figures[VARIANCE] += variance


@inline
def _weigh(terms: Array, curvature: float, error: float, sums: Array) -> None:
    _add(sums[GRADIENT], error, terms)
    root, diagonal = math.sqrt(curvature), sums[DIAGONAL]
    for term in range(len(terms)):
        terms[term] *= root
        diagonal[term] += terms[term] * terms[term]
