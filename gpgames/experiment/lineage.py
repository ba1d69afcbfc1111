"""Where a champion came from, as `lineage.jsonl` tells."""

import math
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

from gpgames.experiment.folder import read_lines_backwards

_RECENT_GENERATIONS = 15
_MOST_ANCESTORS = 300


class Ancestor(NamedTuple):
    generation: int
    place: int
    origin: str
    fitness: float


@dataclass(frozen=True)
class Lineage:
    line: list[Ancestor]  # from the oldest on, through first parents, which receive in crossover
    recent: Any  # a NetworkX graph of all the ancestors in the last generations, parent to child

    @property
    def operators(self) -> list[tuple[str, int]]:
        """How often each operator acted along the line."""
        steps = [step for each in self.line[1:] for step in each.origin.split(", ")]
        return Counter(steps).most_common()


def trace_lineage(path: Path, generation: int, place: int) -> Lineage | None:
    """The ancestors of a member, as far back as the log is whole."""
    line: list[Ancestor] = []
    recent = nx.DiGraph()
    children: dict[int, list[Ancestor]] = {place: []}  # by the parent that they wait for
    for record in read_lines_backwards(path):
        if record["generation"] != generation - len(line):
            continue
        try:
            members = {each: _member(record, each) for each in {place, *children}}
        except (LookupError, TypeError, ValueError):
            break
        waiting, children = children, {}
        for each, offspring in sorted(waiting.items()):
            ancestor, parents = members[each]
            recent.add_node(ancestor)
            recent.add_edges_from((ancestor, child) for child in offspring)
            for parent in parents:
                children.setdefault(parent, []).append(ancestor)
        ancestor, parents = members[place]
        line.append(ancestor)
        if not parents:
            break
        place = parents[0]
        if len(line) >= _RECENT_GENERATIONS or len(recent) + len(children) > _MOST_ANCESTORS:
            children = {}
    return Lineage(line[::-1], recent) if line else None


def _member(record: dict[str, Any], place: int) -> tuple[Ancestor, list[int]]:
    origin, parents, fitness = record["members"][place]
    value = math.nan if fitness is None else float(fitness)
    return Ancestor(record["generation"], place, str(origin), value), list(map(int, parents))
