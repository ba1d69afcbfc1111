import itertools
import textwrap
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from gpgames.cli import _output
from gpgames.cli._options import DomainName, Json, WorkerCount
from gpgames.errors import InputError

if TYPE_CHECKING:
    from gpgames.arena.puzzle import Solution, Solved
    from gpgames.game.puzzle import Instance, Puzzle
    from gpgames.search.puzzle._task import Attempt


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
        typer.Option(metavar="KIND", help="poker: parallel, naive or symmetric Nash memory."),
    ] = None,
    exploitability: Annotated[
        float | None,
        typer.Option(metavar="X", min=0, help="poker: stop at this.  [default: exact]"),
    ] = None,
    max_iterations: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="poker: stop after so many.")
    ] = None,
    workers: WorkerCount = None,
    json: Json = False,
) -> None:
    """Solve puzzles and chess problems, or find the equilibrium of a game of poker."""
    from gpgames.game.registry import load_domain

    domain = load_domain(domain_name)
    if domain.kind == "extensive":
        from gpgames.cli._equilibria import solve_games

        _refuse(domain.name, player=player, max_nodes=max_nodes, memory_mb=memory_mb)
        _refuse(domain.name, steps=steps or None, svg=svg)
        solve_games(domain, instances, memory, exploitability, max_iterations, json)
        return
    _refuse(
        domain.name, memory=memory, exploitability=exploitability, max_iterations=max_iterations
    )

    from gpgames.arena.puzzle import puzzle_arena
    from gpgames.cli._progress import Progress
    from gpgames.workers import Threads

    _output.announce_compiling()
    arena = puzzle_arena(domain)
    solver = arena.solver(player, optimal, max_nodes, memory_mb)
    given = [arena.read(argument) for argument in instances]
    count = sum(map(len, given))
    if svg and count != 1:
        raise InputError(f"--svg draws one instance, and here are {count:,}")
    totals: Counter[str] = Counter()
    with Threads(workers) as threads, Progress("instance", count, quiet_seconds=2) as progress:
        for batch in arena.solve_batches(solver, itertools.chain(*given), count, threads):
            if json:  # in one write, since a write costs a tenth as much as a deal of FreeCell
                _output.say_json(*(_record(arena.domain, each, steps) for each in batch))
            for instance, attempt, solution in batch:
                if not json:
                    _output.say(_headline(arena.domain, solution, optimal))
                    _print_moves(arena.domain, (instance, attempt, solution), steps)
                if svg:
                    _write_animation(svg, arena.domain, instance, attempt)
                totals[solution.status] += 1
                totals["expanded"] += solution.expanded
                totals["moves"] += attempt.length
            progress.advance(steps=len(batch))
    if count > 1 and not json:
        _output.say(
            f"{totals['solved']:,} solved, {totals['unsolvable']:,} unsolvable, "
            f"{totals['gave-up']:,} given up; {totals['expanded'] / count:,.1f} expansions an "
            f"instance and {totals['moves'] / max(totals['solved'], 1):.1f} moves a solution"
        )


def _refuse(domain: str, **options: object) -> None:
    for name, value in options.items():
        if value is not None:
            raise InputError(f"--{name.replace('_', '-')} does not apply to {domain}")


def _headline(puzzle: "Puzzle", solution: "Solution", optimal: bool) -> str:
    length = puzzle.write_length(len(solution.moves))
    verdicts = {
        "solved": f"solved {length}{', the fewest possible' * optimal}",
        "unsolvable": "unsolvable, as a complete search shows",
        "gave-up": f"gave up at the limit of {puzzle.limits}",
    }
    return f"{solution.instance}: {verdicts[solution.status]} ({solution.expanded:,} expansions)"


def _record(puzzle: "Puzzle", solved: "Solved", steps: bool) -> dict[str, Any]:
    instance, attempt, solution = solved
    words = {"steps": list(puzzle.explain_moves(instance, attempt.moves))} if steps else {}
    return solution.record() | words


def _print_moves(puzzle: "Puzzle", solved: "Solved", steps: bool) -> None:
    instance, attempt, solution = solved
    if steps:
        _output.say_drawing(puzzle.draw(instance))
        words = puzzle.explain_moves(instance, attempt.moves)
        for number, (move, sentence) in enumerate(zip(solution.moves, words, strict=True), 1):
            _output.say(f"{number:4}. {move:<5} {sentence}")
    elif solution.moves:
        lines = textwrap.fill(" ".join(solution.moves), 78, break_on_hyphens=False)
        _output.say(textwrap.indent(lines, "  "))


def _write_animation(
    path: Path, puzzle: "Puzzle", instance: "Instance", attempt: "Attempt"
) -> None:
    from gpgames.files import write_atomically

    animation = puzzle.animate(instance, attempt.moves)
    if animation is None:
        raise InputError(f"{puzzle.name} has no picture for --svg to write")
    write_atomically(path.expanduser(), animation.svg())
    if attempt.status != "solved":
        _output.note(f"There is no solution to show, so {path} shows the start.")
