from typing import Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._options import FeatureTables, Json


def command(
    features: FeatureTables = None,
    count: Annotated[int, typer.Option(metavar="N", min=1, help="How many to choose.")] = 12,
    exclude: Annotated[
        str | None, typer.Option(metavar="TABLE", help="Choose none of this table's games.")
    ] = None,
    json: Json = False,
) -> None:
    """Choose test games that are as unlike each other as can be."""
    from gpgames import api

    chosen = api.spread(*features or (), count=count, exclude=exclude)
    if json:
        _output.say_json(*({"game": game, "distance": each} for game, each in chosen.items()))
    else:
        rows = [[game, f"{distance:.3f}"] for game, distance in chosen.items()]
        _output.say(_output.table_text("", ["game", "least distance to those above"], rows))
