"""What sums of trees do on recorded observations, which costs far less than an episode."""

import random
from collections.abc import Collection

import numpy as np

from gpgames.arena.base import Arena
from gpgames.evolution.terms.polishing import whitening
from gpgames.evolution.terms.scaling import calibrated
from gpgames.evolution.trees import tidy
from gpgames.kernel import Array
from gpgames.program.columns import answers
from gpgames.program.genome import Genome, Sum, as_sum, numbers_of
from gpgames.program.simplify import simplify_tree
from gpgames.program.tree import Call, Constant, Node, Tree, constant

_LARGEST = 1e9
_AS_IT_STANDS = 0.5
_ALIKE = 1e-3  # of an action's size


class Observations:
    def __init__(self, arena: Arena, rows: Array, waves: float = 1) -> None:
        self._arena, self.rows, self._waves = arena, rows, waves
        self._columns: dict[Tree, Array] = {}

    def act_alike(self, child: Genome, parent: Genome) -> bool:
        """Whether the child does what its parent does, or always does the same."""
        pairs = zip(self._actions(child), self._actions(parent), strict=True)
        is_same = all(
            np.abs(own - old).max() <= _ALIKE * root_mean_square(old) for own, old in pairs
        )
        return is_same or self.is_constant(child)

    def is_constant(self, genome: Genome) -> bool:
        return not any(np.ptp(each) for each in self._actions(genome))

    def scaled_anew(self, rng: random.Random, genome: Genome) -> Genome:
        """An output's units are unknown. So it gets any size, or else is one term as it stands,
        since a game often has features in the units of its actions.
        """
        scaled: Genome = {}
        for name, part in genome.items():
            size = 10 ** rng.uniform(-1.5, 2)
            terms = [self._calibrated(rng, t, ()) for t in as_sum(part).terms]
            if rng.random() < _AS_IT_STANDS:
                scaled[name] = _tidied([min(terms, key=len)], [rng.choice((1.0, 1.0, -1.0))])
            else:
                values = [size * rng.gauss(0, 1) / self._size(term) for term in terms]
                scaled[name] = _tidied(terms, values)
        return scaled

    def scaled_like(self, rng: random.Random, child: Genome, parent: Genome) -> Genome:
        """New terms stand in for those that are gone, and add a step of a random size.

        A child with its parent's terms gets that step in the weights of one output instead.
        """
        step = 10 ** rng.uniform(-1.5, 0.2)
        changed = [name for name in child if child[name] != parent[name]]
        if not changed:
            own = as_sum(child[name := rng.choice(list(child))])
            size = step * root_mean_square(self.total(own)) / len(own.terms) ** 0.5
            values = [x + size * rng.gauss(0, 1) / self._size(term) for term, x in own.pairs()]
            return child | {name: _tidied(list(own.terms), values)}
        return child | {
            name: self._refitted(rng, as_sum(child[name]), as_sum(parent[name]), step)
            for name in changed
        }

    def steps(self, genome: Genome) -> Array:
        """For a `Polisher`: whitened steps for weights, and relative ones for constants."""
        from scipy.linalg import block_diag

        blocks = []
        for name, part in genome.items():
            own = as_sum(part)
            columns = np.array([self.column(term) for term in own.terms])
            blocks.append(
                whitening(columns @ columns.T / len(self.rows)) * root_mean_square(self.total(own))
            )
            blocks += [
                np.array([[abs(x) or 1.0]]) for x in numbers_of({name: part})[len(own.terms) :]
            ]
        found: Array = block_diag(*blocks)
        return found

    def _refitted(self, rng: random.Random, own: Sum, old: Sum, step: float) -> Sum:
        kept = [pair for pair in own.pairs() if pair[0] in old.terms]
        missing = self.total(old) - self.total(Sum.of(kept))
        nodes, size = (
            {node for term in old.terms for node in term},
            root_mean_square(self.total(old)),
        )
        for term in (each for each in own.terms if each not in old.terms):
            term = self._calibrated(rng, term, nodes)
            column = self.column(term)
            fit = float(column @ missing) / (float(column @ column) or 1)
            kept.append((term, fit + step * size * rng.gauss(0, 1) / self._size(term)))
        return _tidied([term for term, _ in kept], [value for _, value in kept])

    def _calibrated(self, rng: random.Random, term: Tree, old: Collection[Node]) -> Tree:
        return simplify_tree(calibrated(rng, term, old, self.rows, self._waves))

    def _actions(self, genome: Genome) -> list[Array]:
        return self._arena.actions({n: self.total(as_sum(part)) for n, part in genome.items()})

    def total(self, own: Sum) -> Array:
        return sum((x * self.column(term) for term, x in own.pairs()), np.zeros(len(self.rows)))

    def _size(self, term: Tree) -> float:
        return root_mean_square(self.column(term))

    def column(self, term: Tree) -> Array:
        if term not in self._columns:
            self._columns[term] = np.nan_to_num(answers(term, self.rows)).clip(-_LARGEST, _LARGEST)
        return self._columns[term]


def root_mean_square(values: Array) -> float:
    """Or 1 in place of nothing."""
    size = float(values @ values / len(values)) ** 0.5
    return size if size > 1e-12 else 1.0


def _tidied(terms: list[Tree], values: list[float]) -> Sum:
    merged = Sum.of(map(_bare, terms, values))
    return Sum(merged.terms, tuple(tidy(min(max(x, -1e100), 1e100)) for x in merged.values))


def _bare(term: Tree, weight: float) -> tuple[Tree, float]:
    """The weight takes in a constant factor, which would only cost nodes."""
    root = term[0]
    if isinstance(root, Constant):
        return constant(1), weight * root.value
    if isinstance(root, Call) and root.name == "scale" and root.parameter is not None:
        return _bare(Tree(term[1:]), weight * root.parameter)
    return term, weight
