"""Options that several commands share."""

from typing import Annotated

import typer

DomainName = Annotated[str, typer.Argument(metavar="DOMAIN", help="A game; see `gpgames list`.")]
PlayerName = Annotated[
    str,
    typer.Option(
        "--player",
        metavar="PLAYER",
        help="A file, a run folder, or a name such as champion:KEY=VALUE.",
    ),
]
OptionalPlayer = Annotated[
    str | None,
    typer.Option(
        "--player",
        metavar="PLAYER",
        help="A file, a run folder, or a name.  [default: champion, or else uct]",
    ),
]
WorkerCount = Annotated[
    int | None,
    typer.Option("--workers", metavar="N", min=1, help="Cores to use.  [default: all cores]"),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON Lines on standard output.")]
Seed = Annotated[int, typer.Option("--seed", metavar="N", help="The seed of all chance.")]
Conditions = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="Change how games are played: opening_plies=4, noise=0.05, max_steps=500.",
    ),
]
Scheduler = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Spread the work over a Dask cluster."),
]
FeatureTables = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[TABLE]...", help="A CSV file with a row of traits for each game.  [default: ours]"
    ),
]
