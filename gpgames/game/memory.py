"""Memory cells: numbers that a controller keeps from one decision to the next.

A cell is a feature, `Memory1`, and an optional output, `memory1`, whose answer the feature holds at
the next decision. Every cell is 0 when an episode begins, and all of them change at once.
"""

from dataclasses import dataclass

from gpgames.game.domain import Domain, Output
from gpgames.game.features import Features

MEMORY_LIMIT = 1e15  # the simplifier counts on features within this


@dataclass(frozen=True)
class MemoryCell(Output):
    """The output that writes the feature of the same name."""


def add_memory(features: Features, cells: int = 4) -> tuple[Output, ...]:
    """Add cells after a game's own features. Returns the outputs to put after its own."""
    outputs = []
    for number in range(1, cells + 1):
        name = f"Memory{number}"
        features.add(name, f"what {name.lower()} answered at the last decision; at first 0")
        outputs.append(MemoryCell(name.lower(), f"the next value of {name}", optional=True))
    return tuple(outputs)


def memory_cells(domain: Domain) -> list[str]:
    """The names of the domain's outputs that are cells, which also find their features."""
    return [output.name for output in domain.outputs if isinstance(output, MemoryCell)]
