"""A simplifier that keeps a program's value exactly, rounding included.

So it never regroups sums or products. It drops a subtree, as in `(* 0 x)`, only if the subtree
cannot be infinite or NaN while the features stay within `FEATURE_LIMIT`.
"""

import math

from gpgames.program.genome import Genome, Part, Policy, Rule, Sum, Tuples, Weights, expression
from gpgames.program.tree import (
    Call,
    Constant,
    DefinedFunction,
    Node,
    Reading,
    Tree,
    call,
    code_of,
    constant,
    essence,
    evaluate,
)

FEATURE_LIMIT = 1e15

_NO_LARGER = ("neg", "abs", "min", "max", "if", "sqrt")
_SMALL = ("sign", "tanh", "sin", "cos", "asin", "atan", "atan2", "wrap", "log")
_LARGEST_LOGARITHM = 750.0


def simplify(genome: Genome) -> Genome:
    return {name: _simplify_part(part) for name, part in genome.items()}


def simplify_tree(tree: Tree) -> Tree:
    # Adding or multiplying by zero can turn 0.0 and -0.0 into each other. Of our functions, only
    # atan2 tells them apart.
    calls = (node for node in essence(tree).inlined_nodes() if isinstance(node, Call))
    signed_zeros = any(node.name == "atan2" or node.function.code for node in calls)

    def combine(node: Node, arguments: list[Tree]) -> Tree:
        if not isinstance(node, Call):
            return Tree([node])
        whole = Tree([node, *(each for argument in arguments for each in argument)])
        if all(isinstance(argument[0], Constant) for argument in arguments):
            value = _known_value(whole)
            return constant(value) if math.isfinite(value) else whole
        shorter = _rewrite(node, arguments) or (not signed_zeros and _without_zero(node, arguments))
        return shorter or whole

    return tree.fold(combine)


def _known_value(tree: Tree) -> float | bool:
    """The value of a call whose arguments are constants, or NaN if it cannot be told."""
    root, *arguments = tree
    if isinstance(root, Call) and isinstance(root.function, DefinedFunction):
        if any(isinstance(x, Reading) or code_of(x) for x in Tree([root]).inlined_nodes()):
            return math.nan
    elif code := code_of(root):  # Python may round a power otherwise than the code that plays
        return code.compiled_value(*(x.value for x in arguments if isinstance(x, Constant)))
    return evaluate(tree, ())


def _simplify_part(part: Part) -> Part:
    if isinstance(part, Weights):
        kept = [pair for pair in zip(part.terminals, part.values, strict=True) if pair[1] != 0]
        if not kept:
            return expression(part)
        return Weights(tuple(each for each, _ in kept), tuple(value for _, value in kept))
    if isinstance(part, Sum):
        terms = [(simplify_tree(term), value) for term, value in part.pairs() if value != 0]
        return Sum(*zip(*terms, strict=True)) if terms else expression(part)
    if isinstance(part, Tuples):
        return part
    if not isinstance(part, Policy):
        return simplify_tree(part)
    rules: list[Rule] = []
    default = simplify_tree(part.default)
    for rule in part.rules:
        condition, value = simplify_tree(rule.condition), simplify_tree(rule.value)
        if condition == constant(True):
            default = value
            break
        if condition != constant(False) and all(condition != seen.condition for seen in rules):
            rules.append(Rule(condition, value))
    while rules and rules[-1].value == default:
        rules.pop()
    return Policy(tuple(rules), default)


def _rewrite(node: Call, arguments: list[Tree]) -> Tree | None:
    op, first, last = node.function.op, arguments[0], arguments[-1]
    inner = first[0].function.op if isinstance(first[0], Call) else None
    match op:
        case "intron":
            return first
        case "notg":
            return simplify_tree(call("not", first))
        case "if" if isinstance(first[0], Constant):
            return arguments[1] if first[0].value else last
        case "if" if arguments[1] == last:
            return last
        case "if" if inner == "not":
            return call("if", first[1:], last, arguments[1])
        case "neg" | "not" if inner == op:
            return first.subtree(1)
        case "abs" if inner in ("abs", "sqrt", "exp"):
            return first
        case "abs" | "sqrt" if inner in ("neg", "abs"):
            return simplify_tree(Tree([node, *first[1:]]))
        case "scale" if node.parameter == 1:
            return first
        case "*" | "/" if last == constant(1):
            return first
        case "*" if first == constant(1):
            return last
        case "-" if last == constant(0):
            return first
        case "/" if _is_zero(last):
            return constant(1)
        case "min" | "max" | "and" | "or" if first == last:
            return first
        case "<" | ">" if first == last:
            return constant(False)
        case "<=" | ">=" | "=" | "-" | "/" if first == last and _is_finite(first):
            return constant({"-": 0.0, "/": 1.0}.get(op, True))
        case "and" | "or" | "nand" | "nor":
            return _with_known_truth(op, first, last) or _with_known_truth(op, last, first)
    return None


def _with_known_truth(op: str, known: Tree, other: Tree) -> Tree | None:
    if not isinstance(known[0], Constant):
        return None
    decides = known[0].value == (op in ("or", "nor"))
    plain = known if decides else other
    return simplify_tree(call("not", plain)) if op in ("nand", "nor") else plain


def _without_zero(node: Call, arguments: list[Tree]) -> Tree | None:
    op = node.function.op
    if op == "scale" and node.parameter == 0 and _is_finite(arguments[0]):
        return constant(0)
    if op in ("+", "*"):
        for zero, other in (arguments, arguments[::-1]):
            if _is_zero(zero) and (op == "+" or _is_finite(other)):
                return other if op == "+" else constant(0)
    return None


def _is_zero(tree: Tree) -> bool:
    return isinstance(tree[0], Constant) and tree[0].value == 0


def _is_finite(tree: Tree) -> bool:
    def bound(node: Node, bounds: list[float]) -> float:
        if not isinstance(node, Call):
            return abs(node.value) if isinstance(node, Constant) else FEATURE_LIMIT
        op = node.function.op
        if node.ret is not tree.ret:  # a truth value, whatever it compares
            return 1.0
        if not all(map(math.isfinite, bounds)):
            return math.inf
        if op in ("+", "-"):
            return sum(bounds)
        if op in ("*", "scale"):
            return math.prod(bounds) * abs(node.parameter or 1)
        if op in _NO_LARGER:
            return max(1.0, *bounds)
        return _LARGEST_LOGARITHM if op in _SMALL else math.inf

    return math.isfinite(essence(tree).fold(bound))
