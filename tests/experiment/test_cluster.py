"""A real scheduler and real worker processes, all bound to 127.0.0.1."""

import json
import os
import socket
import subprocess
import sys

import pytest

from gpgames import api
from gpgames.arena.players import engines_in
from gpgames.experiment import cluster
from gpgames.experiment.runfile import load_run
from gpgames.game.registry import load_domain
from tests.experiment.runs import SMALL, finish, outcome, small_file, wait_until

distributed = pytest.importorskip("distributed")


class Dask:
    def __init__(self, folder):
        self.folder, self.processes = folder, []
        address_file = folder / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", address_file)
        wait_until(
            lambda: address_file.exists() and "}" in address_file.read_text()[-3:], self.scheduler
        )
        self.address = json.loads(address_file.read_text())["address"]

    def add_workers(self, count, *options):
        with distributed.Client(self.address, set_as_default=False) as client:
            wanted = len(client.nthreads()) + count
            flags = ("--no-nanny", "--nthreads", "1", "--local-directory", self.folder, *options)
            workers = [self._start("worker", self.address, *flags) for _ in range(count)]
            client.wait_for_workers(wanted, timeout=240)
        return workers

    def _start(self, role, *arguments):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *map(str, arguments)]
        command += ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.processes.append(subprocess.Popen(command, cwd=self.folder, env=os.environ, **quiet))
        return self.processes[-1]


@pytest.fixture
def dask(tmp_path):
    started = Dask(tmp_path)
    yield started
    for process in started.processes:
        process.kill()
        process.wait()


def test_a_cluster_gives_the_local_result_even_when_a_worker_dies(dask, tmp_path, undisturbed):
    doomed, _ = dask.add_workers(2)

    def kill_midway(record):
        if record["generation"] == 4:
            doomed.kill()

    first, second = api.repeat(
        SMALL, 2, out=tmp_path / "runs", scheduler=dask.address, on_generation=kill_midway
    )
    assert doomed.poll() is not None
    assert outcome(first.out) == undisturbed
    assert outcome(second.out) == outcome(
        api.evolve(SMALL | {"seed": 2}, out=tmp_path / "local").out
    )


def test_a_lost_scheduler_or_a_worker_of_another_version_loses_nothing(
    dask, cli, tmp_path, undisturbed
):
    (stranger,) = dask.add_workers(1, "--preload", "import gpgames; gpgames.__version__ = '0.0.1'")
    reply = cli("evolve", small_file(tmp_path), "--out", "run", "--scheduler", dask.address)
    assert reply.status == 1
    assert "a worker has gpgames version 0.0.1" in reply.err and "gpgames resume run" in reply.err
    stranger.terminate()
    stranger.wait()
    dask.add_workers(1)

    def kill_midway(record):
        if record["generation"] == 4:
            dask.scheduler.kill()

    with pytest.raises(api.GpgamesError, match="lost the Dask scheduler"):
        api.resume("run", scheduler=dask.address, on_generation=kill_midway)
    finish(tmp_path / "run")
    assert outcome(tmp_path / "run") == undisturbed


def test_a_scheduler_that_cannot_be_reached_is_named(cli, tmp_path, monkeypatch, undisturbed):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    with socket.socket() as ours:  # bound but not listening, so that nobody else has the port
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        reply = cli("evolve", small_file(tmp_path), "--out", "run", "--scheduler", address)
    assert reply.status == 1
    assert (
        f"cannot reach a Dask scheduler at {address}" in reply.err and "Traceback" not in reply.err
    )
    assert cli("resume", "run").status == 0
    assert outcome(tmp_path / "run") == undisturbed


def test_another_dask_is_named_and_is_no_failure_of_the_network(dask, monkeypatch):
    dask.add_workers(1, "--preload", "import distributed; distributed.__version__ = '2020.1'")
    with pytest.raises(api.GpgamesError, match=r"a worker has Dask version 2020\.1, but"):
        cluster.Cluster(dask.address, load_domain("freecell"))
    monkeypatch.setattr(distributed, "__version__", "2099.1")
    with pytest.raises(api.GpgamesError, match=r"^the scheduler has Dask version .* has 2099\.1"):
        cluster.Cluster(dask.address, load_domain("freecell"))


def test_the_fingerprint_covers_the_engines_that_a_run_uses(tmp_path, monkeypatch):
    def engines(*opponents):
        return engines_in(
            load_run("chess", {"scoring.opponents": opponents}).run.model_dump(mode="json")
        )

    def install(version):
        script = tmp_path / f"{version}.py"
        script.write_text(f"input(); print('id name Fish {version}', 'uciok', sep='\\n')")
        monkeypatch.setenv("GPGAMES_ENGINE", f"{sys.executable} {script}")

    assert engines("master") == set() and engines("master", "uci:nodes=5") == {None}
    assert engines("uci:command=stockfish") == {"stockfish"}
    install(15)
    job = cluster._job("chess", [None], cluster.fingerprint("chess", [None]))
    install(16)
    with pytest.raises(ImportError, match="engine version Fish 16, but this machine has Fish 15"):
        job(b"")
