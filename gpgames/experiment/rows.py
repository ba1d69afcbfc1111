"""Finished runs as the rows of a table, which lead with the settings that differ among them."""

import csv
import io
import math
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from gpgames.experiment.folder import RunFolder, read_lines
from gpgames.experiment.result import Result
from gpgames.experiment.sweep import swept_settings, value_text

Row = dict[str, Any]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def differing_settings(folders: Sequence[Path]) -> list[Row]:
    """For each run: what a sweep chose, or else each key that is not the same in all."""
    swept = list(map(swept_settings, folders))
    if all(swept) and len({_sweep_of(each) for each in folders}) == 1:
        return swept
    flat = [dict(_flattened(RunFolder(each).settings())) for each in folders]
    keys = dict.fromkeys(key for each in flat for key in each if key not in ("seed", "format"))
    differing = [key for key in keys if len({value_text(each.get(key)) for each in flat}) > 1]
    return [{key: each.get(key) for key in differing} for each in flat]


def run_rows(results: Sequence[Result], by_generation: bool = False) -> list[Row]:
    rows = []
    for result, settings in zip(results, differing_settings([x.out for x in results]), strict=True):
        folder = RunFolder(result.out)
        row = {k: value_text(v) if isinstance(v, list | dict) else v for k, v in settings.items()}
        row |= {"seed": folder.settings().get("seed"), "out": str(result.out)}
        if by_generation:
            rows += [line | row for line in read_lines(folder.log)]
            continue
        score = result.test["score"]
        row |= {"score": score.mean, "low": score.low, "high": score.high, "cases": score.size}
        row |= {"validation": result.validation, "seconds": result.seconds}
        if "score" in result.baseline:
            row["baseline"] = result.baseline["score"].mean
        rows.append(row | {k: each.mean for k, each in result.test.items() if k not in row})
    return rows


def csv_text(rows: Sequence[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    columns = list(dict.fromkeys(key for row in rows for key in row))
    writer.writerows([map(_cell, columns), *([_cell(row.get(k)) for k in columns] for row in rows)])
    return text.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, str) and value.startswith(_FORMULA_STARTS):
        return f"'{value}"  # a spreadsheet would run it
    return "" if isinstance(value, float) and not math.isfinite(value) else value


def _sweep_of(run: Path) -> Path:
    return run.resolve().parents[run.name.startswith("seed-")]


def _flattened(section: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in section.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
