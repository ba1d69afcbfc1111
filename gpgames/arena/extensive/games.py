"""From what a user calls a game, a name or a file, to its tree."""

import functools
from pathlib import Path

from gpgames.equilibrium.gambit import read_game
from gpgames.errors import InputError, unknown
from gpgames.game.domain import Domain
from gpgames.game.extensive import ExtensiveGame
from gpgames.game.tree import GameTree
from gpgames.inputs.text import blaming, names_file, read_text


def load_game(domain: Domain, spec: str) -> GameTree:
    if not isinstance(domain, ExtensiveGame):
        raise InputError(f"{domain.name} has no games in extensive form")
    # As with players, a name beats a file of the same name, which can be given as ./NAME.
    if (named := domain.tree(spec)) is not None:
        return named
    if not (names_file(spec) or Path(spec).suffix or "/" in spec):
        raise InputError(f"{unknown('game', spec, domain.games)} (or give an .efg or .nfg file)")
    with blaming(spec) as source:
        return _read(read_text(spec), source)


_read = functools.lru_cache(4)(read_game)  # one text gives one tree, and so what was cached for it
