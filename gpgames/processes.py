"""Workers for rules in plain Python, which hold the GIL and so need a process for each core."""

import contextlib
import gc
import logging
import multiprocessing
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
import types
import warnings
from collections.abc import Callable, Iterable, Iterator
from multiprocessing.connection import Connection
from typing import Any

from numba.core.compiler_lock import global_compiler_lock

from gpgames.errors import GpgamesError
from gpgames.workers import R, Threads, checked

# A forked process starts at once, and knows all that a script or a notebook has defined.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
_LOST = (
    "a worker process has died: the game's code crashed it, or it ran out of memory; "
    "--workers 1 runs the game in this process"
)


class WorkerDiedError(GpgamesError):
    pass


class Processes(Threads):
    """Each thread hands its task to an idle process, and waits."""

    def __init__(self, count: int | None = None, prepare: Callable[[], object] = int) -> None:
        """A process that is not forked begins by calling `prepare`, which it gets by value."""
        super().__init__(count)
        self._idle: queue.SimpleQueue[Connection] = queue.SimpleQueue()
        self._processes: list[Any] = []
        self._dumps = pickle.dumps if START_METHOD == "fork" else _by_value
        try:
            if START_METHOD == "fork":
                self._start(b"")
            else:
                preparation = _by_value(prepare)
                with _script_hidden():
                    self._start(preparation)
        except BaseException:
            self.close()
            raise

    def map(self, task: Callable[..., R], arguments: Iterable[tuple[Any, ...]]) -> Iterator[R]:
        return super().map(self._run, ((self._dumps((task, each)),) for each in arguments))

    def close(self) -> None:
        for process in self._processes:
            process.kill()  # a user's loop polls no flag
        super().close()
        for process in self._processes:
            process.join()
        while not self._idle.empty():
            self._idle.get().close()

    def _start(self, preparation: bytes) -> None:
        context: Any = multiprocessing.get_context(START_METHOD)
        for number in range(self.count):
            ours, theirs = context.Pipe()
            process = context.Process(
                target=_serve, args=(theirs, number, preparation), daemon=True
            )
            # Python warns that a fork may copy a lock that another thread holds. This is the one
            # that a worker needs.
            with global_compiler_lock, warnings.catch_warnings(action="ignore"):
                process.start()
            theirs.close()
            self._processes.append(process)
            self._idle.put(ours)

    def _run(self, parcel: bytes) -> Any:
        connection = self._idle.get()
        try:
            connection.send_bytes(parcel)
            reply = connection.recv_bytes()
        except (EOFError, OSError):
            raise WorkerDiedError(_LOST) from None
        finally:
            self._idle.put(connection)
        result, error, trace = pickle.loads(reply)
        if error is not None:
            raise error from GpgamesError(f"in a worker process:\n{trace}")
        return result


def _by_value(value: object) -> bytes:
    """Pickled with the code of whatever a script or a notebook has defined."""
    import cloudpickle

    parcel: bytes = cloudpickle.dumps(value)
    return parcel


@contextlib.contextmanager
def _script_hidden() -> Iterator[None]:
    """Or each new process would run the user's script again."""
    script, sys.modules["__main__"] = sys.modules["__main__"], types.ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _serve(connection: Connection, number: int, preparation: bytes) -> None:
    if number:  # they would all make the same remarks
        logging.getLogger("gpgames").setLevel(logging.WARNING)
    gc.freeze()  # or each full collection would go through all of Numba, and copy its pages
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    dumps = _by_value if preparation else pickle.dumps
    while True:
        try:
            parcel = connection.recv_bytes()
        except (EOFError, OSError):
            return
        try:
            if preparation:
                pickle.loads(preparation)()
                preparation = b""
            task, arguments = pickle.loads(parcel)
            reply = dumps((checked(task, *arguments), None, None))
        except Exception as error:
            reply = pickle.dumps((None, _portable(error), traceback.format_exc()))
        sys.stdout.flush()  # what the user's code has printed
        connection.send_bytes(reply)


def _portable(error: Exception) -> Exception:
    try:
        copy: Exception = pickle.loads(pickle.dumps(error))
    except Exception:  # any class may refuse in its own way
        return GpgamesError(f"{type(error).__name__}: {error}")
    return copy


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)
