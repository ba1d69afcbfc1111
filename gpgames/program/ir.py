"""Programs as LLVM IR. Each becomes `double f(const double *values, const void *record)`."""

import math
import re
import struct
from collections.abc import Callable, Sequence

from gpgames.game.features import Type
from gpgames.program.functions import EXP_LIMIT
from gpgames.program.tree import Call, Constant, Lookup, Node, Reading, Tree, code_of
from gpgames.program.user_code import UserCode

ENTRY = "entry"  # the name of a module's function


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
OPS = tuple(_INSTRUCTIONS)
_LIBRARY_CALL = re.compile(r"call double @([\w.]+)\((.*)\)")


def module_text(function: str) -> str:
    """The function, after a declaration of each library function that it calls."""
    called = dict(_LIBRARY_CALL.findall(function))
    declarations = (
        f"declare double @{name}({', '.join(['double'] * (1 + given.count(',')))})"
        for name, given in called.items()
    )
    return "\n".join([*declarations, function])


def tree_text(tree: Tree) -> str:
    function = _Function()
    return function.module(function.as_number(tree.fold_inlined(function.operand), tree.ret))


def sum_text(terms: Sequence[Tree]) -> str:
    """A weighted sum, whose weights follow the first word of the record."""
    function, total = _Function(), ""
    for number, term in enumerate(terms, 1):
        value, weight = term.fold_inlined(function.operand), function.read("%record", number)
        if term.ret is Type.BOOL:
            product = function.emit(f"select i1 {value}, double {weight}, double 0.0")
        else:
            product = function.emit(f"fmul double {weight}, {value}")
        total = function.emit(f"fadd double {total}, {product}") if total else product
    return function.module(total)


def columns_text(terms: Sequence[Tree], first: int) -> str:
    """Writes each term's value into the features' own array, from the place `first` on."""
    function, stores = _Function(), ""
    for place, term in enumerate(terms, first):
        value = function.as_number(term.fold_inlined(function.operand), term.ret)
        pointer = function.emit(f"getelementptr double, ptr %values, i64 {place}")
        stores += f"  store double {value}, ptr {pointer}\n"
    return function.module("0.0", stores)


class Block:
    """Instructions without a branch. Each method gives the name of its result."""

    def __init__(self, prefix: str = "r") -> None:
        self._prefix = prefix
        self._registers: dict[str, str] = {}  # by instruction, so that a repeat is computed once

    def emit(self, instruction: str) -> str:
        return self._registers.setdefault(instruction, f"%{self._prefix}{len(self._registers)}")

    def read(self, array: str, index: object, type: Type = Type.REAL) -> str:
        pointer = self.emit(f"getelementptr double, ptr {array}, i64 {index}")
        value = self.emit(f"load double, ptr {pointer}")
        return self.emit(f"fcmp une double {value}, 0.0") if type is Type.BOOL else value

    def apply(self, op: str, arguments: Sequence[str]) -> str:
        results: dict[str, str] = {}
        for letter, template in zip("abcde", _INSTRUCTIONS[op], strict=False):
            results[letter] = last = self.emit(template.format(*arguments, **results))
        return last

    def call(self, code: UserCode, arguments: Sequence[str]) -> str:
        """A user's function of these arguments, or a user's terminal."""
        callee = code.callee()
        types = (each for each in code.takes if isinstance(each, Type))
        numbers = list(map(self.as_number, arguments, types))
        if callee.inlined:
            for step in callee.inlined.steps:
                numbers.append(self.emit(step.format(*numbers)))
            value = callee.inlined.result.format(*numbers)
        else:
            given = ", ".join(f"double {each}" for each in numbers) or "ptr %values"
            value = self.emit(f"call double inttoptr (i64 {callee.address} to ptr)({given})")
        return self.emit(f"fcmp une double {value}, 0.0") if code.gives is Type.BOOL else value

    def as_number(self, value: str, type: Type) -> str:
        return self.emit(f"uitofp i1 {value} to double") if type is Type.BOOL else value

    def text(self) -> str:
        return "".join(f"  {register} = {text}\n" for text, register in self._registers.items())


class _Function(Block):
    def __init__(self) -> None:
        super().__init__()
        self._tables: dict[int, tuple[str, Lookup]] = {}

    def operand(self, node: Node, arguments: list[str]) -> str:
        if code := code_of(node):
            return self.call(code, arguments)
        if isinstance(node, Constant):
            return node.name if node.ret is Type.BOOL else _double(node.value)
        if isinstance(node, Reading):
            return self.read("%values", node.position, node.ret)
        if isinstance(node, Lookup):
            table, _ = self._tables.setdefault(id(node), (f"@table{len(self._tables)}", node))
            return self.read(table, _index(arguments, self.emit))
        assert isinstance(node, Call)
        if node.parameter is not None:
            arguments = [_double(node.parameter), *arguments]
        return self.apply(node.function.op, arguments)

    def module(self, result: str, ending: str = "") -> str:
        tables = "".join(_table_text(label, node.table) for label, node in self._tables.values())
        head = f"define double @{ENTRY}(ptr %values, ptr %record) nounwind"
        return module_text(f"{tables}{head} {{\n{self.text()}{ending}  ret double {result}\n}}")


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
