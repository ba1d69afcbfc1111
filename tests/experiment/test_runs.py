import ctypes
import json
import os
import resource
import signal
import threading
import time

import psutil
import pytest

from gpgames import api
from gpgames.experiment.checkpoint import read_checkpoint
from gpgames.experiment.folder import RunFolder
from gpgames.experiment.result import read_result
from gpgames.experiment.runfile import load_run
from gpgames.inputs.shipped import PRIMITIVES, shipped
from gpgames.workers import Threads, stop_flag
from tests.experiment.runs import (
    SMALL,
    finish,
    generations_done,
    outcome,
    small_file,
    start,
    wait_until,
)
from tests.fuzz import accepted_share, damaged


class StopError(Exception):
    pass


def interrupted(out, after):
    def stop(record):
        if record["generation"] == after:
            raise StopError

    with pytest.raises(StopError):
        api.evolve(SMALL, out=out, on_generation=stop)
    return out


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != ".lock"}


def test_a_run_ends_by_printing_its_champion_beside_the_baseline(cli, tmp_path, undisturbed):
    reply = cli("evolve", small_file(tmp_path), "--workers", 2)
    (folder,) = (tmp_path / "results").iterdir()
    assert reply.out.startswith((folder / "best.sexp").read_text())
    assert "baseline: heineman:search=best-first" in reply.out
    assert f"{undisturbed[3]:.4g}" in reply.out
    assert "generation 0/11" in reply.err
    assert "testing the champion" in reply.err and "writing the report" in reply.err
    assert outcome(folder) == undisturbed
    assert [line["generation"] for line in undisturbed[1]] == list(range(12))
    assert {"best", "mean", "seconds"} <= undisturbed[1][0].keys()
    assert (folder / "report.html").exists()


def test_the_run_file_in_a_folder_repeats_the_run_with_no_other_file(cli, tmp_path, undisturbed):
    (tmp_path / "seed.sexp").write_text(SMALL["start_from"][0])
    (tmp_path / "set.yaml").write_text(shipped(PRIMITIVES)["freecell"].read_text())
    cli(
        "evolve",
        small_file(tmp_path, start_from=["seed.sexp"], primitives="set.yaml"),
        "--out",
        "a",
    )
    (tmp_path / "seed.sexp").unlink()
    (tmp_path / "set.yaml").unlink()
    (record,) = cli("evolve", "a/run.yaml", "--out", "b", "--json").records
    assert (record["out"], record["score"]) == ("b", undisturbed[3])
    assert outcome(tmp_path / "b") == undisturbed


def test_kills_at_any_moment_change_nothing(tmp_path, undisturbed):
    out, arguments = tmp_path / "run", ("evolve", small_file(tmp_path), "--out", tmp_path / "run")
    moments = [
        (out / "run.yaml").exists,
        lambda: generations_done(out) >= 4,
        lambda: generations_done(out) >= 12,
    ]
    for hash_seed, moment in enumerate(moments):
        process = start(*arguments, variables={"PYTHONHASHSEED": str(hash_seed)})
        wait_until(moment, process)
        process.kill()
        process.communicate()
        arguments = ("resume", out, "--workers", 1 + hash_seed % 2)
    api.resume(out)
    assert outcome(out) == undisturbed
    assert (out / "report.html").exists()


def test_a_kill_between_the_steps_of_saving_changes_nothing(tmp_path, undisturbed):
    out = interrupted(tmp_path / "run", after=5)
    (out / "checkpoint.json").replace(out / "checkpoint.previous.json")
    (out / ".checkpoint.partial").write_text('{"format"')
    with (out / "log.jsonl").open("a") as log:
        log.write('{"generation": 6, "be')
    finish(out)
    assert outcome(out) == undisturbed
    assert not list(out.glob("*.partial"))


def test_ctrl_c_stops_a_long_search_and_one_writer_keeps_others_out(cli, tmp_path):
    endless = small_file(
        tmp_path,
        player={"search": "staged-deepening"},
        scoring={"max_nodes": 10**9},
        population=500,
    )
    process = start("evolve", endless, "--out", tmp_path / "run", "--workers", 1)
    try:
        wait_until((tmp_path / "run" / "log.jsonl").exists, process)
        assert "another process is writing this run" in cli("resume", "run").refusal
        assert not psutil.Process(process.pid).net_connections("inet")
        process.send_signal(signal.SIGINT)
        _, message = process.communicate(timeout=2)
    finally:
        process.kill()
    assert process.returncode == 130
    assert f"gpgames resume {tmp_path / 'run'}" in message


def test_closing_the_workers_stops_their_kernels():
    started = threading.Event()

    def task(waits):
        if waits:
            started.set()
            wait_until(lambda: stop_flag()[0], seconds=20)
        return started.wait(20)

    begun = time.monotonic()
    with Threads(2) as workers:
        assert next(workers.map(task, [(False,), (True,)]))
    assert time.monotonic() - begun < 20


def test_a_run_never_overwrites_another(cli, tmp_path):
    before = contents(interrupted(tmp_path / "run", after=1))
    assert "gpgames resume run" in cli("evolve", "freecell", "--out", "run").refusal
    assert "this is a file" in cli("evolve", "freecell", "--out", "run/run.yaml").refusal
    assert contents(tmp_path / "run") == before


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: "", "cut short"),
        (lambda text: text.replace("Breaks", "Cramped", 1), "checksum does not match"),
    ],
    ids=["cut", "emptied", "altered"],
)
def test_a_damaged_checkpoint_is_named_and_nothing_is_lost(
    cli, tmp_path, undisturbed, damage, cause
):
    out = interrupted(tmp_path / "run", after=7)
    (out / "checkpoint.json").write_text(damage((out / "checkpoint.json").read_text()))
    before = contents(out)
    message = cli("resume", "run").refusal
    assert "checkpoint.json: it is damaged" in message and cause in message
    assert contents(out) == before
    assert "--recover" in message
    finish(out, recover=True)
    assert outcome(out) == undisturbed
    assert before["checkpoint.json"] in contents(out).values()


def test_a_run_whose_settings_were_edited_is_not_resumed(cli, tmp_path):
    run_file = interrupted(tmp_path / "run", after=1) / "run.yaml"
    run_file.write_text(run_file.read_text().replace("seed: 1", "seed: 2"))
    assert "other settings than run.yaml" in cli("resume", "run", "--recover").refusal


def test_damaged_checkpoints_and_results_are_read_or_refused(tmp_path):

    folder = RunFolder(api.evolve(SMALL, out=tmp_path, settings={"generations": 1}).out)
    toolbox, digest = load_run(folder.run_file), folder.settings()

    def checkpoint(text):
        read_checkpoint(toolbox, text.encode(), digest)

    def result(text):
        folder.result.write_text(text)
        json.dumps(read_result(folder.result).record())

    assert accepted_share(checkpoint, damaged(folder.checkpoint.read_text(), 200)) < 0.2
    assert 0 < accepted_share(result, damaged(folder.result.read_text(), 500)) < 1


def fill_the_disk():
    resource.setrlimit(
        resource.RLIMIT_FSIZE, (3000, 3000)
    )  # more than the logs, less than a checkpoint


def heed_permissions():
    if os.geteuid() == 0:
        drop_capability, override_permissions = 24, 1
        ctypes.CDLL(None).prctl(drop_capability, override_permissions, 0, 0, 0)


@pytest.mark.parametrize(
    ("limit", "mode", "cause"),
    [(fill_the_disk, 0o755, "File too large"), (heed_permissions, 0o555, "Permission denied")],
)
def test_a_failed_write_loses_no_checkpoint(tmp_path, undisturbed, limit, mode, cause):
    out = interrupted(tmp_path / "run", after=2)
    saved = (out / "checkpoint.json").read_bytes()
    out.chmod(mode)
    process = start("resume", out, preexec_fn=limit, variables={"PYTHONDONTWRITEBYTECODE": "1"})
    _, message = process.communicate()
    out.chmod(0o755)
    assert process.returncode == 1
    assert f"cannot write {out}" in message and cause in message and "Traceback" not in message
    assert (out / "checkpoint.json").read_bytes() == saved
    finish(out)
    assert outcome(out) == undisturbed


def test_repeats_take_consecutive_seeds_and_resume_together(cli, tmp_path, undisturbed):
    records = cli("evolve", small_file(tmp_path), "--repeat", 2, "--out", "both", "--json").records
    assert [record["out"] for record in records] == ["both/seed-1", "both/seed-2"]
    assert outcome(tmp_path / "both/seed-1") == undisturbed
    assert outcome(tmp_path / "both/seed-2")[1] != undisturbed[1]
    assert (tmp_path / "both/report.html").exists()
    (tmp_path / "both/seed-2/result.json").unlink()
    assert cli("resume", "both", "--json").records == records
