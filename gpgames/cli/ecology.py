from pathlib import Path
from typing import Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._options import Conditions, DomainName, Json, Seed, WorkerCount


def command(
    domain_name: DomainName,
    players: Annotated[
        list[str], typer.Argument(metavar="PLAYER PLAYER...", help="As in `match`.")
    ],
    types: Annotated[
        int | None, typer.Option(metavar="N", help="Players drawn for each run.  [default: all]")
    ] = None,
    replacement: Annotated[
        bool, typer.Option("--replacement", help="A player may be drawn more than once.")
    ] = False,
    copies: Annotated[
        int, typer.Option(metavar="N", help="Copies of each player at the start.")
    ] = 20,
    generations: Annotated[int, typer.Option(metavar="N", help="Generations of each run.")] = 100,
    runs: Annotated[
        int, typer.Option(metavar="N", help="How many populations to simulate.")
    ] = 1000,
    games: Annotated[
        int,
        typer.Option(metavar="N", help="Games of each pairing, for each of 20 tables of scores."),
    ] = 20,
    seed: Seed = 1,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the curves to this HTML file.")
    ] = None,
    conditions: Conditions = None,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Let players multiply by their scores, and see who is left."""
    from gpgames import api

    fates = api.ecology(
        domain_name,
        *players,
        conditions=conditions,
        plot=plot,
        workers=workers,
        types=types,
        replacement=replacement,
        copies=copies,
        generations=generations,
        runs=runs,
        games=games,
        seed=seed,
    )
    if json:
        _output.say_json(*(fate.record() for fate in fates))
        return
    rows = [
        [name, f"{fitness.size:,}", fitness.text(), frequency.text(".3f")]
        for name, fitness, frequency in sorted(fates, key=lambda each: -each.frequency.mean)
    ]
    columns = ["player", "runs", "fitness [95%]", "frequency [95%]"]
    _output.say(_output.table_text(f"In generation {generations:,}", columns, rows))
