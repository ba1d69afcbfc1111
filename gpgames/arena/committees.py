"""Who takes part in a portfolio or an ensemble, with what budget, and how well each should do."""

import functools
import re
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from gpgames.arena.roster import load_player
from gpgames.errors import InputError, quoted
from gpgames.game.board import BoardGame
from gpgames.hyper.concepts import concepts_of
from gpgames.hyper.selector import SHIPPED, load_selector
from gpgames.program.player import Player
from gpgames.search.board._thinker import IterationOptions

KINDS = ("ensemble", "portfolio")
USUAL_NODES = 5000  # the budget at which the shipped model's games were played
_BUDGETS = {"nodes", "seconds", "iterations"}
_LEAST_WEIGHT = 1e-6
_WITH_OPTIONS = re.compile(r"(.*)\((.*=.*)\)")


class Options(IterationOptions):
    members: str | None = None  # joined by +, with options in brackets: uct+champion(depth=3)
    model: str | None = None
    weighted: bool = False
    parallel: bool = False  # whether each member has the whole budget


class Member(NamedTuple):
    player: Player
    weight: float  # its predicted win rate


@functools.lru_cache(256)
def members_of(game: BoardGame, options: Options) -> list[Member]:
    is_portfolio = options.search == "portfolio"
    if is_portfolio and (options.weighted or options.parallel):
        raise InputError("weighted and parallel are options of an ensemble")
    selector = load_selector(options.model or str(SHIPPED))
    predicted = selector.predict(concepts_of(game))
    if options.members is None:
        members = _suggested(game, predicted)
    else:
        # The model knows nothing of a player that it was not trained with.
        usual, specs = fmean(predicted.values()), map(_spec, options.members.split("+"))
        members = [Member(_loaded(spec, game), predicted.get(spec, usual)) for spec in specs]
    shares = 1 if is_portfolio or options.parallel else len(members)
    return [
        Member(with_budget(player, options, shares), max(weight, _LEAST_WEIGHT))
        for player, weight in members
    ]


def with_budget(player: Player, budget: IterationOptions, shares: int = 1) -> Player:
    """The player with a share of the budget, unless it was given its own or needs none."""
    assert isinstance(player.domain, BoardGame)
    search = player.settings.get("search", "alphabeta").lower()
    if search == "random" or player.settings.keys() & _BUDGETS or "depth=" in player.name:
        return player
    player = replace(player, settings={k: v for k, v in player.settings.items() if k != "depth"})
    if budget.seconds:
        return player.with_settings({"seconds": budget.seconds / shares})
    if budget.iterations and search in ("mcts", *KINDS):
        return player.with_settings({"iterations": max(1, budget.iterations // shares)})
    nodes = budget.nodes or USUAL_NODES
    if budget.iterations:  # each makes about half a random game's positions
        nodes = round(budget.iterations * concepts_of(player.domain)["length"] / 2)
    return player.with_settings({"nodes": max(1, nodes // shares)})


def _suggested(game: BoardGame, predicted: dict[str, float]) -> list[Member]:
    """The model's players that this game has. Of those that differ only in options, the best."""
    best: dict[str, Member] = {}
    for spec in sorted(predicted, key=lambda each: -predicted[each]):
        name = spec.partition(":")[0]
        try:
            best[name] = best.get(name) or Member(_loaded(spec, game), predicted[spec])
        except InputError:
            continue
    if not best:
        raise InputError(f"none of the model's columns is a {game.name} player")
    return list(best.values())


def _spec(member: str) -> str:
    written = _WITH_OPTIONS.fullmatch(member.strip())
    return f"{written[1]}:{written[2].replace(';', ',')}" if written else member.strip()


def _loaded(spec: str, game: BoardGame) -> Player:
    name = spec.partition(":")[0].lower()
    if not name or name.removeprefix("weighted-") in KINDS:
        raise InputError(f"{quoted(spec)} cannot be a member")
    player = load_player(spec, game)
    if player.settings.get("search", "").lower() == "uci":  # a shared file could name any program
        raise InputError("an engine cannot be a member")
    if player.mixture:
        raise InputError(f"the mixture {spec} cannot be a member; choose one with (member=N)")
    return player
