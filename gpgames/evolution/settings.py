"""The sections that every run file has, whatever it evolves."""

from typing import Annotated, Any, Literal

from pydantic import Field

from gpgames.inputs.settings import Settings

RUN_FORMAT = 2
MAX_POPULATION = 1_000_000

Probability = Annotated[float, Field(ge=0, le=1)]
Count = Annotated[int, Field(ge=1, le=100_000_000)]


class Validation(Settings):
    every: Count = 5
    candidates: Count = 3
    cases: Count = 100
    keep: Literal["best", "last"] = "best"  # of the generations that were validated
    scoring: dict[str, Any] = Field(default_factory=dict)  # changes to the run's own


class Run(Settings):
    format: int = 1  # so that a file that names none keeps its meaning
    description: str = ""
    domain: str
    evolve: str = "players"
    seed: int = 1
    generations: Count
    population: int = Field(ge=2, le=MAX_POPULATION)
    optimiser: dict[str, Any] = Field(default_factory=dict)
    selection: dict[str, Any] = Field(default_factory=dict)
    validation: Validation = Field(default_factory=Validation)
    versions: dict[str, str] = Field(default_factory=dict)  # written into a run folder's copy

    def validates(self, generation: int) -> bool:
        is_due = (generation + 1) % self.validation.every == 0
        return is_due or generation in (0, self.generations - 1)
