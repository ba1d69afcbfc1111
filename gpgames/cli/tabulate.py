from pathlib import Path
from typing import Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._console import Console
from gpgames.cli._options import Json, Seed, WorkerCount


def command(
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="A folder for concepts.csv and wins.csv.")
    ],
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[DOMAIN]...", help="Board games.  [default: those of our tables]"),
    ] = None,
    players: Annotated[
        list[str] | None,
        typer.Option(
            "--player",
            metavar="PLAYER",
            help="Give it once for each player.  [default: the general agents]",
        ),
    ] = None,
    games: Annotated[
        int,
        typer.Option(metavar="N", min=1, help="Games of each player against UCT, at each game."),
    ] = 100,
    nodes: Annotated[
        int,
        typer.Option(
            metavar="N", min=1, max=10**15, help="The positions that a search may make for a move."
        ),
    ] = 5000,
    seed: Seed = 1,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Measure games' traits and players' win rates, for `train`."""
    from gpgames import api

    with Console(quiet_seconds=0) as console:
        wins = api.tabulate(
            *names or (),
            out=out,
            players=players,
            games=games,
            nodes=nodes,
            seed=seed,
            workers=workers,
            observer=console,
        )
    if json:
        _output.say_json(*({"game": game, "wins": row} for game, row in wins.items()))
    else:
        _output.say(f"Wrote {out / 'concepts.csv'} and {out / 'wins.csv'}.")
