"""Optimisers: what proposes each generation's genomes, and learns from their fitness."""

import random
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from gpgames.evolution.individual import Fitness, Individual
from gpgames.evolution.selection import check_selection
from gpgames.evolution.signatures import arguments_from, blamed, decorator, name_of, settings_model
from gpgames.evolution.toolbox import Toolbox
from gpgames.inputs.settings import Origin, Settings, check, value_at
from gpgames.plugins import Registry, spelt
from gpgames.workers import Workers


class OptimiserSettings(Settings):
    method: str = "generational"


class Optimiser(ABC):
    """The loop calls `ask`, evaluates, and calls `tell`. It may save `state` between the two.

    Keyword parameters of `__init__` are keys of the run file's `optimiser` section.
    """

    generation: int  # the number of the one that is asked for
    workers: Workers

    def __init__(self, toolbox: Toolbox[Any]) -> None:
        self.toolbox = toolbox

    @abstractmethod
    def ask(self, rng: random.Random) -> Sequence[Any]:
        """The next generation: genomes, or `Individual`s that name their origin and parents."""

    @abstractmethod
    def tell(self, genomes: Sequence[Any], fitness: Sequence[Fitness]) -> None:
        """Learn from the generation that was asked for last."""

    def state(self) -> Any:
        """As JSON data, all that `tell` and later generations need besides their arguments."""
        return None

    def restore(self, state: Any) -> None:  # noqa: B027
        """Take up what `state` returned."""

    def finalists(self, fitness: Sequence[Fitness]) -> Sequence[int] | None:
        """The places of the members to validate, if not the fittest few when that is due."""
        return None

    def notes(self) -> dict[str, float]:
        """More figures for the log's line on the generation just evaluated."""
        return {}


_OURS = ("generational", "cma", "terms", "memetic")
OPTIMISERS = Registry[type[Optimiser]]("optimiser", modules=[f"{__package__}.{m}" for m in _OURS])


@decorator
def optimiser(kind: Any, *, name: str | None = None) -> None:
    """Register a subclass of `Optimiser`."""
    OPTIMISERS.register(name_of(kind, name))(kind)


def check_optimiser(toolbox: Toolbox[Any], origin: Origin) -> None:
    """Write out the run's `optimiser` and `selection`, which must suit what it evolves."""
    place, given = origin.within("optimiser"), toolbox.run.optimiser
    method = spelt(value_at(given, "method") or "generational")
    with place.within("method").blamed():
        model = settings_model(OPTIMISERS.load(method), 1, OptimiserSettings)
    sections = {
        "optimiser": check(model, given, place).model_dump(mode="json") | {"method": method},
        "selection": check_selection(toolbox.run.selection, origin.within("selection")).model_dump(
            mode="json"
        ),
    }
    toolbox.run = toolbox.run.model_copy(update=sections)
    with place.blamed():
        build_optimiser(toolbox)


def build_optimiser(toolbox: Toolbox[Any]) -> Optimiser:
    method = toolbox.run.optimiser["method"]
    kind = OPTIMISERS.load(method)
    settings = check(settings_model(kind, 1, OptimiserSettings), toolbox.run.optimiser)
    with blamed(OPTIMISERS, method):
        return kind(toolbox, **arguments_from(settings, kind, 1))


def individuals(asked: Sequence[Any], method: str) -> list[Individual[Any]]:
    if not len(asked):
        raise ValueError("ask gave no genome")
    return [each if isinstance(each, Individual) else Individual(each, method) for each in asked]
