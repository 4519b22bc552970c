import numpy as np
import pytest
from scipy import stats

from bankruns.numerics.gamma_distribution import lower_tail


@pytest.mark.parametrize("deviation", [0.02, 0.115, 0.175, 0.6, 1.0])
def test_agrees_with_scipy(deviation):
    shape, t = deviation**-2, np.linspace(0.01, 4, 300)
    tail = lower_tail(t, deviation)
    law, weighted = (stats.gamma(a, scale=1 / shape) for a in (shape, shape + 1))
    assert tail.probability == pytest.approx(law.cdf(t), rel=1e-10, abs=1e-200)
    assert tail.partial_mean == pytest.approx(weighted.cdf(t), rel=1e-10, abs=1e-200)
    assert tail.density == pytest.approx(law.pdf(t), rel=1e-10, abs=1e-14)


def test_ends_of_the_support():
    tail = lower_tail([-1.0, 0.0, np.inf, np.nan], 0.2)
    np.testing.assert_allclose(tail.probability, [0, 0, 1, np.nan], atol=1e-13)
    np.testing.assert_allclose(tail.partial_mean, [0, 0, 1, np.nan], atol=1e-13)
    np.testing.assert_array_equal(tail.density, [0, 0, 0, np.nan])
