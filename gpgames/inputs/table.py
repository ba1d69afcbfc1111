"""Tables of numbers with named rows and columns, as a spreadsheet or a script saves them."""

import csv
import functools
import io
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from gpgames.errors import InputError, quoted
from gpgames.inputs.numbers import DECIMAL
from gpgames.inputs.text import blaming, read_text

LABELS = "family"  # the one column that may hold words

_DELIMITERS = ",;\t|"
_WORDS = {"true": 1.0, "false": 0.0} | dict.fromkeys(("", "na", "n/a", "nan", "null"), math.nan)
_Row = tuple[int, list[str]]  # with its line


@dataclass(frozen=True)
class DataTable:
    rows: list[str]
    columns: list[str]
    values: NDArray[np.float64]  # NaN where a cell is empty
    families: list[str] | None = None

    @functools.cached_property
    def places(self) -> dict[str, int]:
        """Each row's place, by its name without regard to case."""
        return {name.casefold(): place for place, name in enumerate(self.rows)}

    def of_rows(self, places: list[int]) -> "DataTable":
        families = self.families and [self.families[place] for place in places]
        return DataTable(
            [self.rows[at] for at in places], self.columns, self.values[places], families
        )

    def text(self) -> str:
        written = io.StringIO()
        writer = csv.writer(written, lineterminator="\n")
        writer.writerow(["game", *[LABELS] * bool(self.families), *self.columns])
        for place, (name, row) in enumerate(zip(self.rows, self.values, strict=True)):
            family = [self.families[place]] if self.families else []
            writer.writerow([name, *family, *("" if math.isnan(x) else f"{x:.10g}" for x in row)])
        return written.getvalue()


def load_table(path: str | Path) -> DataTable:
    with blaming(path):
        return read_table(read_text(path))


def read_table(text: str, wanted: Sequence[str] = ()) -> DataTable:
    """The first column names the rows. Lines above the header are a title.

    If some columns are `wanted`, only those are read, and they must be full.
    """
    delimiter, rows = max(((d, _rows(text, d)) for d in _DELIMITERS), key=lambda x: _merit(x[1]))
    if len(rows) < 2 or _usual_width(rows) < 2:
        raise InputError("a table needs a header, and rows that each have a name and numbers")
    start = next(at for at, (_, cells) in enumerate(rows) if 2 * len(cells) > _usual_width(rows))
    (line, header), *body = rows[start:]
    if all(DECIMAL.fullmatch(cell) for cell in header[1:]) or "" in header[1:] or not body:
        raise InputError("the first row should give each column a name", None, line)
    _refuse_twins("column", [(line, name) for name in header[1:]])
    _refuse_twins("row", [(line, cells[0]) for line, cells in body])
    for line, cells in body:
        if len(cells) > len(header) or not cells[0]:
            cause = f"a row needs a name, and at most the header's {len(header)} cells"
            raise InputError(cause, None, line)
        cells += [""] * (len(header) - len(cells))
    labels = next((at for at, name in enumerate(header) if at and name.lower() == LABELS), None)
    places = [at for at in range(1, len(header)) if at != labels]
    if wanted:
        places = [_full_column(name, header, body, rows[start][0]) for name in wanted]
    values = [
        [_number(cells[at], delimiter, header[at], line) for at in places] for line, cells in body
    ]
    families = [cells[labels] for _, cells in body] if labels else None
    names = [cells[0] for _, cells in body]
    return DataTable(names, [header[at] for at in places], np.array(values, float), families)


def _rows(text: str, delimiter: str) -> list[_Row]:
    reader, rows = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), []
    try:
        for written in reader:
            cells = [cell.strip() for cell in written]
            while cells and not cells[-1]:
                cells.pop()
            if cells and not cells[0].startswith(("#", "sep=")):
                rows.append((reader.line_num, cells))
    except csv.Error:  # with the wrong delimiter, a whole line may pass the limit of a cell
        return []
    return rows


def _full_column(name: str, header: list[str], body: list[_Row], header_line: int) -> int:
    folded = [each.casefold() for each in header]
    if name not in folded:
        raise InputError(f"there is no column {quoted(name)}", None, header_line)
    for line, cells in body:
        if cells[folded.index(name)].lower() in _WORDS:
            raise InputError(f"the column {quoted(name)} needs a number here", None, line)
    return folded.index(name)


def _usual_width(rows: list[_Row]) -> int:
    return Counter(len(cells) for _, cells in rows).most_common(1)[0][0] if rows else 0


def _merit(rows: list[_Row]) -> int:
    """How many cells read as numbers. A decimal comma must not pass for the delimiter."""
    sample = (cell for _, cells in rows[:50] for cell in cells[1:])
    return sum(bool(DECIMAL.fullmatch(cell.replace(",", ".").rstrip("% "))) for cell in sample)


def _refuse_twins(what: str, names: list[tuple[int, str]]) -> None:
    seen = set()
    for line, name in names:
        if name.casefold() in seen:
            raise InputError(f"the {what} {quoted(name)} is given twice", None, line)
        seen.add(name.casefold())


def _number(cell: str, delimiter: str, column: str, line: int) -> float:
    word = cell.lower().replace("\N{MINUS SIGN}", "-").rstrip("% ")
    word = word if delimiter == "," else word.replace(",", ".")
    if word in _WORDS:
        return _WORDS[word]
    if not DECIMAL.fullmatch(word) or not abs(float(word)) < 1e30:
        cause = (
            f"{quoted(cell)} in the column {quoted(column)} is not a number like -1.5, below 1e30"
        )
        raise InputError(cause, None, line)
    return float(word)
