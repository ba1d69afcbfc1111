"""Genomes to machine code, and how long that code lives."""

import contextlib
import ctypes
import functools
import weakref
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import llvmlite.binding as llvm

from gpgames.program import ir
from gpgames.program.genome import Genome, Part, Weights, expression
from gpgames.program.tree import Reading, Terminal, Tree, essence

_GENOMES_KEPT = _SUMS_KEPT = 256


class Native(NamedTuple):
    """A compiled part. A kernel computes the features in `needs` and calls `call_address`."""

    address: int
    needs: int


ABSENT = Native(0, 0)  # stands for an optional output that a player leaves out


@contextlib.contextmanager
def compiled(genomes: Sequence[Genome], *, hot: bool = True) -> Iterator[list[dict[str, Native]]]:
    """Each genome's compiled parts, by name. Their addresses are valid inside the block only.

    Code that is not `hot` gives the same values, compiles in a third of the time and runs at about
    half the speed. That pays for a program that is called less than a few hundred thousand times.
    """
    parts = [part for genome in genomes for part in genome.values()]
    trees = [essence(expression(part)) for part in parts if not isinstance(part, Weights)]
    with contextlib.ExitStack() as block:
        built = iter(block.enter_context(_compiled_trees(trees, hot)) if trees else ())
        natives = (
            block.enter_context(_lent_sum(part)) if isinstance(part, Weights) else next(built)
            for part in parts
        )
        yield [{name: next(natives) for name in genome} for genome in genomes]


class Code:
    """A genome's compiled parts, which are freed when nothing refers to this any more."""

    def __init__(self, parts: tuple[tuple[str, Part], ...], hot: bool) -> None:
        self.natives: dict[str, Native] = _kept_by(self, compiled([dict(parts)], hot=hot))[0]


def code_of(genome: Genome, hot: bool = True) -> Code:
    """A player meets its peers in many tasks, and compiling it can take as long as ten games."""
    is_lent = all(isinstance(part, Weights) for part in genome.values())
    return (Code if is_lent else _kept_code)(tuple(genome.items()), hot)


_kept_code = functools.lru_cache(_GENOMES_KEPT)(Code)


@contextlib.contextmanager
def _compiled_trees(trees: Sequence[Tree], hot: bool) -> Iterator[list[Native]]:
    named = {f"part{number}": tree for number, tree in enumerate(trees)}
    with _engine(map(ir.tree_text, named, trees), hot) as engine:
        yield [Native(engine.get_function_address(n), _needs([tree])) for n, tree in named.items()]


class _Sum:
    """The code of a weighted sum. It serves a whole population, one member at a time."""

    def __init__(self, terminals: tuple[Terminal, ...]) -> None:
        terms = [essence(Tree([terminal])) for terminal in terminals]
        engine = _kept_by(self, _engine([ir.sum_text("sum", terms)], hot=True))
        self.native = Native(engine.get_function_address("sum"), _needs(terms))
        address = engine.get_global_value_address(ir.WEIGHTS)
        self.weights = (ctypes.c_double * len(terms)).from_address(address)


@contextlib.contextmanager
def _lent_sum(part: Weights) -> Iterator[Native]:
    terminals = tuple(each for each, n in zip(part.terminals, part.values, strict=True) if n)
    idle = _idle_sums(terminals)
    try:
        code = idle.pop()  # in one step, since threads share the list
    except IndexError:
        code = _Sum(terminals)
    code.weights[:] = list(filter(None, part.values))
    try:
        yield code.native
    finally:
        idle.append(code)


@functools.lru_cache(_SUMS_KEPT)
def _idle_sums(terminals: tuple[Terminal, ...]) -> list[_Sum]:
    return []


@contextlib.contextmanager
def _engine(functions: Iterable[str], hot: bool) -> Iterator[Any]:
    # LLVM keeps every constant until its context goes, so each module has its own.
    with llvm.create_context() as context:
        module = llvm.parse_assembly(ir.module_text(functions), context)
        machine = _target().create_target_machine(opt=int(hot), jit=True)
        with llvm.create_mcjit_compiler(module, machine) as engine:
            engine.finalize_object()
            yield engine


def _kept_by(owner: object, manager: contextlib.AbstractContextManager[Any]) -> Any:
    """Enter a block that ends when its owner does."""
    block = contextlib.ExitStack()
    weakref.finalize(owner, block.close).atexit = False
    return block.enter_context(manager)


@functools.cache
def _target() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.Target.from_triple(llvm.get_process_triple())


def _needs(trees: Iterable[Tree]) -> int:
    nodes = (node for tree in trees for node in tree)
    return sum({node.feature.slot.bit for node in nodes if isinstance(node, Reading)})
