import os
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
