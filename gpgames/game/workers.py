"""The workers that suit a game."""

from gpgames.game.domain import Domain
from gpgames.workers import Threads, Workers, available_cores


def workers_for(domain: Domain, count: int | None = None) -> Workers:
    """Threads for compiled rules, and processes for rules in Python. By default, one a core."""
    if not domain.runs_in_python or (available_cores() if count is None else count) == 1:
        return Threads(count)
    from gpgames.processes import Processes

    return Processes(count)
