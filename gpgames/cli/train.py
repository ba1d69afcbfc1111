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
    folds: Annotated[int, typer.Option(metavar="N", min=2, help="Of cross-validation.")] = 10,
    by_family: Annotated[
        bool, typer.Option("--by-family", help="Hold out each family of games in turn.")
    ] = False,
    seed: Seed = 1,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Train the models that choose a player for a game, and print their regret."""
    from gpgames.files import write_atomically
    from gpgames.hyper.examples import load_examples
    from gpgames.hyper.training import SAVED, cross_validate, train_selector
    from gpgames.workers import Threads

    examples = load_examples(features or (), wins)
    games, players = examples.wins.values.shape
    for note in examples.notes:
        _output.note(note)
    _output.note(
        f"{games:,} games, {len(examples.features.columns):,} features, {players} players."
    )
    if out:
        write_atomically(out, train_selector(examples, seed).text())
        _output.note(f"Saved the model `{SAVED}` in {out}.")
    with Threads(workers) as threads:
        regrets = cross_validate(examples, folds, by_family, seed, threads)
    if json:
        for model, kind, _, regret in regrets:
            figures = {"regret": regret.mean, "ci95": regret.ci95}
            _output.say_json({"model": model, "kind": kind, **figures})
    else:
        rows = [[each.model, each.kind, each.regret.text(".2f")] for each in regrets]
        title = "Win rate lost to the best player, on games that were held out"
        _output.say(_output.table_text(title, ["model", "kind", "regret [95%]"], rows))
