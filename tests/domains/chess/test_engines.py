import os
import shutil
import sys
from pathlib import Path

import psutil
import pytest

FAKE = """
import sys, time
for line in sys.stdin:
    if line.startswith("go"):
        {on_go}
    print(dict(uci="uciok", isready="readyok").get(line.strip(), ""), flush=True)
"""


def against_fake(cli, on_go, timeout):
    Path("fake.py").write_text(FAKE.format(on_go=on_go))
    player = f"uci:command={sys.executable} fake.py,timeout={timeout}"
    return cli("match", "chess", player, "random", "--games", 1, "--workers", 1)


def test_stockfish_plays_and_repeats_itself(cli, engine):
    arguments = (
        "match",
        "chess",
        "uci:command=stockfish,nodes=500",
        "random",
        "--games",
        4,
        "--json",
    )
    (record,) = cli(*arguments, "--workers", 1).records
    assert record["wins"] == 4 and 100 < record["nodes_per_move"][0] < 1000
    assert cli(*arguments, "--workers", 2).records == [record]


@pytest.mark.parametrize(
    ("on_go", "cause"),
    [
        ("time.sleep(100)", "gave no `bestmove` in 1.5 s"),
        ("while True: print('info', flush=True); time.sleep(0.001)", "gave no `bestmove`"),
        ("sys.exit(3)", "ended before it gave `bestmove`"),
        ("print('bestmove a1a1')", "played 'a1a1', illegal in"),
        ("print('bestmove')", "played '', illegal in"),
    ],
)
def test_a_broken_engine_gives_a_clear_error_and_is_stopped(cli, on_go, cause):
    reply = against_fake(cli, on_go, 1.5)
    assert reply.status == 1 and cause in reply.err and "Traceback" not in reply.err
    assert not [each for each in psutil.Process().children() if "fake.py" in each.cmdline()]


def test_a_missing_engine_is_named(cli):
    reply = cli("match", "chess", "uci:command=no-such-engine", "random")
    assert reply.status == 1 and "cannot find the engine 'no-such-engine'" in reply.err


def test_no_shared_file_can_name_a_program_to_run(cli, tmp_path):
    (tmp_path / "p.sexp").write_text("(player (domain chess) (settings (search uci) (command x)))")
    assert "may not name a program" in cli("match", "chess", "p.sexp", "random").refusal
    opponents = "scoring.opponents=['uci:command=x']"
    assert "GPGAMES_ENGINE" in cli("evolve", "chess", "--set", opponents).refusal
    assert "member" in cli("match", "chess", "ensemble:members=uci(command=x)", "random").refusal
    assert "is for chess" in cli("match", "othello", "random:search=uci", "random").refusal


@pytest.mark.parametrize(
    ("on_go", "cause"),
    [
        ("print('info nodes 4\\nbestmove a1a1')", "moved after 4 nodes when it was given 10,000"),
        ("print('info nodes 9000000', flush=True); time.sleep(100)", "searched 9,000,000 nodes"),
        ("time.sleep(100)", "if it ignores `go nodes`"),
    ],
)
def test_an_engine_that_ignores_a_limit_of_nodes_is_refused(cli, on_go, cause):
    reply = against_fake(cli, on_go, 0.7)
    assert reply.status == 1 and cause in reply.err and "depth= or seconds=" in reply.err


@pytest.mark.parametrize("command", ["toga2", "gnuchess --uci", "ethereal-chess"])
def test_debians_engines_that_ignore_nodes_play_to_a_depth(cli, command):
    if not shutil.which(command.split()[0], path=f"{os.environ['PATH']}:/usr/games"):
        pytest.skip(f"install Debian's {command.split()[0]}")
    others = ("random", "--games", 1, "--workers", 1, "--set", "position=KQvK", "--json")
    reply = cli("match", "chess", f"uci:command={command}", *others)
    assert reply.status == 1 and "so it ignores `go nodes`" in reply.err
    assert cli("match", "chess", f"uci:command={command},depth=2", *others).records[0]["games"]


@pytest.mark.parametrize(
    ("on_go", "words"),
    [
        ("sys.exit('no\\n' * 9000 + 'net.nnue is missing')", ["status 1", "net.nnue is missing"]),
        ("print('info string ERROR: no net'); sys.exit(3)", ["status 3", "ERROR: no net"]),
        ("import os; os.kill(os.getpid(), 9)", ["status -9 (Killed"]),
    ],
)
def test_a_dead_engines_status_and_last_words_are_shown(cli, on_go, words):
    reply = against_fake(cli, on_go, 30)
    assert all(each in reply.err for each in words) and len(reply.err) < 600
