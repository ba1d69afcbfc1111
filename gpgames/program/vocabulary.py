"""From S-expressions to typed trees: what each name means in a domain."""

import math
import re
from collections.abc import Sequence

from gpgames.errors import InputError, quoted, unknown
from gpgames.game.features import Feature, Features, Type
from gpgames.inputs.numbers import DECIMAL
from gpgames.program.functions import ALL_FUNCTIONS, FUNCTIONS, Function
from gpgames.program.sexpr import Atom, Form, Item, read_items, word_of
from gpgames.program.tree import (
    MAX_DEPTH,
    MAX_NODES,
    TERMINALS,
    Call,
    Constant,
    Defined,
    DefinedFunction,
    Node,
    Parameter,
    Reading,
    Terminal,
    Tree,
)

NAME = re.compile(r"[^\W\d][\w?-]*")
_NAMED_CONSTANTS = {"true": True, "false": False, "one": 1.0, "zero": 0.0, "pi": math.pi}
_CHAINED = ("+", "*", "min", "max", "and", "or")  # these may be written with more arguments
_TYPE_WORDS = {Type.REAL: "a number", Type.BOOL: "a truth value"}
_MAX_DEFINITIONS = 200


class Vocabulary:
    """The functions, a domain's features, and what is defined over them. Case is ignored.

    What a plug-in adds comes last, so that loading one never changes what a stored player means.
    """

    def __init__(self, features: Features, game: str = "") -> None:
        self.features, self._game = features, game
        self.functions: dict[str, DefinedFunction] = {}
        self._parameters: dict[str, Parameter | None] = {}  # None until a use tells its type
        self.definitions: dict[str, Defined] = {}
        self._written_out: dict[str, int] = {}  # each definition's nodes, with those inside it

    def define(self, name: str, body: Item, parameters: Sequence[str] = ()) -> Defined:
        """A terminal, or a function whose parameters take their types from where they are used."""
        key, keys = name.casefold(), [each.casefold() for each in parameters]
        for each in (name, *parameters):
            if not NAME.fullmatch(each):
                raise InputError(f"{quoted(each)} cannot be a name: use letters, digits, - and _")
            folded = each.casefold()
            is_ours = folded in FUNCTIONS or folded in _NAMED_CONSTANTS
            is_twice = [key, *keys].count(folded) > 1 or bool(keys and folded == "lookup")
            if is_ours or is_twice or (each is name and key in self._written_out):
                raise InputError(f"the name {each} is already taken", None, body.line)
        if len(self._written_out) == _MAX_DEFINITIONS:
            raise InputError(f"more than {_MAX_DEFINITIONS} definitions", None, body.line)
        # A definition may hide a feature, so that a new feature never breaks a stored player.
        self._parameters = dict.fromkeys(keys)
        try:
            tree = self.tree(body)
        finally:
            used, self._parameters = self._parameters, {}
        typed = (x or Parameter(parameters[n], n, Type.REAL) for n, x in enumerate(used.values()))
        defined = Defined(name, tree, tuple(typed))
        self._written_out[key] = self._full_size(defined.body)
        if parameters:
            self.functions[key] = DefinedFunction.of(defined)
        else:
            self.definitions[key] = defined
        return defined

    def define_as_written(self, head: Item, body: Item) -> Defined:
        """The head is `NAME`, or `(NAME PARAMETER...)`."""
        words = [word_of(each) for each in (head.items if isinstance(head, Form) else [head])]
        if isinstance(head, Form) and len(words) < 2:
            raise InputError("write a function's head as (NAME PARAMETER...)", None, head.line)
        return self.define(words[0], body, words[1:])

    def function(self, name: str) -> Function | None:
        key = name.casefold()
        return FUNCTIONS.get(key) or self.functions.get(key) or ALL_FUNCTIONS.get(name)

    def parse(self, text: str, wanted: Type | None = None) -> Tree:
        return self.tree(only_item(text), wanted)

    def tree(self, item: Item, wanted: Type | None = None) -> Tree:
        nodes: list[Node] = []
        self._add(item, wanted, "this place", nodes)
        tree = Tree(nodes)
        if tree.height > MAX_DEPTH:
            raise InputError(f"a tree is deeper than the limit of {MAX_DEPTH}", None, item.line)
        if self._full_size(tree) > MAX_NODES:
            raise InputError(f"a tree has more than {MAX_NODES:,} nodes", None, item.line)
        return tree

    def terminal(self, item: Item) -> Terminal:
        root = self.tree(item)[0]
        if isinstance(root, Call | Parameter):
            raise InputError(f"{root.name} is a function; a terminal is needed", None, item.line)
        return root

    def names(self) -> list[str]:
        named: list[Feature | Defined] = [*self.features, *self.definitions.values()]
        theirs = [x.partition("/")[2] for x in TERMINALS.names() if x.startswith(f"{self._game}/")]
        return [*self.function_names(), *(x.name for x in named), *theirs, *_NAMED_CONSTANTS]

    def function_names(self) -> list[str]:
        theirs = filter(ALL_FUNCTIONS.definition, ALL_FUNCTIONS.names())
        return [*(each.name for each in (*FUNCTIONS.values(), *self.functions.values())), *theirs]

    def _full_size(self, tree: Tree) -> int:
        return sum(
            self._written_out[node.name.casefold()]
            if isinstance(getattr(node, "function", node), Defined | DefinedFunction)
            else 1
            for node in tree
        )

    def _add(self, item: Item, wanted: Type | None, place: str, nodes: list[Node]) -> None:
        items: list[Item] = item.items if isinstance(item, Form) and item.items else [item]
        head, rest = items[0], items[1:]
        if not isinstance(head, Atom):
            raise InputError("a name must follow `(`", None, item.line)
        if function := self.called(head.text, bool(rest)):
            node, rest = _call(function, rest, head.line)
        else:
            node, rest = self._leaf(head, rest, wanted), []
        if wanted is not None and node.ret is not wanted:
            cause = (
                f"{node.name} is {_TYPE_WORDS[node.ret]}, but {place} takes {_TYPE_WORDS[wanted]}"
            )
            raise InputError(f"wrong type: {cause}", None, head.line)
        nodes += [node] * (1 + len(rest) - node.arity)
        if isinstance(node, Call):
            types = node.function.args
            for index, argument in enumerate(rest):
                slot = f"argument {index + 1} of {node.name}"
                self._add(argument, types[min(index, len(types) - 1)], slot, nodes)

    def called(self, name: str, has_arguments: bool) -> Function | None:
        """The function that a name means, unless it means a terminal."""
        key = name.casefold()
        if key in self._parameters or key in self.definitions:
            return None
        if key in self.functions:
            return self.functions[key]
        if self.features.get(name) or not (key in FUNCTIONS or NAME.fullmatch(name)):
            return None
        is_terminal = not has_arguments and TERMINALS.definition(f"{self._game}/{name}")
        return None if is_terminal else self.function(name)

    def _leaf(self, head: Atom, rest: list[Item], wanted: Type | None) -> Node:
        key, feature = head.text.casefold(), self.features.get(head.text)
        node: Node
        if key in self._parameters:
            first_use = Parameter(head.text, list(self._parameters).index(key), wanted or Type.REAL)
            node = self._parameters[key] = self._parameters[key] or first_use
        elif key in self.definitions:
            node = self.definitions[key]
        elif feature:
            return _reading(feature, rest, head.line)
        elif key in _NAMED_CONSTANTS:
            node = Constant(_NAMED_CONSTANTS[key])
        elif key[:1].isdigit() or DECIMAL.match(key):
            node = Constant(read_number(head))
        elif computed := TERMINALS.get(f"{self._game}/{head.text}"):
            node = computed
        else:
            raise InputError(unknown("name", head.text, self.names()), None, head.line)
        if rest:
            raise InputError(f"{node.name} takes no arguments", None, head.line)
        return node


def is_reserved(name: str) -> bool:
    return name.casefold() in (*FUNCTIONS, *_NAMED_CONSTANTS, "lookup")


def only_item(text: str) -> Item:
    items = read_items(text)
    if len(items) != 1:
        raise InputError(f"one expression is needed, but there are {len(items)}")
    return items[0]


def read_number(item: Item) -> float:
    text = item.text.replace("\N{MINUS SIGN}", "-") if isinstance(item, Atom) else "(...)"
    if not DECIMAL.fullmatch(text) or not math.isfinite(float(text)):
        raise InputError(f"{quoted(text)} is not a finite number like -1.5", None, item.line)
    return float(text)


def _call(function: Function, rest: list[Item], line: int) -> tuple[Node, list[Item]]:
    if function.op == "-" and len(rest) == 1:
        function = FUNCTIONS["neg"]
    wanted = len(function.args) + function.parameter
    if len(rest) != wanted and not (function.op in _CHAINED and len(rest) > wanted):
        plural = "s" * (wanted != 1)
        cause = f"{function.name} takes {wanted} argument{plural}, but has {len(rest)}"
        raise InputError(cause, None, line)
    if function.parameter:
        return Call(function, read_number(rest[0])), rest[1:]
    return Call(function), rest


def _reading(feature: Feature, rest: list[Item], line: int) -> Reading:
    if len(rest) == len(feature.shape):
        indices = [read_number(each) for each in rest]
        if all(index in range(size) for index, size in zip(indices, feature.shape, strict=True)):
            return Reading(feature, tuple(map(int, indices)))
    ranges = " and ".join(f"an index from 0 to {size - 1}" for size in feature.shape)
    raise InputError(f"{feature.name} takes {ranges or 'no arguments'}", None, line)
