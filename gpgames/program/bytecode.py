"""Trees as data for an interpreter, since most that evolve are not called enough to compile.

A tree's record is a row of 64-bit words:

    entry | calls left | C | R | S | C constants | R places of features | S steps

The constants, the features and the steps' results fill registers in that order, and the last
is the answer. A step is an op and three registers, in 16 bits each. A truth value is 0 or 1.
"""

import struct
from collections.abc import Iterable

from gpgames.game.features import Type
from gpgames.program import ir
from gpgames.program.functions import FUNCTIONS
from gpgames.program.tree import Call, Constant, Lookup, Node, Reading, Tree

_REGISTERS = 2048
_OPCODES = {op: number for number, op in enumerate(ir.OPS)}

_INTERPRETER = """define double @{entry}(ptr %values, ptr %record) nounwind {{
start:
  %registers = alloca [{registers} x double]
  %left.at = getelementptr i64, ptr %record, i64 1
  %left = load atomic i64, ptr %left.at monotonic, align 8
  %fewer = sub i64 %left, 1
  store atomic i64 %fewer, ptr %left.at monotonic, align 8
  %is.spent = icmp eq i64 %left, 0
  br i1 %is.spent, label %spent, label %sizes
spent:
  call void inttoptr (i64 {when_spent} to ptr)(ptr %record)
  br label %sizes
sizes:
  %sizes.at = getelementptr i64, ptr %record, i64 2
  %counts = load [3 x i64], ptr %sizes.at
  %constants = extractvalue [3 x i64] %counts, 0
  %readings = extractvalue [3 x i64] %counts, 1
  %steps = extractvalue [3 x i64] %counts, 2
  %leaves = add i64 %constants, %readings
  %end = add i64 %leaves, %steps
  %words = getelementptr i64, ptr %record, i64 5
  br label %leaf
leaf:
  %filled = phi i64 [0, %sizes], [%filled.next, %leaf]
  %leaf.at = getelementptr i64, ptr %words, i64 %filled
  %place = load i64, ptr %leaf.at
  %feature.at = getelementptr double, ptr %values, i64 %place
  %is.constant = icmp ult i64 %filled, %constants
  %source = select i1 %is.constant, ptr %leaf.at, ptr %feature.at
  %value = load double, ptr %source
  %value.at = getelementptr double, ptr %registers, i64 %filled
  store double %value, ptr %value.at
  %filled.next = add i64 %filled, 1
  %has.leaves = icmp ult i64 %filled.next, %leaves
  br i1 %has.leaves, label %leaf, label %next
next:
  %at = phi i64 [%leaves, %leaf], [%at.next, %done]
  %answer = phi double [%value, %leaf], [%result, %done]
  %has.steps = icmp ult i64 %at, %end
  br i1 %has.steps, label %step, label %finish
finish:
  ret double %answer
step:
  %step.at = getelementptr i64, ptr %words, i64 %at
  %word = load i64, ptr %step.at
  %op = trunc i64 %word to i8
  switch i8 %op, label %never [{cases}]
never:
  unreachable
{blocks}done:
  %result = phi double {results}
  %result.at = getelementptr double, ptr %registers, i64 %at
  store double %result, ptr %result.at
  %at.next = add i64 %at, 1
  br label %next
}}"""


def can_encode(tree: Tree) -> bool:
    # A call's own number takes a register too.
    return 2 * len(tree) <= _REGISTERS and not any(isinstance(node, Lookup) for node in tree)


def encode(tree: Tree) -> bytes:
    """The record of a tree's `essence`, from C on."""
    constants = _numbered(_bits(number) for number in map(_number, tree) if number is not None)
    places = _numbered(node.position for node in tree if isinstance(node, Reading))
    steps: dict[int, int] = {}  # so that a repeat is computed once

    def step(op: str, registers: list[int]) -> int:
        word = _OPCODES[op] + sum(each << 16 * n for n, each in enumerate(registers, 1))
        return len(constants) + len(places) + steps.setdefault(word, len(steps))

    def register(node: Node, arguments: list[int]) -> int:
        if isinstance(node, Reading):
            return len(constants) + places[node.position]
        own = [] if (number := _number(node)) is None else [constants[_bits(number)]]
        return step(node.function.op, own + arguments) if isinstance(node, Call) else own[0]

    answer = tree.fold(register)
    if tree.ret is Type.BOOL and not steps:  # a feature may hold any number for true
        step("or", [answer, answer])
    words = len(constants), len(places), len(steps), *constants, *places, *steps
    return struct.pack(f"{len(words)}Q", *words)


def interpreter_text(when_spent: int) -> str:
    """It calls `void when_spent(record)` when a record's calls have run out, and carries on."""
    blocks = [_block(op, f"op{number}") for op, number in _OPCODES.items()]
    function = _INTERPRETER.format(
        entry=ir.ENTRY,
        registers=_REGISTERS,
        when_spent=when_spent,
        cases=" ".join(f"i8 {number}, label %op{number}" for number in _OPCODES.values()),
        blocks="".join(text for text, _ in blocks),
        results=", ".join(f"[{result}, %op{n}]" for n, (_, result) in enumerate(blocks)),
    )
    return ir.module_text(function)


def _block(op: str, label: str) -> tuple[str, str]:
    """One op's code, from the compiler's own instructions, and the name of its result."""
    function, block, arguments = FUNCTIONS[op], ir.Block(f"{label}."), []
    for place, type in enumerate((Type.REAL,) * function.parameter + function.args, 1):
        field = block.emit(f"and i64 {block.emit(f'lshr i64 %word, {16 * place}')}, 65535")
        arguments.append(block.read("%registers", field, type))
    result = block.as_number(block.apply(op, arguments), function.ret)
    return f"{label}:\n{block.text()}  br label %done\n", result


def _number(node: Node) -> float | None:
    if isinstance(node, Constant):
        return float(node.value)
    return node.parameter if isinstance(node, Call) else None


def _bits(number: float) -> int:
    word: int = struct.unpack("Q", struct.pack("d", number))[0]
    return word


def _numbered(words: Iterable[int]) -> dict[int, int]:
    return {word: number for number, word in enumerate(dict.fromkeys(words))}
