"""Primitive sets: which functions and terminals evolution may use, as a YAML file says."""

import copy
import functools
import itertools
import random
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, Self

import pydantic

from gpgames.errors import InputError, unknown
from gpgames.game.board import EXTEND
from gpgames.game.domain import Domain
from gpgames.game.features import Type
from gpgames.game.memory import memory_cells
from gpgames.inputs.settings import Origin, Settings, check
from gpgames.inputs.shipped import PRIMITIVES, load_yaml
from gpgames.program.functions import FUNCTIONS, Function
from gpgames.program.tree import (
    Call,
    Constant,
    DefinedFunction,
    Node,
    Reading,
    Terminal,
    Tree,
    code_of,
    essence,
)
from gpgames.program.vocabulary import Vocabulary, only_item

PRIMITIVES_FORMAT = 1
_MOST_EXTENSIONS = 20

# gplearn's names, and those in DEAP's examples, without a module or underscores.
_OTHER_LIBRARIES_NAMES = {"add": "+", "sub": "-", "mul": "*", "ifthenelse": "if"}
_OTHER_LIBRARIES_NAMES |= dict.fromkeys(("div", "truediv", "protecteddiv", "safediv"), "/")
_OTHER_LIBRARIES_NAMES |= {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "="}
_OTHER_LIBRARIES_NAMES |= {name: name for name in ("and", "or", "not", "neg", "abs", "sin", "cos")}
_MADE_OF = {"inv": "/ and the constant 1", "tan": "sin, cos and /"}


class RandomConstants(Settings):
    """Ephemeral constants: drawn once, uniformly, when the node is made."""

    low: float = -1.0
    high: float = 1.0
    digits: int = pydantic.Field(3, ge=0, le=15)

    @pydantic.model_validator(mode="after")
    def _ordered(self) -> Self:
        if not -1e100 <= self.low <= self.high <= 1e100:
            raise ValueError("low and high should be in order, and within -1e100 to 1e100")
        return self

    def draw(self, rng: random.Random) -> float:
        return round(rng.uniform(self.low, self.high), self.digits)


class Choices(Settings):
    """A list that is left out stays as the enclosing set has it."""

    functions: list[str] | None = None
    terminals: list[Any] | None = None
    constants: list[float] | None = None

    @pydantic.field_validator("functions", mode="before")
    @classmethod
    def _quoted(cls, names: object) -> object:
        """As an item on a line of its own, YAML reads a bare - as a list, and > as empty text."""
        for symbol, reading in (("-", [None]), (">", "")):
            if isinstance(names, list) and reading in names:
                raise ValueError(
                    f'{symbol} has a meaning of its own in YAML, so quote it: "{symbol}"'
                )
        return names


class PrimitivesFile(Choices):
    format: int = pydantic.Field(PRIMITIVES_FORMAT, ge=1)
    domain: str | None = None
    description: str = ""
    random_constants: RandomConstants | None = None
    define: dict[str, Any] = pydantic.Field(default_factory=dict)
    # By an output's name, or `condition` and `value` for the trees of a policy.
    only: dict[str, Choices] = pydantic.Field(default_factory=dict)
    extends: str | None = None  # a shipped set or a file, which has what this one leaves out
    add: list[str] | None = None  # more functions and terminals


@dataclass(frozen=True)
class Primitives:
    """What one tree or vector may be made of.

    Terminals come in groups that are drawn equally often: a family of features is one group, and
    so are all the fixed constants.
    """

    functions: tuple[Function, ...]
    groups: tuple[tuple[Terminal, ...], ...]
    constants: tuple[Terminal, ...]
    random_constants: RandomConstants | None

    @property
    def terminals(self) -> tuple[Terminal, ...]:
        return tuple(itertools.chain(*self.groups))

    def has_terminal(self, type: Type) -> bool:
        return bool(self._by_type[type])

    def draw_terminal(self, rng: random.Random, type: Type) -> Node:
        group = rng.choice(self._by_type[type])
        return (
            Constant(group.draw(rng)) if isinstance(group, RandomConstants) else rng.choice(group)
        )

    def draw_call(self, rng: random.Random, function: Function) -> Call:
        numbers = self.random_constants or RandomConstants()
        return Call(function, numbers.draw(rng) if function.parameter else None)

    @functools.cached_property
    def _by_type(self) -> dict[Type, list[tuple[Terminal, ...] | RandomConstants]]:
        fixed = [each for each in (*self.groups, self.constants) if each]
        drawn = {Type.REAL: [self.random_constants] if self.random_constants else [], Type.BOOL: []}
        return {type: [*(g for g in fixed if g[0].ret is type), *drawn[type]] for type in Type}


class PrimitiveSet:
    """A checked primitives file."""

    def __init__(self, domain: Domain, data: object, origin: Origin) -> None:
        self.file = file = _extended(check(PrimitivesFile, data, origin), origin)
        if file.format > PRIMITIVES_FORMAT:
            raise origin.within("format").error(f"format {file.format} needs a newer gpgames")
        if file.domain is not None and file.domain.lower() not in (domain.name, domain.base):
            raise origin.within("domain").error(f"this set is for {file.domain}, not {domain.name}")
        self._vocabulary = Vocabulary(domain.features, domain.base)
        for name, body in file.define.items():
            with origin.within("define", name).blamed():
                if name.lstrip().startswith("("):
                    self._vocabulary.define_as_written(only_item(name), only_item(str(body)))
                else:
                    self._vocabulary.define(name, only_item(str(body)))
        self._cells = cells = memory_cells(domain)  # these come with their outputs
        # With no list of terminals, a set has every feature. What it defines always belongs.
        known = (each for each in domain.features if each.since <= (origin.format or 1))
        offered = [each for each in known if each.name.lower() not in cells]
        # Since format 2, only a part that steers the search is told of the search's internals.
        hides = file.terminals is None and (origin.format or 1) >= 2
        hidden = [each for each in domain.features if hides and each.is_internal]
        every = [self._group(each.name) for each in offered if each not in hidden]
        shared = self._chosen(file, Primitives((), tuple(every), (), file.random_constants), origin)
        functions, added = self._additions(file, origin)
        self._shared = replace(
            _with_functions(shared, functions),
            groups=tuple(dict.fromkeys([*shared.groups, *added])),
        )
        roles = ["condition", "value", *(output.name for output in domain.outputs)]
        self._by_role: dict[str, Primitives] = {}
        if hidden:
            groups = (*self._shared.groups, *(self._group(each.name) for each in hidden))
            self._by_role[EXTEND.name] = replace(self._shared, groups=groups)
        for role, choices in file.only.items():
            place = origin.within("only", role)
            if role.lower() not in roles:
                raise place.error(unknown("kind of tree", role, roles))
            chosen = self._chosen(choices, self.of(role.lower()), place)
            named = [each for each in functions if not isinstance(each, DefinedFunction)]
            self._by_role[role.lower()] = _with_functions(chosen, named)
        for each in (self._shared, *self._by_role.values()):
            _compile_user_code(each)

    def of(self, *roles: str) -> Primitives:
        """The primitives of the first of these roles that has its own, or else the shared ones."""
        return next((self._by_role[role] for role in roles if role in self._by_role), self._shared)

    def with_memory(self, outputs: Collection[str]) -> "PrimitiveSet":
        """The set for a genome with these outputs, whose trees may all read its memory cells."""
        cells = [self._group(name) for name in self._cells if name in map(str.lower, outputs)]

        def extended(base: Primitives) -> Primitives:
            return replace(base, groups=(*base.groups, *(c for c in cells if c not in base.groups)))

        whole = copy.copy(self)
        whole._shared = extended(self._shared)
        whole._by_role = {role: extended(each) for role, each in self._by_role.items()}
        return whole

    def _additions(
        self, file: PrimitivesFile, origin: Origin
    ) -> tuple[list[Function], list[tuple[Terminal, ...]]]:
        """The functions and terminals that the file defines or adds."""
        known = self._vocabulary
        functions: list[Function] = [*known.functions.values()]
        groups: list[tuple[Terminal, ...]] = [(each,) for each in known.definitions.values()]
        for index, name in enumerate(file.add or ()):
            with origin.within("add", index).blamed():
                if function := known.called(name, has_arguments=False):
                    functions.append(function)
                else:
                    groups.append(self._group(name))
        return functions, groups

    def _chosen(self, choices: Choices, base: Primitives, origin: Origin) -> Primitives:
        if choices.functions is not None:
            functions = []
            for index, name in enumerate(choices.functions):
                with origin.within("functions", index).blamed():
                    functions.append(_function(name, self._vocabulary))
            base = replace(base, functions=tuple(functions))
        if choices.terminals is not None:
            groups = []
            for index, written in enumerate(choices.terminals):
                with origin.within("terminals", index).blamed():
                    groups.append(self._group(written))
            base = replace(base, groups=tuple(groups))
        if choices.constants is not None:
            base = replace(base, constants=tuple(map(Constant, choices.constants)))
        return base

    def _group(self, written: object) -> tuple[Terminal, ...]:
        """One terminal, or all the members of a family that is named without indices."""
        if not isinstance(written, str | int | float):
            raise InputError("a terminal is a name, a number or (Family INDEX...)")
        feature = self._vocabulary.features.get(str(written))
        if feature and feature.shape:
            members = itertools.product(*map(range, feature.shape))
            return tuple(Reading(feature, indices) for indices in members)
        return (self._vocabulary.terminal(only_item(str(written))),)


def _with_functions(base: Primitives, more: list[Function]) -> Primitives:
    return replace(base, functions=(*base.functions, *(x for x in more if x not in base.functions)))


def _function(name: str, vocabulary: Vocabulary) -> Function:
    if function := vocabulary.function(name):
        return function
    key = name.casefold()
    key = _OTHER_LIBRARIES_NAMES.get(key.rpartition(".")[2].replace("_", ""), key)
    if key in FUNCTIONS:
        return FUNCTIONS[key]
    if key in _MADE_OF:
        raise InputError(f"there is no function {key}; trees can make it from {_MADE_OF[key]}")
    advice = "; put commas between the names" * (" " in name.strip())
    raise InputError(unknown("function", name, vocabulary.function_names()) + advice)


def _extended(file: PrimitivesFile, origin: Origin, depth: int = 0) -> PrimitivesFile:
    if file.extends is None:
        return file
    with origin.within("extends").blamed():
        if depth == _MOST_EXTENSIONS:
            raise InputError("this set extends itself")
        data, place = load_yaml(
            PRIMITIVES, file.extends, origin.beside(file.extends), "primitive set"
        )
        base = _extended(check(PrimitivesFile, data, place), place, depth + 1)
    changes = {key: getattr(file, key) for key in file.model_fields_set}
    changes |= {"define": base.define | file.define, "only": base.only | file.only}
    added = [*(base.add or ()), *(file.add or ())]
    return base.model_copy(update=changes | {"extends": None, "add": added or None})


def _compile_user_code(primitives: Primitives) -> None:
    """Now, so that a mistake in it is found before a run begins."""
    nodes: list[Node] = [*map(Call, primitives.functions), *primitives.terminals]
    trees = (essence(Tree([x])) if isinstance(x, Terminal) else Tree([x]) for x in nodes)
    for code in filter(None, (code_of(node) for tree in trees for node in tree.inlined_nodes())):
        code.callee()
