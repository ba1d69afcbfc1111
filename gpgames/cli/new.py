import shlex
from pathlib import Path
from typing import Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._options import Json

_FIRST_TRY = {"board": "play {}", "puzzle": "solve {} 1", "solo": "score {} random"}


def command(
    name: Annotated[str, typer.Argument(metavar="NAME", help="The game's name, such as my-game.")],
    kind: Annotated[
        str, typer.Option("--kind", metavar="KIND", help="board, puzzle or solo.")
    ] = "board",
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write here.  [default: NAME.py]")
    ] = None,
    json: Json = False,
) -> None:
    """Write a small working game in plain Python, for you to edit."""
    from gpgames import api

    path = api.new(name, kind, out=out)
    name, kind = (each.strip().lower().replace("_", "-") for each in (name, kind))
    if json:
        _output.say_json({"domain": name, "kind": kind, "out": str(path)})
        return
    _output.say(f"Wrote {path}. Try it, and then make its rules your own:")
    for words in (_FIRST_TRY[kind], "evolve {}"):
        _output.say(f"  gpgames {words.format(name)} --plugin {shlex.quote(str(path))}")
