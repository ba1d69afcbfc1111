import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from gpgames.errors import GpgamesError
from gpgames.processes import Processes


def place_of(number):
    time.sleep(0.02)
    return number, os.getpid()


def test_results_come_in_order_from_every_process():
    with Processes(2) as workers:
        numbers, places = zip(*workers.map(place_of, [(n,) for n in range(20)]), strict=True)
    assert numbers == tuple(range(20))
    assert len(set(places) - {os.getpid()}) == 2
    assert not any(map(psutil.pid_exists, places))


def test_an_error_arrives_and_closing_waits_for_no_task():
    with Processes(2) as workers, pytest.raises(ValueError, match="non-negative"):
        list(workers.map(time.sleep, [(-1,), (3600,)]))


def test_a_death_is_one_message():
    with Processes(2) as workers, pytest.raises(GpgamesError, match="has died"):
        list(workers.map(os._exit, [(1,)]))


SCRIPT = """
import dataclasses, os
from gpgames import api, processes

@api.board_game
class Count:
    def start(self): return 0
    def turn(self, state): return state % 2
    def moves(self, state): return [1, 2] if state < 9 else []
    def winner(self, state): return state % 2
    def features(self, state): return {"Sum": state}
    def play(self, state, move):
        while STUCK and os.getpid() != PARENT:
            os.write(1, b"stuck\\n")
            sum(range(10**8))
        return state + move

PARENT = os.getpid()
"""


def test_processes_that_are_not_forked_know_a_scripts_games_without_running_it(tmp_path):
    cell = """
STUCK, processes.START_METHOD = False, "spawn"
print(api.perft("count", 4, workers=2))

@dataclasses.dataclass(frozen=True)
class Rung:
    height: int

@api.puzzle
class Ladder:
    def start(self): return Rung(0)
    def moves(self, state): return [1, 2]
    def play(self, state, move): return Rung(state.height + move)
    def is_goal(self, state): return state == Rung(4)
    def features(self, state): return {"Height": state.height}

print(*api.solve("ladder", "start", workers=2)[0].steps())
"""
    (tmp_path / "script.py").write_text(SCRIPT + cell)
    printed = subprocess.check_output([sys.executable, tmp_path / "script.py"], text=True)
    assert printed == "16\n2 2\n"


def test_ctrl_c_ends_workers_that_are_stuck_in_a_users_loop():
    cell = "STUCK = True\napi.match('count', 'random', 'random', workers=2)"
    command, pipe = [sys.executable, "-c", SCRIPT + cell], subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True) as script:
        try:
            assert script.stdout.readline() == "stuck\n"
            workers = psutil.Process(script.pid).children()
            script.send_signal(signal.SIGINT)
            assert script.communicate(timeout=60)[1].endswith("KeyboardInterrupt\n")
        finally:
            script.kill()
    assert len(workers) == 2
    assert not any(each.is_running() for each in workers)
