from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from gpgames.cli import _output
from gpgames.cli._console import Console
from gpgames.cli._options import Json, Seed, WorkerCount

if TYPE_CHECKING:
    from gpgames.api import Claim


def command(
    name: Annotated[
        str | None, typer.Argument(help="One from `gpgames list`.  [default: all]")
    ] = None,
    sample: Annotated[
        int | None, typer.Option(metavar="N", min=2, help="How many deals, boards or games to use.")
    ] = None,
    full: Annotated[bool, typer.Option("--full", help="The paper's whole protocol; slow.")] = False,
    player: Annotated[
        str | None,
        typer.Option(
            "--player", metavar="PLAYER", help="Measure this player in place of the champion."
        ),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="A folder for pictures.")] = None,
    data: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", exists=True, file_okay=False, help="Published data, such as real tracks."
        ),
    ] = None,
    seed: Seed = 1,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Measure a paper's claims, and say which hold."""
    from gpgames import api

    if player and not name:
        raise api.InputError("--player needs the name of one reproduction")

    def print_at_once(found: Any) -> None:
        if not isinstance(found, api.Claim):
            text = _output.table_text(found.title, found.columns, found.rows)
            (_output.note if json else _output.say)(text)
        elif json:
            _output.say_record(found)

    for each in [name] if name else api.reproductions():
        try:
            claims = api.reproduce(
                each,
                sample=sample,
                seed=seed,
                full=full,
                player=player,
                data=data,
                out=out,
                workers=workers,
                observer=Console(on_found=print_at_once),
            )
        except api.GpgamesError as error:
            if name:
                raise
            _output.note(f"Leaving out {each}: {error}")
            continue
        if claims and not json:
            columns = ["claim", "published", "measured [95%]", "sample", "verdict"]
            _output.say(_output.table_text(f"Claims: {each}", columns, list(map(_row, claims))))


def _row(found: "Claim") -> list[str]:
    figures = [f"{found.published:g}", found.measured.text(), f"{found.measured.size:,}"]
    return [found.claim, *figures, found.verdict]
