"""Each case runs in a new process, since that is where a disk cache matters."""

import os
import subprocess
import sys

import pytest

SEARCH = """
from gpgames.kernel import hook, kernel

@hook
def gain(rules): ...

@kernel
def total(rules, depth):
    if depth == 0:
        return 0
    return gain(rules) + total(rules, depth - 1)
"""
GAME = """
from typing import NamedTuple
from .search import gain
from .{name}_constants import GAIN

class Rules(NamedTuple):
    factor: int

@gain.of(Rules)
def _gain(rules):
    return GAIN * rules.factor
"""
MAIN = """
import importlib, sys
import logging
from games.search import total

compiled = []
logging.getLogger("gpgames").setLevel(logging.INFO)
logging.getLogger("gpgames").addFilter(compiled.append)
totals = [total(importlib.import_module("games." + name).Rules(1), 3) for name in sys.argv[1:]]
print(*totals, "compiled" if compiled else "cached")
"""


@pytest.fixture
def run(tmp_path):
    package = tmp_path / "games"
    package.mkdir()
    (package / "__init__.py").touch()
    (package / "search.py").write_text(SEARCH)
    for name, gain in (("first", 1), ("second", 100)):
        (package / f"{name}.py").write_text(GAME.format(name=name))
        (package / f"{name}_constants.py").write_text(f"GAIN = {gain}\n")

    def call(*games, cache=tmp_path / "cache"):
        variables = {**os.environ, "GPGAMES_CACHE": str(cache), "PYTHONDONTWRITEBYTECODE": "1"}
        command = [sys.executable, "-c", MAIN, *games]
        return subprocess.check_output(command, cwd=tmp_path, env=variables, text=True).strip()

    return call


def test_the_cache_serves_each_game_and_notices_edits_and_damage(run, tmp_path):
    assert run("first") == "3 compiled"
    assert run("second") == "300 compiled"
    assert run("first", "second") == "3 300 cached"
    (tmp_path / "games" / "first_constants.py").write_text("GAIN = 2\n")
    assert run("first", "second") == "6 300 compiled"
    for path in (tmp_path / "cache" / "kernels").iterdir():
        path.write_bytes(path.read_bytes()[:-100])
    assert run("first") == "6 compiled"


def test_kernels_work_where_nothing_can_be_written(run, tmp_path):
    (tmp_path / "a-file").touch()
    assert run("first", cache=tmp_path / "a-file" / "cache") == "3 compiled"


def test_the_cache_notices_data_files_and_helpers_outside_the_package(run, tmp_path):
    helper = "from gpgames.kernel import inline\n@inline\ndef scaled(x): return {} * x\n"
    table = "import numpy, sibling\nTABLE = numpy.loadtxt('table.txt', int)\n"
    game = GAME.format(name="first").replace("return GAIN", "return sibling.scaled(TABLE[1])")
    (tmp_path / "games" / "first.py").write_text(table + game)
    for factor, numbers, printed in [
        (1, "1 2", "6 compiled"),
        (1, "1 2", "6 cached"),
        (1, "1 3", "9 compiled"),
        (2, "1 3", "18 compiled"),
    ]:
        (tmp_path / "sibling.py").write_text(helper.format(factor))
        (tmp_path / "table.txt").write_text(numbers)
        assert run("first") == printed
