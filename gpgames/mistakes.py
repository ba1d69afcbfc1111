"""A mistake in a user's own code, as one message with their file and line."""

import contextlib
import inspect
import sysconfig
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from gpgames.errors import GpgamesError, InputError

_OURS = Path(__file__).parent
_STANDARD_LIBRARY = sysconfig.get_path("stdlib")
_INSTALLED = {"site-packages", "dist-packages"}


def blamed(error: Exception) -> InputError:
    """The error, at the last line of the user's that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    outside = [each for each in frames if not Path(each.filename).is_relative_to(_OURS)]
    own = [each for each in outside if is_users(each.filename)]
    cause = f"{type(error).__name__}: {error}".removesuffix(": ")
    if not outside:
        return InputError(cause)
    frame = own[-1] if own else outside[0]  # their game may itself be installed
    shown = f"\n    {frame.line}" if frame.line else ""
    return InputError(f"{cause} (in {frame.name}){shown}", frame.filename, frame.lineno)


@contextlib.contextmanager
def users_code() -> Iterator[None]:
    """Around calls of a user's functions. From Python, the traceback is the error's cause."""
    try:
        yield
    except GpgamesError:
        raise
    except Exception as error:
        raise blamed(error) from error


def mistake_in(function: Callable[..., Any], cause: str) -> InputError:
    """An error at the line where a user's function or class begins."""
    if isinstance(function, type):
        with contextlib.suppress(OSError, TypeError):
            return InputError(cause, inspect.getfile(function), inspect.getsourcelines(function)[1])
    code = getattr(getattr(function, "py_func", function), "__code__", None)
    return InputError(cause, code.co_filename, code.co_firstlineno) if code else InputError(cause)


def is_users(filename: str) -> bool:
    """Whether a file is neither ours nor an installed library's."""
    path = Path(filename)
    if filename.startswith(("<frozen", "<string>")) or _INSTALLED & set(path.parts):
        return False
    return not path.is_relative_to(_OURS) and not path.is_relative_to(_STANDARD_LIBRARY)
