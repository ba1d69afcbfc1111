"""Carrying a run from its folder's last checkpoint to its result."""

import functools
import logging
import math
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

from gpgames.errors import InputError
from gpgames.evolution.loop import Generation, generations
from gpgames.evolution.toolbox import Toolbox
from gpgames.experiment.checkpoint import (
    Checkpoint,
    read_checkpoint,
    write_checkpoint,
)
from gpgames.experiment.folder import (
    RunFolder,
    append_line,
    claim_new_folder,
    read_lines,
    require_unused,
)
from gpgames.experiment.result import Result, read_result, summarise
from gpgames.experiment.runfile import complete_run_text, load_run, versions
from gpgames.experiment.sweep import SWEEP_FILE, Combination, sweep_text
from gpgames.files import json_line, write_atomically, writing
from gpgames.game.split import Split
from gpgames.observer import Observer
from gpgames.plugin_needs import require_unchanged_plugins
from gpgames.stats import mean_estimate
from gpgames.workers import Counted, Workers

MAX_REPEATS = 10_000
_WORK_PER_SAVE = 30  # so checkpoints take about a thirtieth of a run's time at most


def create_runs(
    toolbox: Toolbox[Any], out: Path | None, repeat: int | None = None
) -> list[RunFolder]:
    """A run's folder, or with `repeat` a subfolder for each of so many consecutive seeds."""
    if repeat is not None and not 1 <= repeat <= MAX_REPEATS:
        raise InputError(f"repeat should be from 1 to {MAX_REPEATS:,}, not {repeat}")
    out = out or claim_new_folder(toolbox.run.domain)
    with writing(out):
        require_unused(out)
    folders = []
    for seed in range(toolbox.run.seed, toolbox.run.seed + (repeat or 1)):
        folders.append(RunFolder(out / f"seed-{seed}" if repeat else out))
        text = complete_run_text(toolbox.run.model_copy(update={"seed": seed}))
        folders[-1].create(text, toolbox.plugins)
    return folders


def create_sweep(
    chosen: Sequence[Combination], toolboxes: Sequence[Toolbox[Any]], out: Path, repeat: int | None
) -> list[RunFolder]:
    with writing(out):
        require_unused(out)
        out.mkdir(parents=True, exist_ok=True)
    folders = [
        folder
        for each, toolbox in zip(chosen, toolboxes, strict=True)
        for folder in create_runs(toolbox, out / each.folder, repeat)
    ]
    write_atomically(out / SWEEP_FILE, sweep_text(chosen))
    return folders


def finish_run(
    folder: RunFolder, workers: Workers, observer: Observer, *, recover: bool = False
) -> Result:
    """Run what is left of a run. A new run also starts here, from the run file in its folder."""
    toolbox = load_run(folder.run_file)
    if _is_finished(folder, toolbox):
        return read_result(folder.result)
    if not recover:
        require_unchanged_plugins(folder.path)
    if toolbox.run.versions and toolbox.run.versions != versions():
        logging.getLogger("gpgames").warning(
            "This run began under other versions, so it may not repeat exactly."
        )
    with folder.locked():
        settings = folder.settings()
        last = _last_checkpoint(folder, toolbox, settings, recover)
        done = last.generation.number + 1 if last else 0
        with writing(folder.result):
            folder.result.unlink(missing_ok=True)  # of a run that now has more generations
        folder.rewind_logs(done - 1)
        last = _evolve(folder, toolbox, last, settings, workers, observer)
        return _test(folder, toolbox, last, workers, observer)


def _is_finished(folder: RunFolder, toolbox: Toolbox[Any]) -> bool:
    """A finished run goes on if its `generations` were raised. Any other edit is refused."""
    if not (folder.result.exists() and folder.best.exists()):
        return False
    try:
        last = read_checkpoint(toolbox, folder.checkpoint.read_bytes(), folder.settings())
    except OSError:  # a result needs no checkpoint, but going on does
        cause = "it is missing"
    except InputError as error:
        if not (cause := error.cause).startswith("it is damaged"):
            raise error.at(str(folder.checkpoint)) from None
    else:
        return last.generation.number + 1 == toolbox.run.generations
    if 0 < sum(1 for _ in read_lines(folder.log)) < toolbox.run.generations:
        raise InputError(f"{cause}, so the run cannot go on", str(folder.checkpoint))
    return True


def _last_checkpoint(
    folder: RunFolder, toolbox: Toolbox[Any], settings: Mapping[str, Any], recover: bool
) -> Checkpoint[Any] | None:
    for path in (folder.checkpoint, folder.previous_checkpoint):
        if not path.exists():
            continue
        try:
            return read_checkpoint(toolbox, path.read_bytes(), settings)
        except (InputError, OSError) as error:
            cause = error.cause if isinstance(error, InputError) else f"cannot read it: {error}"
            if not cause.startswith("it is damaged"):
                raise InputError(cause, str(path)) from None
            if not recover:
                advice = f"`gpgames resume {folder.path} --recover` goes on from before it"
                raise InputError(f"{cause}. {advice}, to the same result", str(path)) from None
        aside = path.with_name(f"{path.name}.damaged-{time.time_ns()}")
        with writing(aside):
            path.replace(aside)
        logging.getLogger("gpgames").warning(f"{path}: {cause}. It is kept as {aside.name}.")
    return None


def _evolve(
    folder: RunFolder,
    toolbox: Toolbox[Any],
    last: Checkpoint[Any] | None,
    settings: Mapping[str, Any],
    workers: Workers,
    observer: Observer,
) -> Checkpoint[Any]:
    start = time.monotonic() - (last.seconds if last else 0)
    next_save = 0.0
    for generation in generations(toolbox, workers, last.generation if last else None):
        last = Checkpoint(generation, round(time.monotonic() - start, 3))
        record = _log_record(toolbox, generation, last.seconds)
        append_line(folder.log, record)
        append_line(folder.lineage, _lineage_record(generation))
        if generation.champion.generation == generation.number:
            write_atomically(folder.best, toolbox.write(generation.champion.genome))
        if generation.validation is not None:
            _write_front(folder, toolbox, generation)
        now = time.monotonic()
        if now >= next_save or generation.number + 1 == toolbox.run.generations:
            folder.save_checkpoint(write_checkpoint(toolbox, last, settings))
            next_save = now + _WORK_PER_SAVE * (time.monotonic() - now)
        observer.generation(folder.path, record)
    assert last is not None
    return last


def _test(
    folder: RunFolder,
    toolbox: Toolbox[Any],
    last: Checkpoint[Any],
    workers: Workers,
    observer: Observer,
) -> Result:
    def at(stage: str) -> Workers:
        return Counted(workers, functools.partial(observer.stage, stage))

    champion = last.generation.champion
    first = last.generation.first
    genomes = [
        champion.genome,
        *([first.genome] if first and first.generation != champion.generation else []),
    ]
    outcomes, *others = toolbox.assess(genomes, Split.TEST, at("testing the champion"))
    at_first = others[0] if others else outcomes if first else []
    gains = [a["score"] - b["score"] for a, b in zip(outcomes, at_first, strict=False)]
    baseline_name, baseline = toolbox.baseline(at("testing the baseline")) or (None, [])
    result = Result(
        folder.path,
        toolbox.write(champion.genome),
        champion.generation,
        champion.place,
        champion.validation,
        summarise(outcomes),
        baseline_name,
        summarise(baseline),
        last.seconds,
        summarise(at_first),
        mean_estimate(gains) if gains else None,
        toolbox.describe_score(Split.TEST),
        toolbox.meet_baseline(champion.genome, at("playing the baseline")),
    )
    _write_front(folder, toolbox, last.generation)
    write_atomically(folder.best, result.champion)
    write_atomically(folder.result, json_line(result.record()))
    return result


def _write_front(folder: RunFolder, toolbox: Toolbox[Any], generation: Generation[Any]) -> None:
    records = (
        {
            "size": toolbox.size(each.genome),
            "validation": each.validation,
            "player": toolbox.write(each.genome),
            "generation": each.generation,
        }
        for each in generation.front
    )
    write_atomically(folder.front, "".join(map(json_line, records)), durable=False)


def _log_record(
    toolbox: Toolbox[Any], generation: Generation[Any], seconds: float
) -> dict[str, Any]:
    genomes = [member.genome for member in generation.members]
    finite = [value for value in generation.fitness if math.isfinite(value)]
    return {
        "generation": generation.number,
        "best": max(generation.fitness),
        "mean": fmean(finite) if finite else math.nan,
        "seconds": seconds,
        "validation": generation.validation,
        "champion": generation.champion.validation,
        "size": fmean(map(toolbox.size, genomes)),
        "diversity": len(set(map(toolbox.identity, genomes))) / len(genomes),
        **toolbox.notes(),
        **generation.notes,
    }


def _lineage_record(generation: Generation[Any]) -> dict[str, Any]:
    pairs = zip(generation.members, generation.fitness, strict=True)
    members = [[member.origin, member.parents, float(f"{value:.6g}")] for member, value in pairs]
    return {"generation": generation.number, "members": members}
