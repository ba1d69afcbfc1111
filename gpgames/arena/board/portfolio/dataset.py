"""Tables of features and of win rates, joined by game into what a model learns from."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from gpgames.arena.board.portfolio.distance import spread
from gpgames.arena.board.portfolio.model import SHIPPED
from gpgames.errors import InputError
from gpgames.inputs.table import DataTable, load_table

OUR_CONCEPTS = SHIPPED.with_name("concepts.csv")
OUR_WINS = SHIPPED.with_name("wins.csv")


class Examples(NamedTuple):
    """Both tables have the same rows, and no empty cell."""

    features: DataTable
    wins: DataTable
    notes: list[str]  # on what was left out


def load_features(paths: Sequence[str | Path]) -> DataTable:
    """Those of our own games, if no file is given."""
    return joined([load_table(path) for path in paths or [OUR_CONCEPTS]])


def load_examples(features: Sequence[str | Path], wins: str | Path | None) -> Examples:
    if features and not wins:
        raise InputError("give the table of win rates too, with --wins")
    return examples_of([load_features(features)], load_table(wins or OUR_WINS))


def spread_games(
    features: Sequence[str | Path], count: int, exclude: str | Path | None
) -> dict[str, float]:
    """Games that are far apart, each with its least distance to those before it."""
    table, excluded = load_features(features), load_table(exclude).places if exclude else {}
    chosen = spread(table.values, count, [name.casefold() not in excluded for name in table.rows])
    return {table.rows[row]: distance for row, distance in chosen}


def joined(tables: Sequence[DataTable]) -> DataTable:
    """The games that all the tables have, in the first one's order. An empty cell counts as 0."""
    names = [name for name in tables[0].rows if all(_places(t, [name]) for t in tables[1:])]
    if not names:
        raise InputError("the tables have no game in common; the first column should name it")
    parts = [each.of_rows(_places(each, names)) for each in tables]
    columns: dict[str, None] = {}
    for number, each in enumerate(parts, 1):
        columns |= {
            name if name not in columns else f"{name} #{number}": None for name in each.columns
        }
    families = next((each.families for each in parts if each.families), None)
    values = np.nan_to_num(np.hstack([each.values for each in parts]))
    return DataTable(names, list(columns), values, families)


def examples_of(features: Sequence[DataTable], wins: DataTable) -> Examples:
    known, notes = joined(features), []
    has_results = [bool(np.isfinite(row).any()) for row in wins.values]
    names = [n for n, ok in zip(wins.rows, has_results, strict=True) if ok and _places(known, [n])]
    if len(names) < 4:
        raise InputError(f"only {len(names)} games have both features and win rates; 4 are needed")
    if len(names) < len(wins.rows):
        notes.append(
            f"{len(wins.rows) - len(names)} games without features or results are left out."
        )
    known, wins = known.of_rows(_places(known, names)), wins.of_rows(_places(wins, names))
    # A player that has no result in a game counts as the worst there.
    rates = np.where(np.isnan(wins.values), np.nanmin(wins.values, 1, keepdims=True), wins.values)
    if len(wins.columns) < 2 or not np.ptp(known.values, axis=0).any():
        raise InputError("there is nothing to learn without two players and a feature that varies")
    known = replace(known, families=known.families or wins.families)
    return Examples(known, DataTable(names, wins.columns, rates), notes)


def _places(table: DataTable, names: Sequence[str]) -> list[int]:
    return [table.places[name.casefold()] for name in names if name.casefold() in table.places]
