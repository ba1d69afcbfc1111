"""The `gpgames` command. Each public module here is one command, and defines `command`.

A command parses, calls `gpgames.api` and prints. It imports the API inside its function,
so that `--help` stays quick.
"""

import contextlib
import gc
import importlib
import os
import pkgutil
import signal
import sys
import threading
import traceback
from typing import Annotated, NoReturn

import typer

import gpgames
from gpgames.cli import _output
from gpgames.cli._plugins import with_plugins
from gpgames.errors import GpgamesError, InputError

_FAILED, _BAD_INPUT, _INTERRUPTED = 1, 2, 130
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # at the usual 700, collecting is a quarter of the start
_STACK_BYTES = 16 * 2**20  # LLVM needs more than some systems give a thread


def main() -> NoReturn:
    """Run the command in a thread, so that Ctrl-C never waits for a kernel or the compiler."""
    prepare_process()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _interrupted)
    thread = threading.Thread(target=lambda: _leave(run(sys.argv[1:])), daemon=True)
    thread.start()
    while thread.is_alive():
        thread.join(0.1)
    _leave(_FAILED)


def prepare_process() -> None:
    """Settings that are the program's to choose, and so are left alone by the API."""
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")  # the workers already fill the cores
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    threading.stack_size(_STACK_BYTES)


def run(arguments: list[str]) -> int:
    """Carry out a command line and return its exit status."""
    _output.print_remarks()
    try:
        _application()(arguments or ["--help"], prog_name="gpgames")
    except SystemExit as ended:
        return ended.code if isinstance(ended.code, int) else int(ended.code is not None)
    except (InputError, GpgamesError) as error:
        _output.note(f"error: {error}")
        if isinstance(error, InputError):
            return _BAD_INPUT
        for line in _output.farewell:
            _output.note(line)
        return _FAILED
    except Exception:
        traceback.print_exc()
        return _FAILED
    finally:
        _output.farewell.clear()
    return 0


def _application() -> typer.Typer:
    application = typer.Typer(
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )

    @application.callback(help=gpgames.__doc__, invoke_without_command=True)
    def options(
        version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
    ) -> None:
        if version:
            print(f"gpgames {gpgames.__version__}")
            raise typer.Exit

    for name in sorted(each.name for each in pkgutil.iter_modules(__path__) if each.name[0] != "_"):
        command = importlib.import_module(f"{__name__}.{name}").command
        application.command(name)(with_plugins(command))
    return application


def _interrupted(number: int, frame: object) -> None:
    for restore in _output.restorers:
        with contextlib.suppress(Exception):  # the terminal may be gone
            restore()
    # Written past Python's buffers, whose locks the other thread may hold.
    show_cursor = "\x1b[?25h" if os.isatty(2) else ""
    lines = [show_cursor, "Interrupted.", *_output.farewell, ""]
    os.write(2, "\n".join(lines).encode(errors="replace"))
    os._exit(_INTERRUPTED)  # every file is written so that this can come at any moment


def _leave(status: int) -> NoReturn:
    for stream in (sys.stdout, sys.stderr):
        with contextlib.suppress(OSError, ValueError):
            stream.flush()
    os._exit(status)  # taking Numba and LLVM apart would cost a third of a second
