import json
import math

import numpy as np
import pytest

from gpgames.experiment.claims import Advantage, Claim, Equality, Untested
from gpgames.files import json_line
from gpgames.stats import Estimate


@pytest.mark.parametrize(
    ("kind", "published", "low", "high", "verdict", "vague"),
    [
        (Claim, 40, 38, 43, "reproduced", False),
        (Claim, 40, 0, 41, "inconclusive", True),
        (Claim, -40, -60, -39, "inconclusive", True),
        (Claim, 40, 41, 90, "exceeded", False),
        (Claim, 40, 0, 39, "not-reproduced", False),
        (Equality, 40, 41, 42, "not-reproduced", False),
        (Equality, 0, -1, 1, "reproduced", False),
        (Advantage, 0.5, 0.1, 0.95, "inconclusive", True),
        (Advantage, 0.5, 0.45, 0.52, "not-reproduced", False),
        (Claim, 60, 10, 62, "inconclusive", True),
        (Untested, 40, 38, 43, "untested", False),
        (Advantage, 0.5, 0.51, 0.95, "reproduced", False),
    ],
)
def test_a_verdict_says_when_its_interval_tells_little(kind, published, low, high, verdict, vague):
    measured = Estimate(*np.array([(low + high) / 2, low, high]), 10)
    record = json.loads(json_line(kind("a claim", published, measured).record()))
    assert (record["verdict"], record["vague"]) == (verdict, vague)


def test_one_sample_reproduces_nothing_by_its_unbounded_interval():
    assert Claim("a claim", 40, Estimate(3, -math.inf, math.inf, 1)).verdict == "inconclusive"
