import numpy as np
import pytest
from scipy import integrate
from scipy.signal import lfilter
from scipy.stats import norm

from bankruns.econometrics.forecast_scores import NormalMixture, mean_and_hac_error, pinball_loss


def test_one_centre_is_the_normal_law_and_many_are_their_convolution():
    one = NormalMixture(np.array([1.0]), 2.0)
    assert one.log_density(-80.0) == pytest.approx(norm.logpdf(-80, 1, 2))
    assert one.quantile(0.05) == pytest.approx(norm.ppf(0.05, 1, 2))
    many = NormalMixture(norm.ppf((np.arange(20_000) + 0.5) / 20_000, 0, 4), 3.0)
    assert many.log_density(2.0) == pytest.approx(norm.logpdf(2, 0, 5), abs=1e-3)
    assert many.quantile(0.05) == pytest.approx(norm.ppf(0.05, 0, 5), abs=1e-3)


def test_the_expected_pinball_loss_of_a_normal_quantile_is_its_density():
    quantile = norm.ppf(0.05)
    expected = integrate.quad(
        lambda y: pinball_loss(y, quantile, 0.05) * norm.pdf(y), -9, 9, points=[quantile]
    )[0]
    assert expected == pytest.approx(norm.pdf(quantile))


def test_the_hac_error_allows_for_overlap_and_for_gaps():
    overlapping = lfilter(np.ones(4), 1, np.random.default_rng(0).normal(size=40_000))
    overlapping[1000:11_000] = np.nan
    mean, error = mean_and_hac_error(overlapping, 4)
    assert mean == np.nanmean(overlapping)
    assert error == pytest.approx(4 / np.sqrt(30_000), rel=0.1)
    assert np.isnan(mean_and_hac_error([1.0, np.nan])).all()
