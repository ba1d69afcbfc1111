"""Crossover and mutation of whole genomes, within the limits on their size."""

import random
from collections.abc import Callable
from dataclasses import replace
from typing import Self

import pydantic
from pydantic import Field

from gpgames.errors import InputError
from gpgames.evolution import trees
from gpgames.evolution.genomes import GenomeSpace, Kind
from gpgames.evolution.settings import Probability
from gpgames.evolution.toolbox import Individual, Parent
from gpgames.inputs.settings import Settings
from gpgames.program.genome import Genome, Part, Policy, Vector, map_trees, trees_of, with_trees
from gpgames.program.tree import Tree

_ATTEMPTS = 10


class Crossover(Settings):
    """The chance that a child comes from each crossover. The other children start as copies."""

    subtree: Probability = 0
    one_way: Probability = 0  # Benbassat and Sipper (2010): the fitter parent is the donor
    rule: Probability = 0
    part: Probability = 0
    one_point: Probability = 0
    uniform: Probability = 0
    blend: Probability = 0

    @pydantic.model_validator(mode="after")
    def _at_most_one(self) -> Self:
        if sum(dict(self).values()) > 1 + 1e-9:
            raise ValueError("the chances add up to more than 1")
        return self


class Mutation(Settings):
    """The chance that a child undergoes each mutation, one after another."""

    subtree: Probability = 0
    point: Probability = 0
    insert: Probability = 0
    shrink: Probability = 0
    local: Probability = 0
    rule: Probability = 0
    reset: Probability = 0
    gaussian: Probability = 0
    jitter: Probability = 0


class VariationSettings(Settings):
    crossover: Crossover | None = None
    mutation: Mutation | None = None
    sigma: float = Field(0.1, gt=0, le=1e6)
    final_sigma: float | None = Field(None, gt=0, le=1e6)  # sigma moves to it geometrically
    gene_rate: Probability = 1.0  # the share of the numbers that `gaussian` and `jitter` change
    blend_parents: int = Field(2, ge=2, le=1000)
    subtree_depth: int = Field(3, ge=1, le=12)


_USUAL: dict[Kind, tuple[dict[str, float], dict[str, float]]] = {
    "tree": ({"subtree": 0.7}, {"subtree": 0.2, "point": 0.1, "gaussian": 0.2}),
    "policy": ({"subtree": 0.4, "rule": 0.3}, {"subtree": 0.3, "rule": 0.1, "point": 0.1}),
    "weights": ({"blend": 0.7}, {"gaussian": 1.0}),
    "ntuples": ({"blend": 0.7}, {"gaussian": 1.0}),
}
_VECTORS: tuple[Kind, ...] = ("weights", "ntuples")
_APPLIES_TO: dict[str, tuple[Kind, ...]] = {
    **dict.fromkeys(
        ("subtree", "one_way", "point", "insert", "shrink", "local"), ("tree", "policy")
    ),
    **dict.fromkeys(("one_point", "uniform", "blend", "reset", "jitter"), _VECTORS),
    **dict.fromkeys(("part", "gaussian"), ("tree", "policy", *_VECTORS)),
    "rule": ("policy",),
}


class Variation:
    def __init__(self, space: GenomeSpace, settings: VariationSettings) -> None:
        self._space = space
        crossover, mutation = _USUAL[next(iter(space.kinds.values()))]
        self._crossover = settings.crossover or Crossover(**crossover)
        self._mutation = settings.mutation or Mutation(**mutation)
        self.settings = settings.model_copy(
            update={"crossover": self._crossover, "mutation": self._mutation}
        )
        for stage, chances in (("crossover", self._crossover), ("mutation", self._mutation)):
            for operator, chance in chances:
                if chance and not self._parts_for(operator):
                    kinds = " or ".join(_APPLIES_TO[operator])
                    raise InputError(f"{stage}.{operator} needs a genome of the kind {kinds}")

    def breed(
        self, rng: random.Random, draw: Callable[[], Parent[Genome]], progress: float
    ) -> Individual[Genome]:
        crossover = self._choose_crossover(rng)
        count = self.settings.blend_parents if crossover == "blend" else 2 if crossover else 1
        parents = [draw() for _ in range(count)]
        if crossover == "one_way":
            parents.sort(key=lambda parent: parent.fitness)
        child, origin = parents[0].genome, []
        if crossover:
            child = self._cross(rng, crossover, [parent.genome for parent in parents])
            origin.append(f"{crossover} crossover")
        first = self.settings.sigma
        sigma = first * ((self.settings.final_sigma or first) / first) ** progress
        for mutation, chance in self._mutation:
            if chance and rng.random() < chance:
                child = self._mutate(rng, mutation, child, sigma)
                origin.append(f"{mutation} mutation")
        places = tuple(dict.fromkeys(parent.place for parent in parents))
        return Individual(child, ", ".join(origin).replace("_", "-") or "copy", places)

    def _choose_crossover(self, rng: random.Random) -> str | None:
        chance_left = rng.random()
        for operator, chance in self._crossover:
            chance_left -= chance
            if chance_left < 0:
                return operator
        return None

    def _parts_for(self, operator: str) -> list[str]:
        kinds = self._space.kinds
        return [name for name in kinds if kinds[name] in _APPLIES_TO[operator]]

    def _cross(self, rng: random.Random, operator: str, parents: list[Genome]) -> Genome:
        receiver, donor, names = parents[0], parents[1], self._parts_for(operator)
        if operator == "part":
            return {name: rng.choice(parents)[name] for name in names}
        if _APPLIES_TO[operator] == _VECTORS:
            mixed = {name: self._mix(rng, operator, [p[name] for p in parents]) for name in names}
            return receiver | mixed
        name = rng.choice(names)
        own, other = receiver[name], donor[name]
        if operator == "rule":
            assert isinstance(own, Policy) and isinstance(other, Policy)
            rules = list(own.rules)
            rules[rng.randrange(len(rules))] = rng.choice(other.rules)
            return receiver | {name: replace(own, rules=tuple(rules))}

        def grafted(tree: Tree, role: str) -> Tree:
            # Conditions and values may have different primitives, so each breeds with its own.
            donors = [each for each in trees_of(other) if each.ret is tree.ret]
            return trees.graft(rng, tree, rng.choice(donors))

        return receiver | {name: self._change_a_tree(rng, own, grafted)}

    def _mix(self, rng: random.Random, operator: str, parts: list[Part]) -> Vector:
        vectors = [part for part in parts if isinstance(part, Vector)]
        genes = list(zip(*(vector.values for vector in vectors), strict=True))
        if operator == "blend":
            values = [self._space.weight(sum(gene) / len(gene)) for gene in genes]
        elif operator == "uniform":
            values = [rng.choice(gene) for gene in genes]
        else:
            cut = rng.randint(1, max(1, len(genes) - 1))
            values = [gene[index >= cut] for index, gene in enumerate(genes)]
        return replace(vectors[0], values=tuple(values))

    def _mutate(self, rng: random.Random, operator: str, genome: Genome, sigma: float) -> Genome:
        if operator == "gaussian":
            rate = self.settings.gene_rate
            noisy = map_trees(genome, lambda tree: trees.mutate_numbers(rng, tree, sigma, rate))
            return self._shift_weights(rng, noisy, lambda value: rng.gauss(value, sigma))
        if operator == "jitter":
            return self._shift_weights(rng, genome, lambda x: x + sigma * (2 * rng.random() - 1))
        name = rng.choice(self._parts_for(operator))
        part, space, depth = genome[name], self._space, self.settings.subtree_depth
        if isinstance(part, Vector):
            values = list(part.values)
            values[rng.randrange(len(values))] = space.random_weight(rng)
            return genome | {name: replace(part, values=tuple(values))}
        if isinstance(part, Policy) and operator == "rule":
            # A rule leaves its place, and it or a new one enters at any other.
            rules = list(part.rules)
            rule = rules.pop(rng.randrange(len(rules)))
            entering = rule if rng.random() < 0.5 else space.random_rule(rng, name)
            rules.insert(rng.randint(0, len(rules)), entering)
            return genome | {name: replace(part, rules=tuple(rules))}

        def mutated(tree: Tree, role: str) -> Tree:
            generator = space.generator(name, role)
            match operator:
                case "subtree":
                    return trees.mutate_subtree(rng, tree, generator, depth)
                case "insert":
                    return trees.mutate_insert(rng, tree, generator, depth)
                case "point":
                    return trees.mutate_point(rng, tree, generator.primitives)
                case "shrink":
                    return trees.mutate_shrink(rng, tree)
            return trees.mutate_local(rng, tree, sigma)

        return genome | {name: self._change_a_tree(rng, part, mutated)}

    def _shift_weights(
        self, rng: random.Random, genome: Genome, shift: Callable[[float], float]
    ) -> Genome:
        rate, weight, shifted = self.settings.gene_rate, self._space.weight, dict(genome)
        for name, part in genome.items():
            if isinstance(part, Vector):
                values = (weight(shift(x)) if rng.random() < rate else x for x in part.values)
                shifted[name] = replace(part, values=tuple(values))
        return shifted

    def _change_a_tree(
        self, rng: random.Random, part: Part, change: Callable[[Tree, str], Tree]
    ) -> Part:
        """Change one of the part's trees, trying again when the result passes a size limit."""
        own = trees_of(part)
        for _ in range(_ATTEMPTS):
            index = rng.randrange(len(own))
            is_condition = index % 2 == 0 and index + 1 < len(own)
            role = "" if isinstance(part, Tree) else "condition" if is_condition else "value"
            changed = change(own[index], role)
            if self._space.fits(changed):
                return with_trees(part, [*own[:index], changed, *own[index + 1 :]])
        return part
