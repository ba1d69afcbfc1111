"""Solving puzzles."""

import itertools
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gpgames.arena.puzzle.arena import puzzle_arena
from gpgames.arena.puzzle.solution import Solution
from gpgames.errors import InputError
from gpgames.files import write_atomically
from gpgames.game.registry import load_domain
from gpgames.game.workers import workers_for
from gpgames.observer import Observer

if TYPE_CHECKING:
    from gpgames.api._players import AnyPlayer


def solve(domain: str, *instances: str | int | Path, **options: Any) -> list[Solution]:
    """All the solutions of `iter_solve`, whose options it takes."""
    return list(iter_solve(domain, *instances, **options))


def iter_solve(
    domain: str,
    *instances: str | int | Path,
    player: "AnyPlayer | None" = None,
    optimal: bool = False,
    max_nodes: int | None = None,
    memory_mb: int | None = None,
    svg: str | Path | None = None,
    workers: int | None = None,
    observer: Observer | None = None,
) -> Iterator[Solution]:
    """Solve puzzles, each given as a file or as the thing itself: `617`, `"1-100"`, a board."""
    arena = puzzle_arena(load_domain(domain))
    if not isinstance(player, str | None):
        from gpgames.api._players import load_player

        player = load_player(player, arena.domain.name)
    solver = arena.solver(player, optimal, max_nodes, memory_mb)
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
                write_atomically(Path(svg).expanduser(), batch[0].svg())
