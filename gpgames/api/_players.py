"""Loading and showing players."""

from dataclasses import replace
from pathlib import Path

from gpgames.api._arguments import Changes, plain, texts_of
from gpgames.arena import players
from gpgames.errors import InputError
from gpgames.experiment.result import Result
from gpgames.game.registry import load_domain
from gpgames.program.player import Player
from gpgames.report.forms import write_as

AnyPlayer = str | Path | Player | Result


def load_player(player: AnyPlayer, domain: str | None = None) -> Player:
    """A player from a file, a run folder, a name with options, or the S-expression itself."""
    expected = None if domain is None else load_domain(domain)
    if not isinstance(player, Player):
        return players.load_player(str(plain(player)), expected)
    if expected is not None and player.domain.base != expected.base:
        raise InputError(f"this is a {player.domain.name} player, not one for {domain}")
    return replace(player, domain=expected or player.domain)


def show(
    player: AnyPlayer, form: str = "sexpr", *, simplify: bool = False, settings: Changes = None
) -> str:
    """`settings` are an exporter's own options, such as a robot's name."""
    return write_as(load_player(player), form, simplify, texts_of(settings))
