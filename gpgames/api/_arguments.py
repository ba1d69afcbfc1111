"""What the functions accept."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from gpgames.experiment.result import Result
from gpgames.experiment.runfile import parse_overrides, split_assignment
from gpgames.inputs.settings import plain_key
from gpgames.program.player import Player

# Keys with their values, or `KEY=VALUE` texts as `--set` takes them.
Changes = Mapping[str, Any] | Sequence[str] | None
AnyPath = str | os.PathLike[str]  # a `Result` stands for its folder


def changes_of(changes: Changes) -> dict[str, Any]:
    if isinstance(changes, Mapping):
        return {key: plain(value) for key, value in changes.items()}
    return parse_overrides([changes] if isinstance(changes, str) else changes or [])


def texts_of(changes: Changes) -> dict[str, str]:
    """The same with each value as it was written, so that a version 1.10 is not 1.1."""
    if isinstance(changes, Mapping):
        return {plain_key(key): str(value) for key, value in changes.items()}
    texts = [changes] if isinstance(changes, str) else changes or []
    return {plain_key(key): value for key, value in map(split_assignment, texts)}


def plain(value: Any) -> Any:
    """Settings as a file would hold them, with each `Player` and `Result` as its text."""
    if isinstance(value, Result):
        return f"; {' '.join(str(value.out).split())}\n{value.champion}"
    if isinstance(value, Player):
        return f"; {' '.join(value.name.split())}\n{value}"
    if isinstance(value, Mapping):
        return {key: plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple | range | np.ndarray):
        return list(map(plain, value))
    return value.item() if isinstance(value, np.generic) else value


def path_of(path: AnyPath) -> Path:
    return Path(path).expanduser()  # as a shell would have done


def path_or_none(path: str | Path | None) -> Path | None:
    return None if path is None else path_of(path)
