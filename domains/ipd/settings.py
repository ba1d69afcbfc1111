"""The conditions of a game, and the options of its players."""

from typing import Annotated, Any, Self

import pydantic
from pydantic import Field

from gpgames.arena import Conditions
from gpgames.errors import InputError
from gpgames.inputs import Settings

from .state import AT_RANDOM

USUAL_RATE = 0.1
CHANCES = ("qr", "qs", "qt", "qp")

Chance = Annotated[float, Field(ge=0, le=1)]


class DilemmaConditions(Conditions):
    turns: int = Field(100, ge=1, le=1_000_000)
    noise: float = Field(0, ge=0, le=1)  # the chance that a move turns into the other
    temptation: float = Field(5, le=1e6)
    reward: float = 3
    punishment: float = 1
    sucker: float = Field(0, ge=-1e6)

    @pydantic.model_validator(mode="after")
    def _is_dilemma(self) -> Self:
        if not self.temptation > self.reward > self.punishment > self.sucker:
            raise ValueError("a dilemma needs temptation > reward > punishment > sucker")
        return self

    @property
    def payoffs(self) -> tuple[float, ...]:
        return self.reward, self.sucker, self.temptation, self.punishment


class DilemmaTraits(Settings):
    qr: Chance | None = None  # one that is left out is drawn anew for each game
    qs: Chance | None = None
    qt: Chance | None = None
    qp: Chance | None = None
    rate: Chance | None = None
    name: str | None = None  # of a strategy in the Axelrod library


_OWNERS = dict.fromkeys(CHANCES, ("memory-one", "adapting")) | {
    "rate": ("adapting",),
    "name": ("axelrod",),
}


def trait_values(options: Any, strategies: list[str]) -> list[float]:
    for key, owners in _OWNERS.items():
        if getattr(options, key) is not None and not set(owners) & set(strategies):
            raise InputError(f"{key} is an option of {' and '.join(owners)} only")
    if options.name is not None:
        from .library import strategy_named

        strategy_named(options.name)
    rate = USUAL_RATE if options.rate is None else options.rate
    chances = [getattr(options, key) for key in CHANCES]
    return [*(AT_RANDOM if q is None else q for q in chances), rate * ("adapting" in strategies)]
