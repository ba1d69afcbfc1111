"""Who takes part in a portfolio or an ensemble, with what budget, and how well each should do."""

import contextlib
import functools
import re
from collections.abc import Mapping
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from gpgames.arena.board.portfolio.concepts import concepts_of
from gpgames.arena.board.portfolio.model import SHIPPED, PortfolioModel, read_model
from gpgames.arena.players import load_player, self_contained
from gpgames.arena.two_player import compile_player, two_player_arena
from gpgames.errors import InputError, quoted
from gpgames.game.board import BoardGame
from gpgames.inputs.settings import Origin
from gpgames.inputs.text import read_text
from gpgames.program.compiler import Code
from gpgames.program.player import Player
from gpgames.search.board.bot import Bot
from gpgames.search.board.options import IterationOptions
from gpgames.search.board.voting import VotingBot

KINDS = ("ensemble", "portfolio")
USUAL_NODES = 5000  # the budget at which the shipped model's games were played
_BUDGETS = {"nodes", "seconds", "iterations"}
_LEAST_WEIGHT = 1e-6
_WITH_OPTIONS = re.compile(r"(.*)\((.*=.*)\)")


class Member(NamedTuple):
    player: Player
    weight: float  # its predicted win rate


class PortfolioOptions(IterationOptions):
    """The member that the model predicts to be the best."""

    members: str | None = None  # joined by +, with options in brackets: uct+champion(depth=3)
    model: str | None = None
    weighted: bool = False
    parallel: bool = False  # whether each member has the whole budget

    def resolved(self, game: BoardGame, player: Player) -> Player:
        if self.weighted or self.parallel:
            raise InputError("weighted and parallel are options of an ensemble")
        best = max(members_of(game, self, player), key=lambda member: member.weight)
        return two_player_arena(game).resolved(replace(best.player, name=player.name))

    def files(self, game: BoardGame, player: Player, origin: Origin) -> Mapping[str, str]:
        files = dict(player.files)
        if self.model and self.model not in files:
            path = origin.beside(self.model)
            files[self.model] = read_model(read_text(path), str(path)).text()
        for spec in self.specs or _model(self, files).players:
            # A member that cannot be loaded is refused, or passed over, where it is needed.
            with contextlib.suppress(InputError):
                if spec not in files and _is_allowed(spec):
                    text = self_contained(spec, game, origin)
                    files |= {spec: text} if text != spec else {}
        return files

    @property
    def specs(self) -> list[str]:
        return [] if self.members is None else list(map(_spec, self.members.split("+")))


class EnsembleOptions(PortfolioOptions):
    """The members vote."""

    def resolved(self, game: BoardGame, player: Player) -> Player:
        members_of(game, self, player)
        return player

    def bot(self, game: BoardGame, player: Player, code: Code) -> Bot:
        members = members_of(game, self, player)
        ready = [compile_player(member.player) for member in members]
        voters = [each.options.bot(game, each.player, each.code) for each in ready]
        votes = [member.weight if self.weighted else 1.0 for member in members]
        return VotingBot(voters, votes, in_threads=self.parallel and bool(self.seconds))


def members_of(game: BoardGame, options: PortfolioOptions, player: Player) -> list[Member]:
    return _members(game, options, tuple(player.files.items()))


@functools.lru_cache(256)
def _members(
    game: BoardGame, options: PortfolioOptions, named: tuple[tuple[str, str], ...]
) -> list[Member]:
    files = dict(named)
    predicted = _model(options, files).predict(concepts_of(game))
    usual = fmean(predicted.values())  # the model knows nothing of a player that it has not met
    members = [
        Member(_loaded(spec, game, files), predicted.get(spec, usual)) for spec in options.specs
    ] or _suggested(game, predicted, files)
    shares = 1 if options.search == "portfolio" or options.parallel else len(members)
    return [
        Member(with_budget(player, options, shares), max(weight, _LEAST_WEIGHT))
        for player, weight in members
    ]


def _model(options: PortfolioOptions, files: Mapping[str, str]) -> PortfolioModel:
    path = options.model or str(SHIPPED)
    return read_model(files.get(path) or read_text(path), path)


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


def _suggested(
    game: BoardGame, predicted: dict[str, float], files: Mapping[str, str]
) -> list[Member]:
    """The model's players that this game has. Of those that differ only in options, the best."""
    best: dict[str, Member] = {}
    for spec in sorted(predicted, key=lambda each: -predicted[each]):
        name = spec.partition(":")[0]
        try:
            best[name] = best.get(name) or Member(_loaded(spec, game, files), predicted[spec])
        except InputError:
            continue
    if not best:
        raise InputError(f"none of the model's columns is a {game.name} player")
    return list(best.values())


def _spec(member: str) -> str:
    written = _WITH_OPTIONS.fullmatch(member.strip())
    return f"{written[1]}:{written[2].replace(';', ',')}" if written else member.strip()


def _is_allowed(spec: str) -> bool:
    return spec.partition(":")[0].lower().removeprefix("weighted-") not in ("", *KINDS)


def _loaded(spec: str, game: BoardGame, files: Mapping[str, str]) -> Player:
    if not _is_allowed(spec):
        raise InputError(f"{quoted(spec)} cannot be a member")
    player = load_player(files.get(spec, spec), game)
    if player.settings.get("search", "").lower() == "uci":  # a shared file could name any program
        raise InputError("an engine cannot be a member")
    if player.mixture:
        raise InputError(f"the mixture {spec} cannot be a member; choose one with (member=N)")
    return player
