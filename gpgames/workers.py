"""Spreading independent tasks over threads. A cluster offers the same interface."""

import collections
import os
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from gpgames.errors import InputError

T = TypeVar("T")
R = TypeVar("R")

MAX_WORKERS = 1024
_QUEUED_PER_WORKER = 64  # deep enough that one slow task leaves no thread idle
_thread = threading.local()


class Workers(ABC):
    """Runs tasks in any order and place, and yields their results in order.

    A task is a module-level function and its arguments. It may be sent to another machine, and
    it must depend on nothing but those arguments.
    """

    side_by_side = 1  # how many runs it takes to keep these workers busy
    least_tasks = 32  # into which a match is split, so that a short one still fills the workers

    @abstractmethod
    def map(self, task: Callable[..., R], arguments: Iterable[tuple[Any, ...]]) -> Iterator[R]: ...

    @abstractmethod
    def close(self) -> None: ...

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class Threads(Workers):
    """Threads of this process. Kernels release the GIL, so they use every core."""

    def __init__(self, count: int | None = None) -> None:
        self.count = available_cores() if count is None else count
        if not 1 <= self.count <= MAX_WORKERS:
            raise InputError(f"workers should be from 1 to {MAX_WORKERS}, not {count}")
        self._stop = np.zeros(1, np.uint8)
        self._pool = ThreadPoolExecutor(
            self.count, "gpgames", initializer=setattr, initargs=(_thread, "stop", self._stop)
        )

    def map(self, task: Callable[..., R], arguments: Iterable[tuple[Any, ...]]) -> Iterator[R]:
        pending: collections.deque[Future[R]] = collections.deque()
        for each in arguments:
            pending.append(self._pool.submit(checked, task, *each))
            if len(pending) >= self.count * _QUEUED_PER_WORKER:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()

    def close(self) -> None:
        self._stop[0] = 1
        self._pool.shutdown(cancel_futures=True)


class Inline(Workers):
    """The caller's own thread, for work that is too brief to share out."""

    least_tasks = 1

    def map(self, task: Callable[..., R], arguments: Iterable[tuple[Any, ...]]) -> Iterator[R]:
        return (checked(task, *each) for each in arguments)

    def close(self) -> None:
        pass


class Counted(Workers):
    """Other workers, who tell how many tasks of each call are done, and of how many."""

    def __init__(self, workers: Workers, tell: Callable[[int, int], None]) -> None:
        self._workers, self._tell = workers, tell

    def map(self, task: Callable[..., R], arguments: Iterable[tuple[Any, ...]]) -> Iterator[R]:
        tasks = list(arguments)
        self._tell(0, len(tasks))
        for done, result in enumerate(self._workers.map(task, tasks), 1):
            self._tell(done, len(tasks))
            yield result

    def close(self) -> None:
        """They are their owner's to close."""


def interruptibly(task: Callable[..., R], *arguments: Any) -> R:
    """Run a task in another thread, since Ctrl-C would wait for a kernel in this one."""
    with Threads(1) as thread:
        return next(thread.map(task, [arguments]))


def defer(error: Exception) -> None:
    """Keep an error that compiled code cannot raise, until this thread's task ends."""
    vars(_thread).setdefault("deferred", error)


def raise_deferred() -> None:
    if error := vars(_thread).pop("deferred", None):
        raise error


def checked(task: Callable[..., R], *arguments: Any) -> R:
    try:
        return task(*arguments)
    finally:
        raise_deferred()


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def stop_flag() -> NDArray[np.uint8]:
    """The flag that a long kernel polls with `is_set`. Once it is set, nobody reads the result."""
    if not hasattr(_thread, "stop"):
        _thread.stop = np.zeros(1, np.uint8)
    flag: NDArray[np.uint8] = _thread.stop
    return flag


def batches(items: Sequence[T], size: int) -> list[Sequence[T]]:
    return [items[start : start + size] for start in range(0, len(items), size)]
