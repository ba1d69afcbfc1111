"""Solving games in extensive form."""

from collections.abc import Callable
from pathlib import Path

from gpgames.arena.extensive.games import load_game
from gpgames.equilibrium.solve import Equilibrium, solve_game
from gpgames.game.registry import load_domain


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
