"""Sweeps: a subfolder of runs for every combination of some settings, and the list of them."""

import itertools
import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from gpgames.errors import InputError, quoted
from gpgames.inputs.settings import plain_key
from gpgames.inputs.yaml_file import parse_yaml

SWEEP_FILE = "sweep.json"
SWEEP_FORMAT = 1
MAX_COMBINATIONS = 1000
_LONGEST_NAME = 80
_NOT_IN_A_NAME = re.compile(r"[^\w.=+-]+", re.ASCII)

# Keys with their values, or `KEY=A,B,C` texts as `--sweep` takes them.
Grid = Mapping[str, Iterable[Any]] | Sequence[str]


class Combination(NamedTuple):
    folder: str
    settings: dict[str, Any]


def combinations(grid: Grid, fixed: Iterable[str] = ()) -> list[Combination]:
    """The last key varies fastest. `fixed` are the keys that are set for every run."""
    axes = _axes(grid)
    keys = [plain_key(key) for key, _ in axes]
    for (key, values), plain in zip(axes, keys, strict=True):
        if keys.count(plain) > 1 or plain in map(plain_key, fixed):
            raise InputError(f"{key} is given twice", "--sweep")
        if not values or len(set(map(value_text, values))) < len(values):
            raise InputError(f"{key} needs values that all differ, as in {key}=A,B", "--sweep")
    if not 1 <= math.prod(len(values) for _, values in axes) * bool(axes) <= MAX_COMBINATIONS:
        raise InputError(f"a sweep should have from 1 to {MAX_COMBINATIONS:,} combinations")
    chosen = [
        {key: value for (key, _), value in zip(axes, values, strict=True)}
        for values in itertools.product(*(values for _, values in axes))
    ]
    names = list(map(_folder_name, chosen))
    if len({name.lower() for name in names}) < len(names):
        names = [f"{number}-{name}" for number, name in enumerate(names, 1)]
    return list(map(Combination, names, chosen))


def sweep_text(chosen: Sequence[Combination]) -> str:
    record = {"format": SWEEP_FORMAT, "combinations": [each._asdict() for each in chosen]}
    return json.dumps(record, indent=2, default=str) + "\n"


def read_sweep(folder: Path) -> list[Combination]:
    """The combinations of the sweep in a folder, if it holds one."""
    path = folder / SWEEP_FILE
    try:
        if not path.is_file() or (folder / "run.yaml").exists():
            return []
        record = json.loads(path.read_bytes())
        if record["format"] != SWEEP_FORMAT:
            raise InputError(f"format {record['format']!r} needs a newer gpgames", str(path))
        chosen = [Combination(x["folder"], dict(x["settings"])) for x in record["combinations"]]
        # A folder that somebody shared must not lead outside itself.
        if chosen and all(Path(x.folder).name == x.folder not in ("", "..") for x in chosen):
            return chosen
    except InputError:
        raise
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        pass
    raise InputError("it is damaged; resume and report can still take the subfolders", str(path))


def swept_settings(run: Path) -> dict[str, Any]:
    """What a sweep chose for the run in this folder, which may be one of its repeats."""
    run = run.absolute()
    for folder in (run, run.parent) if run.name.startswith("seed-") else (run,):
        for each in read_sweep(folder.parent):
            if each.folder == folder.name:
                return each.settings
    return {}


def value_text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, default=str, ensure_ascii=False)


def _axes(grid: Grid) -> list[tuple[str, list[Any]]]:
    if isinstance(grid, Mapping):
        for key, values in grid.items():
            if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
                raise InputError(f"{key} needs a list of values, not {quoted(values)}", "the sweep")
        return [(key, list(values)) for key, values in grid.items()]
    axes = []
    for text in [grid] if isinstance(grid, str) else grid:
        key, equals, listed = text.partition("=")
        if not equals or not key.strip():
            raise InputError(
                f"--sweep takes KEY=A,B,C, such as population=50,100, not {quoted(text)}"
            )
        axes.append((key.strip(), parse_yaml(f"[{listed}]", f"--sweep {key}")[0]))
    return axes


def _folder_name(settings: Mapping[str, Any]) -> str:
    words = (
        _NOT_IN_A_NAME.sub("_", f"{k}={value_text(v)}").strip("_.") for k, v in settings.items()
    )
    return ",".join(words)[:_LONGEST_NAME]
