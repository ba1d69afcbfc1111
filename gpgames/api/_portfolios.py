"""Measuring and training the models that choose a player for a board game."""

import itertools
import logging
from collections.abc import Sequence
from pathlib import Path

from gpgames.api._arguments import path_of
from gpgames.arena.board.portfolio import dataset, tabulation
from gpgames.files import write_atomically
from gpgames.game.board import BoardGame
from gpgames.game.workers import workers_for
from gpgames.observer import Observer
from gpgames.stats import Estimate
from gpgames.workers import Threads


def tabulate(
    *domains: str,
    out: str | Path,
    players: Sequence[str] | None = None,
    games: int = 100,
    nodes: int = 5000,
    seed: int = 1,
    workers: int | None = None,
    observer: Observer | None = None,
) -> dict[str, dict[str, float]]:
    """Write board games' concepts and win rates against UCT. Return those by game and player."""
    chosen, specs = tabulation.board_games(domains), players or tabulation.PLAYERS
    done = itertools.count(1)
    slowest = max(chosen, key=lambda game: game.runs_in_python)
    with workers_for(slowest, workers) as threads:

        def play(game: BoardGame, spec: str) -> list[float]:
            scores = tabulation.scores_against_uct(game, spec, games, nodes, seed, threads)
            (observer or Observer()).progress("match", next(done), len(chosen) * len(specs))
            return scores

        wins = tabulation.tabulate(path_of(out), chosen, specs, play)
    rows = zip(wins.rows, wins.values.tolist(), strict=True)
    return {game: dict(zip(wins.columns, row, strict=True)) for game, row in rows}


def train(
    *features: str | Path,
    wins: str | Path | None = None,
    out: str | Path | None = None,
    folds: int = 10,
    by_family: bool = False,
    seed: int = 1,
    workers: int | None = None,
) -> dict[tuple[str, str], Estimate]:
    """The regret of each model that chooses a player for a game, by its name and kind."""
    from gpgames.arena.board.portfolio import training  # which needs an extra

    known, log = dataset.load_examples(features, wins), logging.getLogger("gpgames")
    for note in known.notes:
        log.info(note)
    games, players = known.wins.values.shape
    log.info(f"{games:,} games, {len(known.features.columns):,} features, {players} players.")
    if out is not None:
        write_atomically(path_of(out), training.train_model(known, seed).text())
        log.info(f"Saved the model `{training.SAVED}` in {out}.")
    with Threads(workers) as threads:
        regrets = training.cross_validate(known, folds, by_family, seed, threads)
    return {(each.model, each.kind): each.regret for each in regrets}


def spread(
    *features: str | Path, count: int = 12, exclude: str | Path | None = None
) -> dict[str, float]:
    """Games that are as unlike as can be, each with its least distance to those before it."""
    return dataset.spread_games(features, count, exclude)
