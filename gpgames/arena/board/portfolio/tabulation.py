"""Measuring the tables that a selection model learns from: games' concepts, players' win rates."""

from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import fmean

import numpy as np

from gpgames.arena.board.arena import board_arena
from gpgames.arena.board.ensembles import with_budget
from gpgames.arena.board.portfolio.concepts import concepts_of
from gpgames.arena.match import Match
from gpgames.arena.players import load_player
from gpgames.errors import InputError
from gpgames.files import write_atomically, writing
from gpgames.game.board import BoardGame
from gpgames.game.registry import load_domain, working_domains
from gpgames.inputs.table import DataTable
from gpgames.search.board.mcts import GUIDES
from gpgames.search.board.options import IterationOptions
from gpgames.workers import Workers

OPPONENT = "uct"
HEURISTICS = ("material", "mobility", "centre", "lines")
PLAYERS = (*GUIDES, *(f"alphabeta:heuristic={s}{name}" for name in HEURISTICS for s in ("", "-")))


def board_games(names: Sequence[str] = ()) -> list[BoardGame]:
    """The named games, or else every board game that declares concepts, with its variants."""
    bases = [] if names else [each for each in working_domains() if isinstance(each, BoardGame)]
    bases = [each for each in bases if each.concepts]
    names = names or [name for each in bases for name in (each.name, *each.listed_variants)]
    return list(dict.fromkeys(board_arena(load_domain(name)).domain for name in names))


def tabulate(
    out: Path,
    games: Sequence[BoardGame],
    players: Sequence[str],
    play: Callable[[BoardGame, str], Sequence[float]],
) -> DataTable:
    """Write concepts.csv and wins.csv into a folder, and return the win rates."""
    if (out / "wins.csv").exists():
        cause = "it is there already, and measurements are never overwritten"
        raise InputError(cause, str(out / "wins.csv"))
    with writing(out):
        out.mkdir(parents=True, exist_ok=True)
    write_atomically(out / "concepts.csv", concept_table(games).text())
    wins = win_table(games, players, play)
    write_atomically(out / "wins.csv", wins.text())
    return wins


def concept_table(games: Sequence[BoardGame]) -> DataTable:
    columns = sorted({name for game in games for name in concepts_of(game)})
    values = [[concepts_of(game).get(name, 0) for name in columns] for game in games]
    families = [game.family or game.base for game in games]
    return DataTable([game.name for game in games], columns, np.array(values, float), families)


def scores_against_uct(
    game: BoardGame, spec: str, games: int, nodes: int, seed: int, workers: Workers
) -> list[float]:
    """Each game's score, when both sides have so many nodes a move."""
    budget = IterationOptions(search="", nodes=nodes)
    match = Match(
        [with_budget(load_player(n, game), budget) for n in (spec, OPPONENT)], games, seed
    )
    return [each.score for each in match.arena.stream(match.matchups, match.conditions, workers)]


def win_table(
    games: Sequence[BoardGame],
    players: Sequence[str],
    play: Callable[[BoardGame, str], Sequence[float]],
) -> DataTable:
    """Win rates in percent. A cell is empty where the game has no such player."""
    exists = {spec: _games_of(spec, games) for spec in players}
    values = [
        [
            round(100 * fmean(play(game, spec)), 2) if game in exists[spec] else np.nan
            for spec in exists
        ]
        for game in games
    ]
    return DataTable([game.name for game in games], list(exists), np.array(values, float))


def _games_of(spec: str, games: Sequence[BoardGame]) -> list[BoardGame]:
    found, refusals = [], []
    for game in games:
        try:
            load_player(spec, game)
            found.append(game)
        except InputError as error:
            refusals.append(error)
    if not found:
        raise refusals[0]
    return found
