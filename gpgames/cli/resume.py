from pathlib import Path
from typing import Annotated

import typer

from gpgames.cli._options import Json, Scheduler, WorkerCount


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder of a run or repeats.")],
    recover: Annotated[
        bool,
        typer.Option("--recover", help="Go on despite a damaged checkpoint or a changed plug-in."),
    ] = False,
    generations: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, help="Go on to this many in all, even after the end."),
    ] = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    json: Json = False,
) -> None:
    """Go on with an interrupted run, to the same result."""
    from gpgames import api
    from gpgames.cli._runs import RunConsole, print_results

    with RunConsole(json) as console:
        results = api.resume(
            folder,
            recover=recover,
            generations=generations,
            workers=workers,
            scheduler=scheduler,
            observer=console,
        )
    if not json:
        print_results(results)
