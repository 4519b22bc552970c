import numpy as np
import pytest

from bankruns.econometrics._weights import normalise, weighted_sum


@pytest.mark.parametrize("count", [1, 3, 4, 31, 32, 33, 1001])
def test_sums_over_any_number_of_particles_and_states_are_numpys(count):
    rng = np.random.default_rng(count)
    raw = rng.exponential(size=count)
    weights = raw.copy()
    assert normalise(weights) == pytest.approx((raw.sum(), raw @ raw), rel=1e-14)
    np.testing.assert_allclose(weights, raw / raw.sum(), rtol=1e-14)
    for width in range(1, 11):
        rows = rng.normal(size=(count, width))
        np.testing.assert_allclose(weighted_sum(weights, rows), weights @ rows, atol=1e-14)
