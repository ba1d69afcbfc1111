"""Workers on a Dask cluster. Without an address, Dask is not imported and no port is opened."""

import asyncio
import contextlib
import functools
import hashlib
import itertools
import logging
import math
import pickle
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import gpgames
from gpgames.errors import GpgamesError, InputError, quoted
from gpgames.experiment.runfile import versions
from gpgames.game.domain import Domain
from gpgames.game.fingerprint import defining_module, game_digest
from gpgames.game.registry import DOMAINS, load_domain
from gpgames.plugin_files import plugin_file_of
from gpgames.search.board.uci import engine_version
from gpgames.workers import R, Workers, batches

CONNECT_SECONDS = 10
_ADDRESS = re.compile(
    r"((tcp|tls|ws|wss|ucx)://)?(\[[0-9a-fA-F:.]+\]|[\w.-]+):(?P<port>[0-9]{1,5})/?"
)
_POLL_SECONDS = 2
_TASKS_AT_ONCE = 4096
_SHARES_PER_THREAD = 3
_WORTH_BALANCING = 1.5  # seconds
_NO_DASK = "a cluster needs Dask: install gpgames with the extra, as in pip install '.[cluster]'"


class Cluster(Workers):
    """Dask runs a lost task again, and a task's result does not depend on where it ran."""

    def __init__(
        self, address: str, domain: Domain, engines: Sequence[str | None] = (), plugins: bytes = b""
    ) -> None:
        check_address(address)
        try:
            import distributed
        except ImportError:
            raise GpgamesError(_NO_DASK) from None
        # Dask logs a traceback for each trouble that we turn into one message.
        logging.getLogger("distributed").setLevel(logging.CRITICAL + 1)
        self._address = address
        self._task_seconds: dict[object, float] = {}  # by the clock, the last time
        self._job = _job(
            domain.name, tuple(engines), fingerprint(domain.name, tuple(engines)), plugins
        )
        try:
            _check_dask("the scheduler", _scheduler_versions(address))
            self._client = distributed.Client(
                address, timeout=CONNECT_SECONDS, set_as_default=False
            )
        except GpgamesError:
            raise
        except Exception as error:  # Dask has no one type for a failed handshake
            raise GpgamesError(f"cannot reach a Dask scheduler at {address}: {error}") from error
        try:
            with self._explained():
                for worker in self._client.get_versions()["workers"].values():
                    _check_dask("a worker", worker)
                self._client.run(self._job, pickle.dumps((int, [])))  # every worker's versions
                self.side_by_side = self._wait_for_threads()
        except BaseException:
            self.close()
            raise

    def map(self, task: Callable[..., R], arguments: Iterable[tuple[Any, ...]]) -> Iterator[R]:
        remaining = iter(arguments)
        while window := list(itertools.islice(remaining, _TASKS_AT_ONCE)):
            with self._explained():
                began, threads = time.monotonic(), self._wait_for_threads()
                shares = _shares(
                    window, threads, len(window) * self._task_seconds.get(task, math.inf)
                )
                # As bytes: the scheduler needs no gpgames, and a worker checks its own first.
                parcels = [pickle.dumps((task, share)) for share in shares]
                futures = [
                    self._client.submit(self._job, parcel, pure=False, priority=-place)
                    for place, parcel in enumerate(parcels)
                ]
                results = self._gather(futures)
            self._task_seconds[task] = (time.monotonic() - began) / len(window)
            for result in results:
                yield from pickle.loads(result)

    def close(self) -> None:
        with contextlib.suppress(Exception):
            self._client.close(timeout=_POLL_SECONDS)

    def _gather(self, futures: list[Any]) -> list[bytes]:
        import distributed

        while True:
            try:
                with self._client.as_current():
                    distributed.wait(futures, timeout=_POLL_SECONDS)
            except TimeoutError:
                self._wait_for_threads()
            else:
                results: list[bytes] = self._client.gather(futures)
                return results

    def _wait_for_threads(self) -> int:
        """The cluster's threads, once it has some. Workers may be standing in a batch queue."""
        for attempt in itertools.count():
            if threads := sum(self._client.nthreads().values()):
                break
            if attempt == 0:
                logging.getLogger("gpgames").warning(
                    f"Waiting for a worker to join {self._address}."
                )
            time.sleep(0.2)
        return int(threads)

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        import distributed

        try:
            yield
        except distributed.KilledWorker as error:
            raise GpgamesError(
                "one task keeps killing workers; they may be short of memory"
            ) from error
        except Exception as error:
            if isinstance(error, ImportError):  # which is how `_job` refuses
                raise GpgamesError(f"{error}. Install the same on every worker") from error
            if isinstance(error, OSError | CancelledError) or self._client.status != "running":
                raise GpgamesError(f"lost the Dask scheduler at {self._address}") from error
            raise


def _scheduler_versions(address: str) -> Mapping[str, Any]:
    """Asked without a client, which cannot even connect to a scheduler of some other versions."""
    import distributed

    async def ask() -> Any:
        security = distributed.Security().get_connection_args("client")
        async with distributed.rpc(
            address, timeout=CONNECT_SECONDS, connection_args=security
        ) as it:
            return await it.versions()

    with ThreadPoolExecutor(1) as thread:  # a notebook's own thread has a running loop
        found: Mapping[str, Any] = thread.submit(
            lambda: asyncio.run(asyncio.wait_for(ask(), 2 * CONNECT_SECONDS))
        ).result()
    return found


def _check_dask(who: str, theirs: Mapping[str, Any]) -> None:
    import distributed

    version = theirs.get("packages", {}).get("distributed")
    if version and version != distributed.__version__:
        raise GpgamesError(
            f"{who} has Dask version {version}, but this machine has {distributed.__version__}. "
            "Install the same Dask everywhere"
        )


def _shares(tasks: list[Any], threads: int, seconds: float) -> Iterator[list[Any]]:
    """A Dask task costs milliseconds, so ours go together: ever fewer, to end all at once.

    Where all of them are expected to be brief, one share for each thread loses the least.
    """
    if seconds < _WORTH_BALANCING:
        yield from map(list, batches(tasks, -(-len(tasks) // threads)))
        return
    start = 0
    while start < len(tasks):
        size = -(-max(len(tasks) - start, len(tasks) // 4) // (_SHARES_PER_THREAD * threads))
        yield tasks[start : start + size]
        start += size


def check_address(address: str) -> None:
    match = _ADDRESS.fullmatch(address)
    if not match or not 0 < int(match["port"]) < 2**16:
        raise InputError(f"{quoted(address)} is no scheduler's address; write tcp://HOST:PORT")


def fingerprint(domain_name: str, engines: Sequence[str | None] = ()) -> dict[str, str]:
    """All that must be equal on two machines for them to compute equal results.

    `engines` are the commands of the run's chess engines, with None for each machine's usual one.
    """
    import distributed

    domain = load_domain(domain_name)
    # A script's game is sent whole. A plug-in's file is too, but not its helpers and data.
    is_sent = DOMAINS.definition(domain.base) and not plugin_file_of(defining_module(domain))
    own = {} if is_sent else {f"{domain_name} source": str(game_digest(domain))}
    return {
        **versions(),
        "python": "{}.{}".format(*sys.version_info),
        "Dask": distributed.__version__,
        **{command or "engine": engine_version(command) for command in engines},
        "gpgames source": _source_digest(Path(gpgames.__file__).parent, "**/*.py"),
        **own,
    }


@functools.cache
def _source_digest(folder: Path, *patterns: str) -> str:
    digest = hashlib.sha256()
    for path in sorted(path for pattern in patterns for path in folder.glob(pattern)):
        if path.is_file():
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]


def _job(
    domain_name: str, engines: Sequence[str | None], expected: dict[str, str], plugins: bytes = b""
) -> Callable[[bytes], bytes]:
    # Dask sends a nested function whole, so it runs even on a worker without gpgames.
    def job(parcel: bytes) -> bytes:
        import pickle

        def refusal(error: Exception) -> ImportError:
            return ImportError(f"a worker cannot load gpgames and {domain_name}: {error}")

        try:
            from gpgames.experiment.cluster import fingerprint
            from gpgames.plugin_shipment import unpacked
            from gpgames.workers import checked
        except Exception as error:
            raise refusal(error) from None
        with unpacked(plugins):
            try:
                found = fingerprint(domain_name, engines)
            except Exception as error:
                raise refusal(error) from None
            for name, version in expected.items():
                if found.get(name) != version:
                    theirs = f"a worker has {name} version {found.get(name)}"
                    raise ImportError(f"{theirs}, but this machine has {version}")
            task, share = pickle.loads(parcel)
            return pickle.dumps([checked(task, *arguments) for arguments in share])

    return job
