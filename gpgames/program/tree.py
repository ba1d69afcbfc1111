"""Strongly typed trees: DEAP's lists of nodes in prefix order, over nodes of our own.

DEAP's own nodes type by subclass, so that a bool fills an int's place, and its ephemeral constants
carry a random generator. Ours are plain values, and a tree is never changed once it is built.
"""

import functools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from gpgames.errors import InputError
from gpgames.game.features import Feature, Type
from gpgames.plugins import Registry
from gpgames.program.functions import FUNCTIONS, Function, look_up
from gpgames.program.user_code import UserCode

MAX_DEPTH = 200
MAX_NODES = 100_000

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Call:
    function: Function
    parameter: float | None = None
    _is_negative: bool = field(init=False, repr=False)  # so that 0.0 does not pass for -0.0

    def __post_init__(self) -> None:
        is_negative = self.parameter is not None and math.copysign(1, self.parameter) < 0
        object.__setattr__(self, "_is_negative", is_negative)

    @property
    def name(self) -> str:
        return self.function.name

    @property
    def arity(self) -> int:
        return len(self.function.args)

    @property
    def ret(self) -> Type:
        return self.function.ret


@dataclass(frozen=True, slots=True)
class Lookup(Call):
    """An entry of a table. The signs of the arguments, as 0, 1 and 2, are its index in base 3.

    Only the expression of an n-tuple network holds one.
    """

    table: tuple[float, ...] = field(default=(), hash=False)

    @classmethod
    def of(cls, table: tuple[float, ...], arity: int) -> "Lookup":
        entry = functools.partial(look_up, table)
        return cls(
            Function("lookup", "lookup", (Type.REAL,) * arity, Type.REAL, "", entry), None, table
        )


@dataclass(frozen=True, slots=True)
class Constant:
    """A finite number or a truth value. It is compared as written, so 0.0 is not -0.0 or false."""

    value: float | bool = field(compare=False)
    name: str = field(init=False)
    arity: ClassVar[int] = 0

    def __post_init__(self) -> None:
        written = str(self.value).lower() if self.ret is Type.BOOL else number_text(self.value)
        object.__setattr__(self, "name", written)

    @property
    def ret(self) -> Type:
        return Type.BOOL if isinstance(self.value, bool) else Type.REAL


@dataclass(frozen=True, slots=True)
class Reading:
    """A feature's value; `indices` picks one of a family."""

    feature: Feature
    indices: tuple[int, ...] = ()
    arity: ClassVar[int] = 0

    @property
    def name(self) -> str:
        if not self.indices:
            return self.feature.name
        return f"({self.feature.name} {' '.join(map(str, self.indices))})"

    @property
    def ret(self) -> Type:
        return self.feature.type

    @property
    def position(self) -> int:
        offset = 0
        for index, length in zip(self.indices, self.feature.shape, strict=True):
            offset = offset * length + index
        return self.feature.slot.at + offset


@dataclass(frozen=True, kw_only=True)
class Computed(Reading):
    """A terminal that a user's code computes from features. It has no place among them."""

    game: str
    code: UserCode

    def __reduce__(self) -> tuple[Any, ...]:
        return _computed_named, (f"{self.game}/{self.name}",)


TERMINALS = Registry[Computed]("terminal")  # by GAME/NAME


def _computed_named(name: str) -> Computed:
    return TERMINALS.load(name)


@dataclass(frozen=True, slots=True)
class Parameter:
    """An argument, in the body of a function that is defined as an expression."""

    name: str
    index: int
    ret: Type
    arity: ClassVar[int] = 0


@dataclass(frozen=True, slots=True)
class Defined:
    """An expression that a user named: a terminal, or with `parameters` a function's meaning."""

    name: str
    body: "Tree" = field(hash=False)
    parameters: tuple[Parameter, ...] = ()
    arity: ClassVar[int] = 0

    @property
    def head(self) -> str:
        """What stands before the body where it is defined: `Space`, or `(square x)`."""
        names = [each.name for each in self.parameters]
        return f"({self.name} {' '.join(names)})" if names else self.name

    @property
    def ret(self) -> Type:
        return self.body.ret


@dataclass(frozen=True, kw_only=True)
class DefinedFunction(Function):
    definition: Defined

    @staticmethod
    def of(definition: Defined) -> "DefinedFunction":
        name, types = definition.name, tuple(each.ret for each in definition.parameters)
        apply = functools.partial(evaluate, definition.body)  # it takes the features too
        return DefinedFunction(name, name, types, definition.ret, "", apply, definition=definition)

    @functools.cached_property
    def essence(self) -> "Tree":
        return essence(self.definition.body)

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return DefinedFunction.of, (self.definition,)


Terminal = Constant | Reading | Defined
Node = Call | Terminal | Parameter

if TYPE_CHECKING:

    class _PrimitiveTree(list[Node]):
        height: int

        def searchSubtree(self, begin: int) -> slice: ...  # noqa: N802

else:
    from deap.gp import PrimitiveTree as _PrimitiveTree


class Tree(_PrimitiveTree):
    @property
    def ret(self) -> Type:
        return self[0].ret

    def subtree(self, index: int) -> "Tree":
        return Tree(self[self.searchSubtree(index)])

    def with_subtree(self, index: int, nodes: Iterable[Node]) -> "Tree":
        span = self.searchSubtree(index)
        return Tree([*self[: span.start], *nodes, *self[span.stop :]])

    def arguments(self) -> Iterator["Tree"]:
        index = 1
        while index < len(self):
            argument = self.subtree(index)
            yield argument
            index += len(argument)

    def fold(self, combine: Callable[[Node, list[T]], T]) -> T:
        """Combine each node with its arguments' results, leaves first, without recursion."""
        results: list[T] = []
        for node in reversed(self):
            results.append(combine(node, [results.pop() for _ in range(node.arity)]))
        return results[0]

    def fold_inlined(self, combine: Callable[[Node, list[T]], T], given: Sequence[T] = ()) -> T:
        """Fold an `essence` as if defined functions were written out, but each argument once."""

        def entering(node: Node, arguments: list[T]) -> T:
            if isinstance(node, Call) and isinstance(node.function, DefinedFunction):
                return node.function.essence.fold_inlined(combine, arguments)
            return given[node.index] if isinstance(node, Parameter) else combine(node, arguments)

        return self.fold(entering if given or self.calls_definitions() else combine)

    def calls_definitions(self) -> bool:
        return DefinedFunction in {type(node.function) for node in self if type(node) is Call}

    def inlined_nodes(self) -> list[Node]:
        """An `essence`'s nodes, with those of its body in place of each defined function."""
        if not self.calls_definitions():
            return self
        nodes: list[Node] = []
        for node in self:
            if isinstance(node, Call) and isinstance(node.function, DefinedFunction):
                nodes += node.function.essence.inlined_nodes()
            else:
                nodes.append(node)
        return nodes

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self))

    def __str__(self) -> str:
        return self.fold(_node_text)

    __repr__ = __str__


def call(op: str, *arguments: Sequence[Node], parameter: float | None = None) -> Tree:
    return Tree([Call(FUNCTIONS[op], parameter), *(node for each in arguments for node in each)])


def constant(value: float | bool) -> Tree:
    return Tree([Constant(value if isinstance(value, bool) else float(value))])


def number_in(node: Node) -> float | None:
    """A constant's value or a call's multiplier, if the node has one."""
    if isinstance(node, Call):
        return node.parameter
    return node.value if isinstance(node, Constant) and node.ret is Type.REAL else None


def with_number(node: Node, number: float) -> Node:
    return Call(node.function, number) if isinstance(node, Call) else Constant(number)


def opening(node: Call) -> str:
    """A call's name with its parameter: all that stands between the bracket and the arguments."""
    return node.name if node.parameter is None else f"{node.name} {number_text(node.parameter)}"


def number_text(value: float) -> str:
    """The shortest text that reads back as the same float."""
    if not math.isfinite(value):
        raise ValueError(f"a program cannot hold the constant {value}")
    return repr(float(value)).removesuffix(".0")


def is_well_typed(nodes: Sequence[Node], root: Type) -> bool:
    """Whether the nodes are exactly one tree of this type."""
    wanted = [root]
    for node in nodes:
        if not wanted or getattr(node, "ret", None) is not wanted.pop():
            return False
        if isinstance(node, Call):
            wanted += reversed(node.function.args)
    return not wanted


def essence(tree: Tree) -> Tree:
    """The tree as it is computed: defined terminals written out and introns dropped."""
    nodes: list[Node] = []
    skipped: set[int] = set()
    index = 0
    while index < len(tree):
        node = tree[index]
        if index in skipped:
            index = tree.searchSubtree(index).stop
            continue
        if isinstance(node, Defined):
            nodes += essence(node.body)
        elif isinstance(node, Call) and node.function.op in ("intron", "notg"):
            skipped.add(tree.searchSubtree(index + 1).stop)
            if node.function.op == "notg":
                nodes.append(Call(FUNCTIONS["not"]))
        else:
            nodes.append(node)
        index += 1
    return Tree(nodes)


def written_out(tree: Tree) -> Tree:
    """The `essence`, with defined functions written out too. That can make it far larger."""
    tree = essence(tree)
    if not tree.calls_definitions():
        return tree
    if tree.fold_inlined(lambda _, sizes: 1 + sum(sizes)) > MAX_NODES:
        raise InputError(f"with its functions written out, a tree has over {MAX_NODES:,} nodes")
    return tree.fold_inlined(lambda node, rest: Tree([node, *(x for each in rest for x in each)]))


def code_of(node: Node) -> UserCode | None:
    """The user's code that computes a node, if any does."""
    if isinstance(node, Call):
        return node.function.code
    return node.code if isinstance(node, Computed) else None


def evaluate(tree: Tree, values: Any, *given: Any) -> float | bool:
    """What the tree means, given the array of feature values. Compiled code must agree."""

    def value_of(node: Node, arguments: list[Any]) -> Any:
        match node:
            case Call(DefinedFunction() as function):
                return function.apply(values, *arguments)
            case Parameter():
                return given[node.index]
            case Computed():
                return node.code.apply(*node.code.inputs(values))
            case Call(function, parameter):
                return function.apply(*([] if parameter is None else [parameter]), *arguments)
            case Constant(value):
                return value
            case Defined(_, body):
                return evaluate(body, values)
            case Reading():
                value = float(values[node.position])
                return value != 0 if node.ret is Type.BOOL else value

    result: float | bool = tree.fold(value_of)
    return result


def _node_text(node: Node, arguments: list[str]) -> str:
    return f"({opening(node)} {' '.join(arguments)})" if isinstance(node, Call) else node.name
