import os
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from gpgames.cli import _output
from gpgames.cli._options import DomainName, OptionalPlayer


def command(
    domain_name: DomainName,
    player: OptionalPlayer = None,
    side: Annotated[
        str | None, typer.Option(metavar="NAME", help="Your side.  [default: the one to move]")
    ] = None,
    position: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Begin here: a position, or its file.")
    ] = None,
    record: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Keep the game in this file.")
    ] = None,
    seed: Annotated[
        int | None, typer.Option(metavar="N", help="The seed of all chance.  [default: a new one]")
    ] = None,
    web: Annotated[
        bool, typer.Option("--web", help="Play in a browser, or step through a puzzle there.")
    ] = False,
    port: Annotated[
        int | None, typer.Option(metavar="N", help="The page's port.  [default: any free one]")
    ] = None,
) -> None:
    """Play a board game or poker against a player."""
    from gpgames import api
    from gpgames.cli._board_play import play_board_game
    from gpgames.cli._hand_play import play_hands

    if web:
        options = {"side": side, "position": position, "seed": seed, "record": record}
        _show_page(domain_name, player, port=port or 0, **options)
        return
    if port is not None:
        raise api.InputError("--port applies only with --web")
    game = api.play(domain_name, player, side=side, position=position, seed=seed)
    if isinstance(game, api.InteractiveGame):
        play_board_game(game, record)
    else:
        play_hands(game, record)


def _show_page(domain_name: str, player: str | None, **options: Any) -> None:
    import webbrowser

    from gpgames import api

    _output.note("Getting the player ready.")
    with api.serve(domain_name, player, **options) as server:
        print(server.url, flush=True)
        _output.note("Open that address in a browser. Ctrl-C ends the game.")
        # Without a display, Python would start a text browser in this terminal.
        has_display = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
        if has_display and sys.stdout.isatty():
            webbrowser.open(server.url)
        server.wait()
