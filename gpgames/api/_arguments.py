"""What the functions accept."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from gpgames.experiment.runfile import parse_overrides, split_assignment
from gpgames.inputs.settings import plain_key

# Keys with their values, or `KEY=VALUE` texts as `--set` takes them.
Changes = Mapping[str, Any] | Sequence[str] | None


def changes_of(changes: Changes) -> dict[str, Any]:
    if isinstance(changes, Mapping):
        return dict(changes)
    return parse_overrides([changes] if isinstance(changes, str) else changes or [])


def texts_of(changes: Changes) -> dict[str, str]:
    """The same with each value as it was written, so that a version 1.10 is not 1.1."""
    if isinstance(changes, Mapping):
        return {plain_key(key): str(value) for key, value in changes.items()}
    texts = [changes] if isinstance(changes, str) else changes or []
    return {plain_key(key): value for key, value in map(split_assignment, texts)}


def path_of(path: str | Path) -> Path:
    return Path(path).expanduser()  # as a shell would have done


def path_or_none(path: str | Path | None) -> Path | None:
    return None if path is None else path_of(path)
