"""From a board-game player's settings to the agent that plays for it."""

import functools
from dataclasses import replace
from typing import Any

from gpgames.arena import committees
from gpgames.arena.contest import Entrant, entrant_of
from gpgames.errors import InputError, unknown
from gpgames.game.board import BoardGame
from gpgames.hyper.ensemble import Ensemble
from gpgames.inputs.settings import check
from gpgames.plugins import choices, load_choice
from gpgames.program.player import Player
from gpgames.program.tree import Tree, call
from gpgames.program.vocabulary import Vocabulary
from gpgames.search.board import alphabeta, mcts, uci, wpc
from gpgames.search.board._agent import SearchOptions
from gpgames.search.board._deepening import Deepening
from gpgames.search.board._thinker import CompiledThinker, Thinker

_SEARCHES = "gpgames.search.board"

BUILT_IN = {
    **{name: {"search": name} for name in ("alphabeta", "random", "portfolio", "ensemble")},
    **{name: {"search": "mcts", "guide": name} for name in mcts.GUIDES},
    "weighted-ensemble": {"search": "ensemble", "weighted": "true"},
}


def options_of(player: Player) -> SearchOptions:
    game, options = _game(player), _settled(player)
    if isinstance(options, wpc.Options):
        wpc.cell_weights(game, player.genome)
    elif isinstance(options, committees.Options):
        committees.members_of(game, options)
    elif isinstance(options, uci.Options):
        if player.genome or not game.speaks_uci:
            raise InputError("the search uci is for chess, and takes no program")
    elif isinstance(options, alphabeta.Options) and options.heuristic:
        if player.genome:
            raise InputError("a heuristic takes the place of a program, and this player has one")
        _heuristic(game, options.heuristic)
    return options


def resolved(player: Player) -> Player:
    """A portfolio as the member that it picks, and a heuristic as its program."""
    game, options = _game(player), _settled(player)
    if isinstance(options, committees.Options) and options.search == "portfolio":
        best = max(committees.members_of(game, options), key=lambda member: member.weight)
        return resolved(replace(best.player, name=player.name))
    if isinstance(options, alphabeta.Options) and options.heuristic:
        settings = {key: value for key, value in player.settings.items() if key != "heuristic"}
        tree = _heuristic(game, options.heuristic)
        return Player(game, dict.fromkeys(game.phases, tree), settings, player.name)
    return player


def is_thinker(entrant: Entrant) -> bool:
    """Whether it must be driven from Python."""
    options = entrant.options
    if isinstance(options, alphabeta.Options):
        return bool(options.nodes or options.seconds)
    if isinstance(options, committees.Options):
        return True
    return hasattr(load_choice(_SEARCHES, options.search, "search"), "make_thinker")


def compiled_agent(*team: Entrant) -> Any:
    search, game = load_choice(_SEARCHES, team[0].options.search, "search"), _game(team[0].player)
    if hasattr(search, "make_team"):
        return search.make_team(game, [each.player.genome for each in team])
    return search.make_agent(game, team[0].options, team[0].natives)


def thinker(entrant: Entrant) -> Thinker:
    game, options = _game(entrant.player), entrant.options
    found: Thinker
    if not is_thinker(entrant):
        found = CompiledThinker(game, compiled_agent(entrant))
    elif isinstance(options, alphabeta.Options):
        found = Deepening(game, compiled_agent(entrant), options)
    elif isinstance(options, committees.Options):
        members = committees.members_of(game, options)
        voters = [thinker(entrant_of(member.player)) for member in members]
        votes = [member.weight if options.weighted else 1.0 for member in members]
        found = Ensemble(voters, votes, in_threads=options.parallel and bool(options.seconds))
    else:
        search = load_choice(_SEARCHES, options.search, "search")
        found = search.make_thinker(game, options, entrant.natives)
    found.keeps_alive = entrant
    return found


def _settled(player: Player) -> SearchOptions:
    return _checked(tuple(player.settings.items()), _game(player).usual_depth)


@functools.lru_cache(100)  # a population has one set of settings
def _checked(given: tuple[tuple[str, str], ...], usual_depth: int) -> SearchOptions:
    settings = {"search": "alphabeta", **dict(given)}
    name = settings["search"] = settings["search"].lower()
    if name in committees.KINDS:
        return check(committees.Options, settings)
    if name not in choices(_SEARCHES):
        raise InputError(unknown("search", name, [*choices(_SEARCHES), *committees.KINDS]))
    is_deeper = settings.get("depth", "1") != "1" or settings.keys() & {"nodes", "seconds"}
    if name == "wpc" and is_deeper:
        settings["search"] = "alphabeta"
    if settings["search"] == "alphabeta" and not settings.keys() & {"depth", "nodes", "seconds"}:
        settings["depth"] = str(usual_depth)
    model: type[SearchOptions] = load_choice(_SEARCHES, settings["search"], "search").Options
    return check(model, settings)


@functools.lru_cache(1000)
def _heuristic(game: BoardGame, written: str) -> Tree:
    name = written.lower().removeprefix("+").removeprefix("-").replace("center", "centre")
    if name not in game.heuristics:
        raise InputError(unknown(f"{game.name} heuristic", name, game.heuristics))
    tree = Vocabulary(game.features).parse(game.heuristics[name])
    return call("neg", tree) if written.startswith("-") else tree


def _game(player: Player) -> BoardGame:
    assert isinstance(player.domain, BoardGame)
    return player.domain
