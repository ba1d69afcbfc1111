"""The conditions of a game, and the options of its players."""

import math
import re
from typing import Any, Self

import pydantic
from pydantic import Field

from gpgames.arena import Conditions, PlayerSpec
from gpgames.errors import quoted
from gpgames.inputs import Settings, read_text

from .rules import MAX_AGENTS
from .tsplib import MAX_CITIES, Cities, read_tsplib

# The paper's benefit is above any distance in its square, and about so many times the longest.
_PAPER_BENEFIT, _BENEFIT_PER_LONGEST = 150.0, 1.25


class SalesmenConditions(Conditions):
    cities: Any = 30  # how many random ones, or a TSPLIB file, whose text then takes its place
    benefit: float | None = Field(None, ge=1e-6, le=1e15)
    cost: float = Field(1, ge=0, le=1e6)  # of a unit of distance
    others: list[PlayerSpec] = Field(default_factory=list, max_length=MAX_AGENTS - 2)

    @pydantic.field_validator("others", mode="before")
    @classmethod
    def _listed(cls, others: Any) -> Any:
        if not isinstance(others, str):
            return others
        return re.split(r"\s*,\s*(?![\s\w-]*=)", others)

    @pydantic.field_validator("cities")
    @classmethod
    def _read(cls, cities: Any, info: pydantic.ValidationInfo) -> int | str:
        if type(cities) is int and 3 <= cities <= MAX_CITIES:
            return cities
        if not isinstance(cities, str):
            wanted = f"a TSPLIB file or a number from 3 to {MAX_CITIES:,}"
            raise ValueError(f"should be {wanted}, not {quoted(cities)}")
        if "\n" in cities:
            read_tsplib(cities)
            return cities
        path = str(info.context["origin"].beside(cities)) if info.context else cities
        text = read_text(path) + "\n"
        read_tsplib(text, path)
        return text

    @pydantic.model_validator(mode="after")
    def _has_room(self) -> Self:
        agents, count = len(self.others) + 2, len(self.map.places) if self.map else self.cities
        if count <= agents:
            raise ValueError(f"{agents} salesmen need more than {count} cities")
        return self

    @property
    def map(self) -> Cities | None:
        return read_tsplib(self.cities) if isinstance(self.cities, str) else None

    @property
    def city_benefit(self) -> float:
        usual = math.ceil(_BENEFIT_PER_LONGEST * self.map.longest) if self.map else _PAPER_BENEFIT
        return self.benefit or usual or _PAPER_BENEFIT


class SalesmanTraits(Settings):
    speed: float = Field(1, ge=1e-3, le=1e3)
