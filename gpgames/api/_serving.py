"""Playing in a browser."""

import secrets
from pathlib import Path

from gpgames.api._arguments import path_or_none
from gpgames.api._explaining import AnyPosition, asked_player, position_text
from gpgames.api._players import AnyPlayer
from gpgames.arena.board.interactive import InteractiveGame
from gpgames.arena.players import front_of
from gpgames.arena.puzzle.explain import puzzle_position
from gpgames.errors import InputError
from gpgames.game.puzzle import Puzzle
from gpgames.game.registry import load_domain
from gpgames.program.player import Player
from gpgames.web.board import BoardSession
from gpgames.web.puzzle import PuzzleSession
from gpgames.web.server import WebServer


def serve(
    domain: str,
    player: AnyPlayer | None = None,
    *,
    side: str | None = None,
    position: AnyPosition = None,
    seed: int | None = None,
    record: str | Path | None = None,
    port: int = 0,
) -> WebServer:
    """Start the page of `play --web` for a board game or a puzzle. Port 0 is any free one."""
    game, text = load_domain(domain), position_text(position)
    if game.kind not in ("board", "puzzle"):
        raise InputError(f"--web is for board games and puzzles, and {game.name} is neither")
    opponent = asked_player(game, player)
    front = [] if player is None or isinstance(player, Player) else front_of(str(player), game)
    if isinstance(game, Puzzle):
        if side is not None or record is not None:
            raise InputError(f"--side and --record do not apply to {game.name}, which is a puzzle")
        return WebServer(PuzzleSession(opponent, front, puzzle_position(game, text)), port)
    start = InteractiveGame(opponent, side, text, 1 if seed is None else seed)

    def begin(chosen: str | None) -> InteractiveGame:
        return start.again(chosen, secrets.randbits(32) if seed is None else seed)

    return WebServer(BoardSession(opponent, front, begin, path_or_none(record)), port)
