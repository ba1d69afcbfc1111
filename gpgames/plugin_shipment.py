"""Taking the plug-ins of this process to a worker on another machine."""

import contextlib
import pickle
import threading
from collections.abc import Collection, Iterator

from gpgames.errors import GpgamesError
from gpgames.plugin_files import described, loaded_files
from gpgames.plugins import REGISTRIES, adopting

_turn = threading.Condition()
_current, _running = b"", 0


def pack(needed: Collection[tuple[str, str]]) -> bytes:
    """The files that the user named, and the `needed` entries of a script or a notebook."""
    import cloudpickle

    files, calls = loaded_files(), []
    modules = {each.module for each in files}
    for registry in sorted(REGISTRIES, key=lambda each: each.what != "domain"):  # games go first
        for name, (definition, again) in registry.repeatable().items():
            if definition.module not in modules and (registry.what, name) in needed:
                with definition.blamed(f"sending the {registry.what} {name} to the workers"):
                    calls.append(
                        (definition, f"the {registry.what} {name}", cloudpickle.dumps(again))
                    )
    return pickle.dumps((files, calls)) if files or calls else b""


@contextlib.contextmanager
def unpacked(shipment: bytes) -> Iterator[None]:
    """Two users of a worker may mean different things by one name, so they take turns."""
    global _current, _running
    if not shipment:
        yield
        return
    with _turn:
        _turn.wait_for(lambda: _current == shipment or not _running)
        if _current != shipment:
            _current = b""
            _unpack(shipment)
            _current = shipment
        _running += 1
    try:
        yield
    finally:
        with _turn:
            _running -= 1
            _turn.notify_all()


def _unpack(shipment: bytes) -> None:
    files, calls = pickle.loads(shipment)  # from the driver, like every task
    for file in files:
        with adopting(None):
            file.load(again=True)
    for definition, what, again in calls:
        try:
            with adopting(definition):
                pickle.loads(again)()
        except Exception as error:
            cause = f"a worker cannot load {what} of {definition}: {described(error)}"
            raise GpgamesError(f"{cause}. Name its file with --plugin or load_plugin") from None
