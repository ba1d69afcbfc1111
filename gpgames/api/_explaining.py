"""Asking a player about one position."""

from pathlib import Path
from typing import Any

from gpgames.api._players import AnyPlayer, load_player
from gpgames.arena.board import explain as boards
from gpgames.arena.board.arena import board_arena
from gpgames.arena.explanation import Explanation
from gpgames.arena.players import champion_or
from gpgames.arena.puzzle import explain as puzzles
from gpgames.arena.puzzle.arena import attempts, puzzle_arena
from gpgames.arena.solo import explain as solos
from gpgames.errors import InputError
from gpgames.game.board import BoardGame
from gpgames.game.domain import Domain
from gpgames.game.puzzle import Puzzle
from gpgames.game.registry import load_domain
from gpgames.program.breakdown import named_features
from gpgames.program.player import Player
from gpgames.seeds import derive_seed
from gpgames.workers import interruptibly

AnyPosition = str | int | Path | None


def explain(
    domain: str, player: AnyPlayer | None = None, position: AnyPosition = None, *, seed: int = 1
) -> Explanation:
    """The legal moves, best first, each with its value, the line expected and the value's terms."""
    game = _explainable(domain)
    return interruptibly(_explanation, asked_player(game, player), position_text(position), seed)


def best_move(
    domain: str, player: AnyPlayer | None = None, position: AnyPosition = None, *, seed: int = 1
) -> str:
    """The move that `explain` puts first."""
    game = _explainable(domain)
    if not isinstance(game, BoardGame):
        return explain(domain, player, position, seed=seed)[0].move
    state = boards.board_position(game, position_text(position), seed)
    move = interruptibly(
        boards.choose_board_move, asked_player(game, player), state, derive_seed(seed)
    )
    return game.write_move(state, move)


def features(domain: str, position: AnyPosition = None, *, seed: int = 1) -> dict[str, Any]:
    """A position's features by name, as a player that was exported to Python takes them."""
    game, text = _explainable(domain), position_text(position)
    if isinstance(game, BoardGame):
        values = boards.board_values(game, board_arena(game).read(text, seed))
    elif isinstance(game, Puzzle):
        values = puzzles.puzzle_values(game, puzzles.puzzle_position(game, text))
    else:
        values = solos.solo_values(game, text, seed)
    return named_features(game.features, values)


def _explanation(player: Player, position: str | None, seed: int) -> Explanation:
    game = player.domain
    if isinstance(game, BoardGame):
        state = boards.board_position(game, position, seed)
        return boards.explain_board(player, state, derive_seed(seed))
    if isinstance(game, Puzzle):
        instance = puzzles.puzzle_position(game, position)
        return puzzles.explain_puzzle(player, instance, attempts(player, [instance])[0][0])
    return solos.explain_solo(player, position, seed)


def _explainable(name: str) -> Domain:
    game = load_domain(name)
    if game.kind not in ("board", "puzzle", "solo"):
        cause = "only a board game, a puzzle or a one-player game has positions to ask about"
        raise InputError(f"{game.name} is of the kind {game.kind}, and {cause}")
    return game


def asked_player(game: Domain, player: AnyPlayer | None) -> Player:
    if player is None and isinstance(game, Puzzle):
        return puzzle_arena(game).solver()
    return load_player(champion_or("uct", game) if player is None else player, game.name)


def position_text(position: AnyPosition) -> str | None:
    return None if position is None else str(position)
