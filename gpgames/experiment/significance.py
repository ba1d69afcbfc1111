"""Whether experiments differ: a rank test over their runs' test scores, with an effect size."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

# Vargha and Delaney (2000): how far A must be from 0.5.
_EFFECTS = ((0.21, "large"), (0.14, "medium"), (0.06, "small"), (0.0, "negligible"))


class Difference(NamedTuple):
    first: str
    second: str
    p: float  # two-sided Mann-Whitney U
    adjusted_p: float  # by Holm's method, for the number of pairs
    effect: float  # Vargha and Delaney's A: the chance that a run of the first scores higher

    @property
    def size(self) -> str:
        return next(word for least, word in _EFFECTS if abs(self.effect - 0.5) >= least)


def differences(samples: Sequence[tuple[str, Sequence[float]]]) -> list[Difference]:
    """Every pair of the samples that have at least two runs."""
    pairs = list(itertools.combinations([each for each in samples if len(each[1]) > 1], 2))
    if not pairs:
        return []
    from scipy.stats import mannwhitneyu

    tests = [mannwhitneyu(first, second) for (_, first), (_, second) in pairs]
    # With every score tied there is no spread to test by, and no difference.
    plain = [float(test.pvalue) if test.pvalue <= 1 else 1.0 for test in tests]
    return [
        Difference(a, b, p, adjusted, float(test.statistic) / (len(first) * len(second)))
        for ((a, first), (b, second)), test, p, adjusted in zip(
            pairs, tests, plain, holm(plain), strict=True
        )
    ]


def holm(p_values: Sequence[float]) -> list[float]:
    adjusted, floor = list(p_values), 0.0
    for rank, index in enumerate(sorted(range(len(p_values)), key=p_values.__getitem__)):
        adjusted[index] = floor = max(floor, min(1.0, (len(p_values) - rank) * p_values[index]))
    return adjusted
