"""What the commands do, as functions.

This module and the interfaces for games that docs/api.md lists are the public API. All else in the
package is private, and may change.
"""

import functools
import itertools
import logging
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from gpgames.arena import roster
from gpgames.arena.board import board_arena
from gpgames.arena.ecology import Ecology, Fate, score_tables, simulate
from gpgames.arena.heat import Album, Standing, load_track
from gpgames.arena.match import Match, Pairing
from gpgames.arena.puzzle import Solution, puzzle_arena
from gpgames.arena.race import race_arena
from gpgames.conformance import check_domain
from gpgames.equilibrium.games import load_game
from gpgames.equilibrium.solve import Equilibrium, solve_game
from gpgames.errors import GpgamesError, InputError
from gpgames.experiment import claims, tabulation
from gpgames.experiment.claims import Claim
from gpgames.experiment.folder import RunFolder, find_runs
from gpgames.experiment.result import Result
from gpgames.experiment.runfile import load_run
from gpgames.experiment.runner import Observer, create_runs
from gpgames.files import write_atomically
from gpgames.game.registry import domain_names as domains
from gpgames.game.registry import load_domain
from gpgames.hyper import examples
from gpgames.inputs.settings import check
from gpgames.program.player import Player
from gpgames.report.finish import finish_runs
from gpgames.report.forms import write_as
from gpgames.report.pages import write_report
from gpgames.search.board import _perft
from gpgames.stats import Estimate
from gpgames.workers import Threads

__all__ = [
    "Claim",
    "Equilibrium",
    "Fate",
    "GpgamesError",
    "InputError",
    "Pairing",
    "Player",
    "Result",
    "Solution",
    "Standing",
    "check_domain",
    "domains",
    "ecology",
    "equilibrium",
    "evolve",
    "load_player",
    "match",
    "perft",
    "race",
    "repeat",
    "report",
    "reproduce",
    "resume",
    "show",
    "solve",
    "spread",
    "tabulate",
    "train",
]

_Run = str | Path | Mapping[str, Any]
_Player = str | Path | Player
_Listener = Callable[[Mapping[str, Any]], object]


def evolve(
    run: _Run,
    *,
    out: str | Path | None = None,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    on_generation: _Listener | None = None,
) -> Result:
    """Evolve a run: a shipped one's name, a file, or a mapping with a run file's keys.

    `settings` changes keys of it, as in `{"seed": 2, "genome.max_depth": 6}`. `on_generation` is
    given each line of the log.
    """
    folders = create_runs(load_run(run, settings), _path_or_none(out))
    return _finish(folders, workers, scheduler, on_generation)[0]


def repeat(
    run: _Run,
    times: int,
    *,
    out: str | Path | None = None,
    settings: Mapping[str, Any] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    on_generation: _Listener | None = None,
) -> list[Result]:
    """Evolve a run with so many consecutive seeds, each in a subfolder of `out`."""
    folders = create_runs(load_run(run, settings), _path_or_none(out), times)
    return _finish(folders, workers, scheduler, on_generation)


def resume(
    folder: str | Path,
    *,
    recover: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    on_generation: _Listener | None = None,
) -> list[Result]:
    """Finish the run or the repeats in a folder. There is a result for each run."""
    return _finish(find_runs(_path(folder)), workers, scheduler, on_generation, recover)


def load_player(player: _Player, domain: str | None = None) -> Player:
    """A player from a file, a run folder, a name with options, or the S-expression itself."""
    expected = None if domain is None else load_domain(domain)
    if not isinstance(player, Player):
        return roster.load_player(str(player), expected)
    if expected is not None and player.domain.base != expected.base:
        raise InputError(f"this is a {player.domain.name} player, not one for {domain}")
    return replace(player, domain=expected or player.domain)


def show(player: _Player, form: str = "sexpr", *, simplify: bool = False) -> str:
    return write_as(load_player(player), form, simplify)


def solve(
    domain: str,
    *instances: str | int | Path,
    player: _Player | None = None,
    optimal: bool = False,
    max_nodes: int | None = None,
    memory_mb: int | None = None,
    workers: int | None = None,
) -> list[Solution]:
    """Solve puzzles, each given as a file or as the thing itself: `617`, `"1-100"`, a board."""
    arena = puzzle_arena(load_domain(domain))
    chosen = None if player is None else load_player(player, arena.domain.name)
    solver = arena.solver(chosen, optimal, max_nodes, memory_mb)
    given = [arena.read(str(each)) for each in instances]
    with Threads(workers) as threads:
        solved = arena.solve(solver, itertools.chain(*given), sum(map(len, given)), threads)
        return [solution for _, _, solution in solved]


def equilibrium(
    game: str | Path,
    *,
    memory: str = "parallel",
    exploitability: float | None = None,
    max_iterations: int | None = None,
    domain: str = "poker",
) -> Equilibrium:
    """Solve a game in extensive form, given by its name or as a Gambit file."""
    tree = load_game(load_domain(domain), str(game))
    return solve_game(tree, memory, exploitability, max_iterations)


def match(
    domain: str,
    *players: _Player,
    games: int = 100,
    seed: int = 1,
    conditions: Mapping[str, Any] | None = None,
    record: str | Path | None = None,
    workers: int | None = None,
) -> list[Pairing]:
    """Play each player against each later one."""
    contest = Match([load_player(each, domain) for each in players], games, seed, conditions)
    if record is not None:
        write_atomically(_path(record), contest.record(Path(record).suffix))
    with Threads(workers) as threads:
        return contest.play(threads)


def ecology(
    domain: str,
    *players: _Player,
    conditions: Mapping[str, Any] | None = None,
    workers: int | None = None,
    **settings: int,
) -> list[Fate]:
    """Let the players multiply by their scores. The settings are the command's options."""
    entered, checked = [load_player(each, domain) for each in players], check(Ecology, settings)
    with Threads(workers) as threads:
        tables = score_tables(entered, checked, conditions or {}, threads)
        return simulate(tables, checked, threads).fates(entered)


def race(
    *tracks: str | int | Path,
    players: Sequence[_Player] = ("champion",),
    laps: int = 5,
    out: str | Path | None = None,
    domain: str = "racing",
    workers: int | None = None,
) -> list[Standing]:
    """Race the players together on each track. With `out`, pictures go into that folder."""
    arena = race_arena(load_domain(domain))
    grid = [players] if isinstance(players, _Player) else players
    drivers = [load_player(each, domain) for each in grid]
    given = [load_track(arena.domain, str(each)) for each in tracks]
    standings: list[Standing] = []
    with Threads(workers) as threads:
        races = arena.race(drivers, given, laps, threads, traced=out is not None)
        album = None if out is None else Album(_path(out))
        for each in races:
            if album:
                album.add(each)
            standings += each.standings()
    return standings


def perft(
    domain: str, depth: int, *, position: str | None = None, workers: int | None = None
) -> int:
    """Count a board game's lines of play of one length."""
    arena = board_arena(load_domain(domain))
    with Threads(workers) as threads:
        return _perft.perft(arena.domain, arena.read(position), depth, threads)


def report(*folders: str | Path, out: str | Path | None = None, workers: int | None = None) -> Path:
    """Write the HTML report of a run, or the comparison of several, and return its path."""
    with Threads(workers) as threads:
        return write_report([_path(each) for each in folders], threads, _path_or_none(out)).out


def reproduce(
    name: str,
    *,
    sample: int | None = None,
    seed: int = 1,
    full: bool = False,
    player: str | Path | None = None,
    data: str | Path | None = None,
    workers: int | None = None,
) -> list[Claim]:
    """Measure a paper's claims."""
    spec = None if player is None else str(player)
    with Threads(workers) as threads:
        request = claims.Request(
            threads, Observer().note, seed, sample, full, spec, data=_path_or_none(data)
        )
        return [each for each in claims.reproduce(name, request) if isinstance(each, Claim)]


def tabulate(
    *domains: str,
    out: str | Path,
    players: Sequence[str] = tabulation.PLAYERS,
    games: int = 100,
    nodes: int = 5000,
    seed: int = 1,
    workers: int | None = None,
) -> dict[str, dict[str, float]]:
    """Write board games' concepts and win rates against UCT. Return those by game and player."""
    with Threads(workers) as threads:
        play = functools.partial(
            tabulation.scores_against_uct, games=games, nodes=nodes, seed=seed, workers=threads
        )
        wins = tabulation.tabulate(_path(out), tabulation.board_games(domains), players, play)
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
    from gpgames.hyper import training  # which needs an extra

    known = examples.load_examples(features, wins)
    if out is not None:
        write_atomically(_path(out), training.train_selector(known, seed).text())
    with Threads(workers) as threads:
        regrets = training.cross_validate(known, folds, by_family, seed, threads)
    return {(each.model, each.kind): each.regret for each in regrets}


def spread(
    *features: str | Path, count: int = 12, exclude: str | Path | None = None
) -> dict[str, float]:
    """Games that are as unlike as can be, each with its least distance to those before it."""
    return examples.spread_games(features, count, exclude)


class _Forwarder(Observer):
    def __init__(self, listener: _Listener | None) -> None:
        self._listener = listener

    def generation(self, folder: Path, record: Mapping[str, Any]) -> None:
        if self._listener:
            self._listener({**record, "out": folder})

    def note(self, text: str) -> None:
        logging.getLogger("gpgames").warning(text)


def _finish(
    folders: Iterable[RunFolder],
    workers: int | None,
    scheduler: str | None,
    listener: _Listener | None,
    recover: bool = False,
) -> list[Result]:
    return list(finish_runs(list(folders), workers, scheduler, _Forwarder(listener), recover))


def _path(path: str | Path) -> Path:
    return Path(path).expanduser()  # as a shell would have done


def _path_or_none(path: str | Path | None) -> Path | None:
    return None if path is None else _path(path)
