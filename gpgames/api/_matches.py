"""Players against each other, against the clock, and against a person."""

import itertools
import logging
import secrets
from collections.abc import Sequence
from pathlib import Path

from gpgames.api._arguments import Changes, changes_of, path_of
from gpgames.api._players import AnyPlayer, load_player
from gpgames.arena.board.arena import board_arena
from gpgames.arena.board.interactive import InteractiveGame
from gpgames.arena.ecology import Ecology, Fate, score_tables, simulate
from gpgames.arena.extensive.interactive import InteractiveHands
from gpgames.arena.match import Match, Pairing
from gpgames.arena.players import champion_or
from gpgames.arena.simulation.race import race_arena
from gpgames.arena.simulation.tracks import RacePictures, load_track
from gpgames.arena.two_player import two_player_arena
from gpgames.errors import InputError
from gpgames.files import write_atomically
from gpgames.game.race import Standing
from gpgames.game.registry import load_domain
from gpgames.game.workers import workers_for
from gpgames.inputs.settings import check
from gpgames.observer import Observer
from gpgames.program.player import Player
from gpgames.search.board import perft as counting
from gpgames.workers import interruptibly


def match(
    domain: str,
    *players: AnyPlayer,
    games: int = 100,
    seed: int = 1,
    conditions: Changes = None,
    record: str | Path | None = None,
    workers: int | None = None,
    observer: Observer | None = None,
) -> list[Pairing]:
    """Play each player against each later one."""
    meeting = Match(_entered(domain, players), games, seed, changes_of(conditions))
    if record is not None:
        write_atomically(path_of(record), interruptibly(meeting.record, Path(record).suffix))
    done, total, heard = itertools.count(1), games * len(meeting.matchups), observer or Observer()
    with workers_for(load_domain(domain), workers) as threads:
        return meeting.play(threads, lambda: heard.progress("game", next(done), total))


def ecology(
    domain: str,
    *players: AnyPlayer,
    conditions: Changes = None,
    plot: str | Path | None = None,
    workers: int | None = None,
    **settings: int | None,
) -> list[Fate]:
    """Let the players multiply by their scores. The settings are the command's options."""
    entered, checked = _entered(domain, players), check(Ecology, settings)
    with workers_for(load_domain(domain), workers) as threads:
        tables = score_tables(entered, checked, changes_of(conditions), threads)
        history = simulate(tables, checked, threads)
    if plot is not None:
        from gpgames.report.ecology import ecology_plots  # Matplotlib is slow to import
        from gpgames.report.plots import page_of

        shown = {player.name: place for place, player in enumerate(entered)}
        write_atomically(path_of(plot), page_of(*ecology_plots(history, shown)))
    return history.fates(entered)


def race(
    *tracks: str | int | Path,
    players: Sequence[AnyPlayer] = ("champion",),
    laps: int = 5,
    out: str | Path | None = None,
    domain: str = "racing",
    workers: int | None = None,
    observer: Observer | None = None,
) -> list[Standing]:
    """Race the players together on each track. With `out`, pictures go into that folder."""
    arena, observer = race_arena(load_domain(domain)), observer or Observer()
    grid = [players] if isinstance(players, AnyPlayer) else players
    drivers = [load_player(each, domain) for each in grid]
    given = [load_track(arena.domain, str(each)) for each in tracks]
    standings: list[Standing] = []
    with workers_for(load_domain(domain), workers) as threads:
        races = arena.race(drivers, given, laps, threads, traced=out is not None)
        pictures = None if out is None else RacePictures(path_of(out))
        for done, each in enumerate(races, 1):
            if pictures:
                written = ", ".join(map(str, pictures.add(each)))
                logging.getLogger("gpgames").info(f"Wrote {written}")
            for standing in each.standings():
                standings.append(standing)
                observer.found(standing)
            observer.progress("track", done, len(given))
    return standings


def perft(
    domain: str, depth: int, *, position: str | None = None, workers: int | None = None
) -> int:
    """Count a board game's lines of play of one length."""
    arena = board_arena(load_domain(domain))
    with workers_for(load_domain(domain), workers) as threads:
        return counting.perft(arena.domain, arena.read(position), depth, threads)


def play(
    domain: str,
    player: AnyPlayer | None = None,
    *,
    side: str | None = None,
    position: str | None = None,
    seed: int | None = None,
) -> InteractiveGame | InteractiveHands:
    """A board game, or hands of poker, between the caller and a player."""
    player = champion_or("uct", load_domain(domain)) if player is None else player
    opponent, seed = load_player(player, domain), secrets.randbits(32) if seed is None else seed
    if opponent.domain.kind == "board":
        return InteractiveGame(opponent, side, position, seed)
    hands = InteractiveHands(opponent, side, seed)
    if position is not None:
        raise InputError(f"--position does not apply to {opponent.domain.name}")
    return hands


def _entered(domain: str, players: Sequence[AnyPlayer]) -> list[Player]:
    two_player_arena(load_domain(domain))  # the wrong kind of game comes before a wrong name
    return [load_player(each, domain) for each in players]
