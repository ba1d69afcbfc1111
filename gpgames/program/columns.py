"""The values of programs over many recorded positions."""

import functools
import threading
from collections.abc import Sequence

import numpy as np

from gpgames.kernel import Array, call_address, kernel
from gpgames.program import ir
from gpgames.program.compiler import Code
from gpgames.program.genome import Part
from gpgames.program.machine import MachineCode
from gpgames.program.tree import Tree, essence

_lock = threading.Lock()  # so that threads with the same terms compile them once


def answers(part: Part, rows: Array) -> Array:
    """A part's value at each row of features."""
    code, found = Code({"": part}), np.empty(len(rows))
    _answer(code.natives[""].address, np.ascontiguousarray(rows, np.float64), found)
    return found


class Columns:
    """Many terms as one function, which computes what they share once."""

    def __init__(self, terms: Sequence[Tree], features: int, optimised: bool = True) -> None:
        with _lock:
            self._code = _compiled(tuple(terms), features, optimised)
        self._record = np.array([self._code.address], np.uint64)
        self._terms, self._features = len(terms), features

    def __call__(self, rows: Array) -> Array:
        """By row and term, from rows of float32."""
        found = np.empty((len(rows), self._terms))
        self.fill(rows, found, 0)
        return found

    def fill(self, rows: Array, found: Array, first: int) -> None:
        """The same, into the columns of `found` from `first` on."""
        values = np.zeros(self._features + self._terms)
        _fill(self._record.ctypes.data, rows, values, found, first)


@functools.lru_cache(16)
def _compiled(terms: tuple[Tree, ...], features: int, optimised: bool) -> MachineCode:
    return MachineCode(ir.columns_text(list(map(essence, terms)), features), optimised)


@kernel
def _answer(address: int, rows: Array, found: Array) -> None:
    for row in range(len(rows)):
        found[row] = call_address(address, rows[row])


@kernel
def _fill(address: int, rows: Array, values: Array, found: Array, first: int) -> None:
    features = rows.shape[1]
    terms = values[features:]
    for row in range(len(rows)):
        for place in range(features):
            values[place] = rows[row, place]
        call_address(address, values)
        own = found[row, first:]
        for term in range(len(terms)):
            own[term] = terms[term]
