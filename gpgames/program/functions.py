"""The functions that programs are made of.

The Python here defines what each one means; the compiler and the exporters must agree with it.
All are total: any arguments, NaN and infinity too, give a value. Each has an `op`, which is what
it computes, and a `name`, which may be a paper's word for the same thing.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from gpgames.game.features import Type
from gpgames.plugins import Registry
from gpgames.program.user_code import UserCode

REAL, BOOL = Type.REAL, Type.BOOL
EXP_LIMIT = 700.0  # just short of overflow


@dataclass(frozen=True)
class Function:
    """`parameter` is a number that the node carries and writes before its arguments."""

    name: str
    op: str
    args: tuple[Type, ...]
    ret: Type
    meaning: str
    apply: Callable[..., Any] = field(compare=False)
    parameter: bool = False
    code: UserCode | None = None  # a user's; ours have their instructions in the compiler

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return function_named, (self.name,)


def divide(a: float, b: float) -> float:
    return a / b if b != 0 else 1.0


def look_up(table: tuple[float, ...], *inputs: float) -> float:
    index = 0
    for value in inputs:
        index = 3 * index + 1 + (value > 0) - (value < 0)
    return table[index]


def minimum(a: float, b: float) -> float:
    return a if a < b else b


def maximum(a: float, b: float) -> float:
    return a if a > b else b


def square_root(a: float) -> float:
    return math.sqrt(abs(a))


def exponential(a: float) -> float:
    return math.exp(EXP_LIMIT if a > EXP_LIMIT else a)


def logarithm(a: float) -> float:
    return math.log(abs(a)) if a != 0 else 0.0


def sine(a: float) -> float:
    return math.sin(a) if math.isfinite(a) else math.nan


def cosine(a: float) -> float:
    return math.cos(a) if math.isfinite(a) else math.nan


def arcsine(a: float) -> float:
    return math.asin(1.0 if a > 1 else -1.0 if a < -1 else a)


def sign(a: float) -> float:
    return 1.0 if a > 0 else -1.0 if a < 0 else 0.0


def wrap(a: float) -> float:
    return math.remainder(a, math.tau) if math.isfinite(a) else math.nan


def _real(op: str, arity: int, meaning: str, apply: Callable[..., float]) -> Function:
    return Function(op, op, (REAL,) * arity, REAL, meaning, apply)


def _test(op: str, args: tuple[Type, ...], meaning: str, apply: Callable[..., bool]) -> Function:
    return Function(op, op, args, BOOL, meaning, apply)


_PLAIN = (
    _real("+", 2, "a + b", operator.add),
    _real("-", 2, "a - b", operator.sub),
    _real("*", 2, "a times b", operator.mul),
    _real("/", 2, "a / b, or 1 if b is 0", divide),
    _real("neg", 1, "-a", operator.neg),
    _real("abs", 1, "the absolute value", abs),
    _real("sign", 1, "1, -1 or 0", sign),
    _real("min", 2, "a if a < b, else b", minimum),
    _real("max", 2, "a if a > b, else b", maximum),
    _real("sqrt", 1, "the square root of the absolute value", square_root),
    _real("exp", 1, "e to the power of a, or of 700 if a is larger", exponential),
    _real("log", 1, "the natural logarithm of the absolute value, or 0 for 0", logarithm),
    _real("tanh", 1, "the hyperbolic tangent", math.tanh),
    _real("sin", 1, "the sine of radians", sine),
    _real("cos", 1, "the cosine of radians", cosine),
    _real("asin", 1, "the arcsine of a, kept within -1 to 1", arcsine),
    _real("atan", 1, "the arctangent", math.atan),
    _real("atan2", 2, "the angle whose tangent is a / b", math.atan2),
    _real("wrap", 1, "the same angle within -pi to pi", wrap),
    _real("intron", 2, "a; b is carried along but never evaluated", lambda a, _: a),
    Function("scale", "scale", (REAL,), REAL, "a times the node's own number", operator.mul, True),
    Function(
        "if", "if", (BOOL, REAL, REAL), REAL, "b if a holds, else c", lambda a, b, c: b if a else c
    ),
    _test("<", (REAL, REAL), "a < b", operator.lt),
    _test("<=", (REAL, REAL), "a <= b", operator.le),
    _test(">", (REAL, REAL), "a > b", operator.gt),
    _test(">=", (REAL, REAL), "a >= b", operator.ge),
    _test("=", (REAL, REAL), "a equals b", operator.eq),
    _test("and", (BOOL, BOOL), "both hold", operator.and_),
    _test("or", (BOOL, BOOL), "either holds", operator.or_),
    _test("nand", (BOOL, BOOL), "not both hold", lambda a, b: not (a and b)),
    _test("nor", (BOOL, BOOL), "neither holds", lambda a, b: not (a or b)),
    _test("not", (BOOL,), "a does not hold", operator.not_),
    _test("notg", (BOOL, BOOL), "a does not hold; b is never evaluated", lambda a, _: not a),
)
# Sipper's survey, Table 1-5.
_PAPER_NAMES = {
    "Plus": "+",
    "Minus": "-",
    "MultERC": "scale",
    "IFT": "if",
    "LowerEqual": "<=",
    "NullFuncJ": "intron",
}

FUNCTIONS = {each.name: each for each in _PLAIN}
FUNCTIONS |= {
    name.casefold(): replace(FUNCTIONS[op], name=name) for name, op in _PAPER_NAMES.items()
}


ALL_FUNCTIONS = Registry[Function]("function")
for _each in FUNCTIONS.values():
    ALL_FUNCTIONS.register(_each.name)(_each)


def function_named(name: str) -> Function:
    return FUNCTIONS.get(name.casefold()) or ALL_FUNCTIONS.load(name)
