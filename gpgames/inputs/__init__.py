"""Where bytes become text and settings. The names here are public."""

from gpgames.inputs.numbers import DECIMAL, Number, read_numbers
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.inputs.table import read_table
from gpgames.inputs.text import read_text

__all__ = [
    "DECIMAL",
    "Number",
    "Origin",
    "Settings",
    "check",
    "read_numbers",
    "read_table",
    "read_text",
]
