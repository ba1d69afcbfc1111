"""A small compiled function as instructions without a branch, which a tree can hold as its own.

A call would cost several times what `a * b` does. Every branch is computed and one result
selected, as for our own `if`, which is safe since these instructions have no effects.
"""

import graphlib
import re
from typing import NamedTuple

_MOST_STEPS = 48
_NAME = r'(?:"[^"]*"|[-\w$.]+)'
_REGISTER = re.compile(f"%{_NAME}")
_LABEL = re.compile(rf"^({_NAME}):.*\n", re.MULTILINE)
_LIBRARY = "exp|log|sqrt|fabs|pow|sin|cos|tan|tanh|atan|atan2|floor|ceil|copysign"
_PURE = re.compile(
    r"(?:f(?:add|sub|mul|div|neg|cmp)|select|(?:and|or|xor) i1|uitofp i1) [^<@!]*"
    rf"|call double @(?:llvm\.)?(?:{_LIBRARY})(?:\.f64)?\(.*\)"
)
_TRIMMINGS = re.compile(r"\b(?:tail|noundef|nneg) | #\d+$|, !.*|, align \d+")
_INCOMING = re.compile(rf"\[ ([^,]+), %({_NAME}) \]")


class Inlined(NamedTuple):
    """In these templates {0}, {1}... are the arguments, and then the steps' results."""

    steps: list[str]
    result: str


def inlined(module: str, function: str) -> Inlined | None:
    """From Numba's optimised IR for a function of doubles, unless it has a loop or an effect."""
    head = rf'^define [^@]*@"?{re.escape(function)}"?\((.*)\).*\{{\n((?s:.*?))^\}}'
    found = re.search(head, module, re.MULTILINE)
    if not found:
        return None
    _, *pieces = _LABEL.split(found[2])
    blocks = {
        label: [_TRIMMINGS.sub("", line.strip()) for line in text.strip().splitlines()]
        for label, text in zip(pieces[::2], pieces[1::2], strict=True)
    }
    try:
        flat = _Flattener(_REGISTER.findall(found[1])[2:]).flatten(blocks)
    except (KeyError, ValueError):  # something that is not listed here, or a cycle
        return None
    return flat if flat.result and len(flat.steps) <= _MOST_STEPS else None


class _Flattener:
    def __init__(self, arguments: list[str]) -> None:
        self._places = {name: f"{{{number}}}" for number, name in enumerate(arguments)}
        self._arity, self._result = len(arguments), ""
        self._steps: list[str] = []
        self._taken: dict[tuple[str, str], str] = {}  # whether control passes along an edge

    def flatten(self, blocks: dict[str, list[str]]) -> Inlined:
        sources = {
            label: [x for x, lines in blocks.items() if label in _targets(lines[-1])]
            for label in blocks
        }
        for label in graphlib.TopologicalSorter(sources).static_order():
            reached = "false" if sources[label] else "true"
            for source in sources[label]:
                reached = self._select(self._taken[source, label], "i1", "true", reached)
            for line in blocks[label]:
                self._read(line, label, reached)
        return Inlined(self._steps, self._result)

    def _read(self, line: str, label: str, reached: str) -> None:
        register, _, instruction = line.rpartition(" = ")
        if line.startswith("br "):
            first, *others = _targets(line)
            holds = self._value(line.split()[2].rstrip(",")) if others else "true"
            self._taken[label, first] = self._select(reached, "i1", holds, "false")
            for other in others:
                fails = self._emit(f"xor i1 {holds}, true")
                self._taken[label, other] = self._select(reached, "i1", fails, "false")
        elif stored := re.fullmatch(r"store double (.*), ptr %retptr", line):
            value = self._value(stored[1])
            self._result = self._select(reached, "double", value, self._result or value)
        elif instruction.startswith(("phi double ", "phi i1 ")):
            (value, _), *rest = _INCOMING.findall(instruction)
            value, type = self._value(value), instruction.split()[1]
            for other, source in rest:
                value = self._select(self._taken[source, label], type, self._value(other), value)
            self._places[register] = value
        elif instruction.startswith("freeze "):
            self._places[register] = self._value(instruction.split()[-1])
        elif _PURE.fullmatch(instruction):
            self._places[register] = self._emit(self._value(instruction))
        elif line != "ret i32 0":
            raise ValueError(line)

    def _value(self, text: str) -> str:
        return _REGISTER.sub(lambda found: self._places[found[0]], text)

    def _select(self, condition: str, type: str, first: str, second: str) -> str:
        if condition == "true" or first == second:
            return first
        if (first, second) == ("true", "false"):
            return condition
        return self._emit(f"select i1 {condition}, {type} {first}, {type} {second}")

    def _emit(self, instruction: str) -> str:
        self._steps.append(instruction)
        return f"{{{self._arity + len(self._steps) - 1}}}"


def _targets(line: str) -> list[str]:
    return re.findall(f"label %({_NAME})", line)
