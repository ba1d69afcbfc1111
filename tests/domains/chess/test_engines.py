import sys

import psutil
import pytest

FAKE = """
import sys, time
for line in sys.stdin:
    if line.startswith("go"):
        {on_go}
    print(dict(uci="uciok", isready="readyok").get(line.strip(), ""), flush=True)
"""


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
def test_a_broken_engine_gives_a_clear_error_and_is_stopped(cli, tmp_path, on_go, cause):
    (tmp_path / "fake.py").write_text(FAKE.format(on_go=on_go))
    player = f"uci:command={sys.executable} fake.py,timeout=1.5"
    reply = cli("match", "chess", player, "random", "--games", 1, "--workers", 1)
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
