"""A program's value, taken apart: its terms, the rule that fired, and the values along a tree."""

import functools
from collections.abc import Iterator
from typing import Any, NamedTuple

from gpgames.game.features import Features
from gpgames.program.genome import (
    Part,
    Policy,
    Sum,
    Tuples,
    Weights,
    definitions_of,
    expression,
    terminals_of,
)
from gpgames.program.tree import Call, DefinedFunction, Node, Reading, Tree, evaluate, opening

_PARTS_KEPT = 64


class Term(NamedTuple):
    text: str
    weight: float
    tree: Tree


class NodeValue(NamedTuple):
    depth: int
    text: str
    value: float | bool


def term_values(part: Part, values: Any) -> dict[str, float]:
    """Each term's part of the value, by its text. Terms that are written alike are one."""
    parts: dict[str, float] = {}
    for text, weight, tree in _terms(_ruling(part, values)):
        parts[text] = parts.get(text, 0.0) + weight * evaluate(tree, values)
    return parts


def fired_rule(part: Part, values: Any) -> str | None:
    if not isinstance(part, Policy):
        return None
    fired = (pair for pair in enumerate(part.rules, 1) if evaluate(pair[1].condition, values))
    return next((f"rule {n}, since {rule.condition}" for n, rule in fired), "the default")


def node_values(part: Part, values: Any) -> list[NodeValue]:
    """A tree's nodes from the top, without the branches that were not taken. A sum has none."""
    tree = _ruling(part, values)
    if not isinstance(tree, Tree):
        return []

    def combine(node: Node, below: list[list[NodeValue]]) -> list[NodeValue]:
        if not isinstance(node, Call):
            return [NodeValue(0, node.name, evaluate(Tree([node]), values))]
        arguments = [each[0].value for each in below]
        first = values if isinstance(node.function, DefinedFunction) else node.parameter
        value = node.function.apply(*([] if first is None else [first]), *arguments)
        if node.function.op == "if":
            below = [below[0], below[1 if arguments[0] else 2]]
        elif node.function.op in ("intron", "notg"):
            below = below[:1]
        deeper = (each._replace(depth=each.depth + 1) for rows in below for each in rows)
        return [NodeValue(0, opening(node), value), *deeper]

    return tree.fold(combine)


def meanings_of(part: Part) -> dict[str, str]:
    """What each of its terminals and definitions means, with those that they read in turn."""
    defined = definitions_of({"": part})
    parts = {"": part, **{each.name: each.body for each in defined}}
    read = (node.feature for node in terminals_of(parts) if isinstance(node, Reading))
    return {each.name: each.meaning for each in read} | {
        each.name: f"defined {f'for {each.head} ' * bool(each.parameters)}as {each.body}"
        for each in defined
    }


def named_features(features: Features, values: Any) -> dict[str, Any]:
    """An array of features as the dictionary that an exported player takes."""
    return {
        each.name: values[each.span]
        .astype(bool if each.type.value == "bool" else float)
        .reshape(each.shape)
        .tolist()
        for each in (*features, *features.raw)
    }


def _ruling(part: Part, values: Any) -> Part:
    if not isinstance(part, Policy):
        return part
    fired = (rule.value for rule in part.rules if evaluate(rule.condition, values))
    return next(fired, part.default)


@functools.lru_cache(_PARTS_KEPT)
def _terms(part: Part) -> list[Term]:
    if isinstance(part, Tuples):
        return [
            Term(
                f"table {number} ({' '.join(each.name for each in placements[0])})",
                1.0,
                expression(Tuples((placements,), table)),
            )
            for number, (placements, table) in enumerate(part.tables(), 1)
        ]
    if isinstance(part, Sum):
        return [Term(str(tree), weight, tree) for tree, weight in part.pairs() if weight]
    if isinstance(part, Weights):
        trees = [Tree([terminal]) for terminal in part.terminals]
        return [Term(str(t), w, t) for t, w in zip(trees, part.values, strict=True) if w]
    return list(_summands(expression(part), 1.0))


def _summands(tree: Tree, sign: float) -> Iterator[Term]:
    """What a tree adds and subtracts at its top."""
    op = tree[0].function.op if isinstance(tree[0], Call) else None
    if op not in ("+", "-"):
        yield Term(str(tree), sign, tree)
        return
    first, second = tree.arguments()
    yield from _summands(first, sign)
    yield from _summands(second, -sign if op == "-" else sign)
