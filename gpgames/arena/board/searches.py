"""From a board-game player's settings to its search."""

import functools

from gpgames.arena.board.ensembles import EnsembleOptions, PortfolioOptions
from gpgames.errors import InputError, unknown
from gpgames.game.board import BoardGame
from gpgames.inputs.settings import check
from gpgames.program.player import Player
from gpgames.search.board.alphabeta import AlphaBetaOptions, RandomOptions
from gpgames.search.board.mcts import GUIDES, MCTSOptions
from gpgames.search.board.openspiel import OpenSpielOptions
from gpgames.search.board.options import SearchOptions
from gpgames.search.board.uci import UCIOptions
from gpgames.search.board.wpc import WPCOptions

SEARCHES: dict[str, type[SearchOptions]] = {
    "alphabeta": AlphaBetaOptions,
    "ensemble": EnsembleOptions,
    "mcts": MCTSOptions,
    "openspiel-mcts": OpenSpielOptions,
    "portfolio": PortfolioOptions,
    "random": RandomOptions,
    "uci": UCIOptions,
    "wpc": WPCOptions,
}
BUILT_IN = {
    **{name: {"search": name} for name in ("alphabeta", "random", "portfolio", "ensemble")},
    **{name: {"search": "mcts", "guide": name} for name in GUIDES},
    "weighted-ensemble": {"search": "ensemble", "weighted": "true"},
}


def search_of(game: BoardGame, player: Player) -> SearchOptions:
    return _checked(tuple(player.settings.items()), game.usual_depth)


@functools.lru_cache(100)  # a population has one set of settings
def _checked(given: tuple[tuple[str, str], ...], usual_depth: int) -> SearchOptions:
    settings = {"search": "alphabeta", **dict(given)}
    name = settings["search"] = settings["search"].lower()
    if name not in SEARCHES:
        raise InputError(unknown("search", name, SEARCHES))
    is_deeper = settings.get("depth", "1") != "1" or settings.keys() & {"nodes", "seconds"}
    if name == "wpc" and is_deeper:
        settings["search"] = "alphabeta"
    if settings["search"] == "alphabeta" and not settings.keys() & {"depth", "nodes", "seconds"}:
        settings["depth"] = str(usual_depth)
    return check(SEARCHES[settings["search"]], settings)
