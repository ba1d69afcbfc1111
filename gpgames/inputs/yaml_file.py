"""YAML with line numbers, limits, and no silent surprises."""

import re
from typing import Any

import yaml

from gpgames.errors import InputError, quoted
from gpgames.inputs.settings import Keys, Origin, plain_key

MAX_YAML_BYTES = 4 * 2**20
MAX_NESTING = 30
MAX_VALUES = 100_000  # counted with every alias written out

_MERGE = "tag:yaml.org,2002:merge"
_INDENT = re.compile(r"^[ \t]+", re.MULTILINE)
_SYMBOL = re.compile(r"(\*+|>=?|[%@`]|&+|\|+|!=?)(?=[\s,\]}]|$)")
_NO_COLON = re.compile(r"\s*([\w-]+)(?::(?=\S)|\s*=\s*)(.*)")
_SCALARS = {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?[0-9][0-9_]{0,40}",
    "float": r"[-+]?([0-9][0-9_]*\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?",
    "merge": r"<<",
}


class _Loader(yaml.SafeLoader):
    """Reads scalars as YAML 1.2 does: `1e-3` is a number, `010` is ten, and `no` is a word."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012
    depth = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InputError(f"it nests deeper than {MAX_NESTING} levels", None, self.line + 1)
        node = super().compose_node(parent, index)
        self.depth -= 1
        return node


for _name, _pattern in _SCALARS.items():
    _Loader.add_implicit_resolver(
        f"tag:yaml.org,2002:{_name}", re.compile(f"^(?:{_pattern})$"), None
    )
_Loader.add_constructor("tag:yaml.org,2002:int", lambda _, node: int(node.value.replace("_", "")))


def parse_yaml(text: str, source: str | None) -> tuple[Any, Origin]:
    """The document's value, and where each of its keys stands."""
    lines: dict[Keys, int] = {}
    try:
        loader = _Loader(_untabbed(text))
        root = loader.get_single_node()
        if root is None:
            return None, Origin(source)
        _survey(root, lines)
        return loader.construct_document(root), Origin(source, lines)
    except InputError as error:
        raise error.at(source) from None
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        cause = ", ".join(filter(None, [error.context, error.problem]))
        line = mark.line + 1 if mark else None
        line, cause = _usual_slip(error, _untabbed(text).split("\n")) or (line, cause)
        raise InputError(f"not valid YAML: {cause}", source, line) from None
    except (yaml.YAMLError, ValueError, LookupError, AttributeError, TypeError) as error:
        # PyYAML lets plain Python errors out when a value does not fit its explicit tag.
        raise InputError(f"not valid YAML: {str(error).splitlines()[0]}", source) from None


def parse_yaml_mapping(text: str, source: str) -> tuple[dict[str, Any], Origin]:
    data, origin = parse_yaml(text, source)
    if not isinstance(data, dict):
        raise InputError("it holds no `key: value` lines, with a colon and then a blank", source)
    return {plain_key(key): value for key, value in data.items()}, origin


def write_yaml(data: object) -> str:
    return yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=100)


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _represent_text(dumper: yaml.SafeDumper, text: str) -> yaml.ScalarNode:
    looks_numeric = re.fullmatch(_SCALARS["float"], text)
    style = "|" if "\n" in text else "'" if looks_numeric else None
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style)


_Dumper.add_representer(str, _represent_text)


def _usual_slip(error: yaml.MarkedYAMLError, lines: list[str]) -> tuple[int, str] | None:
    """The line and the cause in a writer's terms, where the parser's own would miss it."""
    mark = error.context_mark or error.problem_mark
    if not mark or mark.line >= len(lines):
        return None
    line, number = lines[mark.line], mark.line + 1
    if symbol := _SYMBOL.match(line, mark.column):
        return number, f'{symbol[0]} has a meaning of its own there, so quote it: "{symbol[0]}"'
    if "escape" in (error.problem or ""):
        return number, "a backslash is an escape in double quotes, so use single quotes"
    if "simple key" not in (error.context or "") and "mapping values" not in (error.problem or ""):
        return None
    above = [(at + 1, text) for at, text in enumerate(lines[: mark.line]) if text.strip()]
    for place, text in [*above[-1:], (number, line)]:
        if slip := _NO_COLON.fullmatch(text):
            return place, f"a key needs a colon and then a blank: `{slip[1]}: {slip[2]}`"
    if line.count(": ") > 1:
        return number, "a value with a colon and a blank in it needs quotes around it"
    return number, "this line is not indented as its section's others are, or lacks a colon"


def _untabbed(text: str) -> str:
    """YAML forbids tabs, but editors insert them. One is as wide as the file's other indents."""
    trimmed = "\n".join(line.rstrip(" \t") for line in text.split("\n"))
    width = min((len(each) for each in _INDENT.findall(trimmed) if "\t" not in each), default=4)
    return _INDENT.sub(lambda indent: indent[0].expandtabs(width), trimmed).replace("\t", " ")


def _survey(root: yaml.Node, lines: dict[Keys, int]) -> None:
    """Note each key's line, and refuse doubled keys and aliases that multiply without end."""
    pending: list[tuple[yaml.Node, Keys]] = [(root, ())]
    for node, keys in pending:
        if len(pending) > MAX_VALUES or len(keys) > MAX_NESTING:
            raise InputError(
                f"with its aliases written out it passes the limit of {MAX_VALUES:,} values "
                f"or {MAX_NESTING} levels"
            )
        if isinstance(node, yaml.SequenceNode):
            for index, item in enumerate(node.value):
                lines[*keys, index] = item.start_mark.line + 1
                pending.append((item, (*keys, index)))
        elif isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if not isinstance(key, yaml.ScalarNode):
                    raise InputError("a key must be a name", None, key.start_mark.line + 1)
                here, line = (*keys, plain_key(key.value)), key.start_mark.line + 1
                if here in lines and key.tag != _MERGE:
                    cause = f"{quoted(key.value)} was already given on line {lines[here]}"
                    raise InputError(cause, None, line)
                lines[here] = line
                pending.append((value, here))
