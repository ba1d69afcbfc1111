import textwrap
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from gpgames.cli import _output
from gpgames.cli._console import Console
from gpgames.cli._options import DomainName, Json, WorkerCount
from gpgames.errors import InputError

if TYPE_CHECKING:
    from gpgames.api import Solution


def command(
    domain_name: DomainName,
    instances: Annotated[
        list[str],
        typer.Argument(
            metavar="INSTANCE...",
            help="A file, - for standard input, or the thing itself: 617, 1-32000, a board, a FEN.",
        ),
    ],
    player: Annotated[
        str | None,
        typer.Option(
            "--player",
            metavar="PLAYER",
            help="A file, a run folder, or a name such as champion:KEY=VALUE.  [default: champion]",
        ),
    ] = None,
    optimal: Annotated[bool, typer.Option("--optimal", help="Find a shortest solution.")] = False,
    max_nodes: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Give up after so many expansions.")
    ] = None,
    memory_mb: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Give up when a search has used so much.")
    ] = None,
    steps: Annotated[
        bool, typer.Option("--steps", help="Draw the start, and number the moves in plain words.")
    ] = False,
    svg: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write one solution as an animated SVG.")
    ] = None,
    memory: Annotated[
        str | None,
        typer.Option(
            metavar="KIND", help="For poker, the Nash memory: parallel, naive or symmetric."
        ),
    ] = None,
    exploitability: Annotated[
        float | None,
        typer.Option(
            metavar="X",
            min=0,
            help="For poker, stop once a best response gains no more than X.  [default: 0]",
        ),
    ] = None,
    max_iterations: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="For poker, stop after N rounds.")
    ] = None,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Solve puzzles, chess problems, or a game of poker."""
    from gpgames import api

    if api.kind_of(domain_name) == "extensive":
        from gpgames.cli._equilibria import solve_games

        _refuse(domain_name, player=player, max_nodes=max_nodes, memory_mb=memory_mb)
        _refuse(domain_name, steps=steps or None, svg=svg)
        solve_games(domain_name, instances, memory, exploitability, max_iterations, json)
        return
    _refuse(
        domain_name, memory=memory, exploitability=exploitability, max_iterations=max_iterations
    )
    totals: Counter[str] = Counter()
    with _Batches() as console:
        for solution in api.iter_solve(
            domain_name,
            *instances,
            player=player,
            optimal=optimal,
            max_nodes=max_nodes,
            memory_mb=memory_mb,
            svg=svg,
            workers=workers,
            observer=console,
        ):
            if json:
                console.records.append(
                    solution.record() | ({"steps": solution.steps()} if steps else {})
                )
            else:
                _print_solution(solution, optimal, steps)
            totals[solution.status] += 1
            totals["expanded"] += solution.expanded
            totals["moves"] += len(solution.moves)
    count = totals["solved"] + totals["unsolvable"] + totals["gave-up"]
    if svg and not totals["solved"]:
        _output.note(f"There is no solution to show, so {svg} shows the start.")
    if count > 1 and not json:
        _output.say(
            f"{totals['solved']:,} solved, {totals['unsolvable']:,} unsolvable, "
            f"{totals['gave-up']:,} given up; {totals['expanded'] / count:,.1f} expansions an "
            f"instance and {totals['moves'] / max(totals['solved'], 1):.1f} moves a solution"
        )


class _Batches(Console):
    """Writes a batch's records at once, since a write costs a tenth as much as a FreeCell deal."""

    def __init__(self) -> None:
        super().__init__()
        self.records: list[dict[str, Any]] = []

    def progress(self, unit: str, done: int, total: int) -> None:
        _output.say_json(*self.records)
        self.records.clear()
        super().progress(unit, done, total)


def _refuse(domain: str, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"--{name.replace('_', '-')} does not apply to {domain}")


def _print_solution(solution: "Solution", optimal: bool, steps: bool) -> None:
    verdict = solution.verdict() + ", the fewest possible" * (
        optimal and solution.status == "solved"
    )
    _output.say(f"{solution.instance}: {verdict} ({solution.expanded:,} expansions)")
    if steps and solution.drawing():
        _output.say_drawing(solution.drawing())
        explained = zip(solution.moves, solution.steps(), strict=True)
        for number, (move, sentence) in enumerate(explained, 1):
            _output.say(f"{number:4}. {move:<5} {sentence}")
    elif solution.moves:
        lines = textwrap.fill(" ".join(solution.moves), 78, break_on_hyphens=False)
        _output.say(textwrap.indent(lines, "  "))
