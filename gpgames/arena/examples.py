"""Positions that were recorded in play, as data that a weighted sum can be fitted to."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from gpgames.kernel import Array, inline

ROWS = 4096  # that one task records
_MOST_NUMBERS = 2**20  # in those rows, so a game with many features gets fewer
_ENTRY = np.dtype(
    [("output", np.int32), ("group", np.int32), ("sign", np.float32), ("target", np.float32)],
    align=True,
)


class Recorded(NamedTuple):
    """Positions for one output: either values, or choices among the moves of one position.

    A value's target is the chance of winning. In a choice, the targets of a group add up to 1.
    """

    rows: Array  # float32, by position and feature
    signs: Array  # 1 where a higher answer is better, -1 where a lower one is
    targets: Array
    starts: Array | None  # for choices, the first row of each group


class Recording(NamedTuple):
    """By output. Where there are `values`, those are to be learnt, and not the `choices`."""

    choices: dict[str, Recorded]
    values: dict[str, Recorded]


class Recorder(NamedTuple):
    """How to record. The defaults are for a player whose answers are not yet log-odds."""

    seed: int
    needs: int  # the features to measure
    trace: float = 1.0  # λ of the λ-return


class Sheet(NamedTuple):
    """What a kernel writes positions into."""

    rows: Array
    entries: Array
    counts: Array  # the rows and the groups so far

    @classmethod
    def empty(cls, features: int, rows: int = ROWS, least: int = 0) -> "Sheet":
        size = max(min(rows, _MOST_NUMBERS // features), least)
        return cls(np.zeros((size, features), np.float32), np.zeros(size, _ENTRY), np.zeros(2, int))

    def examples(self, outputs: Sequence[str], grouped: bool) -> dict[str, Recorded]:
        found, entries = {}, self.entries[: self.counts[0]]
        for number in np.unique(entries["output"]):
            places = np.flatnonzero(entries["output"] == number)
            own = entries[places]
            starts = np.flatnonzero(np.diff(own["group"], prepend=-1)) if grouped else None
            signs, targets = own["sign"].astype(float), own["target"].astype(float)
            found[outputs[number]] = Recorded(self.rows[places], signs, targets, starts)
        return found


@inline
def has_room(sheet: Sheet, rows: int) -> bool:
    return bool(sheet.counts[0] + rows <= len(sheet.rows))


@inline
def add_row(sheet: Sheet, values: Array, output: int, sign: float, target: float) -> None:
    """The caller has made sure of room."""
    place = sheet.counts[0]
    for feature in range(len(values)):
        sheet.rows[place, feature] = values[feature]
    entry = sheet.entries[place]
    entry["output"], entry["group"] = output, sheet.counts[1]
    entry["sign"], entry["target"] = sign, target
    sheet.counts[0] += 1


@inline
def end_group(sheet: Sheet) -> None:
    sheet.counts[1] += 1
