"""What the commands print, the functions return."""

import os
import signal
import subprocess
import sys
import time

import pytest

from gpgames import api

INTERRUPTED = """
from gpgames import api
domain, *players = {match}
api.match(domain, *[each.replace("=60", "=0.001") for each in players], games=1, workers=1)
try:
    print("playing", flush=True)
    api.match(domain, *players, record={record})
except KeyboardInterrupt:
    print("stopped")
"""


def test_a_round_robin_has_its_ratings(cli):
    players = ["tft", "alld", "allc"]
    pairings = api.match("ipd", *players, games=2)
    assert [each.record() for each in pairings] == cli(
        "match", "ipd", *players, "--games=2", "--json"
    ).records
    assert pairings[0].ratings[1].mean > 0 > pairings[0].ratings[0].mean
    assert api.match("ipd", *players[:2], games=2)[0].ratings is None


def test_a_reproduction_has_its_tables(cli):
    found, printed = api.reproduce("freecell", sample=3), cli("reproduce", "freecell", "--sample=3")
    assert found and found.tables
    assert all(each.title in printed.out for each in found.tables)
    assert all(each.claim in printed.out for each in found)


def test_an_observer_hears_of_progress():
    class Listener(api.Observer):
        def progress(self, *report):
            heard.append(report)

    heard = []
    api.solve("freecell", "1-3", observer=Listener())
    assert heard == [("instance", done, 3) for done in (1, 2, 3)]


@pytest.mark.parametrize(
    ("match", "record"),
    [
        (["connect-four", "alphabeta:seconds=60", "random"], "games.txt"),
        (["connect-four", "ensemble:members=uct+mast,seconds=60,parallel=true", "random"], None),
        (["chess", "uci:seconds=60", "random"], None),
    ],
    ids=["alphabeta", "ensemble", "uci"],
)
def test_ctrl_c_stops_a_player_that_has_seconds(match, record, tmp_path):
    if match[0] == "chess" and not os.access("/usr/games/stockfish", os.X_OK):
        pytest.skip("Stockfish is not installed")
    script = INTERRUPTED.format(match=match, record=repr(record))
    with subprocess.Popen(
        [sys.executable, "-c", script],
        stdout=subprocess.PIPE,
        text=True,
        cwd=tmp_path,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            assert process.stdout.readline() == "playing\n"
            time.sleep(1)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=2)[0] == "stopped\n"
        finally:
            process.kill()


def test_solving_imports_no_evolution_and_every_name_is_still_there():
    script = (
        "import sys; from gpgames import api; api.solve('freecell', 1);"
        "assert 'gpgames.evolution' not in sys.modules;"
        "from gpgames.api import *; assert evolve and set(api.__all__) == set(dir(api))"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
