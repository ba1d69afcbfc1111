"""The choices for `variation.crossover` and `variation.mutation`, ours and the user's alike."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from gpgames.errors import InputError, unknown
from gpgames.evolution import trees
from gpgames.evolution.genomes import KINDS, TREE_KINDS, VECTOR_KINDS, GenomeSpace, Kind
from gpgames.evolution.signatures import decorator, follows_deap, keywords_of, name_of
from gpgames.plugins import Registry
from gpgames.program.genome import Genome, Policy, Sum, Vector, Weighted, as_sum, map_trees
from gpgames.program.tree import Tree

# What an operator gets by naming it as a parameter without a default.
_SUPPLIED = {
    "tree": ("sigma", "gene_rate", "depth", "primitives", "generator", "pset", "expr"),
    "weights": ("sigma", "gene_rate", "weight"),
    "genome": ("sigma", "gene_rate", "space", "names"),
}
_KINDS = {"tree": TREE_KINDS, "weights": VECTOR_KINDS, "genome": KINDS}


@dataclass(frozen=True)
class Operator:
    function: Callable[..., Any]
    on: str  # what it is given: one tree of a genome, each list of weights, or the whole genome
    kinds: tuple[Kind, ...]  # of the parts that it can change
    asks: tuple[str, ...]
    follows_deap: bool


CROSSOVERS = Registry[Operator]("crossover")
MUTATIONS = Registry[Operator]("mutation")


@decorator
def crossover(
    function: Any, *, name: str | None = None, on: str = "tree", kinds: Sequence[Kind] = ()
) -> None:
    """Register `function(rng, first, second)`, which returns a child, or one of DEAP's."""
    _register(CROSSOVERS, 2, name, on, kinds, function)


@decorator
def mutation(
    function: Any, *, name: str | None = None, on: str = "tree", kinds: Sequence[Kind] = ()
) -> None:
    """Register `function(rng, parent)`, which returns a child, or one of DEAP's."""
    _register(MUTATIONS, 1, name, on, kinds, function)


def _register(
    registry: Registry[Operator],
    parents: int,
    name: str | None,
    on: str,
    kinds: Sequence[Kind],
    function: Any,
) -> None:
    if on not in _SUPPLIED:
        raise InputError(unknown("choice for `on`", on, _SUPPLIED))
    name, is_deaps = name_of(function, name), follows_deap(function)
    keywords = keywords_of(function, parents + (not is_deaps))
    asks = tuple(key for key, each in keywords.items() if each.default is each.empty)
    for key in sorted(set(asks) - set(_SUPPLIED[on])):
        cause = f"the {registry.what} {name} needs a value for {key}"
        raise InputError(f"{cause}: give it a default, or bind it with functools.partial")
    registry.register(name)(Operator(function, on, (*kinds,) or _KINDS[on], asks, is_deaps))


@crossover(name="rule", on="genome", kinds=["policy"])
def _exchange_rule(rng: random.Random, first: Genome, second: Genome, names: list[str]) -> Genome:
    name = rng.choice(names)
    own, other = first[name], second[name]
    assert isinstance(own, Policy) and isinstance(other, Policy)
    rules = list(own.rules)
    rules[rng.randrange(len(rules))] = rng.choice(other.rules)
    return first | {name: replace(own, rules=tuple(rules))}


@crossover(on="genome")
def part(rng: random.Random, first: Genome, second: Genome) -> Genome:
    return {name: rng.choice([first, second])[name] for name in first}


@crossover(on="weights")
def one_point(rng: random.Random, first: list[float], second: list[float]) -> list[float]:
    cut = rng.randint(1, max(1, len(first) - 1))
    return first[:cut] + second[cut:]


@crossover(on="weights")
def uniform(rng: random.Random, first: list[float], second: list[float]) -> list[float]:
    return [rng.choice(gene) for gene in zip(first, second, strict=True)]


@crossover(on="weights")
def blend(
    rng: random.Random, *parents: list[float], weight: Callable[[float], float]
) -> list[float]:
    return [weight(sum(gene) / len(gene)) for gene in zip(*parents, strict=True)]


@mutation(name="rule", on="genome", kinds=["policy"])
def _move_rule(rng: random.Random, genome: Genome, space: GenomeSpace, names: list[str]) -> Genome:
    """A rule leaves its place, and it or a new one enters at any other."""
    name = rng.choice(names)
    policy = genome[name]
    assert isinstance(policy, Policy)
    rules = list(policy.rules)
    rule = rules.pop(rng.randrange(len(rules)))
    entering = rule if rng.random() < 0.5 else space.random_rule(rng, name)
    rules.insert(rng.randint(0, len(rules)), entering)
    return genome | {name: replace(policy, rules=tuple(rules))}


@mutation(on="genome", kinds=VECTOR_KINDS)
def reset(rng: random.Random, genome: Genome, space: GenomeSpace, names: list[str]) -> Genome:
    name = rng.choice(names)
    vector = genome[name]
    assert isinstance(vector, Vector)
    values = list(vector.values)
    values[rng.randrange(len(values))] = space.random_weight(rng)
    return genome | {name: replace(vector, values=tuple(values))}


@mutation(on="genome")
def gaussian(
    rng: random.Random, genome: Genome, space: GenomeSpace, sigma: float, gene_rate: float
) -> Genome:
    noisy = map_trees(genome, lambda tree: trees.mutate_numbers(rng, tree, sigma, gene_rate))
    for name, own in noisy.items():
        if isinstance(own, Weighted):
            values = (
                space.weight(rng.gauss(x, sigma)) if rng.random() < gene_rate else x
                for x in own.values
            )
            noisy[name] = replace(own, values=tuple(values))
    return noisy


@mutation(on="weights")
def jitter(
    rng: random.Random,
    values: list[float],
    sigma: float,
    gene_rate: float,
    weight: Callable[[float], float],
) -> list[float]:
    return [
        weight(x + sigma * (2 * rng.random() - 1)) if rng.random() < gene_rate else x
        for x in values
    ]


@crossover(name="term", on="genome", kinds=["sum"])
def _take_term(
    rng: random.Random, first: Genome, second: Genome, space: GenomeSpace, names: list[str]
) -> Genome:
    name = rng.choice(names)
    taken = rng.choice([*as_sum(second[name]).pairs()])
    return first | {name: _with_term(rng, as_sum(first[name]), taken, space)}


@mutation(on="genome", kinds=["sum"])
def add_term(rng: random.Random, genome: Genome, space: GenomeSpace, names: list[str]) -> Genome:
    name = rng.choice(names)
    return genome | {
        name: _with_term(rng, as_sum(genome[name]), space.random_term(rng, name), space)
    }


@mutation(on="genome", kinds=["sum"])
def drop_term(rng: random.Random, genome: Genome, names: list[str]) -> Genome:
    name = rng.choice(names)
    pairs = [*as_sum(genome[name]).pairs()]
    pairs.pop(rng.randrange(len(pairs)))
    return genome | {name: Sum.of(pairs)} if pairs else genome


def _with_term(rng: random.Random, own: Sum, new: tuple[Tree, float], space: GenomeSpace) -> Sum:
    """In a sum that is full, it takes another's place."""
    pairs = [pair for pair in own.pairs() if pair[0] != new[0]]
    if len(pairs) >= space.settings.terms:
        pairs.pop(rng.randrange(len(pairs)))
    return Sum.of([*pairs, new])


crossover(trees.join)
crossover(trees.graft, name="subtree")
crossover(trees.graft, name="one-way")  # whose donor `Variation` makes the fitter parent
mutation(trees.mutate_subtree, name="subtree")
mutation(trees.mutate_point, name="point")
mutation(trees.mutate_insert, name="insert")
mutation(trees.mutate_shrink, name="shrink")
mutation(trees.mutate_local, name="local")

# Ours act in this order, which results depend on. Others follow in the order of their names.
ORDER = {
    "crossover": ("subtree", "one_way", "rule", "part", "one_point", "uniform", "blend"),
    "mutation": (
        "subtree",
        "point",
        "insert",
        "shrink",
        "local",
        "rule",
        "reset",
        "gaussian",
        "jitter",
    ),
}
