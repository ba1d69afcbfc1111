"""Crossover and mutation of whole genomes, within the limits on their size."""

import functools
import math
import random
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from pydantic import Field

from gpgames.errors import unknown
from gpgames.evolution.genomes import GenomeSpace, Kind
from gpgames.evolution.individual import Individual, Parent
from gpgames.evolution.operators import CROSSOVERS, MUTATIONS, ORDER, Operator
from gpgames.evolution.settings import Probability
from gpgames.evolution.signatures import blamed
from gpgames.evolution.trees import TreeGenerator
from gpgames.inputs.settings import Origin, Settings, plain_key
from gpgames.program.deap_trees import DEAP_TYPES, DeapSet, from_deap, seeded_globals
from gpgames.program.genome import Genome, Part, Policy, Vector, trees_of, with_trees
from gpgames.program.tree import Tree, is_well_typed

_ATTEMPTS = 10
_REGISTRIES = {"crossover": CROSSOVERS, "mutation": MUTATIONS}


class VariationSettings(Settings):
    # The chance that a child comes from each crossover. The other children start as copies.
    crossover: dict[str, Probability | None] | None = None
    # The chance that it then undergoes each mutation, one after another.
    mutation: dict[str, Probability | None] | None = None
    sigma: float = Field(0.1, gt=0, le=1e6)
    final_sigma: float | None = Field(None, gt=0, le=1e6)  # sigma moves to it geometrically
    gene_rate: Probability = 1.0  # the share of the numbers that `gaussian` and `jitter` change
    blend_parents: int = Field(2, ge=2, le=1000)
    subtree_depth: int = Field(3, ge=1, le=12)
    waves: float = Field(1, ge=1, le=1e6)  # a new sine in a sum is up to so many times as fast


_USUAL: dict[Kind, tuple[dict[str, float], dict[str, float]]] = {
    "tree": ({"subtree": 0.7}, {"subtree": 0.2, "point": 0.1, "gaussian": 0.2}),
    "policy": ({"subtree": 0.4, "rule": 0.3}, {"subtree": 0.3, "rule": 0.1, "point": 0.1}),
    "sum": ({"subtree": 0.1, "join": 0.3}, {"point": 0.2, "insert": 0.6, "shrink": 0.1}),
    "weights": ({"blend": 0.7}, {"gaussian": 1.0}),
    "ntuples": ({"blend": 0.7}, {"gaussian": 1.0}),
}


class Variation:
    def __init__(
        self, space: GenomeSpace, settings: VariationSettings, origin: Origin | None = None
    ) -> None:
        self._space, origin = space, origin or Origin()
        self._chances: dict[str, dict[str, float]] = {}
        self._operators: dict[tuple[str, str], Operator] = {}
        for stage, usual in zip(_REGISTRIES, _USUAL[next(iter(space.kinds.values()))], strict=True):
            given = getattr(settings, stage)
            self._chances[stage] = self._checked(stage, usual if given is None else given, origin)
        if sum(self._chances["crossover"].values()) > 1 + 1e-9:
            raise origin.within("crossover").error("the chances add up to more than 1")
        self.settings = settings.model_copy(update=self._chances)

    def breed(
        self, rng: random.Random, draw: Callable[[], Parent[Genome]], progress: float
    ) -> Individual[Genome]:
        first = self.settings.sigma
        sigma = first * ((self.settings.final_sigma or first) / first) ** progress
        crossover = self._choose_crossover(rng)
        count = self.settings.blend_parents if crossover == "blend" else 2 if crossover else 1
        parents = [draw() for _ in range(count)]
        if crossover == "one_way":  # Benbassat and Sipper (2010)
            parents.sort(key=lambda parent: parent.fitness)
        child, origin = parents[0].genome, []
        if crossover:
            child = self._apply(rng, "crossover", crossover, [p.genome for p in parents], sigma)
            origin.append(f"{crossover} crossover")
        for mutation, chance in self._chances["mutation"].items():
            if chance and rng.random() < chance:
                child = self._apply(rng, "mutation", mutation, [child], sigma)
                origin.append(f"{mutation} mutation")
        places = tuple(dict.fromkeys(parent.place for parent in parents))
        return Individual(child, ", ".join(origin).replace("_", "-") or "copy", places)

    def _checked(self, stage: str, given: dict[str, Any], origin: Origin) -> dict[str, float]:
        known, chances = list(map(plain_key, _REGISTRIES[stage].names())), {}
        for written, chance in given.items():
            name = plain_key(written)
            if name not in known or name in chances:
                cause = f"{name} is given twice" if name in known else unknown("key", name, known)
                raise origin.within(stage, name).error(cause)
            chances[name] = float(chance or 0)
            self._operators[stage, name] = operator = _REGISTRIES[stage].load(name)
            if chance and not self._parts_for(operator):
                kinds = " or ".join(operator.kinds)
                raise origin.error(f"{stage}.{name} needs a genome of the kind {kinds}")
        return {name: chances.get(name, 0.0) for name in (*ORDER[stage], *sorted(chances))}

    def _choose_crossover(self, rng: random.Random) -> str | None:
        chance_left = rng.random()
        for name, chance in self._chances["crossover"].items():
            chance_left -= chance
            if chance_left < 0:
                return name
        return None

    def _parts_for(self, operator: Operator) -> list[str]:
        return [name for name, kind in self._space.kinds.items() if kind in operator.kinds]

    def _apply(
        self, rng: random.Random, stage: str, name: str, parents: list[Genome], sigma: float
    ) -> Genome:
        operator, space = self._operators[stage, name], self._space
        names = self._parts_for(operator)
        supplies = {"sigma": sigma, "gene_rate": self.settings.gene_rate, "space": space}
        supplies |= {"names": names, "weight": space.weight, "depth": self.settings.subtree_depth}
        with blamed(_REGISTRIES[stage], name):
            if operator.on == "genome":
                return dict(_call(operator, rng, parents, supplies))
            if operator.on == "tree":
                name = rng.choice(names)
                parts = [each[name] for each in parents]
                return parents[0] | {name: self._vary_tree(rng, operator, name, parts, supplies)}
            return parents[0] | {
                name: self._vary_weights(rng, operator, [each[name] for each in parents], supplies)
                for name in names
            }

    def _vary_weights(
        self, rng: random.Random, operator: Operator, parts: list[Part], supplies: dict[str, Any]
    ) -> Vector:
        vectors = [part for part in parts if isinstance(part, Vector)]
        values = list(map(float, _call(operator, rng, [list(v.values) for v in vectors], supplies)))
        if len(values) != len(vectors[0].values) or not all(map(math.isfinite, values)):
            raise ValueError(f"it should return {len(vectors[0].values)} finite weights")
        if "weight" not in operator.asks:  # new values must keep to the digits and the bounds
            genes = zip(values, *(each.values for each in vectors), strict=True)
            values = [x if x in old else self._space.weight(x) for x, *old in genes]
        return replace(vectors[0], values=tuple(values))

    def _vary_tree(
        self,
        rng: random.Random,
        operator: Operator,
        name: str,
        parts: list[Part],
        supplies: dict[str, Any],
    ) -> Part:
        """Change one of the part's trees, trying again when the result passes a size limit."""
        part, own = parts[0], trees_of(parts[0])
        for _ in range(_ATTEMPTS):
            index = rng.randrange(len(own))
            is_condition = index % 2 == 0 and index + 1 < len(own)
            role = "" if not isinstance(part, Policy) else "condition" if is_condition else "value"
            # Conditions and values may have different primitives, so each breeds with its own.
            tree, generator = own[index], self._space.generator(name, role)
            donors = [
                rng.choice([each for each in offered if each.ret is tree.ret] or offered)
                for offered in map(trees_of, parts[1:])
            ]
            changed = _changed_tree(operator, rng, [tree, *donors], generator, supplies)
            if self._space.fits(changed):
                return with_trees(part, [*own[:index], changed, *own[index + 1 :]])
        return part


def _changed_tree(
    operator: Operator,
    rng: random.Random,
    trees: Sequence[Tree],
    generator: TreeGenerator,
    supplies: dict[str, Any],
) -> Tree:
    supplies = supplies | {"generator": generator, "primitives": generator.primitives}
    if operator.follows_deap:
        deap, types = _deap_set(generator), {value: key for key, value in DEAP_TYPES.items()}

        def expr(pset: Any, type_: Any) -> Any:
            wanted, depth = types[type_], rng.randint(0, supplies["depth"])
            return deap.to_deap(generator.grow(rng, wanted, depth))

        supplies |= {"pset": deap.pset, "expr": expr}
        changed = from_deap(_call(operator, rng, list(map(deap.to_deap, trees)), supplies))
    else:  # copies, since a tree is a list, and other genomes share it
        changed = Tree(_call(operator, rng, list(map(Tree, trees)), supplies))
    if not is_well_typed(changed, trees[0].ret):
        raise ValueError("it should return a whole tree, in which every argument has its type")
    return changed


_deap_set = functools.lru_cache(64)(lambda generator: DeapSet(generator.primitives))


def _call(
    operator: Operator, rng: random.Random, parents: list[Any], supplies: dict[str, Any]
) -> Any:
    keywords = {key: supplies[key] for key in operator.asks}
    if not operator.follows_deap:
        return operator.function(rng, *parents, **keywords)
    with seeded_globals(rng):
        return operator.function(*parents, **keywords)[0]
