import numpy as np
import pytest

from gpgames.equilibrium.lemke_howson import lemke_howson


def test_the_paths_of_von_stengels_example_end_where_he_says():
    """From chapter 3 of Algorithmic Game Theory (2007)."""
    first, second = np.array([[3.0, 3], [2, 5], [0, 6]]), np.array([[3.0, 2], [2, 6], [3, 1]])
    assert np.hstack(lemke_howson(first, second, 0)) == pytest.approx([1, 0, 0, 1, 0])
    assert np.hstack(lemke_howson(first, second, 1)) == pytest.approx(np.array([0, 1, 2, 1, 2]) / 3)


@pytest.mark.parametrize("values", [2, 3, 1000])  # few values make a game degenerate
def test_every_path_ends_in_an_equilibrium(values):
    rng = np.random.default_rng(values)
    for _ in range(40):
        first, second = rng.integers(values, size=(2, *rng.integers(2, 9, 2))) / values - 0.5
        for label in range(sum(first.shape)):
            x, y = lemke_howson(first, second, label)
            assert min(x.min(), y.min()) > -1e-12 and (x.sum(), y.sum()) == pytest.approx((1, 1))
            assert (first @ y).max() == pytest.approx(x @ first @ y, abs=1e-9)
            assert (x @ second).max() == pytest.approx(x @ second @ y, abs=1e-9)
