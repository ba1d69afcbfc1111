"""Programs in ordinary notation, for people to read."""

from gpgames.program.genome import Part, Policy, Sum, Tuples, Weights, as_sum, definitions_of
from gpgames.program.player import Player
from gpgames.program.tree import Call, Defined, Node, Reading, Tree, call, number_text

_PRECEDENCE = {"or": 1, "and": 2, "*": 6, "/": 6, "+": 5, "-": 5}
_PRECEDENCE |= dict.fromkeys(("<", "<=", ">", ">=", "="), 4)
_CONDITIONAL, _NOT, _TIGHT = 0, 3, 9


def write_infix(player: Player) -> str:
    lines = [f"{signature(each)} = {infix(each.body)}" for each in definitions_of(player.genome)]
    for name, part in player.genome.items():
        lines += part_lines(name, part)
    return "\n".join(lines) + "\n"


def signature(defined: Defined) -> str:
    names = [each.name for each in defined.parameters]
    return f"{defined.name}({', '.join(names)})" if names else defined.name


def part_lines(name: str, part: Part) -> list[str]:
    if isinstance(part, Weights | Sum):
        terms = [
            f"  {'-' if value < 0 else '+'} {infix(call('scale', term, parameter=abs(value)))}"
            for term, value in as_sum(part).pairs()
        ]
        return [f"{name} =", *terms]
    if isinstance(part, Tuples):
        lines = [f"{name} ="]
        for number, (placements, _) in enumerate(part.tables(), 1):
            written = ([infix(Tree([each])) for each in inputs] for inputs in placements)
            lines += [f"  + table{number}[{', '.join(inputs)}]" for inputs in written]
        for number, (_, table) in enumerate(part.tables(), 1):
            lines.append(f"  table{number} = {' '.join(map(number_text, table))}")
        return lines
    if isinstance(part, Policy):
        rules = [
            f"  rule {number}: IF {infix(rule.condition)}\n          THEN {infix(rule.value)}"
            for number, rule in enumerate(part.rules, 1)
        ]
        return "\n".join([f"{name} =", *rules, f"  default: {infix(part.default)}"]).splitlines()
    return [f"{name} = {infix(part)}"]


def infix(tree: Tree) -> str:
    return tree.fold(_written)[0]


def _written(node: Node, arguments: list[tuple[str, int]]) -> tuple[str, int]:
    """A node's text, and how tightly that binds."""

    def operand(index: int, needed: int) -> str:
        text, precedence = arguments[index]
        return text if precedence >= needed else f"({text})"

    if isinstance(node, Reading) and node.indices:
        return f"{node.feature.name}[{', '.join(map(str, node.indices))}]", _TIGHT
    if not isinstance(node, Call):
        return node.name, _TIGHT
    op = node.function.op
    if node.parameter is not None:
        level = _PRECEDENCE["*"]
        return f"{number_text(node.parameter)} * {operand(0, level + 1)}", level
    if op in _PRECEDENCE:
        level = _PRECEDENCE[op]
        return f"{operand(0, level)} {op} {operand(1, level + 1)}", level
    if op == "if":
        return f"if {operand(0, 1)} then {operand(1, 1)} else {operand(2, 0)}", _CONDITIONAL
    if op == "not":
        return f"not {operand(0, _TIGHT)}", _NOT
    if op == "neg":
        return f"-{operand(0, _TIGHT)}", _TIGHT - 1
    return f"{op}({', '.join(text for text, _ in arguments)})", _TIGHT
