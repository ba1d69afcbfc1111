"""Genomes to machine code, through LLVM IR. Each part becomes `double f(const double *values)`."""

import contextlib
import functools
import math
import struct
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import llvmlite.binding as llvm

from gpgames.game.features import Type
from gpgames.program.functions import EXP_LIMIT
from gpgames.program.genome import Genome, expression
from gpgames.program.tree import Call, Constant, Lookup, Node, Reading, Tree, essence


class Native(NamedTuple):
    """A compiled part. A kernel computes the features in `needs` and calls `call_address`."""

    address: int
    needs: int


ABSENT = Native(0, 0)  # stands for an optional output that a player leaves out


def _double(value: float) -> str:
    return "0x" + struct.pack(">d", value).hex()


_ABSOLUTE = "call double @llvm.fabs.f64(double {0})"
_IS_ZERO = "fcmp oeq double {}, 0.0"

# The instructions of each op. {0}, {1} and {2} are its arguments; {a}, {b} and {c} are the
# results of its first three instructions; the last instruction gives its value.
_INSTRUCTIONS = {
    "+": ["fadd double {0}, {1}"],
    "-": ["fsub double {0}, {1}"],
    "*": ["fmul double {0}, {1}"],
    "scale": ["fmul double {0}, {1}"],
    "/": ["fdiv double {0}, {1}", _IS_ZERO.format("{1}"), "select i1 {b}, double 1.0, double {a}"],
    "neg": ["fneg double {0}"],
    "abs": [_ABSOLUTE],
    "sign": [
        "fcmp olt double {0}, 0.0",
        "select i1 {a}, double -1.0, double 0.0",
        "fcmp ogt double {0}, 0.0",
        "select i1 {c}, double 1.0, double {b}",
    ],
    "min": ["fcmp olt double {0}, {1}", "select i1 {a}, double {0}, double {1}"],
    "max": ["fcmp ogt double {0}, {1}", "select i1 {a}, double {0}, double {1}"],
    "sqrt": [_ABSOLUTE, "call double @llvm.sqrt.f64(double {a})"],
    "exp": [
        f"fcmp ogt double {{0}}, {_double(EXP_LIMIT)}",
        f"select i1 {{a}}, double {_double(EXP_LIMIT)}, double {{0}}",
        "call double @exp(double {b})",
    ],
    "log": [
        _ABSOLUTE,
        "call double @log(double {a})",
        _IS_ZERO.format("{0}"),
        "select i1 {c}, double 0.0, double {b}",
    ],
    "tanh": ["call double @tanh(double {0})"],
    "sin": ["call double @sin(double {0})"],
    "cos": ["call double @cos(double {0})"],
    "asin": [
        "fcmp ogt double {0}, 1.0",
        "select i1 {a}, double 1.0, double {0}",
        "fcmp olt double {0}, -1.0",
        "select i1 {c}, double -1.0, double {b}",
        "call double @asin(double {d})",
    ],
    "atan": ["call double @atan(double {0})"],
    "atan2": ["call double @atan2(double {0}, double {1})"],
    "wrap": [f"call double @remainder(double {{0}}, double {_double(math.tau)})"],
    "if": ["select i1 {0}, double {1}, double {2}"],
    "<": ["fcmp olt double {0}, {1}"],
    "<=": ["fcmp ole double {0}, {1}"],
    ">": ["fcmp ogt double {0}, {1}"],
    ">=": ["fcmp oge double {0}, {1}"],
    "=": ["fcmp oeq double {0}, {1}"],
    "and": ["and i1 {0}, {1}"],
    "or": ["or i1 {0}, {1}"],
    "nand": ["and i1 {0}, {1}", "xor i1 {a}, true"],
    "nor": ["or i1 {0}, {1}", "xor i1 {a}, true"],
    "not": ["xor i1 {0}, true"],
}
_DECLARATIONS = [
    *(
        f"declare double @{name}(double)"
        for name in (
            "llvm.fabs.f64",
            "llvm.sqrt.f64",
            "exp",
            "log",
            "tanh",
            "sin",
            "cos",
            "asin",
            "atan",
        )
    ),
    *(f"declare double @{name}(double, double)" for name in ("atan2", "remainder")),
]


@contextlib.contextmanager
def compiled(genomes: Sequence[Genome], *, hot: bool = True) -> Iterator[list[dict[str, Native]]]:
    """Each genome's compiled parts, by name. Their addresses are valid inside the block only.

    Code that is not `hot` gives the same values, compiles in a third of the time and runs at about
    half the speed. That pays for a program that is called less than a few hundred thousand times.
    """
    trees = [essence(expression(part)) for genome in genomes for part in genome.values()]
    if not trees:
        yield [{} for _ in genomes]
        return
    functions = [_function_text(f"part{number}", tree) for number, tree in enumerate(trees)]
    # LLVM keeps every constant until its context goes, so each batch has its own.
    with llvm.create_context() as context:
        module = llvm.parse_assembly("\n".join(_DECLARATIONS + functions), context)
        machine = _target().create_target_machine(opt=int(hot), jit=True)
        with llvm.create_mcjit_compiler(module, machine) as engine:
            engine.finalize_object()
            natives = (
                Native(engine.get_function_address(f"part{number}"), _needs(tree))
                for number, tree in enumerate(trees)
            )
            yield [{name: next(natives) for name in genome} for genome in genomes]


@functools.cache
def _target() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    return llvm.Target.from_triple(llvm.get_process_triple())


def _needs(tree: Tree) -> int:
    return sum({node.feature.slot.bit for node in tree if isinstance(node, Reading)})


def _function_text(name: str, tree: Tree) -> str:
    registers: dict[str, str] = {}  # by instruction, so that a repeated subtree is computed once

    tables: dict[int, tuple[str, Lookup]] = {}

    def emit(instruction: str) -> str:
        return registers.setdefault(instruction, f"%r{len(registers)}")

    def operand(node: Node, arguments: list[str]) -> str:
        if isinstance(node, Constant):
            return node.name if node.ret is Type.BOOL else _double(node.value)
        if isinstance(node, Reading):
            pointer = emit(f"getelementptr double, ptr %values, i64 {node.position}")
            value = emit(f"load double, ptr {pointer}")
            return emit(f"fcmp une double {value}, 0.0") if node.ret is Type.BOOL else value
        if isinstance(node, Lookup):
            table, _ = tables.setdefault(id(node), (f"@{name}.{len(tables)}", node))
            pointer = emit(f"getelementptr double, ptr {table}, i64 {_index(arguments, emit)}")
            return emit(f"load double, ptr {pointer}")
        assert isinstance(node, Call)
        if node.parameter is not None:
            arguments = [_double(node.parameter), *arguments]
        results: dict[str, str] = {}
        for letter, template in zip("abcde", _INSTRUCTIONS[node.function.op], strict=False):
            results[letter] = last = emit(template.format(*arguments, **results))
        return last

    result = tree.fold(operand)
    if tree.ret is Type.BOOL:
        result = emit(f"uitofp i1 {result} to double")
    body = "".join(f"  {register} = {instruction}\n" for instruction, register in registers.items())
    function = f"define double @{name}(ptr %values) nounwind {{\n{body}  ret double {result}\n}}"
    return "".join(_table_text(label, node.table) for label, node in tables.values()) + function


def _index(inputs: list[str], emit: Callable[[str], str]) -> str:
    index = "0"
    for value in inputs:
        above = emit(f"zext i1 {emit(f'fcmp ogt double {value}, 0.0')} to i64")
        not_below = emit(f"zext i1 {emit(f'fcmp uge double {value}, 0.0')} to i64")
        digit = emit(f"add i64 {above}, {not_below}")
        index = digit if index == "0" else emit(f"add i64 {emit(f'mul i64 {index}, 3')}, {digit}")
    return index


def _table_text(label: str, table: Sequence[float]) -> str:
    entries = ", ".join(f"double {_double(value)}" for value in table)
    return f"{label} = private constant [{len(table)} x double] [{entries}]\n"
