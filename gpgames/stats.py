"""Estimates with 95% intervals."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Z95 = 1.959963984540054


class Estimate(NamedTuple):
    mean: float
    low: float
    high: float
    size: int

    @property
    def ci95(self) -> list[float]:
        return [self.low, self.high]

    def scaled(self, factor: float) -> "Estimate":
        return Estimate(factor * self.mean, factor * self.low, factor * self.high, self.size)

    def text(self, style: str = "") -> str:
        """`0.61 [0.58, 0.64]`, each number in the given format or else to about four digits."""
        style = style or (",.0f" if 1000 <= abs(self.mean) < 1e15 else ".4g")
        if not math.isfinite(self.high - self.low):
            return f"{self.mean:{style}}"
        return f"{self.mean:{style}} [{self.low:{style}}, {self.high:{style}}]"


def mean_estimate(values: Sequence[float]) -> Estimate:
    """The mean with Student's interval, which is unbounded for fewer than two values."""
    size = len(values)
    mean = math.fsum(values) / size if size else math.nan
    if size < 2:
        return Estimate(mean, -math.inf, math.inf, size)
    margin = _margin(float(np.std(values, ddof=1)), size)
    return Estimate(mean, mean - margin, mean + margin, size)


def score_mean(values: Sequence[float]) -> Estimate:
    """The same for scores. If they all lie from 0 to 1, as shares do, so does the interval."""
    found = mean_estimate(values)
    if found.size < 2 or not all(0 <= each <= 1 for each in values):
        return found
    return found._replace(low=max(found.low, 0.0), high=min(found.high, 1.0))


def difference_estimate(first: Sequence[float], second: Sequence[float]) -> Estimate:
    """The difference between two independent samples' means, with Welch's interval."""
    from scipy.stats import ttest_ind

    low, high = ttest_ind(first, second, equal_var=False).confidence_interval()
    difference = float(np.mean(first) - np.mean(second))
    return Estimate(difference, float(low), float(high), len(first) + len(second))


def share_estimate(successes: float, size: int) -> Estimate:
    """A proportion with Wilson's interval, which stays honest near 0 and 1."""
    share, pull = successes / size, Z95**2 / size
    centre = (share + pull / 2) / (1 + pull)
    margin = Z95 * math.sqrt((share * (1 - share) + pull / 4) / size) / (1 + pull)
    low, high = min(share, centre - margin), max(share, centre + margin)  # despite rounding
    return Estimate(share, max(0.0, low), min(1.0, high), size)


def reduction_estimate(ours: Sequence[float], theirs: Sequence[float]) -> Estimate:
    """1 - sum(ours) / sum(theirs) over paired values, with the delta method's interval."""
    size, total = len(ours), math.fsum(theirs)
    ratio = math.fsum(ours) / total if total else math.nan
    if size < 2 or not total:
        return Estimate(1 - ratio, -math.inf, math.inf, size)
    residuals = np.asarray(ours) - ratio * np.asarray(theirs)
    margin = _margin(float(residuals.std(ddof=1)) * size / total, size)
    return Estimate(1 - ratio, 1 - ratio - margin, 1 - ratio + margin, size)


def ratio_estimate(ours: Sequence[float], theirs: Sequence[float]) -> Estimate:
    """sum(ours) / sum(theirs), likewise."""
    mean, low, high, size = reduction_estimate(ours, theirs)
    return Estimate(1 - mean, 1 - high, 1 - low, size)


def _margin(deviation: float, size: int) -> float:
    from scipy.special import stdtrit  # SciPy is slow to import, and most commands need none

    return float(stdtrit(size - 1, 0.975)) * deviation / math.sqrt(size)
