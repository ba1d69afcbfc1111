"""Asking a person."""

import contextlib
import sys
from collections.abc import Sequence

from gpgames.cli import _output
from gpgames.inputs.text import normalise

_LONGEST_LINE = 10_000


def ask(completions: Sequence[str] = ()) -> str:
    """A line from standard input. Its end, and every way of saying so, is `quit`."""
    if sys.stdin.isatty() and sys.stdout.isatty():
        line = _edited_line(completions)
    else:
        print("> ", end="", flush=True)
        line = sys.stdin.buffer.readline(_LONGEST_LINE)
    text = normalise(line.decode(errors="replace")).strip() if line else "quit"
    if not line or not sys.stdin.isatty():  # the terminal has not shown it
        _output.say(text)
    return "quit" if text.lower() in ("quit", "q", "exit", "resign") else text


def _edited_line(completions: Sequence[str]) -> bytes:
    """With arrow keys, history and Tab, where Python has readline. Windows has its own editing."""
    with contextlib.suppress(ImportError):
        import readline
        import termios

        def complete(begun: str, number: int) -> str | None:
            return [*(each for each in completions if each.startswith(begun)), None][number]

        readline.set_completer(complete)
        readline.set_completer_delims("")
        is_libedit = "libedit" in (readline.__doc__ or "")
        readline.parse_and_bind("bind ^I rl_complete" if is_libedit else "tab: complete")
        # Ctrl-C ends the process while readline has the terminal's echo switched off.
        mode = termios.tcgetattr(sys.stdin)
        _output.restorers[:] = [lambda: termios.tcsetattr(0, termios.TCSANOW, mode)]
    try:
        return f"{input('> ')[:_LONGEST_LINE]}\n".encode(errors="replace")
    except UnicodeDecodeError:
        return b"?\n"
    except EOFError:
        return b""
