"""Finding the arena of a kind of game, through the `gpgames.kinds` entry points."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar

from gpgames.arena.base import Arena
from gpgames.arena.first_use import check_before_use
from gpgames.errors import InputError
from gpgames.game.domain import Domain
from gpgames.plugins import Registry

A = TypeVar("A")

KINDS = Registry[Callable[[Any], Arena]]("kind of game", "gpgames.kinds")


_trusted: set[Domain] = set()


def arena_of(domain: Domain) -> Arena:
    """The arena that plays a game. If its rules are new or changed, they are checked first."""
    if domain not in _trusted:
        _trusted.add(domain)  # beforehand, since a check may itself ask for the arena
        try:
            check_before_use(domain, unchecked_arena)
        except BaseException:
            _trusted.discard(domain)
            raise
    return unchecked_arena(domain)


@functools.cache
def unchecked_arena(domain: Domain) -> Arena:
    return KINDS.load(domain.kind)(domain)


def require_arena(kind: Callable[..., A], domain: Domain, otherwise: str) -> A:
    """The domain's arena, which must be of this class. `otherwise` follows the domain's name."""
    arena: Any = arena_of(domain)
    if kind not in type(arena).__mro__:
        raise InputError(f"{domain.name} {otherwise}")
    found: A = arena
    return found
