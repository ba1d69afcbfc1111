"""The subtrees that recur among genomes: the building blocks that evolution has found.

Two subtrees are the same motif if they differ only in their numbers, in constant multipliers, or
in the order of arguments that commute. Code that cannot affect a program's value is left out.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from gpgames.game.features import Type
from gpgames.program.genome import Genome, trees_of
from gpgames.program.simplify import simplify
from gpgames.program.tree import Call, Constant, Node

NUMBER = "#"
_COMMUTING = ("+", "*", "min", "max", "=", "and", "or", "nand", "nor")


@dataclass(frozen=True)
class Motif:
    text: str  # an S-expression with # for any number
    size: int  # nodes
    genomes: int  # how many hold it
    among: int  # how many distinct genomes were searched
    uses: int  # in all of them together
    parts: tuple[str, ...]  # where it stands


class _Shape(NamedTuple):
    text: str  # empty if the subtree is too large to be a motif
    size: int


@dataclass
class _Sightings:
    holders: set[int] = field(default_factory=set)
    parts: set[str] = field(default_factory=set)
    uses: int = 0
    parents: Counter[_Shape] = field(default_factory=Counter)

    @property
    def stands_alone(self) -> bool:
        """Whether it is ever seen outside one larger motif, which would say all that it says."""
        return self.uses not in self.parents.values()


def find_motifs(
    genomes: Iterable[Genome], limit: int | None = 10, max_size: int = 12
) -> list[Motif]:
    """The motifs that several genomes hold, most widespread first. Copies of a genome count once.

    Vectors of weights have no subtrees. Within one population, descent alone spreads a subtree;
    one that recurs among the winners of separate runs was found more than once.
    """
    distinct = {tuple(each.items()): each for each in map(simplify, genomes)}
    seen: dict[_Shape, _Sightings] = {}
    for holder, genome in enumerate(distinct.values()):
        for name, part in genome.items():
            for tree in trees_of(part):
                tree.fold(_Counts(seen, holder, name, max_size).visit)
    motifs = [
        Motif(*shape, len(found.holders), len(distinct), found.uses, tuple(sorted(found.parts)))
        for shape, found in seen.items()
        if len(found.holders) > 1 and found.stands_alone
    ]
    motifs.sort(key=lambda each: (-each.genomes, -each.uses, -each.size, each.text))
    return motifs[:limit]


@dataclass(frozen=True)
class _Counts:
    """Notes every subtree of one tree."""

    seen: dict[_Shape, _Sightings]
    holder: int
    part: str
    max_size: int

    def visit(self, node: Node, arguments: list[_Shape]) -> _Shape:
        if not isinstance(node, Call):
            is_number = isinstance(node, Constant) and node.ret is Type.REAL
            return _Shape(NUMBER if is_number else node.name, 1)
        op = node.function.op
        if op in _COMMUTING:
            arguments.sort(key=lambda each: (each.text != NUMBER, each.text))
        if op == "scale" or (op == "*" and arguments[0].text == NUMBER):
            return arguments[-1]
        if op == "/" and arguments[1].text == NUMBER:
            return arguments[0]
        size = 1 + sum(each.size for each in arguments)
        if size > self.max_size:
            return _Shape("", size)
        shape = _Shape(f"({op} {' '.join(each.text for each in arguments)})", size)
        found = self.seen.setdefault(shape, _Sightings())
        found.holders.add(self.holder)
        found.parts.add(self.part)
        found.uses += 1
        for argument in arguments:
            if argument in self.seen:
                self.seen[argument].parents[shape] += 1
        return shape
