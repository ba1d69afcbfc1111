"""Programs as LLVM IR. Each becomes `double f(const double *values)`."""

import math
import struct
from collections.abc import Callable, Iterable, Sequence

from gpgames.game.features import Type
from gpgames.program.functions import EXP_LIMIT
from gpgames.program.tree import Call, Constant, Lookup, Node, Reading, Tree

WEIGHTS = "weights"  # the array from which a sum reads them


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


def module_text(functions: Iterable[str]) -> str:
    return "\n".join([*_DECLARATIONS, *functions])


def tree_text(name: str, tree: Tree) -> str:
    function = _Function(name)
    result = tree.fold(function.operand)
    if tree.ret is Type.BOOL:
        result = function.emit(f"uitofp i1 {result} to double")
    return function.text(result)


def sum_text(name: str, terms: Sequence[Tree]) -> str:
    """A weighted sum whose weights can be changed after it is compiled."""
    function, total = _Function(name), None
    for number, term in enumerate(terms):
        value, weight = term.fold(function.operand), function.load(f"@{WEIGHTS}", number)
        if term.ret is Type.BOOL:
            product = function.emit(f"select i1 {value}, double {weight}, double 0.0")
        else:
            product = function.emit(f"fmul double {weight}, {value}")
        total = function.emit(f"fadd double {total}, {product}") if total else product
    return f"@{WEIGHTS} = global [{len(terms)} x double] zeroinitializer\n" + function.text(
        total or "0.0"
    )


class _Function:
    def __init__(self, name: str) -> None:
        self._name = name
        self._registers: dict[str, str] = {}  # by instruction, so that a repeat is computed once
        self._tables: dict[int, tuple[str, Lookup]] = {}

    def emit(self, instruction: str) -> str:
        return self._registers.setdefault(instruction, f"%r{len(self._registers)}")

    def load(self, array: str, index: object) -> str:
        pointer = self.emit(f"getelementptr double, ptr {array}, i64 {index}")
        return self.emit(f"load double, ptr {pointer}")

    def operand(self, node: Node, arguments: list[str]) -> str:
        if isinstance(node, Constant):
            return node.name if node.ret is Type.BOOL else _double(node.value)
        if isinstance(node, Reading):
            value = self.load("%values", node.position)
            return self.emit(f"fcmp une double {value}, 0.0") if node.ret is Type.BOOL else value
        if isinstance(node, Lookup):
            label = f"@{self._name}.{len(self._tables)}"
            table, _ = self._tables.setdefault(id(node), (label, node))
            return self.load(table, _index(arguments, self.emit))
        assert isinstance(node, Call)
        if node.parameter is not None:
            arguments = [_double(node.parameter), *arguments]
        results: dict[str, str] = {}
        for letter, template in zip("abcde", _INSTRUCTIONS[node.function.op], strict=False):
            results[letter] = last = self.emit(template.format(*arguments, **results))
        return last

    def text(self, result: str) -> str:
        tables = "".join(_table_text(label, node.table) for label, node in self._tables.values())
        body = "".join(f"  {register} = {text}\n" for text, register in self._registers.items())
        head = f"define double @{self._name}(ptr %values) nounwind"
        return f"{tables}{head} {{\n{body}  ret double {result}\n}}"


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
