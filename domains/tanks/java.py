"""A player as the Java source of a Robocode robot.

A HaikuBot may have four semicolons beside its package and import lines. Ours are the spinning gun
and the three orders to move. All else must do without: a variable is declared by a loop over one
item, an assignment stands inside an array, and the shot inside a condition. Memory cells take a
fifth semicolon, so a robot that has them is no HaikuBot.
"""

import math
import re

from gpgames.errors import InputError, quoted
from gpgames.game.features import Type
from gpgames.game.memory import MEMORY_LIMIT
from gpgames.program import (
    EXP_LIMIT,
    Call,
    Constant,
    Lookup,
    Node,
    Player,
    Reading,
    Tree,
    plain_tree,
)

from .controller import FEATURES, JAVA, MEMORY, OUTPUTS

ROBOT = "gp.Evolved"
MAX_EXPORTED_NODES = 1000  # each takes up to 60 bytes, and a Java method may have 65,535

# RoboRumble's client mistakes an underscore for the start of the version.
_NAME = re.compile(r"(?=.{1,32}\.[^.]{1,32}$)([a-z][a-z0-9]*\.)+[A-Z][A-Za-z0-9]*")
_TAKEN = re.compile(
    r"^(java|robocode|sample)\.|\.(AdvancedRobot|ScannedRobotEvent|Math|Double|Utils)$"
    r"|\b(abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double"
    r"|else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof|int"
    r"|interface|long|native|new|null|package|private|protected|public|return|short|static|strictfp"
    r"|super|switch|synchronized|this|throw|throws|transient|true|try|void|volatile|while)\."
)
_LONGEST_EXPRESSION = 50
_ATOM = re.compile(r"[\w.\[\]]+")
_TEMPLATES = {op: f"({{0}} {op} {{1}})" for op in ("+", "-", "*", "<", "<=", ">", ">=")}
_TEMPLATES |= {op: f"Math.{op}({{0}})" for op in ("abs", "tanh", "sin", "cos", "atan")}
# Java's own min, max and signum treat NaN and -0.0 otherwise than our functions do.
_TEMPLATES |= {
    "scale": "({0} * {1})",
    "/": "({1} != 0 ? {0} / {1} : 1.0)",
    "neg": "(-{0})",
    "sign": "({0} > 0 ? 1.0 : {0} < 0 ? -1.0 : 0.0)",
    "min": "({0} < {1} ? {0} : {1})",
    "max": "({0} > {1} ? {0} : {1})",
    "sqrt": "Math.sqrt(Math.abs({0}))",
    "exp": f"Math.exp(Math.min({{0}}, {EXP_LIMIT}))",
    "log": "({0} != 0 ? Math.log(Math.abs({0})) : 0.0)",
    "asin": "Math.asin(Math.max(-1.0, Math.min({0}, 1.0)))",
    "atan2": "Math.atan2({0}, {1})",
    "wrap": "Math.IEEEremainder({0}, 2 * Math.PI)",
    "if": "({0} ? {1} : {2})",
    "=": "({0} == {1})",
    "and": "({0} && {1})",
    "or": "({0} || {1})",
    "nand": "(!({0} && {1}))",
    "nor": "(!({0} || {1}))",
    "not": "(!{0})",
}
_SOURCE = """package {package};

import robocode.*;

/** A {species} exported by gpgames. Save it as robots/{path}.java. */
public class {name} extends AdvancedRobot {{
{field}    public void run() {{
        while (true) turnGunRightRadians(Double.POSITIVE_INFINITY);
    }}

    public void onScannedRobot(ScannedRobotEvent e) {{
        // Each loop runs once. It declares a variable, without a semicolon.
{features}        for (double[] v : new double[][] {{new double[{count}]}})
        for (double[] steps : new double[][] {{{{
{steps}
        }}}}) {{
            setAhead({move});
            setTurnRightRadians({turn});
            setTurnGunRightRadians({gun});
            if ({shot} > 0 && setFireBullet({shot}) == null) {{}}
        }}
    }}
}}
"""


def write_java(player: Player, name: str = ROBOT) -> str:
    _check_name(name)
    if not player.genome:
        raise InputError(f"{player.name} follows a script, and has no programs to export")
    given = [each.name for each in (*OUTPUTS, *MEMORY) if each.name in player.genome]
    trees = {output: plain_tree(player.genome[output]) for output in given}
    nodes = [node for tree in trees.values() for node in tree]
    if len(nodes) > MAX_EXPORTED_NODES:
        raise InputError(
            f"{player.name} has {len(nodes):,} nodes, and one Java method has room for "
            f"{MAX_EXPORTED_NODES:,}; try --simplify"
        )
    read = {node.name for node in nodes if isinstance(node, Reading)}
    steps = _Steps()
    answers = {output: steps.answer(output, tree) for output, tree in trees.items()}
    places = {each.name: f"memory[{place}]" for place, each in enumerate(MEMORY)}
    cells = {cell: place for cell, place in places.items() if cell in trees}
    for cell, place in cells.items():
        steps.remember(place, answers.pop(cell))
    readings = JAVA | {FEATURES[cell].name: cells.get(cell, "0") for cell in places}
    return _SOURCE.format(
        species="robot" if cells else "HaikuBot",
        field=f"    double[] memory = new double[{len(MEMORY)}];\n\n" if cells else "",
        package=name.rpartition(".")[0],
        name=name.rpartition(".")[2],
        path=name.replace(".", "/"),
        features="".join(
            f"        for (double {feature} : new double[] {{{java}}})\n"
            for feature, java in readings.items()
            if feature in read
        ),
        count=len(steps.slots),
        steps="\n".join(f"            {line}" for line in steps.lines),
        **answers,
    )


def _check_name(name: str) -> None:
    if not _NAME.fullmatch(name):
        raise InputError(
            "a robot's name is a package in lower case and a class with a capital, each of up to "
            f"32 letters and digits, as in abc.Shark; not {quoted(name)}"
        )
    if taken := _TAKEN.search(name):
        word = quoted(taken[0].strip("."))
        raise InputError(f"Java or Robocode has its own use for {word}; choose another name")


class _Steps:
    """Assignments to the array `v`: whatever is long, or needed twice."""

    def __init__(self) -> None:
        self.slots: dict[str, str] = {}
        self.lines: list[str] = []

    def answer(self, name: str, tree: Tree) -> str:
        self.lines.append(f"// {name}")
        return self._stored(tree.fold(self._source))

    def remember(self, place: str, answer: str) -> None:
        kept = f"Math.max(-{MEMORY_LIMIT:g}, Math.min({answer}, {MEMORY_LIMIT:g}))"
        self.lines.append(f"{place} = Double.isNaN({answer}) ? 0 : {kept},")

    def _stored(self, text: str) -> str:
        if text in self.slots.values():
            return text
        if text not in self.slots:
            self.slots[text] = f"v[{len(self.slots)}]"
            # Only a bracket around the whole can open a text of ours.
            self.lines.append(f"{self.slots[text]} = {text[1:-1] if text[0] == '(' else text},")
        return self.slots[text]

    def _source(self, node: Node, arguments: list[str]) -> str:
        if isinstance(node, Constant):
            return node.name if node.ret is Type.BOOL else _number(node.value)
        if isinstance(node, Reading):
            return node.name
        assert isinstance(node, Call)
        if isinstance(node, Lookup):
            raise InputError("an n-tuple network cannot be exported to Robocode")
        if node.parameter is not None:
            arguments = [_number(node.parameter), *arguments]
        template = _TEMPLATES[node.function.op]
        text = template.format(
            *(
                self._stored(argument)
                if template.count(f"{{{place}}}") > 1 and not _ATOM.fullmatch(argument)
                else argument
                for place, argument in enumerate(arguments)
            )
        )
        if len(text) <= _LONGEST_EXPRESSION:
            return text
        if node.ret is Type.BOOL:
            return f"({self._stored(f'({text} ? 1 : 0)')} > 0)"
        return self._stored(text)


def _number(value: float) -> str:
    return f"({float(value)!r})" if math.copysign(1, value) < 0 else repr(float(value))
