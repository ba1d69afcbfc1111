import sys
from pathlib import Path
from typing import Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._console import Console
from gpgames.cli._options import Json, WorkerCount


def command(
    folders: Annotated[
        list[Path],
        typer.Argument(metavar="DIR...", help="A run, repeats, a sweep, or several to compare."),
    ],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="The page.  [default: DIR/report.html, or for several comparison.html]",
        ),
    ] = None,
    csv: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write a row for each finished run.")
    ] = None,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Write an HTML report on a run, or compare experiments."""
    from gpgames import api

    with Console() as console:
        report = api.compare(*folders, out=out, csv=csv, workers=workers, observer=console)
    if json:
        _output.say_record(report)
    else:
        # Scripts read the page's path from standard output.
        write = _output.say if sys.stdout.isatty() else _output.note
        for table in report.tables():
            write(_output.table_text(*table))
        _output.say(str(report.out))
