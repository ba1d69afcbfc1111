"""A run's folder: its files, and the lock that keeps a second writer out."""

import contextlib
import itertools
import json
import os
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import filelock

from gpgames.arena.players import BEST_FILE, FRONT_FILE
from gpgames.errors import GpgamesError, InputError
from gpgames.experiment.sweep import SWEEP_FILE, read_sweep
from gpgames.files import PARTIAL_SUFFIX, json_line, write_atomically, writing
from gpgames.inputs.text import read_text
from gpgames.inputs.yaml_file import parse_yaml_mapping
from gpgames.plugin_needs import NEEDS_FILE, needs_text
from gpgames.plugins import Used

RESULTS = Path("results")
REPORT_FILE = "report.html"
_RUN_FILE = "run.yaml"
_LOCK_FILE = ".lock"
_MARKER_FILE = ".writing"  # the lock, by being there, on a disk that has no other kind


class RunFolder:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.run_file = path / _RUN_FILE
        self.best = path / BEST_FILE
        self.log = path / "log.jsonl"
        self.lineage = path / "lineage.jsonl"
        self.checkpoint = path / "checkpoint.json"
        self.previous_checkpoint = path / "checkpoint.previous.json"
        self.result = path / "result.json"
        self.front = path / FRONT_FILE
        self.report = path / REPORT_FILE

    def create(self, run_text: str, plugins: Used | None = None) -> None:
        with writing(self.path):
            self.path.mkdir(parents=True, exist_ok=True)
        with self.locked():
            require_unused(self.path)  # again, now that nobody else can be starting here
            if plugins:
                write_atomically(self.path / NEEDS_FILE, needs_text(plugins))
            write_atomically(self.run_file, run_text)

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        with writing(self.path):
            lock = _acquired_lock(self.path)
        try:
            for partial in self.path.glob(f".*{PARTIAL_SUFFIX}"):
                with contextlib.suppress(OSError):
                    partial.unlink()
            yield
        finally:
            lock.release()

    def has_final_report(self) -> bool:
        """Whether the report is there, and was not made while the run was still going."""
        made = [path.stat().st_mtime for path in (self.result, self.report) if path.exists()]
        return len(made) == 2 and made[0] <= made[1]

    def settings(self) -> dict[str, Any]:
        """The settings as they were written, whatever defaults a later release adds."""
        data, _ = parse_yaml_mapping(read_text(self.run_file), str(self.run_file))
        return {key: data[key] for key in data if key not in ("description", "versions")}

    def set_generations(self, generations: int) -> None:
        """Change that one line of the run file."""
        text, line = read_text(self.run_file), f"generations: {generations}"
        with self.locked():
            write_atomically(self.run_file, re.sub(r"(?m)^generations:.*", line, text, count=1))

    def save_checkpoint(self, text: str) -> None:
        """Keep the checkpoint before it too. At every moment at least one of the two is whole."""
        fresh = self.path / f".checkpoint{PARTIAL_SUFFIX}"
        write_atomically(fresh, text)
        with writing(self.checkpoint):
            # The logs go to disk first: a checkpoint promises that they hold its generation.
            for path in (self.log, self.lineage):
                with path.open("ab") as file:
                    os.fsync(file.fileno())
            if self.checkpoint.exists():
                self.checkpoint.replace(self.previous_checkpoint)
            fresh.replace(self.checkpoint)

    def rewind_logs(self, generation: int) -> None:
        """Drop the lines after this generation, which are about to be computed again."""
        for path in (self.log, self.lineage):
            kept = [line for line in read_lines(path) if line["generation"] <= generation]
            write_atomically(path, "".join(map(json_line, kept)))


def _acquired_lock(folder: Path) -> filelock.BaseFileLock:
    """The system frees it when its process ends, however that happens, unless it has no `flock`."""
    has_flock = _has_flock(folder)
    path = folder / (_LOCK_FILE if has_flock else _MARKER_FILE)
    lock = (filelock.FileLock if has_flock else filelock.SoftFileLock)(path, timeout=0)
    try:
        lock.acquire()
    except filelock.Timeout:
        advice = "" if has_flock else f". If it was killed, delete {path}"
        raise InputError(f"another process is writing this run{advice}", str(folder)) from None
    return lock


def _has_flock(folder: Path) -> bool:
    """Clusters often mount their disks without it, and each version of filelock fails otherwise."""
    if sys.platform == "win32":
        return True
    import fcntl

    with tempfile.TemporaryFile(dir=folder, suffix=PARTIAL_SUFFIX) as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:  # nobody else can hold this file
            return False
    return True


def append_line(path: Path, record: dict[str, Any]) -> None:
    with writing(path), path.open("a", encoding="utf-8") as file:
        file.write(json_line(record))


def read_lines(path: Path) -> Iterator[dict[str, Any]]:
    """The records of a log, without any line that a crash or a full disk tore."""
    with contextlib.suppress(FileNotFoundError), path.open("rb") as file:
        yield from filter(None, map(_record, file))


def read_lines_backwards(path: Path) -> Iterator[dict[str, Any]]:
    """The same from the last line up, holding one line at a time however long the log."""
    with contextlib.suppress(FileNotFoundError), path.open("rb") as file:
        starts = [0, *itertools.accumulate(map(len, file))][:-1]
        for start in reversed(starts):
            file.seek(start)
            if record := _record(file.readline()):
                yield record


def _record(line: bytes) -> dict[str, Any] | None:
    with contextlib.suppress(ValueError, RecursionError):
        record = json.loads(line)
        if isinstance(record, dict) and isinstance(record.get("generation"), int):
            return record
    return None


def require_unused(path: Path) -> None:
    if path.exists() and not path.is_dir():
        raise InputError("this is a file, so it cannot be a run folder", str(path))
    if path.is_dir() and any(_is_content(each) for each in path.iterdir()):
        advice = "choose another --out"
        if _holds_run(path) or (path / SWEEP_FILE).exists() or any(map(_holds_run, path.iterdir())):
            advice += f", or go on with `gpgames resume {path}`"
        raise InputError(f"this folder is not empty; {advice}", str(path))


def claim_new_folder(name: str) -> Path:
    """A folder under `results/` that no other run has, even one that starts this second."""
    stem = f"{re.sub(r'[:/(),=]+', '-', name)}-{time.strftime('%Y%m%d-%H%M%S')}"
    with writing(RESULTS):
        RESULTS.mkdir(exist_ok=True)
        for number in itertools.count(1):
            path = RESULTS / (stem if number == 1 else f"{stem}-{number}")
            with contextlib.suppress(FileExistsError):
                path.mkdir()
                return path
    raise GpgamesError(f"cannot make a folder in {RESULTS}")


def find_runs(path: Path) -> list[RunFolder]:
    """The run in a folder, or the repeats or the sweep in its subfolders."""
    if path.name == _RUN_FILE and path.is_file():
        path = path.parent
    if not path.is_dir():
        raise InputError("there is no such folder", str(path))
    if _holds_run(path):
        return [RunFolder(path)]
    if swept := read_sweep(path):
        return [run for each in swept for run in find_runs(path / each.folder)]
    repeats = sorted(filter(_holds_run, path.iterdir()), key=lambda each: (len(each.name), each))
    if not repeats:
        cause = f"there is no {_RUN_FILE} here, so no run began; start one with `gpgames evolve`"
        raise InputError(cause, str(path))
    return [RunFolder(each) for each in repeats]


def _holds_run(path: Path) -> bool:
    return (path / _RUN_FILE).is_file()


def _is_content(path: Path) -> bool:
    return path.name not in (_LOCK_FILE, _MARKER_FILE) and not path.name.endswith(PARTIAL_SUFFIX)
