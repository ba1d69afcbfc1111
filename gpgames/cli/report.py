from pathlib import Path
from typing import Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._options import Json, WorkerCount


def command(
    folders: Annotated[
        list[Path], typer.Argument(metavar="DIR...", help="A run, repeats, or several to compare.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The page.  [default: DIR/report.html, or for several comparison.html]",
        ),
    ] = None,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Write an HTML report on a run, or compare experiments."""
    from gpgames import api

    report = api.compare(*folders, out=out, workers=workers)
    if json:
        _output.say_record(report)
    else:
        _output.say(str(report.out))
