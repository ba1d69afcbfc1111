"""What the functions accept."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from gpgames.experiment.runfile import parse_overrides

# Keys with their values, or `KEY=VALUE` texts as `--set` takes them.
Changes = Mapping[str, Any] | Sequence[str] | None


def changes_of(changes: Changes) -> dict[str, Any]:
    if isinstance(changes, Mapping):
        return dict(changes)
    return parse_overrides([changes] if isinstance(changes, str) else changes or [])


def path_of(path: str | Path) -> Path:
    return Path(path).expanduser()  # as a shell would have done


def path_or_none(path: str | Path | None) -> Path | None:
    return None if path is None else path_of(path)
