from pathlib import Path
from typing import Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._options import FeatureTables, Json, Seed, WorkerCount


def command(
    features: FeatureTables = None,
    wins: Annotated[
        str | None, typer.Option(metavar="TABLE", help="Win rates, by game and player.")
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the model here.")] = None,
    folds: Annotated[
        int, typer.Option(metavar="N", min=2, help="The folds of cross-validation.")
    ] = 10,
    by_family: Annotated[
        bool, typer.Option("--by-family", help="Hold out each family of games in turn.")
    ] = False,
    seed: Seed = 1,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Train a model that chooses the best search for a game."""
    from gpgames import api

    regrets = api.train(
        *features or (),
        wins=wins,
        out=out,
        folds=folds,
        by_family=by_family,
        seed=seed,
        workers=workers,
    )
    if json:
        for (model, kind), regret in regrets.items():
            figures = {"regret": regret.mean, "ci95": regret.ci95}
            _output.say_json({"model": model, "kind": kind, **figures})
    else:
        rows = [[*model, regret.text(".2f")] for model, regret in regrets.items()]
        title = "Win rate lost to the best player, on games that were held out"
        _output.say(_output.table_text(title, ["model", "kind", "regret [95%]"], rows))
