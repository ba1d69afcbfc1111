"""Taking runs to their end: evolving on threads or a cluster, testing, and reporting."""

import functools
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any, TypedDict, Unpack

from gpgames.api._arguments import AnyPath, Changes, changes_of, path_of, path_or_none, plain
from gpgames.arena.players import engines_in
from gpgames.errors import InputError
from gpgames.experiment.cluster import Cluster, check_address
from gpgames.experiment.folder import RunFolder, claim_new_folder, find_runs, read_lines
from gpgames.experiment.result import Result
from gpgames.experiment.rows import csv_text, run_rows
from gpgames.experiment.runfile import load_run
from gpgames.experiment.runner import MAX_REPEATS, create_runs, create_sweep, finish_run
from gpgames.experiment.sweep import Grid, combinations, read_sweep, swept_settings
from gpgames.files import write_atomically
from gpgames.game.registry import load_domain
from gpgames.game.workers import workers_for
from gpgames.observer import Observer
from gpgames.plugin_needs import needed_by
from gpgames.plugin_shipment import pack
from gpgames.report.pages import write_report
from gpgames.report.summary import Report, Results
from gpgames.workers import Counted, Threads, Workers

AnyRun = str | Path | Mapping[str, Any]
Listener = Callable[[Mapping[str, Any]], object]
_MOST_SIDE_BY_SIDE = 16
RESULTS_FILE = "results.csv"


class Running(TypedDict, total=False):
    """Where a run computes, and who hears of it. None of these changes its result."""

    workers: int | None
    scheduler: str | None
    on_generation: Listener | None  # is given each line of the log
    observer: Observer | None


def evolve(
    run: AnyRun,
    *,
    out: str | Path | None = None,
    settings: Changes = None,
    **running: Unpack[Running],
) -> Result:
    """Evolve a run: a shipped one's name, a file, or a mapping with a run file's keys.

    `settings` changes keys of it, as in `{"seed": 2, "genome.max_depth": 6}`.
    """
    folders = _create(run, settings, out, running)
    return _finish(folders, **running)[0]


def repeat(
    run: AnyRun,
    times: int,
    *,
    out: str | Path | None = None,
    settings: Changes = None,
    **running: Unpack[Running],
) -> Results:
    """Evolve a run with so many consecutive seeds, each in a subfolder of `out`."""
    folders = _create(run, settings, out, running, times)
    return _finish(folders, **running)


def sweep(
    run: AnyRun,
    grid: Grid,
    *,
    repeat: int | None = None,
    out: str | Path | None = None,
    settings: Changes = None,
    **running: Unpack[Running],
) -> Results:
    """Evolve every combination of some settings, as in `{"population": [50, 100]}`, and compare."""
    if (scheduler := running.get("scheduler")) is not None:
        check_address(scheduler)
    fixed = changes_of(settings)
    chosen = combinations(plain(grid), fixed)
    if repeat is not None and not 1 <= repeat <= MAX_REPEATS // len(chosen):
        raise InputError(f"repeat should be from 1 to {MAX_REPEATS // len(chosen):,}, not {repeat}")
    toolboxes = [load_run(plain(run), fixed | each.settings) for each in chosen]
    if len({each.run.domain for each in toolboxes}) > 1:
        raise InputError("a sweep is of one game, since different games cannot be compared")
    top = path_or_none(out) or claim_new_folder(toolboxes[0].run.domain)
    return _finish(create_sweep(chosen, toolboxes, top, repeat), top=top, **running)


def resume(
    folder: AnyPath,
    *,
    recover: bool = False,
    generations: int | None = None,
    **running: Unpack[Running],
) -> Results:
    """Finish the run, the repeats or the sweep in a folder. There is a result for each run.

    With `generations`, a run goes on to so many in all, even if it was finished.
    """
    folders = find_runs(path_of(folder))
    if generations is not None:
        for each in folders:
            done = max(1, sum(1 for _ in read_lines(each.log)))
            if generations < done:
                raise InputError(
                    f"generations should be at least {done}, not {generations}", str(each.path)
                )
            load_run(each.run_file, {"generations": generations})  # before the file is changed
        for each in folders:
            each.set_generations(generations)
    top = path_of(folder) if read_sweep(path_of(folder)) else None
    return _finish(folders, recover, top=top, **running)


def compare(
    *folders: AnyPath,
    out: str | Path | None = None,
    csv: str | Path | None = None,
    workers: int | None = None,
    observer: Observer | None = None,
) -> Report:
    """Write the HTML report of a run, or the comparison of several, and return what it found."""
    paths = list(map(path_of, folders))
    with _workers_of(paths, workers) as threads:
        found = write_report(paths, _reporting(threads, observer or Observer()), path_or_none(out))
    if csv is not None:
        _write_csv(path_of(csv), found.results)
    return found


def report(*folders: AnyPath, out: str | Path | None = None, workers: int | None = None) -> Path:
    """`compare`, for the page's path alone."""
    return compare(*folders, out=out, workers=workers).out


def _write_csv(path: Path, results: Sequence[Result]) -> None:
    write_atomically(path, csv_text(run_rows(results)).encode(errors="replace"))


def _generations(folder: RunFolder, usual: int) -> int:
    written = folder.settings().get("generations")
    return written if isinstance(written, int) else usual


def _reporting(workers: Workers, observer: Observer) -> Workers:
    """A report has plots to draw even if it has no games to play."""
    tell = functools.partial(observer.stage, "writing the report")
    tell(0, 0)
    return Counted(workers, tell)


def _workers_of(paths: Sequence[Path], count: int | None) -> Workers:
    """Runs that are compared are of one game."""
    if not paths:
        return Threads(count)
    return workers_for(load_domain(load_run(find_runs(paths[0])[0].run_file).run.domain), count)


class _Tally(Observer):
    """Counts the generations of runs, which on a cluster go side by side."""

    def __init__(
        self, folders: Sequence[RunFolder], total: int, listener: Listener | None, heard: Observer
    ) -> None:
        self._done = {each.path: sum(1 for _ in read_lines(each.log)) for each in folders}
        self._total, self._listener, self._heard = total, listener, heard
        self._lock = threading.Lock()

    def generation(self, folder: Path, record: Mapping[str, Any]) -> None:
        with self._lock:
            self._done[folder] = record["generation"] + 1
            self._heard.generation(folder, record)
            self._heard.progress("generation", sum(self._done.values()), self._total)
            if self._listener:
                self._listener({**record, "out": folder})

    def stage(self, name: str, done: int, total: int) -> None:
        with self._lock:
            self._heard.stage(name, done, total)


def _create(
    run: AnyRun,
    settings: Changes,
    out: str | Path | None,
    running: Running,
    times: int | None = None,
) -> list[RunFolder]:
    if (scheduler := running.get("scheduler")) is not None:
        check_address(scheduler)  # before a folder is made
    return create_runs(load_run(plain(run), changes_of(settings)), path_or_none(out), times)


def _finish(
    folders: Sequence[RunFolder],
    recover: bool = False,
    *,
    top: Path | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    on_generation: Listener | None = None,
    observer: Observer | None = None,
) -> Results:
    """Each run gets its report, and repeats or a sweep, in `top`, get a joint one too."""
    is_sweep, comparison = top is not None, None
    top = top or (folders[0].path if len(folders) == 1 else folders[0].path.parent)
    observer, first, results = observer or Observer(), load_run(folders[0].run_file).run, []
    observer.started(top)
    total = sum(_generations(each, first.generations) for each in folders)
    tally = _Tally(folders, total, on_generation, observer)
    domain = load_domain(first.domain)
    if scheduler is None:
        pool = workers_for(domain, workers)
    else:
        engines = engines_in([each.settings() for each in folders])
        pool = Cluster(scheduler, domain, list(engines), pack(needed_by(x.path for x in folders)))
    with pool:
        finished = _in_order(
            lambda folder: finish_run(folder, pool, tally, recover=recover),
            folders,
            min(pool.side_by_side, len(folders), _MOST_SIDE_BY_SIDE),
        )
        for folder, result in zip(folders, finished, strict=True):
            if not folder.has_final_report():
                write_report([folder.path], _reporting(pool, observer))
            results.append(replace(result, settings=swept_settings(folder.path)))
            observer.found(results[-1])
        if len(folders) > 1 or is_sweep:
            _write_csv(top / RESULTS_FILE, results)
            comparison = write_report([top], _reporting(pool, observer))
    return Results(results, top, comparison)


def _in_order(
    finish: Callable[[RunFolder], Result], folders: Sequence[RunFolder], at_once: int
) -> Iterator[Result]:
    if at_once == 1:
        yield from map(finish, folders)
        return
    drivers = ThreadPoolExecutor(at_once)
    try:
        yield from drivers.map(finish, folders)
    finally:
        # After a failure the other runs stop by themselves, when the workers close.
        drivers.shutdown(wait=False, cancel_futures=True)
