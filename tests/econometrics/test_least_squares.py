import numpy as np
import pytest
from scipy import signal, stats

from bankruns.econometrics._least_squares import detrended, slope


def test_slopes_and_cycles_match_scipy():
    x, y = np.random.default_rng(0).normal(size=(2, 40)).cumsum(axis=1)
    assert slope(y, x) == pytest.approx(stats.linregress(x, y).slope)
    assert detrended(y) == pytest.approx(signal.detrend(y))


def test_a_slope_needs_three_rows_that_vary():
    assert np.isnan([slope([], []), slope([1, 2], [1, 2]), slope([1, 2, 3], [1, 1, 1])]).all()
