"""For studies in Python: a problem for DEAP, and results as a table."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from gpgames.api._arguments import Changes, changes_of, path_of, plain
from gpgames.api._runs import AnyRun
from gpgames.errors import GpgamesError, InputError
from gpgames.experiment.deap_problem import DeapProblem
from gpgames.experiment.folder import find_runs
from gpgames.experiment.result import Result, read_result
from gpgames.experiment.rows import run_rows
from gpgames.experiment.runfile import load_run
from gpgames.report import notebook  # noqa: F401  (it says how results look in one)
from gpgames.report.summary import Report

AnyResults = Result | Report | str | Path | Iterable["AnyResults"]
_NO_PANDAS = "this needs pandas: install gpgames with the extra, as in pip install '.[notebook]'"


def problem(
    run: AnyRun,
    *,
    settings: Changes = None,
    output: str | None = None,
    cases: int | None = None,
    workers: int | None = None,
) -> DeapProblem:
    """A run's game, primitives and scoring as a `pset` and an `evaluate` for DEAP."""
    return DeapProblem(load_run(plain(run), changes_of(settings)), output, cases, workers)


def to_frame(*results: AnyResults, by_generation: bool = False) -> Any:
    """A pandas DataFrame with a row for each finished run, or for each of its generations."""
    try:
        import pandas as pd
    except ImportError:
        raise GpgamesError(_NO_PANDAS) from None
    return pd.DataFrame(run_rows(list(_flattened(results)), by_generation))


def _flattened(given: AnyResults) -> Iterator[Result]:
    if isinstance(given, Result):
        yield given
    elif isinstance(given, Report):
        yield from given.results
    elif isinstance(given, str | Path):
        finished = [each.result for each in find_runs(path_of(given)) if each.result.exists()]
        if not finished:
            raise InputError("no run has finished here", os.fspath(given))
        yield from map(read_result, finished)
    else:
        for each in given:
            yield from _flattened(each)
