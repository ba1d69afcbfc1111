from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._console import Console
from gpgames.cli._options import Conditions, DomainName, Json, Seed, WorkerCount

if TYPE_CHECKING:
    from gpgames.api import Pairing


def command(
    domain_name: DomainName,
    players: Annotated[
        list[str],
        typer.Argument(
            metavar="PLAYER PLAYER...",
            help="A file, a run folder, or a name such as champion:KEY=VALUE.",
        ),
    ],
    games: Annotated[int, typer.Option(metavar="N", min=1, help="Games of each pairing.")] = 100,
    seed: Seed = 1,
    record: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the games to this file.")
    ] = None,
    epsilon: Annotated[
        float | None,
        typer.Option(metavar="P", min=0, max=1, help="The chance that a move is a random one."),
    ] = None,
    conditions: Conditions = None,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Play a match, or with three players or more a round robin."""
    from gpgames import api

    changes = [*(conditions or []), *([] if epsilon is None else [f"epsilon={epsilon:.17f}"])]
    with Console() as console:
        pairings = api.match(
            domain_name,
            *players,
            games=games,
            seed=seed,
            conditions=changes,
            record=record,
            workers=workers,
            observer=console,
        )
    if json:
        _output.say_json(*(pairing.record() for pairing in pairings))
        return
    _print_pairings(pairings)
    # The first player meets every other in turn.
    rated = [(p.ratings[1], p.players[1]) for p in pairings[: len(players) - 1] if p.ratings]
    if pairings[0].ratings:
        rated.insert(0, (pairings[0].ratings[0], pairings[0].players[0]))
        rows = [[name, elo.text("+.0f")] for elo, name in sorted(rated, key=lambda r: -r[0].mean)]
        _output.say(_output.table_text("", ["player", "Elo [95%]"], rows))


def _print_pairings(pairings: Sequence["Pairing"]) -> None:
    names = list(dict.fromkeys(name for pairing in pairings for name in pairing.measures))
    columns = ["player", "opponent", "wins", "draws", "losses", "score [95%]"]
    rows = [
        [
            *pairing.players,
            *(f"{count:,}" for count in (pairing.wins, pairing.draws, pairing.losses)),
            pairing.score.text(".3f"),
            *(" : ".join(map(_figure, pairing.measures.get(name, ()))) for name in names),
        ]
        for pairing in pairings
    ]
    headings = [name.replace("_", " ") for name in names]
    _output.say(_output.table_text("", [*columns, *headings], rows))


def _figure(value: float) -> str:
    return f"{value:.3f}" if abs(value) < 10 else f"{value:,.1f}"
