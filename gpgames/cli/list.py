from typing import Annotated, Any

import typer

from gpgames.cli import _output
from gpgames.cli._options import Json


def command(
    name: Annotated[
        str | None, typer.Argument(metavar="[DOMAIN]", help="List this one, with its features.")
    ] = None,
    json: Json = False,
) -> None:
    """List the domains, with their players and ready runs."""
    from gpgames import api

    for record in api.describe(*filter(None, [name])):
        if json:
            _output.say_json(record)
            continue
        _print_domain(record)
        if name:
            _print_meanings("output", record["outputs"])
            _print_meanings("feature", record["meanings"])
            if record["raw"]:
                _print_meanings("for your own terminals", record["raw"])
    if not name and not json:
        _output.say("Other libraries' games are named gym:ID and openspiel:NAME.")


def _print_domain(record: dict[str, Any]) -> None:
    _output.say(f"{record['domain']}: {record['summary']}")
    for key in ("players", "variants", "primitives", "reproduce"):
        if record[key]:
            _output.say(f"  {key:<10}  {', '.join(record[key])}")
    width = max(map(len, record["runs"]), default=0)
    for number, (run, description) in enumerate(record["descriptions"].items()):
        _output.say(f"  {'' if number else 'runs':<10}  {run:<{width}}  {description}")
    _output.say()


def _print_meanings(heading: str, declared: list[dict[str, Any]]) -> None:
    rows = [
        [
            " ".join([each["name"], *(f"0-{size - 1}" for size in each.get("shape", ()))]),
            each["type"],
            each["meaning"],
        ]
        for each in declared
    ]
    _output.say(_output.table_text("", [heading, "type", "meaning"], rows))
