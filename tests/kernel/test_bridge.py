from array import array
from typing import NamedTuple

import numpy as np
import pytest

from gpgames.errors import InputError
from gpgames.kernel import kernel
from gpgames.kernel.bridge import Handles, call_python, expose


class Pair(NamedTuple):
    number: int
    truth: bool


@kernel
def ask(key, rows):
    return call_python(key, Pair(7, True), 0.5, rows[1]) + 1


def test_python_gets_numbers_tuples_and_the_array_itself():
    def answer(pair, half, row):
        assert (pair, half, list(row)) == (Pair(7, True), 0.5, [2, 3])
        row[:] = array("q", [8, 9])
        return 41

    rows = np.arange(4).reshape(2, 2)
    assert ask(expose("answer", answer), rows) == 42
    assert rows.tolist() == [[0, 1], [8, 9]]


def test_an_error_ends_the_kernel_and_names_the_line():
    def divide(*_):
        return 1 // 0

    with pytest.raises(InputError, match=r"ZeroDivisionError.*\n    return 1 // 0") as raised:
        ask(expose("divide", divide), np.zeros((2, 2), np.int64))
    assert (raised.value.source, raised.value.line) == (
        __file__,
        divide.__code__.co_firstlineno + 1,
    )


def test_handles_keep_what_is_in_use_and_forget_the_rest():
    handles = Handles(10)
    used, unused = handles.add("used"), handles.add("unused")
    for number in range(100):
        handles.add(number)
        assert handles[used] == "used"
    with pytest.raises(KeyError):
        handles[unused]
