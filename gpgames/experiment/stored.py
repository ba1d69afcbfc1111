"""A run as its folder has it, finished or not."""

import contextlib
import functools
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gpgames.errors import InputError
from gpgames.evolution.loop import Generation
from gpgames.evolution.players import PlayerToolbox
from gpgames.experiment.checkpoint import read_checkpoint
from gpgames.experiment.folder import RunFolder, find_runs, read_lines
from gpgames.experiment.result import read_result
from gpgames.experiment.runfile import load_run
from gpgames.experiment.sweep import read_sweep
from gpgames.inputs.text import read_text
from gpgames.program.player import Player, read_player


class StoredRun:
    def __init__(self, folder: RunFolder) -> None:
        self.folder = folder
        self.toolbox = load_run(folder.run_file)
        self.log = list(read_lines(folder.log))
        if not self.log or not folder.best.exists():
            cause = "no generation is done yet, so there is nothing to report"
            raise InputError(cause, str(folder.path))
        self.result = read_result(folder.result) if folder.result.exists() else None
        self.best_text = read_text(folder.best)

    @property
    def name(self) -> str:
        return self.folder.path.resolve().name

    @property
    def validation(self) -> float:
        return self.series("champion")[-1]

    @functools.cached_property
    def player(self) -> Player | None:
        """The champion, unless the run evolves something other than players."""
        if not isinstance(self.toolbox, PlayerToolbox):
            return None
        return read_player(self.best_text, str(self.folder.best), self.toolbox.arena.domain)

    @functools.cached_property
    def last_generation(self) -> Generation[Any] | None:
        """None without a sound checkpoint; a report does without the parts that need it."""
        with contextlib.suppress(OSError, InputError):
            data = self.folder.checkpoint.read_bytes()
            return read_checkpoint(self.toolbox, data, self.folder.settings()).generation
        return None

    @functools.cached_property
    def front(self) -> list[dict[str, Any]]:
        return list(read_lines(self.folder.front))

    def series(self, key: str) -> list[float]:
        """A figure of the log for each generation, and NaN where it has none."""
        values = [record.get(key) for record in self.log]
        return [value if isinstance(value, int | float) else math.nan for value in values]


@dataclass(frozen=True)
class Experiment:
    """One run, or the repeats of one run file."""

    name: str
    runs: list[StoredRun]

    @property
    def scores(self) -> list[float]:
        return [run.result.score for run in self.runs if run.result]


def load_experiments(paths: list[Path]) -> list[Experiment]:
    """A sweep's folder stands for an experiment for each of its combinations."""
    paths = [x for path in paths for x in [path / c.folder for c in read_sweep(path)] or [path]]
    resolved = [path.resolve() for path in paths]
    if len(set(resolved)) < len(paths):
        raise InputError("one folder is given twice")
    experiments: list[Experiment] = []
    for path, whole in zip(paths, resolved, strict=True):
        folders = find_runs(path)
        if read_sweep(path.parent) and experiments and not any(x.best.exists() for x in folders):
            continue  # the sweep has not come to it yet
        begun = [folder for folder in folders if folder.best.exists()] or folders
        is_unique = sum(other.name == whole.name for other in resolved) == 1
        name = whole.name if is_unique else str(path)
        experiments.append(Experiment(name, [StoredRun(folder) for folder in begun]))
    domains = sorted({run.toolbox.run.domain for each in experiments for run in each.runs})
    if len(domains) > 1:
        raise InputError(f"runs of different games cannot be compared: {', '.join(domains)}")
    return experiments
