from typing import TYPE_CHECKING, Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._console import Console
from gpgames.cli._options import Conditions, DomainName, Json, WorkerCount

if TYPE_CHECKING:
    from gpgames.api import Score

_COLUMNS = ["player", "games", "score [95%]", "lowest", "highest", "steps", "capped"]


def command(
    domain_name: DomainName,
    players: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="PLAYER...",
            help="A file, a run folder, or a name such as champion:KEY=VALUE.  [default: champion]",
        ),
    ] = None,
    games: Annotated[int, typer.Option(metavar="N", min=1, help="Games for each player.")] = 100,
    seed: Annotated[
        int, typer.Option(metavar="N", min=0, help="The first game's seed; the others count up.")
    ] = 1,
    conditions: Conditions = None,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Score players in a one-player game, all on the same games."""
    from gpgames import api

    with Console(on_found=_output.say_record if json else None) as console:
        scores = api.score(
            domain_name,
            *players or [],
            games=games,
            seed=seed,
            conditions=conditions,
            workers=workers,
            observer=console,
        )
    if not json:
        _output.say(_output.table_text("", _COLUMNS, list(map(_row, scores))).rstrip())


def _row(each: "Score") -> list[str]:
    figures = (f"{value:,.7g}" for value in (min(each.scores), max(each.scores)))
    counts = f"{each.steps:,.1f}", f"{each.capped:,}"
    return [each.player, f"{each.games:,}", each.score.text(), *figures, *counts]
