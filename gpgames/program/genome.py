"""Genomes: for each output of a player, a tree, weights, a sum, a network or a policy."""

import functools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from gpgames.game.features import Type
from gpgames.program.tree import (
    Call,
    Computed,
    Defined,
    DefinedFunction,
    Lookup,
    Node,
    Reading,
    Terminal,
    Tree,
    call,
    constant,
    number_in,
    with_number,
    written_out,
)

MAX_TUPLE_LENGTH = 12
_NUMBERED = re.compile(r"(.+)-[0-9]+")


@dataclass(frozen=True)
class Weights:
    """A weighted sum of terminals, added from left to right. A truth value counts as 0 or 1."""

    terminals: tuple[Terminal, ...]
    values: tuple[float, ...]

    @functools.cached_property
    def by_position(self) -> NDArray[np.float64] | None:
        """The features' weights, laid out as their array is, unless a terminal is a defined one."""
        if any(isinstance(each, Defined | Computed) for each in self.terminals):
            return None
        # A constant is the same in every position, so its weight goes to a place that is cut off.
        places = [each.position + 1 if isinstance(each, Reading) else 0 for each in self.terminals]
        return np.bincount(places, self.values)[1:].astype(np.float64)


@dataclass(frozen=True)
class Sum:
    """A weighted sum of trees, its terms. As in `Weights`, a truth value counts as 0 or 1."""

    terms: tuple[Tree, ...]
    values: tuple[float, ...]

    @classmethod
    def of(cls, pairs: Iterable[tuple[Tree, float]]) -> "Sum":
        """Equal terms become one."""
        merged: dict[Tree, float] = {}
        for term, value in pairs:
            merged[term] = merged.get(term, 0.0) + value
        return cls(tuple(merged), tuple(merged.values()))

    def pairs(self) -> Iterator[tuple[Tree, float]]:
        return zip(self.terms, self.values, strict=True)

    def scaled(self, factor: float) -> "Sum":
        return Sum(self.terms, tuple(factor * value for value in self.values))


Placement = tuple[Terminal, ...]


@dataclass(frozen=True)
class Tuples:
    """An n-tuple network (Lucas, 2008): a sum of weights that its inputs' signs pick from tables.

    A table has 3**n weights, which all its placements of n inputs share.
    """

    placements: tuple[tuple[Placement, ...], ...]  # by table
    values: tuple[float, ...]  # the tables, one after another

    def tables(self) -> Iterator[tuple[tuple[Placement, ...], tuple[float, ...]]]:
        end = 0
        for placements in self.placements:
            start, end = end, end + 3 ** len(placements[0])
            yield placements, self.values[start:end]

    @property
    def terminals(self) -> tuple[Terminal, ...]:
        return tuple(each for table in self.placements for inputs in table for each in inputs)


@dataclass(frozen=True)
class Rule:
    condition: Tree
    value: Tree


@dataclass(frozen=True)
class Policy:
    """The value of the first rule whose condition holds, or else the default."""

    rules: tuple[Rule, ...]
    default: Tree


Vector = Weights | Tuples  # the parts that evolve by their `values` alone
Weighted = Vector | Sum  # those that have `values`
Part = Tree | Weighted | Policy
Genome = dict[str, Part]  # by the name of the output; treated as immutable


class Mixed(NamedTuple):
    """A member of a mixture, with its weight when playing the first side and the second."""

    weights: tuple[float, float]
    genome: Genome


Mixture = tuple[Mixed, ...]  # one member is drawn for each game


def output_of(part_name: str) -> str:
    """`heuristic-2` answers the output `heuristic`."""
    numbered = _NUMBERED.fullmatch(part_name)
    return numbered[1] if numbered else part_name


def expression(part: Part) -> Tree:
    """The one tree that says what a part means."""
    if isinstance(part, Weights | Sum):
        return _weighted_sum(as_sum(part))
    if isinstance(part, Tuples):
        return _sum(list(_lookups(part)))
    if isinstance(part, Policy):
        return functools.reduce(
            lambda rest, rule: call("if", rule.condition, rule.value, rest),
            reversed(part.rules),
            part.default,
        )
    return part


def as_sum(part: Part) -> Sum:
    if isinstance(part, Weights):
        return Sum(tuple(Tree([each]) for each in part.terminals), part.values)
    return part if isinstance(part, Sum) else Sum((expression(part),), (1.0,))


def plain_tree(part: Part) -> Tree:
    """What a part computes, as one tree with no definitions or introns."""
    return written_out(expression(part))


def trees_of(part: Part) -> list[Tree]:
    """The trees that variation works on: for a policy, condition, value, ..., default."""
    if isinstance(part, Vector):
        return []
    if isinstance(part, Sum):
        return list(part.terms)
    if isinstance(part, Policy):
        ruled = [tree for rule in part.rules for tree in (rule.condition, rule.value)]
        return [*ruled, part.default]
    return [part]


def with_trees(part: Part, trees: Sequence[Tree]) -> Part:
    """The inverse of `trees_of`."""
    if isinstance(part, Vector):
        return part
    if isinstance(part, Sum):
        return Sum(tuple(trees), part.values)
    if isinstance(part, Policy):
        return Policy(tuple(map(Rule, trees[:-1:2], trees[1::2])), trees[-1])
    return trees[0]


def map_trees(genome: Genome, change: Callable[[Tree], Tree]) -> Genome:
    return {
        name: with_trees(part, [change(tree) for tree in trees_of(part)])
        for name, part in genome.items()
    }


def terminals_of(genome: Genome) -> Iterator[Terminal]:
    for part in genome.values():
        if isinstance(part, Vector):
            yield from part.terminals
        for tree in trees_of(part):
            yield from (node for node in tree if isinstance(node, Terminal))


def definitions_of(genome: Genome) -> list[Defined]:
    """The definitions that a genome needs, each after those that it needs itself."""
    found: dict[str, Defined] = {}
    nodes = (node for part in genome.values() for tree in trees_of(part) for node in tree)
    functions = (node.function for node in nodes if isinstance(node, Call))
    called = [each.definition for each in functions if isinstance(each, DefinedFunction)]
    for node in (*terminals_of(genome), *called):
        if isinstance(node, Defined) and node.name not in found:
            found |= {each.name: each for each in definitions_of({"": node.body})}
            found[node.name] = node
    return list(found.values())


def numbers_of(genome: Genome) -> list[float]:
    """Its weights, constants and multipliers, in the order that `with_numbers` takes."""
    numbers: list[float] = []
    for part in genome.values():
        numbers += part.values if isinstance(part, Weighted) else ()
        numbers += (x for tree in trees_of(part) for x in map(number_in, tree) if x is not None)
    return numbers


def with_numbers(genome: Genome, numbers: Iterable[float]) -> Genome:
    left, changed = iter(numbers), {}
    for name, part in genome.items():
        if isinstance(part, Weighted):
            part = replace(part, values=tuple(next(left) for _ in part.values))
        trees = [
            Tree(
                node if number_in(node) is None else with_number(node, next(left)) for node in tree
            )
            for tree in trees_of(part)
        ]
        changed[name] = with_trees(part, trees)
    return changed


def size_of(genome: Genome) -> int:
    """Nodes, with each weight counted as one."""
    return sum(
        (len(part.values) if isinstance(part, Weighted) else 0) + sum(map(len, trees_of(part)))
        for part in genome.values()
    )


def _weighted_sum(part: Sum) -> Tree:
    terms = [
        call("if", term, constant(value), constant(0))
        if term.ret is Type.BOOL
        else call("scale", term, parameter=value)
        for term, value in part.pairs()
        if value != 0  # a feature without weight is not computed
    ]
    return _sum(terms)


def _lookups(network: Tuples) -> Iterator[Sequence[Node]]:
    for placements, table in network.tables():
        lookup = Lookup.of(table, len(placements[0]))
        for inputs in placements:
            yield [lookup, *(node for terminal in inputs for node in _as_number(terminal))]


def _as_number(terminal: Terminal) -> Sequence[Node]:
    is_number = terminal.ret is Type.REAL
    return [terminal] if is_number else call("if", [terminal], constant(1), constant(0))


def _sum(terms: Sequence[Sequence[Node]]) -> Tree:
    if not terms:
        return constant(0)
    return Tree([*call("+") * (len(terms) - 1), *(node for term in terms for node in term)])
