"""Finding domains, ours and other packages' alike, through the `gpgames.domains` entry points."""

import contextlib
import copyreg
import functools
import importlib
import sys
import warnings
from collections.abc import Callable
from typing import Any

from gpgames.errors import GpgamesError, InputError, unknown
from gpgames.game.domain import Domain
from gpgames.plugins import Registry, spelt

DOMAINS = Registry[Domain]("domain", "gpgames.domains")
domain_names = DOMAINS.names
# Other libraries' games, such as `gym:CartPole-v1`: by prefix, what makes a domain of the rest.
LIBRARIES = Registry[Callable[[str], Domain]]("library of games", "gpgames.libraries")


def add_domain(domain: Domain, again: Callable[[], object] | None = None) -> None:
    """Register a game from Python. Run again, as in a notebook, it takes its own place."""
    DOMAINS.register(domain.name, again)(domain)
    load_domain.cache_clear()


@functools.cache
def load_domain(name: str) -> Domain:
    key = spelt(name)
    domain = DOMAINS.load(key) if key in domain_names() else _variant(key, name)
    if key in domain_names() and not (isinstance(domain, Domain) and domain.name == key):
        raise GpgamesError(f"the entry point {key} should be a Domain instance named {key!r}")
    copyreg.pickle(type(domain), lambda each: (load_domain, (each.name,)))  # workers have their own
    return domain


def is_domain(name: str) -> bool:
    with contextlib.suppress(InputError):
        return bool(load_domain(name))
    return False


@functools.cache  # so that it stays one object when a game is added
def _variant(key: str, written: str) -> Domain:
    prefix, colon, rest = written.strip().partition(":")
    if colon and spelt(prefix) in LIBRARIES.names():
        borrowed = LIBRARIES.load(prefix)(rest.strip())
        return borrowed if borrowed.name == written else load_domain(borrowed.name)
    base = max((each for each in domain_names() if key.startswith(f"{each}-")), key=len, default="")
    variant = load_domain(base).variant(key.removeprefix(base)) if base else None
    if variant is None:
        listed = load_domain(base).listed_variants if base else ()
        raise InputError(unknown("domain", written, [*domain_names(), *listed]))
    # A variant may be spelt in several ways, and must be one object.
    return variant if variant.name == written else load_domain(variant.name)


def load_function(domain: Domain, reference: str) -> Any:
    """The exporter, importer or reproduction that a domain names as "module:function"."""
    module, _, function = reference.partition(":")
    package = sys.modules[type(domain).__module__].__package__
    return getattr(importlib.import_module(f"{package}.{module}" if package else module), function)


def working_domains() -> list[Domain]:
    """Every domain that loads. One broken package must not hide the others."""
    domains = []
    for name in domain_names():
        try:
            domains.append(load_domain(name))
        except GpgamesError as error:
            warnings.warn(str(error), stacklevel=2)
    return domains
