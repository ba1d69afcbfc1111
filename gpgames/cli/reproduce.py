from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gpgames.cli import _output
from gpgames.cli._options import Json, Seed, WorkerCount

if TYPE_CHECKING:
    from gpgames.experiment.claims import Claim, Table


def command(
    name: Annotated[
        str | None, typer.Argument(help="One from `gpgames list`.  [default: all]")
    ] = None,
    sample: Annotated[
        int | None, typer.Option(metavar="N", min=2, help="How many deals, boards or games to use.")
    ] = None,
    full: Annotated[bool, typer.Option("--full", help="The paper's whole protocol; slow.")] = False,
    player: Annotated[
        str | None, typer.Option("--player", metavar="PLAYER", help="In place of the shipped one.")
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
    from gpgames.errors import GpgamesError, InputError
    from gpgames.experiment.claims import Request, reproduce, reproduction_names
    from gpgames.workers import Threads

    if player and not name:
        raise InputError("--player needs the name of one reproduction")
    _output.announce_compiling()
    with Threads(workers) as threads:
        request = Request(threads, _output.note, seed, sample, full, player, out, data)
        for each in [name] if name else reproduction_names():
            try:
                _print_findings(each, reproduce(each, request), json)
            except GpgamesError as error:
                if name:
                    raise
                _output.note(f"Leaving out {each}: {error}")


def _print_findings(name: str, findings: "Iterable[Claim | Table]", json: bool) -> None:
    from gpgames.experiment.claims import Claim

    rows = []
    for found in findings:
        if not isinstance(found, Claim):
            text = _output.table_text(found.title, found.columns, found.rows)
            (_output.note if json else _output.say)(text)
        elif json:
            _output.say_json(found.record())
        else:
            figures = [f"{found.published:g}", found.measured.text(), f"{found.measured.size:,}"]
            rows.append([found.claim, *figures, found.verdict + " (vague)" * found.is_vague])
    if rows:
        columns = ["claim", "published", "measured [95%]", "sample", "verdict"]
        _output.say(_output.table_text(f"Claims: {name}", columns, rows))
