"""Section 2 of the survey: on the hardest mates, an evolved search needs 47% fewer nodes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean

import numpy as np

from gpgames.arena.puzzle.arena import puzzle_arena
from gpgames.arena.puzzle.solution import Solution
from gpgames.domains.chess import MATES, fen
from gpgames.experiment.claims import Claim, Request, Table
from gpgames.game.problem import Problem
from gpgames.search.board import uci
from gpgames.stats import reduction_estimate, share_estimate

_PUBLISHED_PROBLEMS = "mate_in_1_to_5.epd"
FRESH_PROBLEMS = Path(__file__).parent / "data/mates-fresh.epd"  # no run or design has seen them
_BASELINES = ("alphabeta", "forcing")
_HARD, _SAVING = 4, 47
_ENGINE_NODES = 20_000_000  # at most


def reproduce(request: Request) -> Iterator[Claim | Table]:
    yield from _measured(_problems(FRESH_PROBLEMS, request), request)
    if path := request.find(_PUBLISHED_PROBLEMS):
        request.note("Lichess's problems guided the champion's design, so they bear on no claim.")
        found = _measured(_problems(path, request), request)
        yield from (replace(x, title=f"Lichess: {x.title}") for x in found if isinstance(x, Table))


def _measured(problems: Sequence[Problem], request: Request) -> Iterator[Claim | Table]:
    name, arena, solutions = request.player or "champion", puzzle_arena(MATES), {}
    for spec in (name, *_BASELINES):
        request.note(f"{len(problems)} problems with {spec}")
        solved = arena.solve(arena.solver(spec), problems, len(problems), request.workers)
        solutions[spec] = list(solved)
    yield _other_costs(solutions)
    share = share_estimate(sum(s.status == "solved" for s in solutions[name]), len(problems))
    yield Claim(f"% solved by {name} (our target)", 100, share.scaled(100))

    request.note(f"{len(problems)} problems with the engine")
    verdicts = list(request.workers.map(ask_engine, ((each,) for each in problems)))
    nodes = {spec: np.array([s.expanded for s in found]) for spec, found in solutions.items()}
    nodes["engine"] = np.array([verdict.nodes for verdict in verdicts])
    depths = np.array([each.within for each in problems])
    missed = sum(not 0 < (v.mate or 0) <= n for v, n in zip(verdicts, depths, strict=True))
    rows = [
        [str(n), str(sum(depths == n)), *(f"{x[depths == n].mean():,.0f}" for x in nodes.values())]
        for n in np.unique(depths)
    ]
    title = f"Mean nodes by depth. The engine missed {missed} within {_ENGINE_NODES:,} nodes."
    yield Table(title, ["mate in", "problems", *nodes], rows)
    for rival in (*_BASELINES, "engine") if depths.max() >= _HARD else ():
        saving = reduction_estimate(*(nodes[n][depths >= _HARD].tolist() for n in (name, rival)))
        yield Claim(
            f"% fewer nodes than {rival}, from mate in {_HARD}", _SAVING, saving.scaled(100)
        )


def ask_engine(problem: Problem) -> uci.Verdict:
    engine = uci.engine_for(uci.UCIOptions(search="uci", timeout=600))
    engine.forget()
    return engine.think(
        fen.write_fen(problem.start), f"mate {problem.within} nodes {_ENGINE_NODES}"
    )


def _problems(path: Path, request: Request) -> list[Problem]:
    """`sample` of each depth."""
    by_depth: dict[int, list[Problem]] = {}
    for problem in puzzle_arena(MATES).read(str(path)):
        if isinstance(problem, Problem) and problem.within:
            by_depth.setdefault(problem.within, []).append(problem)
    return [each for depth in sorted(by_depth) for each in by_depth[depth][: request.sample]]


def _other_costs(solutions: Mapping[str, Sequence[Solution]]) -> Table:
    rows = [
        [
            spec,
            f"{fmean(each.generated for each in found):,.0f}",
            f"{1000 * fmean(each.seconds for each in found):.2f}",
        ]
        for spec, found in solutions.items()
    ]
    return Table("Means over all the problems", ["search", "moves ranked", "milliseconds"], rows)
