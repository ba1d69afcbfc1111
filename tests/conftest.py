import json
import os
from dataclasses import dataclass
from pathlib import Path

import hypothesis
import pytest

from gpgames.api import _runs
from gpgames.cli import run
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
