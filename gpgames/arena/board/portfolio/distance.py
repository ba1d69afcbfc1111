"""How unlike games are (Stephenson and others, 2023), and a choice of games far apart."""

from typing import Any

import numpy as np

from gpgames.errors import InputError
from gpgames.stats import Floats


def bisymmetric_log(values: Any) -> Floats:
    """Webber's transform: near 0 it is the identity, and it tames large counts of either sign."""
    transformed: Floats = np.sign(values) * np.log1p(np.abs(values))
    return transformed


def scaling_of(features: Floats) -> tuple[Floats, Floats]:
    """What to subtract from each transformed column, and divide it by, to put it within 0 to 1."""
    transformed = bisymmetric_log(features)
    spans = np.ptp(transformed, axis=0)
    return transformed.min(0), np.where(spans > 0, spans, 1.0)


def scaled(features: Any, lows: Any, spans: Any) -> Floats:
    found: Floats = (bisymmetric_log(features) - lows) / spans
    return found


def cosine_distances(features: Floats) -> Floats:
    vectors = scaled(features, *scaling_of(features))
    directions = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300)
    distances: Floats = np.maximum(1 - directions @ directions.T, 0)
    return distances


def spread(features: Floats, count: int, allowed: Any = None) -> list[tuple[int, float]]:
    """Rows, each with its least distance to those before it, which is the greatest there is.

    The first is the farthest from all rows on average, and comes with that distance.
    """
    distances = cosine_distances(features)
    is_open = np.ones(len(features), bool) if allowed is None else np.array(allowed)
    if not 1 <= count <= is_open.sum():
        raise InputError(f"there are {is_open.sum()} games to choose from, so not {count}")
    chosen: list[tuple[int, float]] = []
    nearest = distances.mean(1)
    while len(chosen) < count:
        row = int(np.where(is_open, nearest, -1).argmax())
        chosen.append((row, float(nearest[row])))
        nearest = np.minimum(nearest, distances[row]) if chosen[1:] else distances[row]
        is_open[row] = False
    return chosen
