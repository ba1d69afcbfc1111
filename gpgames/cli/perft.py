from typing import Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._options import DomainName, Json, WorkerCount


def command(
    domain_name: DomainName,
    depth: Annotated[int, typer.Argument(metavar="DEPTH", help="The length of a line, in plies.")],
    position: Annotated[
        str | None,
        typer.Option(metavar="TEXT", help="A position, its file, or - for standard input."),
    ] = None,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Count all sequences of moves, to check a game's rules."""
    from gpgames import api

    nodes = api.perft(domain_name, depth, position=position, workers=workers)
    if json:
        _output.say_json({"depth": depth, "nodes": nodes})
    else:
        _output.say(str(nodes))
