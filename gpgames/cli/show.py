from typing import Annotated

import typer

from gpgames.cli import _output


def command(
    player: Annotated[
        str, typer.Argument(help="A file, a run folder, or a name: freecell/champion.")
    ],
    simplify: Annotated[bool, typer.Option("--simplify", help="Drop what has no effect.")] = False,
    form: Annotated[
        str,
        typer.Option(
            "--as",
            metavar="FORM",
            help="sexpr, infix, dot, svg, python; for tanks robocode or jar, and for poker table.",
        ),
    ] = "sexpr",
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="An option of the form: name=abc.Shark."),
    ] = None,
) -> None:
    """Print a player, or export it."""
    from gpgames import api

    _output.say(api.show(player, form, simplify=simplify, settings=settings).rstrip("\n"))
