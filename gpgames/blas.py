"""Linear algebra that repeats exactly: BLAS adds in an order that depends on its threads."""

import contextlib
import functools
import sys
import threading
from collections.abc import Iterator
from typing import Any

_lock = threading.Lock()
_limits: list[Any] = []  # one for each block under way; the first knows what to restore


@contextlib.contextmanager
def one_blas_thread() -> Iterator[None]:
    """The limit is the process's, so it lasts until the last thread has left its block."""
    with _lock:
        libraries = _controller("scipy.linalg" in sys.modules)
        _limits.append(None if _limits else libraries.limit(limits=1, user_api="blas"))
    try:
        yield
    finally:
        with _lock:
            if limit := _limits.pop():
                limit.restore_original_limits()


@functools.cache
def _controller(with_scipy: bool) -> Any:
    """SciPy brings a BLAS of its own, so its arrival needs a new controller."""
    import numpy  # noqa: F401  (the controller sees only the libraries that are loaded)
    import threadpoolctl

    return threadpoolctl.ThreadpoolController()
