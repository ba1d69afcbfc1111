"""Solving puzzles, and games in extensive form."""

import itertools
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from gpgames.api._arguments import path_of
from gpgames.api._players import AnyPlayer, load_player
from gpgames.arena.extensive.games import load_game
from gpgames.arena.puzzle.arena import puzzle_arena
from gpgames.arena.puzzle.solution import Solution
from gpgames.equilibrium.solve import Equilibrium, solve_game
from gpgames.errors import InputError
from gpgames.files import write_atomically
from gpgames.game.registry import load_domain
from gpgames.game.workers import workers_for
from gpgames.observer import Observer


def solve(domain: str, *instances: str | int | Path, **options: Any) -> list[Solution]:
    """All the solutions of `iter_solve`, whose options it takes."""
    return list(iter_solve(domain, *instances, **options))


def iter_solve(
    domain: str,
    *instances: str | int | Path,
    player: AnyPlayer | None = None,
    optimal: bool = False,
    max_nodes: int | None = None,
    memory_mb: int | None = None,
    svg: str | Path | None = None,
    workers: int | None = None,
    observer: Observer | None = None,
) -> Iterator[Solution]:
    """Solve puzzles, each given as a file or as the thing itself: `617`, `"1-100"`, a board."""
    arena = puzzle_arena(load_domain(domain))
    chosen = None if player is None else load_player(player, arena.domain.name)
    solver = arena.solver(chosen, optimal, max_nodes, memory_mb)
    given = [arena.read(str(each)) for each in instances]
    done, count = 0, sum(map(len, given))
    if svg is not None and count != 1:
        raise InputError(f"--svg draws one instance, and here are {count:,}")
    with workers_for(arena.domain, workers) as threads:
        for batch in arena.solve_batches(solver, itertools.chain(*given), count, threads):
            yield from batch
            done += len(batch)
            (observer or Observer()).progress("instance", done, count)
            if svg is not None:
                write_atomically(path_of(svg), batch[0].svg())


def equilibrium(
    game: str | Path,
    *,
    memory: str = "parallel",
    exploitability: float | None = None,
    max_iterations: int | None = None,
    domain: str = "poker",
    on_iteration: Callable[[int, float], None] = lambda number, exploitability: None,
) -> Equilibrium:
    """Solve a game in extensive form, given by its name or as a Gambit file."""
    tree = load_game(load_domain(domain), str(game))
    return solve_game(tree, memory, exploitability, max_iterations, on_iteration)
