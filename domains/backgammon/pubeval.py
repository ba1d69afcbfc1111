"""Tesauro's benchmark player, from a file of its weights: `pubeval:file=PATH`."""

import re

from gpgames.errors import InputError
from gpgames.inputs import read_numbers, read_table
from gpgames.program import Player, Reading, Weights

from . import DOMAIN
from .features import PUBEVAL_INPUTS

_PHASES = ("race", "contact")  # in the order of Tesauro's files
_HEADER = re.compile(r"^(?=.*\brace\b)(?=.*\bcontact\b).*[,;\t|]", re.IGNORECASE | re.MULTILINE)


def read_pubeval(text: str, options: dict[str, str]) -> Player:
    """A table with the columns `race` and `contact`, or those two lists in turn."""
    columns = _columns(text) if _HEADER.search(text) else _lists(text)
    inputs = tuple(Reading(DOMAIN.features["Pubeval"], (n,)) for n in range(PUBEVAL_INPUTS))
    genome = {name: Weights(inputs, tuple(columns[name])) for name in DOMAIN.phases}
    return Player(DOMAIN, {**genome}, {"depth": "1"})


def _columns(text: str) -> dict[str, list[float]]:
    table = read_table(text, wanted=_PHASES)
    if len(table.rows) != PUBEVAL_INPUTS:
        raise InputError(f"pubeval has {PUBEVAL_INPUTS} rows of weights, not {len(table.rows)}")
    weights = table.values
    if all(map(str.isdecimal, table.rows)):  # a spreadsheet may have sorted them
        weights = weights[sorted(range(len(weights)), key=lambda row: table.rows[row].zfill(9))]
    return dict(zip(_PHASES, weights.T.tolist(), strict=True))


def _lists(text: str) -> dict[str, list[float]]:
    weights = [number.value for number in read_numbers(text)]
    if len(weights) != 2 * PUBEVAL_INPUTS:
        cause = f"pubeval has {PUBEVAL_INPUTS} race weights and then as many contact weights"
        raise InputError(f"{cause}, but this has {len(weights)} numbers")
    return {"race": weights[:PUBEVAL_INPUTS], "contact": weights[PUBEVAL_INPUTS:]}
