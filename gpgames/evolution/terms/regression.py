"""Logistic regression on values, and softmax regression on choices, by Newton's method.

Both need only a few sums over the positions. Workers add them up for fixed shares of the data, and
the shares are added in order, so the result does not depend on the workers.
"""

import functools
import itertools
import operator
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from gpgames.arena.examples import Recorded
from gpgames.blas import one_blas_thread
from gpgames.evolution.terms import residuals
from gpgames.evolution.terms.residuals import DIAGONAL, GRADIENT, LARGEST, MEANS
from gpgames.kernel import Array
from gpgames.program.columns import Columns, answers
from gpgames.program.genome import Sum
from gpgames.program.tree import Tree
from gpgames.workers import Workers, batches

Data = Sequence[Recorded]

_SHARES = 8
_BLOCK = 256  # rows, whose terms fit in the processor's cache
_NEWTON_STEPS, _CONVERGED = 12, 2e-4  # the loss that a step promises to save, by position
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
    features, weights = data[0].rows.shape[1], np.array(model.values)
    own, width = Columns(model.terms, features), len(weights) + len(candidates)
    others = Columns(candidates, features, optimised=False) if candidates else None
    hessian, sums, figures = np.zeros((len(weights), width)), np.zeros((4, width)), np.zeros(4)
    with one_blas_thread():
        for rows, signs, targets, bounds in itertools.chain(*map(_blocks, data)):
            terms = np.empty((len(rows), width))
            own.fill(rows, terms, 0)
            if others:
                others.fill(rows, terms, len(weights))
            if bounds is None:
                residuals.weigh_values(terms, weights, targets, sums, figures)
            else:
                spare = np.empty(len(rows))
                residuals.weigh_choices(
                    terms, weights, targets, signs, bounds, spare, sums, figures
                )
            hessian += terms[:, : len(weights)].T @ terms
    loss, *rest = figures.tolist()
    return Moments(loss, sums[GRADIENT], hessian, sums[DIAGONAL], sums[MEANS], *rest)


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
        if step @ slope > 4 * least:  # more than there is to save, so the model is far too sure
            weights, step, least = weights / 4, 0 * step, np.inf
    return Sum(model.terms, tuple(weights.tolist()))


def varying(terms: Sequence[Tree], data: Data) -> list[Tree]:
    """Those that are not the same everywhere."""
    spans = np.ptp(Columns(terms, data[0].rows.shape[1])(data[0].rows), axis=0)
    return [term for term, span in zip(terms, spans, strict=True) if span > 0]


def preferences(examples: Recorded, model: Sum) -> Array:
    """How much the model likes each move, less the mean of its position."""
    liked = np.nan_to_num(answers(model, examples.rows)).clip(-LARGEST, LARGEST) * examples.signs
    found: Array = liked - _by_group(np.add, liked, examples) / _by_group(
        np.add, liked * 0 + 1, examples
    )
    return found


def stakes(examples: Recorded, model: Sum) -> Array:
    """How much each row's position matters, if the model gives the log-odds of winning.

    It is 1 where the game is open, and next to nothing where it is decided.
    """
    logits = np.nan_to_num(answers(model, examples.rows)) * examples.signs
    found: Array = 1 - np.tanh(_by_group(np.maximum, logits, examples) / 2) ** 2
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


def _blocks(examples: Recorded) -> Iterator[tuple[Array, Array, Array, Array | None]]:
    """Their fields in pieces, with both ends of the groups in place of their starts."""
    rows, signs, targets, starts = examples
    bounds = np.append(np.arange(len(rows)) if starts is None else starts, len(rows))
    cuts = np.unique(np.searchsorted(bounds, [*range(0, len(rows), _BLOCK), len(rows)]))
    for first, last in itertools.pairwise(cuts.tolist()):
        own = slice(bounds[first], bounds[last])
        groups = None if starts is None else bounds[first : last + 1] - bounds[first]
        yield rows[own], signs[own], targets[own], groups
