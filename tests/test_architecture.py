"""The layout that docs/architecture.md describes, held against the source."""

import ast
import collections
import graphlib
import importlib
import re

import pytest

from tests.environments import CHECKOUT

ARCHITECTURE = (CHECKOUT / "docs/architecture.md").read_text()
GAME_API = (CHECKOUT / "docs/api.md").read_text().partition("## Writing a game")[2]


def modules():
    for folder in ("gpgames", "domains", "reproductions"):
        for path in (CHECKOUT / folder).rglob("*.py"):
            parts = path.relative_to(CHECKOUT).with_suffix("").parts
            name = ".".join(("gpgames",) * (folder != "gpgames") + parts)
            yield name.removesuffix(".__init__"), ast.parse(path.read_text())


MODULES = dict(modules())


def imports(module):
    """Each module of gpgames that it imports, with the name that it takes, if any."""
    for node in ast.walk(MODULES[module]):
        if isinstance(node, ast.Import):
            yield from ((each.name, None) for each in node.names if each.name in MODULES)
        elif isinstance(node, ast.ImportFrom) and not node.level and node.module in MODULES:
            for each in node.names:
                whole = f"{node.module}.{each.name}"
                yield (whole, None) if whole in MODULES else (node.module, each.name)


def within(*packages):
    return [name for name in MODULES if name.partition(".")[2].partition(".")[0] in packages]


def test_imports_point_down_the_list():
    rows = re.findall(r"^\| (`.*?) \|", ARCHITECTURE.partition("## The compiled")[0], re.MULTILINE)
    layers = {name: place for place, row in enumerate(rows) for name in re.findall(r"\w+", row)}
    packages = {name.split(".")[1] for name in MODULES if name.count(".") > 1}
    assert packages <= layers.keys()
    for module in set(MODULES) - {"gpgames", "gpgames.__main__"}:
        for other in (each for each, _ in imports(module) if each != "gpgames"):
            own, its = (layers.get(each.split(".")[1], len(rows)) for each in (module, other))
            assert own <= its, f"{module} imports {other}"


def test_there_is_no_circle_of_imports():
    graph = {name: {each for each, _ in imports(name)} - {name} for name in MODULES}
    graphlib.TopologicalSorter(graph).prepare()


@pytest.mark.parametrize("module", within("domains"))
def test_a_shipped_game_uses_only_the_public_api(module):
    public = {"gpgames.api", *re.findall(r"`(gpgames[\w.]+)`", GAME_API)}
    public |= {f"gpgames.game{name}" for name in re.findall(r"`(\.\w+)`", GAME_API)}
    for other, name in imports(module):
        assert other in public, other
        listed = getattr(importlib.import_module(other), "__all__", None)
        assert name is None or (name in listed if listed else name[0] != "_"), (other, name)


def test_the_command_line_only_prints_what_the_api_finds():
    tools = {"api", "cli", "errors", "files", "game", "inputs", "observer", "stats"}
    for module in within("cli"):
        assert {other.split(".")[1] for other, _ in imports(module) if "." in other} <= tools


def test_reports_evolve_nothing():
    for module in within("report"):
        assert "gpgames.experiment.runner" not in dict(imports(module))


def test_no_two_classes_share_a_name():
    classes = (node for tree in MODULES.values() for node in ast.walk(tree))
    names = collections.Counter(node.name for node in classes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []
