"""Random opponents, and pools of them whose strength is known (Szubert and others, 2013)."""

import contextlib
import functools
import hashlib
import json
import logging
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np
import pydantic
from pydantic import Field

from gpgames.arena.conditions import Conditions
from gpgames.arena.players import PlayerSpec, load_player
from gpgames.arena.two_player import TwoPlayerArena
from gpgames.errors import GpgamesError
from gpgames.evolution.species import Species
from gpgames.files import write_atomically
from gpgames.game.split import Split
from gpgames.inputs.settings import Settings
from gpgames.kernel import Array
from gpgames.kernel.cache import cache_folder
from gpgames.program.genome import Vector
from gpgames.program.player import Player
from gpgames.seeds import derive_rng, derive_seed
from gpgames.workers import Workers, batches

_POOL_FORMAT = 1
_PROBED = 4
_AT_ONCE = 2000  # candidates, so that a large pool is never in memory whole
_MEMBERS_KEPT = 20_000

OpponentSampler = Callable[[random.Random], Player]


def _has_weights(spec: str, info: pydantic.ValidationInfo) -> str:
    assert info.context is not None
    genome = load_player(spec, info.context["domain"]).genome
    if not any(isinstance(part, Vector) for part in genome.values()):
        raise ValueError("this player has no weights that could be drawn at random")
    return spec


Template = Annotated[PlayerSpec, pydantic.AfterValidator(_has_weights)]


class PoolSettings(Settings):
    size: int = Field(2000, ge=1, le=10_000_000)  # the random players that are rated
    games: int = Field(200, ge=2, le=100_000, multiple_of=2)  # that each plays to be rated


class ProfileSettings(PoolSettings):
    like: Template | None = None
    bins: int = Field(40, ge=2, le=1000)


def random_opponents(species: Species, like: str | None) -> OpponentSampler:
    """What draws a random player: a genome of the species, or `like` with new weights."""
    if like is None:
        return species.random_player
    template = load_player(like, species.domain)

    def draw(rng: random.Random) -> Player:
        redrawn = {
            name: replace(part, values=tuple([2 * rng.random() - 1 for _ in part.values]))
            for name, part in template.genome.items()
            if isinstance(part, Vector)
        }
        return Player(template.domain, template.genome | redrawn, template.settings)

    return draw


@dataclass(frozen=True)
class Pool:
    """Numbered random players. They are the same in every run, and no two splits share one."""

    arena: TwoPlayerArena
    conditions: Conditions
    draw: OpponentSampler
    settings: PoolSettings
    split: Split

    @functools.cached_property
    def member(self) -> Callable[[int], Player]:
        def drawn(number: int) -> Player:
            return self.draw(derive_rng("pool", self.split, number))

        return functools.lru_cache(_MEMBERS_KEPT)(drawn)

    def performances(self, workers: Workers) -> Array:
        """Each member's mean score against other random players, from the cache if it is there."""
        size, games = self.settings.size, self.settings.games
        judges = [self.draw(derive_rng("judge", self.split, n)) for n in range(games // 2)]

        def rated(numbers: Sequence[int]) -> list[float]:
            members, seed = list(map(self.member, numbers)), derive_seed("pool", self.split)
            scores = self.arena.cross(members, judges, seed, self.conditions, workers)
            return [float(each) for each in scores.mean((1, 2))]

        # Real games are part of the name, so a change of the rules or the search is noticed.
        conditions = self.conditions.model_dump(mode="json", exclude={"opponents"})
        identity = str(self.member(0)), conditions, size, games, rated(range(_PROBED))
        name = hashlib.sha256(repr(identity).encode()).hexdigest()[:32]
        path = cache_folder() / "pools" / f"{name}.json"
        with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
            stored = json.loads(path.read_bytes())
            if stored == _stored(stored["performances"]):
                return np.array(stored["performances"])
        found: list[float] = []
        for numbers in batches(range(size), _AT_ONCE):
            logging.getLogger("gpgames").info(
                f"Rating random opponents, whose ratings are kept: {len(found):,} of {size:,}"
            )
            found += rated(numbers)
        with contextlib.suppress(OSError, GpgamesError):  # without a cache we are only slower
            path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(path, json.dumps(_stored(found)), durable=False)
        return np.array(found)


def _stored(performances: list[float]) -> dict[str, Any]:
    checksum = hashlib.sha256(repr(performances).encode()).hexdigest()
    return {"format": _POOL_FORMAT, "sha256": checksum, "performances": performances}
