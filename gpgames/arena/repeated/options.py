"""A player's settings, and the selector that they describe."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import pydantic
from pydantic import Field

from gpgames.arena.repeated.selectors import (
    ATTRACTIONS,
    BY_ATTRACTION,
    BY_BELIEFS,
    BY_RULES,
    AgentSettings,
)
from gpgames.errors import InputError, unknown
from gpgames.game.dynamic import MAX_HEURISTICS, OUTLOOK, DynamicGame
from gpgames.inputs.settings import Settings, check
from gpgames.program.compiler import Native
from gpgames.program.player import Player

_METHODS = {"rules": BY_RULES, "attraction": BY_ATTRACTION, "beliefs": BY_BELIEFS}


class SelectorOptions(Settings):
    strategy: str | None = None  # follow this one alone
    selector: Literal["rules", "attraction", "beliefs"] = "rules"
    heuristics: str | None = None  # names, joined by +
    period: int = Field(1, ge=1, le=1_000_000)
    alpha: float = Field(0.1, ge=0, le=1)
    beta: float = Field(1.0, ge=0, le=1e6)
    delta: float = Field(1.0, ge=0, le=1)  # the weight of a proposal that was not used
    memory: int = Field(3, ge=1, le=100)
    horizon: int = Field(30, ge=1, le=1000)


@dataclass(frozen=True)
class SelectorConfig:
    """A player's checked settings."""

    options: Any  # a selector's and the domain's own
    heuristics: tuple[int, ...]
    traits: tuple[float, ...]
    is_guest: bool

    def selector(self, natives: Mapping[str, Native]) -> AgentSettings:
        options, method = self.options, _METHODS[self.options.selector]
        own = Native(0, {BY_ATTRACTION: ATTRACTIONS, BY_BELIEFS: OUTLOOK.bit}.get(method, 0))
        return AgentSettings(
            method,
            len(self.heuristics),
            options.period,
            options.memory,
            options.horizon,
            *natives.get("priority", own),
            options.alpha,
            options.beta,
            options.delta,
        )


def selector_config(player: Player) -> SelectorConfig:
    assert isinstance(player.domain, DynamicGame)
    if player.mixture:
        raise InputError("a mixture cannot play here; choose one of its players with member=N")
    return _plan(player.domain, tuple(player.settings.items()), bool(player.genome))


@functools.lru_cache(1024)
def _plan(
    domain: DynamicGame, settings: tuple[tuple[str, str], ...], has_program: bool
) -> SelectorConfig:
    options = check(_options_model(domain), dict(settings))
    if options.strategy is not None:
        if has_program:
            raise InputError("a player has either a program or a strategy, not both")
        for key in sorted(options.model_fields_set & SelectorOptions.model_fields.keys()):
            if key != "strategy":
                raise InputError(f"{key} is for a selector; this player follows one strategy")
        names = [options.strategy]
    elif has_program != (options.selector == "rules"):
        raise InputError(
            f"a program selects by rules; the player `{options.selector}` needs none"
            if has_program
            else "selecting by rules takes a program"
        )
    elif options.heuristics is None:
        names = list(domain.heuristics)
    else:
        names = re.findall(r"[^+,\s]+", options.heuristics)
        if not 1 <= len(names) <= MAX_HEURISTICS:
            raise InputError(f"heuristics should name from 1 to {MAX_HEURISTICS}, joined by +")
    known = domain.strategy_names if options.strategy else list(domain.strategies)
    for name in names:
        if name.lower() not in known:
            raise InputError(unknown("strategy", name, known))
    numbers = tuple(known.index(name.lower()) for name in names)
    traits = domain.trait_values(options, [known[number] for number in numbers])
    return SelectorConfig(options, numbers, tuple(traits), known[numbers[0]] == domain.guest_name)


@functools.cache
def _options_model(domain: DynamicGame) -> Any:
    bases: Any = (SelectorOptions, domain.traits)
    return pydantic.create_model("Options", __base__=bases)
