from pathlib import Path
from typing import Annotated

import typer

from gpgames.cli._options import DomainName


def command(
    domain_name: DomainName,
    player: Annotated[
        str | None,
        typer.Option(
            "--player",
            metavar="PLAYER",
            help="A file, a run folder, or a name.  [default: champion, or else uct]",
        ),
    ] = None,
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
) -> None:
    """Play a board game or poker against a player."""
    from gpgames import api
    from gpgames.cli._board_play import play_board_game
    from gpgames.cli._hand_play import play_hands

    game = api.play(domain_name, player, side=side, position=position, seed=seed)
    if isinstance(game, api.InteractiveGame):
        play_board_game(game, record)
    else:
        play_hands(game, record)
