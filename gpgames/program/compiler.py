"""Genomes as programs that kernels can call.

A program is a record whose first word is the function to call, with the features and the record.
A tree begins in the interpreter, and is compiled once it has been called often enough to pay for
that. A weighted sum has its weights in its record, and shares its code. All give the same values.
"""

import contextlib
import ctypes
import functools
import operator
import struct
import threading
import weakref
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from gpgames.program import bytecode, ir
from gpgames.program.genome import Genome, Part, Sum, Tuples, Weights, expression
from gpgames.program.machine import MachineCode
from gpgames.program.tree import Reading, Terminal, Tree, code_of, essence
from gpgames.program.user_code import UserCode
from gpgames.workers import raise_deferred

CALLS_BEFORE_COMPILING = 100_000  # interpreting so many costs about as much more as compiling does
_SMALL_SUM = 32  # nodes; most such sums are controllers that play a few episodes and are gone
_PARTS_KEPT, _NETWORKS_KEPT, _SUMS_KEPT = 1024, 256, 256  # a network may take megabytes


class Native(NamedTuple):
    """A program. A kernel computes the features in `needs` and calls `call_address`."""

    address: int
    needs: int


ABSENT = Native(0, 0)  # stands for an optional output that a player leaves out


class Code:
    """A genome's programs, by name. Their addresses are valid as long as this is referred to."""

    def __init__(self, genome: Genome) -> None:
        self.genome = genome
        self._programs: dict[str, _Program] | None = None

    @property
    def natives(self) -> dict[str, Native]:
        """They are made when first asked for, since some searches read a genome as data."""
        if self._programs is None:
            self._programs = {name: _program_of(part) for name, part in self.genome.items()}
        return {name: each.native for name, each in self._programs.items()}


@contextlib.contextmanager
def compiled(genomes: Sequence[Genome]) -> Iterator[list[dict[str, Native]]]:
    """Each genome's programs, which are valid inside the block only."""
    codes = list(map(Code, genomes))
    yield [each.natives for each in codes]
    raise_deferred()


class _Program:
    def __init__(self, code: MachineCode, needs: int, data: bytes = b"") -> None:
        self._code = code
        self._record = (ctypes.c_uint64 * (1 + len(data) // 8)).from_buffer_copy(
            struct.pack("Q", code.address) + data
        )
        self.native = Native(ctypes.addressof(self._record), needs)


class _Interpreted(_Program):
    def __init__(self, tree: Tree) -> None:
        interpreter, codes = _interpreter(tree)
        data = struct.pack("Q", CALLS_BEFORE_COMPILING) + bytecode.encode(tree, codes)
        super().__init__(interpreter, needs_of([tree]), data)
        self._tree = tree
        _interpreted[self.native.address] = self

    def promote(self) -> None:
        """Other threads may be inside the interpreter, so the rest of the record stays."""
        self._code = MachineCode(ir.tree_text(self._tree))
        self._record[0] = self._code.address


_interpreted: weakref.WeakValueDictionary[int, _Interpreted] = weakref.WeakValueDictionary()
_codes: dict[UserCode, None] = {}
_lock = threading.Lock()


def _promote(record: int) -> None:
    with _lock:  # threads share the count, and two may see it run out
        program = _interpreted.pop(record, None)
    if program:
        program.promote()


_WHEN_SPENT = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(_promote)


def _interpreter(tree: Tree) -> tuple[MachineCode, tuple[UserCode, ...]]:
    """One that has an op for each piece of a user's code that has been met, and those pieces."""
    needed = [code for code in map(code_of, tree.inlined_nodes()) if code and code.callee()]
    with _lock:  # a twin would be freed while a promoted tree's last call is still in it
        _codes.update(dict.fromkeys(needed))
        codes = tuple(_codes) if needed else ()
        return _interpreter_with(codes), codes


@functools.cache
def _interpreter_with(codes: tuple[UserCode, ...]) -> MachineCode:
    callback = ctypes.cast(_WHEN_SPENT, ctypes.c_void_p).value
    assert callback
    return MachineCode(bytecode.interpreter_text(callback, codes))


def _program_of(part: Part) -> _Program:
    """A player has many tasks, and a child has most of its parent's trees."""
    return (_kept_network if isinstance(part, Tuples) else _kept_part)(part)


def _new_program(part: Part) -> _Program:
    is_small = isinstance(part, Sum) and sum(map(len, part.terms)) <= _SMALL_SUM
    if isinstance(part, Weights | Sum) and part.values and all(part.values) and not is_small:
        weights = struct.pack(f"{len(part.values)}d", *part.values)
        return _Program(*_sum(part.terms if isinstance(part, Sum) else part.terminals), weights)
    tree = essence(expression(part))
    if bytecode.can_encode(tree):
        return _Interpreted(tree)
    return _Program(MachineCode(ir.tree_text(tree)), needs_of([tree]))


_kept_part = functools.lru_cache(_PARTS_KEPT)(_new_program)
_kept_network = functools.lru_cache(_NETWORKS_KEPT)(_new_program)


@functools.lru_cache(_SUMS_KEPT)
def _sum(parts: tuple[Terminal | Tree, ...]) -> tuple[MachineCode, int]:
    terms = [essence(each if isinstance(each, Tree) else Tree([each])) for each in parts]
    return MachineCode(ir.sum_text(terms)), needs_of(terms)


def needs_of(trees: Iterable[Tree]) -> int:
    nodes = (node for tree in trees for node in tree.inlined_nodes())
    masks = {node.feature.slot.bit for node in nodes if isinstance(node, Reading)}
    return functools.reduce(operator.or_, masks, 0)
