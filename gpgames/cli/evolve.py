from pathlib import Path
from typing import Annotated, Any

import typer

from gpgames.cli._options import Json, Scheduler, WorkerCount


def command(
    run: Annotated[str, typer.Argument(help="A game, a run file, or a run from `gpgames list`.")],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The run's folder.  [default: under results/]"),
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="The seed of all chance.  [default: the run's]")
    ] = None,
    overrides: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Change a setting: genome.max_depth=6."),
    ] = None,
    repeat: Annotated[
        int | None, typer.Option(metavar="N", help="Run N consecutive seeds, a subfolder each.")
    ] = None,
    sweep: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=A,B,C", help="Run every combination of these, and compare them."),
    ] = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
    json: Json = False,
) -> None:
    """Evolve a player, and test it beside a baseline."""
    from gpgames import api
    from gpgames.cli._runs import RunConsole, print_results

    changes = [*(overrides or []), *([] if seed is None else [f"seed={seed}"])]
    with RunConsole(json) as console:
        options: dict[str, Any] = {"out": out, "workers": workers, "scheduler": scheduler}
        options |= {"settings": changes, "observer": console}
        if sweep:
            results: list[api.Result] = api.sweep(run, sweep, repeat=repeat, **options)
        elif repeat is None:
            results = [api.evolve(run, **options)]
        else:
            results = api.repeat(run, repeat, **options)
    if not json:
        print_results(results)
