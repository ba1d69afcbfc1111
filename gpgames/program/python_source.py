"""A player as Python source that needs nothing but the standard library."""

import inspect
import keyword
import re

from gpgames.game.features import Feature, Type
from gpgames.program import functions
from gpgames.program.genome import expression
from gpgames.program.player import Player, output_named
from gpgames.program.tree import (
    Call,
    Computed,
    Constant,
    Lookup,
    Node,
    Reading,
    Tree,
    code_of,
    essence,
)
from gpgames.program.user_source import UserSource

_TEMPLATES = {op: f"({{}} {op} {{}})" for op in ("+", "-", "*", "<", "<=", ">", ">=", "and", "or")}
_TEMPLATES |= {op: f"math.{op}({{}})" for op in ("tanh", "atan")}
_TEMPLATES |= {
    "=": "({} == {})",
    "scale": "({} * {})",
    "neg": "(-{})",
    "abs": "abs({})",
    "atan2": "math.atan2({}, {})",
    "if": "({1} if {0} else {2})",
    "not": "(not {})",
    "nand": "(not ({} and {}))",
    "nor": "(not ({} or {}))",
}
_LONGEST_EXPRESSION = 70  # also keeps clear of Python's limit on nested brackets


def write_python(player: Player) -> str:
    suffixes = [f"_{n}" for n in range(1, len(player.mixture) + 1)] or [""]
    trees = {
        (name, suffix): essence(expression(part))
        for suffix, genome in zip(suffixes, player.genomes, strict=True)
        for name, part in genome.items()
    }
    nodes = [node for tree in trees.values() for node in tree.inlined_nodes()]
    called = {node.function.op for node in nodes if isinstance(node, Call) and not code_of(node)}
    taken = {*vars(functions), "features", "MEMBERS", "act", "reset"}
    taken |= {python_name("".join(names)) for names in trees} | {
        f"v{n}" for n in range(len(nodes) + 1)
    }
    theirs = UserSource(dict.fromkeys(filter(None, map(code_of, nodes))), taken)
    # The other ops are exported as the very functions that define them.
    helpers = [
        inspect.getsource(functions.look_up if op == "lookup" else functions.FUNCTIONS[op].apply)
        for op in sorted(called - {*_TEMPLATES})
    ]
    header = f'"""A {player.domain.name} player, exported by gpgames."""\n\nimport math\n'
    if "exp" in called:
        header += f"\nEXP_LIMIT = {functions.EXP_LIMIT}\n"
    if player.mixture:
        weights = {number: each.weights for number, each in enumerate(player.mixture, 1)}
        header += (
            "\n# Draw a member for each game, by its weight as the first side or the second.\n"
        )
        header += f"MEMBERS = {weights}\n"
    parts = [_function(player, *names, tree, theirs) for names, tree in trees.items()]
    return "\n\n".join([header, *theirs.blocks(), *helpers, *parts])


def python_name(part_name: str) -> str:
    identifier = re.sub(r"\W", "_", part_name)
    return identifier + "_" * (keyword.iskeyword(identifier) or hasattr(functions, identifier))


def _typed(text: str, type: Type) -> str:
    return f"{'bool' if type is Type.BOOL else 'float'}({text})"


def _input(feature: Feature) -> str:
    lookup = f"features[{feature.name!r}]"
    return f"numpy.asarray({lookup}, float)" if feature.shape else _typed(lookup, feature.type)


def _function(player: Player, name: str, suffix: str, tree: Tree, theirs: UserSource) -> str:
    statements: list[str] = []
    tables: dict[int, str] = {}

    def source(node: Node, arguments: list[str]) -> str:
        if isinstance(node, Constant):
            return repr(node.value)
        if isinstance(node, Computed):
            inputs = (_input(each) for each in node.code.takes if isinstance(each, Feature))
            return _typed(theirs.call(node.code, inputs), node.ret)
        if isinstance(node, Reading):
            lookup = f"features[{node.feature.name!r}]" + "".join(f"[{i}]" for i in node.indices)
            return _typed(lookup, node.ret)
        assert isinstance(node, Call)
        if node.parameter is not None:
            arguments = [repr(node.parameter), *arguments]
        if isinstance(node, Lookup):
            if id(node) not in tables:
                tables[id(node)] = f"table{len(tables) + 1}"
                statements.append(f"    {tables[id(node)]} = {node.table!r}\n")
            text = f"look_up({tables[id(node)]}, {', '.join(arguments)})"
        elif node.function.code:
            text = _typed(theirs.call(node.function.code, arguments), node.ret)
        elif node.function.op in _TEMPLATES:
            text = _TEMPLATES[node.function.op].format(*arguments)
        else:
            text = f"{node.function.apply.__name__}({', '.join(arguments)})"
        if len(text) <= _LONGEST_EXPRESSION:
            return text
        statements.append(f"    v{len(statements) + 1} = {text}\n")
        return f"v{len(statements)}"

    result = tree.fold_inlined(source)
    meaning = output_named(player.domain, name).meaning
    docstring = f"{meaning[0].upper()}{meaning[1:]}. `features` maps feature names to values."
    body = f"{''.join(statements)}    return {result}\n"
    return f"def {python_name(name + suffix)}(features):\n    {docstring!r}\n{body}"
