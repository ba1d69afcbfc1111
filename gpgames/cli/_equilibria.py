"""`solve` for games in extensive form."""

import time
from collections.abc import Sequence

from gpgames import api
from gpgames.cli import _output

_SECONDS_BETWEEN_LINES = 5.0
_MOST_SITUATIONS = 1000


def solve_games(
    domain: str,
    specs: Sequence[str],
    memory: str | None,
    target: float | None,
    max_iterations: int | None,
    as_json: bool,
) -> None:
    next_line = time.monotonic() + _SECONDS_BETWEEN_LINES

    def tell(number: int, exploitability: float) -> None:
        nonlocal next_line
        if time.monotonic() >= next_line:
            _output.note(f"iteration {number:,}  exploitability {exploitability:.3g}")
            next_line = time.monotonic() + _SECONDS_BETWEEN_LINES

    for spec in specs:
        found = api.equilibrium(
            spec,
            memory=memory or "parallel",
            exploitability=target,
            max_iterations=max_iterations,
            domain=domain,
            on_iteration=tell,
        )
        if as_json:
            _output.say_json(found.record())
        else:
            _print(found)


def _print(found: api.Equilibrium) -> None:
    if sum(map(len, found.strategy.values())) <= _MOST_SITUATIONS:
        _output.say(found.table())
    else:
        _output.say("The strategy is long; --json holds it.")
    first, second = (f"{round(each, 12) + 0:.9g}" for each in found.payoffs)
    _output.say(
        f"{found.game}: value {first} for the first player and {second} for the second; "
        f"exploitability {found.exploitability:.2g} after {found.iterations:,} iterations"
    )
