"""Trees as data for an interpreter, since most that evolve are not called enough to compile.

A tree's record is a row of 64-bit words:

    entry | calls left | C | R | S | C constants | R places of features | S steps

The constants, the features and the steps' results fill registers in that order, and the last
is the answer. A step is an op and three registers, in 16 bits each. A truth value is 0 or 1.
A user's function has an op of its own, and its registers past the third are in the steps before.
"""

import struct
from collections.abc import Iterable, Sequence

from gpgames.game.features import Type
from gpgames.program import ir
from gpgames.program.functions import FUNCTIONS
from gpgames.program.tree import Call, Constant, Lookup, Node, Reading, Tree, code_of
from gpgames.program.user_code import UserCode

_REGISTERS = 2048
_OPCODES = {op: number for number, op in enumerate(ir.OPS)}
_IDLE = _OPCODES["neg"]  # for a step that only holds registers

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
  %op = trunc i64 %word to i16
  switch i16 %op, label %never [{cases}]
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
    nodes = tree.inlined_nodes()
    return 2 * len(nodes) <= _REGISTERS and not any(isinstance(node, Lookup) for node in nodes)


def encode(tree: Tree, codes: Sequence[UserCode] = ()) -> bytes:
    """The record of a tree's `essence`, from C on, for the interpreter that has these `codes`."""
    nodes = tree.inlined_nodes()
    places = _numbered(x.position for x in nodes if type(x) is Reading)
    numbers = [number for number in map(_number, nodes) if number is not None]
    constants = _numbered(map(_bits, numbers if numbers or places else [0.0]))  # never no leaf
    steps: list[int] = []
    results: dict[tuple[int, ...], int] = {}  # so that a repeat is computed once

    def step(opcode: int, registers: list[int]) -> int:
        if (key := (opcode, *registers)) not in results:
            for start in range(max(len(registers) - 1, 0) // 3 * 3, -1, -3):
                a, b, c, *_ = *registers[start:], 0, 0, 0
                steps.append((_IDLE if start else opcode) | a << 16 | b << 32 | c << 48)
            results[key] = len(constants) + len(places) + len(steps) - 1
        return results[key]

    def register(node: Node, arguments: list[int]) -> int:
        if codes and (code := code_of(node)):
            return step(len(_OPCODES) + codes.index(code), arguments)
        if isinstance(node, Reading):
            return len(constants) + places[node.position]
        own = [] if (number := _number(node)) is None else [constants[_bits(number)]]
        if isinstance(node, Call):
            return step(_OPCODES[node.function.op], own + arguments)
        return own[0]

    answer = tree.fold_inlined(register)
    is_last = answer == len(constants) + len(places) + len(steps) - 1
    # A feature may hold any number for true, and a defined function may drop an argument.
    if not is_last or (tree.ret is Type.BOOL and not steps):
        results.clear()
        step(_OPCODES["or" if tree.ret is Type.BOOL else "min"], [answer, answer])
    words = len(constants), len(places), len(steps), *constants, *places, *steps
    return struct.pack(f"{len(words)}Q", *words)


def interpreter_text(when_spent: int, codes: Sequence[UserCode] = ()) -> str:
    """It calls `void when_spent(record)` when a record's calls have run out, and carries on."""
    blocks = [_block(op, f"op{number}") for op, number in _OPCODES.items()]
    blocks += [_user_block(code, f"op{n}") for n, code in enumerate(codes, len(blocks))]
    function = _INTERPRETER.format(
        entry=ir.ENTRY,
        registers=_REGISTERS,
        when_spent=when_spent,
        cases=" ".join(f"i16 {number}, label %op{number}" for number in range(len(blocks))),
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


def _user_block(code: UserCode, label: str) -> tuple[str, str]:
    block, arguments = ir.Block(f"{label}."), []
    for place, type in enumerate(each for each in code.takes if isinstance(each, Type)):
        at = block.emit(f"getelementptr i64, ptr %step.at, i64 {-(place // 3)}")
        word = block.emit(f"load i64, ptr {at}") if place >= 3 else "%word"
        shifted = block.emit(f"lshr i64 {word}, {16 * (place % 3 + 1)}")
        arguments.append(block.read("%registers", block.emit(f"and i64 {shifted}, 65535"), type))
    result = block.as_number(block.call(code, arguments), code.gives)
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
