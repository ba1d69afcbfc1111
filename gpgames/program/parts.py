"""The text of each kind of part, within a player's."""

import itertools
import textwrap
from collections.abc import Sequence

from gpgames.errors import InputError
from gpgames.game.domain import Output
from gpgames.game.features import Type
from gpgames.program.genome import (
    MAX_TUPLE_LENGTH,
    Part,
    Placement,
    Policy,
    Rule,
    Sum,
    Tuples,
    Weights,
)
from gpgames.program.sexpr import LINE_WIDTH, Form, Item, Layout, arguments_of, form_of, head_of
from gpgames.program.tree import Call, Node, Tree, number_text, opening
from gpgames.program.vocabulary import Vocabulary, read_number

PART_KINDS = ("tree", "weights", "sum", "ntuples", "policy")
_TABLE = "(table (inputs TERMINAL...)... (weights NUMBER...))"


def read_part(section: Form, output: Output, vocabulary: Vocabulary) -> Part:
    head = head_of(section)
    if head == "tree":
        return vocabulary.tree(arguments_of(section, "OUTPUT", "EXPRESSION")[1], output.type)
    if output.type is not Type.REAL:
        raise InputError(f"{output.name} is a truth value, so it must be a tree")
    if head == "weights":
        pairs = [form_of(item, "(TERMINAL WEIGHT)") for item in section.items[2:]]
        for pair in pairs:
            if len(pair.items) != 2:
                raise InputError("write (TERMINAL WEIGHT)", None, pair.line)
        return Weights(
            tuple(vocabulary.terminal(pair.items[0]) for pair in pairs),
            tuple(read_number(pair.items[1]) for pair in pairs),
        )
    if head == "sum":
        pairs = [form_of(item, "(WEIGHT EXPRESSION)") for item in section.items[2:]]
        for pair in pairs:
            if len(pair.items) != 2:
                raise InputError("write (WEIGHT EXPRESSION)", None, pair.line)
        terms = tuple(vocabulary.tree(pair.items[1]) for pair in pairs)
        return Sum(terms, tuple(read_number(pair.items[0]) for pair in pairs))
    if head == "ntuples":
        tables = [_table(item, vocabulary) for item in section.items[2:]]
        return Tuples(
            tuple(placements for placements, _ in tables),
            tuple(weight for _, weights in tables for weight in weights),
        )
    *rules, last = (form_of(item, "(rule CONDITION VALUE)") for item in section.items[2:])
    if head_of(last) != "default" or any(head_of(rule) != "rule" for rule in rules):
        raise InputError("a policy is (rule CONDITION VALUE)... and then one (default VALUE)")
    halves = [arguments_of(rule, "CONDITION", "VALUE") for rule in rules]
    return Policy(
        tuple(
            Rule(vocabulary.tree(c, Type.BOOL), vocabulary.tree(v, Type.REAL)) for c, v in halves
        ),
        vocabulary.tree(arguments_of(last, "VALUE")[0], Type.REAL),
    )


def part_layout(name: str, part: Part) -> Layout:
    if isinstance(part, Weights):
        pairs = zip(part.terminals, part.values, strict=True)
        return [f"weights {name}", *([each.name, number_text(value)] for each, value in pairs)]
    if isinstance(part, Sum):
        return [f"sum {name}", *([number_text(x), tree_layout(term)] for term, x in part.pairs())]
    if isinstance(part, Tuples):
        return [f"ntuples {name}", *itertools.starmap(_table_layout, part.tables())]
    if isinstance(part, Policy):
        rules = [
            ["rule", tree_layout(rule.condition), tree_layout(rule.value)] for rule in part.rules
        ]
        return [f"policy {name}", *rules, ["default", tree_layout(part.default)]]
    return [f"tree {name}", tree_layout(part)]


def tree_layout(tree: Tree) -> Layout:
    def combine(node: Node, arguments: list[Layout]) -> Layout:
        return [opening(node), *arguments] if isinstance(node, Call) else node.name

    return tree.fold(combine)


def _table(item: Item, vocabulary: Vocabulary) -> tuple[tuple[Placement, ...], list[float]]:
    forms = [form_of(each, _TABLE) for each in form_of(item, _TABLE).items[1:]]
    heads = [head_of(each) for each in (item, *forms)]
    if len(forms) < 2 or heads != ["table", *["inputs"] * (len(forms) - 1), "weights"]:
        raise InputError(f"write {_TABLE}", None, item.line)
    placements = tuple(tuple(map(vocabulary.terminal, each.items[1:])) for each in forms[:-1])
    weights, length = list(map(read_number, forms[-1].items[1:])), len(placements[0])
    if not 1 <= length <= MAX_TUPLE_LENGTH or any(len(each) != length for each in placements):
        cause = f"a table's lists of inputs need one length, from 1 to {MAX_TUPLE_LENGTH}"
        raise InputError(cause, None, item.line)
    if len(weights) != 3**length:
        cause = f"a table over {length} inputs has {3**length:,} weights, not {len(weights):,}"
        raise InputError(cause, None, item.line)
    return placements, weights


def _table_layout(placements: Sequence[Placement], weights: Sequence[float]) -> Layout:
    inputs = [["inputs", *(terminal.name for terminal in each)] for each in placements]
    numbers = " ".join(map(number_text, weights))
    lines = textwrap.wrap(numbers, LINE_WIDTH - 12, break_on_hyphens=False)
    return ["table", *inputs, ["weights", *lines]]
