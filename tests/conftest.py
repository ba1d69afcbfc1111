import contextlib
import json
import os
import shutil
import textwrap
from dataclasses import dataclass
from pathlib import Path

import hypothesis
import pytest

from gpgames import plugin_files, plugins
from gpgames.api import _runs
from gpgames.cli import run
from gpgames.game.registry import DOMAINS, load_domain
from gpgames.workers import Threads

DATA_VARIABLE = "GPGAMES_TEST_DATA"

hypothesis.settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
hypothesis.settings.load_profile("seeded")


@dataclass
class Reply:
    status: int
    out: str
    err: str

    @property
    def records(self):
        assert self.status == 0, self.err
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def refusal(self):
        """The message of a command that turned its input down, as bad input must be."""
        assert self.status == 2, self.out + self.err
        assert "Traceback" not in self.err
        return self.err


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        capsys.readouterr()
        status = run([str(argument) for argument in arguments])
        return Reply(status, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def data():
    """The folder of outside data: published boards, tracks and players that we may not ship."""
    if not os.environ.get(DATA_VARIABLE):
        pytest.skip(f"set {DATA_VARIABLE} to the folder of outside data")
    return Path(os.environ[DATA_VARIABLE]).resolve()


@pytest.fixture
def workers():
    with Threads(2) as threads:
        yield threads


@pytest.fixture
def no_reports(monkeypatch):
    """Runs end without their report, which takes longer than a small run."""
    real = _runs.write_report

    def only_on_demand(paths, workers, *out):
        return real(paths, workers, *out) if out else None

    monkeypatch.setattr(_runs, "write_report", only_on_demand)


@pytest.fixture
def plugin(tmp_path):
    """Writes a plug-in's file. All that plug-ins register is forgotten after the test."""

    def write(code, name="mine.py"):
        (tmp_path / name).write_text(textwrap.dedent(code).lstrip("\n"))
        return tmp_path / name

    with forgetting_plugins():
        yield write


@contextlib.contextmanager
def forgetting_plugins():
    """Also hides the parts that other tests' modules registered on import, bar their games."""
    before = {
        each: {key: (made, each._entries[key]) for key, made in each._definitions.items()}
        for each in plugins.REGISTRIES
    }
    files, started = dict(plugin_files._files), set(plugin_files._started)

    def forget(registry):
        for key in list(registry._definitions):
            del registry._definitions[key], registry._entries[key]

    for registry in set(before) - {DOMAINS}:
        forget(registry)
    try:
        yield
    finally:
        if set(DOMAINS._definitions) != set(before[DOMAINS]):
            load_domain.cache_clear()
        for registry in plugins.REGISTRIES:
            forget(registry)
            for key, (made, entry) in before.get(registry, {}).items():
                registry._definitions[key], registry._entries[key] = made, entry
        plugin_files._files, plugin_files._started = files, started


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        pytest.skip("Chromium is not installed")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@pytest.fixture
def page(browser, request):
    """A tab, in which no script may fail and nothing may be fetched from elsewhere.

    A screenshot of its last state goes to the folder that GPGAMES_SCREENSHOTS names, if any.
    """
    tab, faults = browser.new_page(viewport={"width": 1200, "height": 900}), []
    own = ("http://127.0.0.1:", "data:", "file:")
    tab.set_default_timeout(120_000)
    tab.on("pageerror", faults.append)
    tab.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    tab.on("request", lambda each: each.url.startswith(own) or faults.append(each.url))
    yield tab
    if folder := os.environ.get("GPGAMES_SCREENSHOTS"):
        tab.screenshot(path=Path(folder, f"{request.node.name}.png"), full_page=True)
    tab.close()
    assert faults == []
