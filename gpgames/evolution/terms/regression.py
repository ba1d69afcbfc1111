"""Logistic regression on values, and softmax regression on choices, by Newton's method.

Both need only a few sums over the positions. Workers add them up for fixed shares of the data, and
the shares are added in order, so the result does not depend on the workers.
"""

import functools
import operator
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gpgames.arena.examples import Recorded
from gpgames.blas import one_blas_thread
from gpgames.kernel import Array
from gpgames.program.columns import Columns, answers
from gpgames.program.genome import Sum
from gpgames.program.tree import Tree
from gpgames.workers import Workers, batches

Data = Sequence[Recorded]

_SHARES = 8
_LARGEST = 1e12  # of a term's value; beyond it squares would swamp everything else
_NEWTON_STEPS, _CONVERGED = 8, 2e-4  # the loss that a step promises to save, by position
_PRIOR = 1.0  # the precision of a weight, for a term of unit spread


@dataclass(frozen=True)
class Moments:
    """The loss near a model's weights. Its own terms come first, and then any candidates."""

    loss: float
    gradient: Array  # downhill
    hessian: Array  # a row for each of the model's terms, and a column for every term
    diagonal: Array
    means: Array  # for values: the terms, weighted as in the Hessian
    weight: float  # the sum of those weights
    errors: float  # the squared residuals, and what they would add up to by chance alone
    variance: float

    def __add__(self, other: "Moments") -> "Moments":
        return Moments(*map(operator.add, vars(self).values(), vars(other).values()))

    @property
    def spreads(self) -> Array:
        """Each term's variance."""
        found: Array = (self.diagonal - self.means**2 / self.weight).clip(0) / self.weight
        return found

    @property
    def ridge(self) -> Array:
        found: Array = _PRIOR * self.spreads + 1e-9 * self.diagonal + 1e-12
        return found

    @property
    def dispersion(self) -> float:
        """λ-returns and soft targets vary less than wins and losses, so less is significant."""
        return self.errors / max(self.variance, 1e-12)

    def gains(self) -> Array:
        """For each candidate, twice the loss that it would save, with all weights fitted again."""
        own = len(self.hessian)
        inverse = inverted(self.hessian[:, :own] + np.diag(self.ridge[:own]))
        cross = self.hessian[:, own:]
        left = self.diagonal[own:] - ((inverse @ cross) * cross).sum(0) + self.ridge[own:]
        slopes = self.gradient[own:] - cross.T @ (inverse @ self.gradient[:own])
        found: Array = np.nan_to_num(slopes**2 / left.clip(1e-6 * self.diagonal[own:] + 1e-12))
        return found


def inverted(matrix: Array) -> Array:
    """Terms differ in size by many powers of ten, so it is scaled first."""
    scales = np.outer(*[1 / np.sqrt(np.diag(matrix))] * 2)
    found: Array = np.linalg.inv(matrix * scales) * scales
    return found


def moments_of(data: Data, model: Sum, candidates: Sequence[Tree] = ()) -> Moments:
    """Here and now."""
    features = data[0].rows.shape[1]
    own = Columns(model.terms, features)
    others = Columns(candidates, features, optimised=False) if candidates else None
    found = []
    with one_blas_thread():
        for examples in data:
            terms = own(examples.rows)
            terms = np.hstack([terms, others(examples.rows)]) if others else terms
            found.append(_moments(examples, terms, np.array(model.values)))
    return functools.reduce(operator.add, found)


def moments(data: Data, model: Sum, workers: Workers) -> Moments:
    shares = batches(data, -(-len(data) // _SHARES))
    return functools.reduce(operator.add, workers.map(moments_of, ((s, model) for s in shares)))


def fitted(data: Data, model: Sum, workers: Workers) -> Sum:
    """The model with its best weights, starting from those that it has."""
    weights, step, least = np.array(model.values), np.zeros(len(model.values)), np.inf
    rows = sum(len(each.rows if each.starts is None else each.starts) for each in data)
    for _ in range(_NEWTON_STEPS):
        found = moments(data, Sum(model.terms, tuple((weights + step).tolist())), workers)
        if found.loss > least:  # the step went too far
            step /= 4
            continue
        weights, least = weights + step, found.loss
        slope = found.gradient - found.ridge * weights
        step = inverted(found.hessian + np.diag(found.ridge)) @ slope
        if step @ slope < _CONVERGED * rows:
            weights += step
            break
    return Sum(model.terms, tuple(weights.tolist()))


def varying(terms: Sequence[Tree], data: Data) -> list[Tree]:
    """Those that are not the same everywhere."""
    spans = np.ptp(Columns(terms, data[0].rows.shape[1])(data[0].rows), axis=0)
    return [term for term, span in zip(terms, spans, strict=True) if span > 0]


def preferences(examples: Recorded, model: Sum) -> Array:
    """How much the model likes each move, less the mean of its position."""
    liked = np.nan_to_num(answers(model, examples.rows)).clip(-_LARGEST, _LARGEST) * examples.signs
    found: Array = liked - _by_group(np.add, liked, examples) / _by_group(
        np.add, liked * 0 + 1, examples
    )
    return found


def softmax(examples: Recorded, logits: Array) -> Array:
    powers = np.exp(logits - _by_group(np.maximum, logits, examples))
    found: Array = powers / _by_group(np.add, powers, examples)
    return found


def _by_group(function: np.ufunc, values: Array, examples: Recorded) -> Array:
    """For each row, what its whole group comes to."""
    assert examples.starts is not None
    sizes = np.diff(examples.starts, append=len(values))
    return np.repeat(function.reduceat(values, examples.starts), sizes, axis=0)


def _moments(examples: Recorded, terms: Array, weights: Array) -> Moments:
    if not np.abs(terms).max() <= _LARGEST:
        terms = np.nan_to_num(terms).clip(-_LARGEST, _LARGEST)
    targets, own = examples.targets, len(weights)
    if examples.starts is None:
        logits = (terms[:, :own] @ weights).clip(-30, 30)
        chances = 1 / (1 + np.exp(-logits))
        loss, curvature = np.logaddexp(0, logits).sum() - targets @ logits, chances * (1 - chances)
        means = curvature @ terms
    else:
        terms *= examples.signs[:, None]
        chances = curvature = softmax(examples, terms[:, :own] @ weights)
        loss, means = -targets @ np.log(chances + 1e-300), np.zeros(terms.shape[1])
        terms -= _by_group(np.add, terms * chances[:, None], examples)
    errors = targets - chances
    gradient = errors @ terms
    terms *= np.sqrt(curvature)[:, None]
    hessian, diagonal = terms[:, :own].T @ terms, np.einsum("ij,ij->j", terms, terms)
    figures = curvature.sum(), errors @ errors, chances @ (1 - chances)
    return Moments(float(loss), gradient, hessian, diagonal, means, *map(float, figures))
