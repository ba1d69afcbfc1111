"""What a comparison is. Its sides import their libraries themselves, so that each has its own."""

import time
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

REPEATS = 6


class Comparison(NamedTuple):
    unit: str
    peer: str
    ours: Callable[[], Iterable[float]]
    theirs: Callable[[], Iterable[float]]
    missing: Callable[[], str | None] = lambda: None  # why it cannot run here


def rates(work: Callable[[int], float], repeats: int = REPEATS) -> Iterator[float]:
    """`work` takes a seed and returns how much it did. Its first call only warms up."""
    work(0)
    for seed in range(1, repeats + 1):
        start = time.process_time()
        yield work(seed) / (time.process_time() - start)
