import re

import pytest

from gpgames.report.plots import plot_bars
from gpgames.stats import mean_estimate


@pytest.mark.parametrize(("count", "upright"), [(3, 0), (12, 12)])
def test_the_names_of_bars_stand_upright_where_they_would_overlap(count, upright):
    groups = [f"{5 * n} to {5 * n + 5}" for n in range(count)]
    plot = plot_bars("Shares", groups, {"all": [mean_estimate([1, 2, 3])] * count})
    assert len(re.findall(r"rotate\(-90[^>]*>\d+ to \d+<", plot.svg)) == upright
