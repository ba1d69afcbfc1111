"""The shape of a run's genomes: their parts, their limits, and how random ones are made."""

import copy
import math
import random
from collections.abc import Iterator
from typing import Literal, Self

import pydantic
from pydantic import Field

from gpgames.errors import InputError
from gpgames.evolution.trees import TreeGenerator
from gpgames.evolution.tuples import straight_tuples
from gpgames.game.domain import Domain
from gpgames.game.features import Type
from gpgames.inputs.settings import Settings
from gpgames.program.genome import (
    Genome,
    Part,
    Placement,
    Policy,
    Rule,
    Sum,
    Tuples,
    Weights,
    as_sum,
    expression,
    output_of,
    trees_of,
)
from gpgames.program.player import output_named
from gpgames.program.primitives import PrimitiveSet
from gpgames.program.tree import MAX_DEPTH, Terminal, Tree, constant

Kind = Literal["tree", "weights", "sum", "ntuples", "policy"]
TREE_KINDS: tuple[Kind, ...] = ("tree", "policy", "sum")
VECTOR_KINDS: tuple[Kind, ...] = ("weights", "ntuples")
KINDS = (*TREE_KINDS, *VECTOR_KINDS)
_ATTEMPTS = 20
_FIRST_TERMS = 4


class GenomeSettings(Settings):
    kind: Kind = "tree"
    outputs: dict[str, Kind] = Field(default_factory=dict)  # optional ones, or another kind
    copies: int = Field(1, ge=1, le=32)  # of a repeatable output
    initial_depth: tuple[int, int] = (2, 4)
    max_depth: int = Field(10, ge=1, le=MAX_DEPTH)
    max_size: int = Field(150, ge=3, le=10_000)  # nodes in one tree
    terms: int = Field(100, ge=1, le=2000)  # the most in a sum
    rules: int = Field(5, ge=1, le=100)
    weight_range: tuple[float, float] = (-1.0, 1.0)  # of the first weights
    bounds: tuple[float, float] | None = None  # within which weights stay
    tuple_length: int = Field(2, ge=1, le=8)
    symmetric: bool = True  # whether the tuples that mirror each other share a table
    digits: int = Field(3, ge=0, le=15)  # of weights

    @pydantic.model_validator(mode="after")
    def _ordered(self) -> Self:
        low, high = self.initial_depth
        if "initial_depth" not in self.model_fields_set:  # the default gives way
            low, high = min(low, self.max_depth), min(high, self.max_depth)
            object.__setattr__(self, "initial_depth", (low, high))
        if not 0 <= low <= high <= 12:
            raise ValueError("initial_depth should be [low, high], from 0 up to 12")
        if high > self.max_depth:
            cause = f"the run's initial_depth of [{low}, {high}] passes max_depth {self.max_depth}"
            raise ValueError(f"{cause}, so lower that too")
        for key, limits in (("weight_range", self.weight_range), ("bounds", self.bounds)):
            if limits and not -1e100 <= limits[0] < limits[1] <= 1e100:
                raise ValueError(f"{key} should be [low, high], within -1e100 to 1e100")
        return self


class GenomeSpace:
    def __init__(self, domain: Domain, primitives: PrimitiveSet, settings: GenomeSettings) -> None:
        self.settings = settings
        self._domain = domain
        self._primitives = primitives.with_memory(settings.outputs)
        self._generators: dict[tuple[str, ...], TreeGenerator] = {}
        self.kinds = dict(self._parts())
        self.random_genome(random.Random(0))  # fails now if the primitives cannot make one

    def only(self, name: str) -> "GenomeSpace":
        """The space of genomes that have just this one of our parts."""
        space = copy.copy(self)
        space.kinds = {name: self.kinds[name]}
        return space

    def random_genome(self, rng: random.Random) -> Genome:
        return {name: self.random_part(rng, name) for name in self.kinds}

    def random_part(self, rng: random.Random, name: str) -> Part:
        if self.kinds[name] == "tree":
            return self._random_tree(
                rng, self.generator(name), output_named(self._domain, name).type
            )
        if self.kinds[name] == "policy":
            rules = tuple(self.random_rule(rng, name) for _ in range(self.settings.rules))
            return Policy(rules, self._random_tree(rng, self.generator(name, "value"), Type.REAL))
        if self.kinds[name] == "sum":
            count = rng.randint(1, min(_FIRST_TERMS, self.settings.terms))
            return Sum.of(self.random_term(rng, name) for _ in range(count))
        if self.kinds[name] == "ntuples":
            placements = self._placements(name)
            count = len(placements) * 3**self.settings.tuple_length
            return Tuples(placements, tuple(self.random_weight(rng) for _ in range(count)))
        terminals = self._primitives.of(output_of(name)).terminals
        if not terminals:
            raise InputError("the primitive set has no terminal to give a weight")
        return Weights(terminals, tuple(self.random_weight(rng) for _ in terminals))

    def random_term(self, rng: random.Random, name: str) -> tuple[Tree, float]:
        return self._random_tree(rng, self.generator(name), Type.REAL), self.random_weight(rng)

    def random_rule(self, rng: random.Random, name: str) -> Rule:
        return Rule(
            self._random_tree(rng, self.generator(name, "condition"), Type.BOOL),
            self._random_tree(rng, self.generator(name, "value"), Type.REAL),
        )

    def random_weight(self, rng: random.Random) -> float:
        return self.weight(rng.uniform(*self.settings.weight_range))

    def weight(self, value: float) -> float:
        """The nearest value that a weight may have."""
        low, high = self.settings.bounds or (-1e300, 1e300)
        return min(max(round(value, self.settings.digits) + 0.0, low), high)

    def generator(self, name: str, role: str = "") -> TreeGenerator:
        roles = (role, output_of(name))
        if roles not in self._generators:
            self._generators[roles] = TreeGenerator(self._primitives.of(*roles))
        return self._generators[roles]

    def fits(self, tree: Tree) -> bool:
        return len(tree) <= self.settings.max_size and tree.height <= self.settings.max_depth

    def adopt(self, genome: Genome) -> Genome:
        """A genome from elsewhere in this shape, or an error that says why it cannot be."""
        adopted: Genome = {}
        for name, kind in self.kinds.items():
            part = genome.get(name, genome.get(output_of(name)))
            if part is None:
                raise InputError(f"it has no part {name}, which this run evolves")
            adopted[name] = part = self._as_kind(name, part, kind)
            for tree in trees_of(part):
                if not self.fits(tree):
                    raise InputError(
                        f"a tree of {len(tree)} nodes and depth {tree.height} passes "
                        "genome.max_size or genome.max_depth"
                    )
        for name in sorted(genome.keys() - {*self.kinds, *map(output_of, self.kinds)}):
            raise InputError(f"it has a part {name}, which this run does not evolve")
        return adopted

    def _as_kind(self, name: str, part: Part, kind: Kind) -> Part:
        if kind == "ntuples" or isinstance(part, Tuples):
            wanted = self._placements(name) if kind == "ntuples" else None
            if not isinstance(part, Tuples) or part.placements != wanted:
                raise InputError(f"its {name} and the run's are not networks of the same tuples")
            return part
        if kind == "tree":
            return expression(part)
        if kind == "sum":
            return as_sum(part)
        if kind == "policy":
            policy = part if isinstance(part, Policy) else Policy((), expression(part))
            if len(policy.rules) > self.settings.rules:
                raise InputError(f"{name} has more rules than genome.rules")
            idle = Rule(constant(False), policy.default)
            return Policy(
                (*policy.rules, *[idle] * self.settings.rules)[: self.settings.rules],
                policy.default,
            )
        if isinstance(part, Tree) and isinstance(part[0], Terminal):
            part = Weights((part[0],), (1.0,))
        if not isinstance(part, Weights):
            raise InputError(f"this run evolves weights, but its {name} is not (weights ...)")
        terminals = self._primitives.of(output_of(name)).terminals
        values = dict.fromkeys(terminals, 0.0)
        for terminal, value in zip(part.terminals, part.values, strict=True):
            if terminal not in values:
                raise InputError(f"it gives a weight to {terminal.name}, which the primitives lack")
            values[terminal] += value
        return Weights(tuple(values), tuple(values.values()))

    def _placements(self, name: str) -> tuple[tuple[Placement, ...], ...]:
        terminals = self._primitives.of(output_of(name)).terminals
        return straight_tuples(terminals, self.settings.tuple_length, self.settings.symmetric)

    def _parts(self) -> Iterator[tuple[str, Kind]]:
        chosen = {
            output_named(self._domain, name.lower()).name: kind
            for name, kind in self.settings.outputs.items()
        }
        for output in self._domain.outputs:
            if output.optional and output.name not in chosen:
                continue
            kind = chosen.get(output.name, self.settings.kind)
            if output.type is Type.BOOL and kind != "tree":
                raise InputError(f"{output.name} is a truth value, so it must be a tree")
            if output.repeatable and self.settings.copies > 1:
                yield from ((f"{output.name}-{n + 1}", kind) for n in range(self.settings.copies))
            else:
                yield output.name, kind

    def _random_tree(self, rng: random.Random, generator: TreeGenerator, type: Type) -> Tree:
        """Ramped half-and-half (Koza, 1992), falling back to the smallest trees there are."""
        if math.isinf(generator.least_depth[type]):
            raise InputError(
                f"the primitive set cannot make a {type.value} tree: "
                "it needs a terminal of that type, or a function that returns it"
            )
        for attempt in range(2 * _ATTEMPTS):
            depth = rng.randint(*self.settings.initial_depth) if attempt < _ATTEMPTS else 0
            tree = generator.grow(rng, type, depth, full=rng.random() < 0.5)
            if self.fits(tree):
                return tree
        raise InputError(f"no {type.value} tree fits within max_depth and max_size")
