"""Finding the arena of a kind of game, through the `gpgames.kinds` entry points."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar

from gpgames.arena.base import Arena
from gpgames.errors import InputError
from gpgames.game.domain import Domain
from gpgames.plugins import Registry

A = TypeVar("A")

KINDS = Registry[Callable[[Any], Arena]]("kind of game", "gpgames.kinds")


@functools.cache
def arena_of(domain: Domain) -> Arena:
    return KINDS.load(domain.kind)(domain)


def require_arena(kind: Callable[..., A], domain: Domain, otherwise: str) -> A:
    """The domain's arena, which must be of this class. `otherwise` follows the domain's name."""
    arena: Any = arena_of(domain)
    if kind not in type(arena).__mro__:
        raise InputError(f"{domain.name} {otherwise}")
    found: A = arena
    return found
