from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._console import Console
from gpgames.cli._options import Json, WorkerCount

if TYPE_CHECKING:
    from gpgames.api import Standing

_COLUMNS = ["track", "player", "position", "result", "laps", "mean mph", "best lap mph", "damage"]


def command(
    tracks: Annotated[
        list[str],
        typer.Argument(
            metavar="TRACK...",
            help="A .trk or .csv file, - for standard input, a shipped track such as labyrinth, "
            "or a generated one's number.",
        ),
    ],
    players: Annotated[
        list[str] | None,
        typer.Option(
            "--player",
            metavar="PLAYER",
            help="A file, a run folder or a name. Repeat it for more cars.  [default: champion]",
        ),
    ] = None,
    laps: Annotated[int, typer.Option(metavar="N", min=1, help="The length of each race.")] = 5,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="A folder for each race's driven line and replay."),
    ] = None,
    domain_name: Annotated[
        str, typer.Option("--domain", metavar="DOMAIN", help="The racing game.")
    ] = "racing",
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Race round tracks, alone or with several cars."""
    from gpgames import api

    with Console(on_found=_output.say_record if json else None) as console:
        cars = api.race(
            *tracks,
            players=players or ["champion"],
            laps=laps,
            out=out,
            domain=domain_name,
            workers=workers,
            observer=console,
        )
    if not json:
        _output.say(_output.table_text("", _COLUMNS, list(map(_row, cars))).rstrip())


def _row(car: "Standing") -> list[str]:
    laps = f"{car.laps}, {car.cut_laps} cut" if car.cut_laps else str(car.laps)
    speeds = [f"{each:.2f}" if each else "-" for each in (car.mean_mph, car.best_lap_mph)]
    return [car.track, car.player, str(car.position), car.status, laps, *speeds, f"{car.damage:,}"]
