"""Measuring the papers' claims."""

import logging
from pathlib import Path

from gpgames.api._arguments import path_or_none, plain
from gpgames.api._players import AnyPlayer
from gpgames.experiment.claims import Findings, Request, load_reproduction, reproduction_names
from gpgames.observer import Observer
from gpgames.workers import Threads


def reproductions() -> list[str]:
    return reproduction_names()


def reproduce(
    name: str,
    *,
    sample: int | None = None,
    seed: int = 1,
    full: bool = False,
    player: AnyPlayer | None = None,
    data: str | Path | None = None,
    out: str | Path | None = None,
    workers: int | None = None,
    observer: Observer | None = None,
) -> Findings:
    """Measure a paper's claims. With `out`, pictures and run folders go into that folder."""
    spec, note, found = (
        None if player is None else str(plain(player)),
        logging.getLogger("gpgames"),
        [],
    )
    with Threads(workers) as threads:
        folders = path_or_none(out), path_or_none(data)
        for each in load_reproduction(name)(
            Request(threads, note.info, seed, sample, full, spec, *folders)
        ):
            found.append(each)
            (observer or Observer()).found(each)
    return Findings(found)
