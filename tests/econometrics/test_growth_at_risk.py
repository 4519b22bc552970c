"""Quantile regression and the skewed t, against brute force and "Vulnerable Growth"."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
import xlrd
from scipy import integrate, optimize, stats

from bankruns.econometrics.quantile_regression import quantile_regression
from bankruns.econometrics.skewed_t import SkewedT, fit_skewed_t
from bankruns.errors import InputError

LEVELS = np.array([0.05, 0.25, 0.75, 0.95])


def quantiles_of(fit):
    return fit.quantile(LEVELS[:, None]).T


@pytest.mark.parametrize("level", [0.05, 0.5, 0.9])
@pytest.mark.parametrize("unit", [1e-8, 1.0, 1e9])
def test_regression_is_the_best_of_all_planes_through_three_observations(level, unit):
    rng = np.random.default_rng(0)
    x = np.column_stack([np.ones(17), rng.normal(size=17), unit * rng.normal(size=17)])
    y = unit * (x[:, 1] + rng.standard_t(3, 17))
    planes = [np.linalg.solve(x[rows], y[rows]) for rows in map(list, combinations(range(17), 3))]
    best = min(planes, key=lambda b: np.sum((y - x @ b) * (level - (y < x @ b))))
    np.testing.assert_allclose(quantile_regression(y, x, level), best, rtol=1e-8)


@pytest.mark.parametrize("level", [0.05, 0.5, 0.95])
@pytest.mark.parametrize("size", [1e6, 1e9, -1e9, 1e300])
def test_how_far_an_outlier_lies_does_not_move_the_regression(level, size):
    rng = np.random.default_rng(0)
    x = np.column_stack([np.ones(200), rng.normal(size=200)])
    y = x @ [1, 2] + rng.normal(size=200)
    near, far = (np.append(value, y[1:]) for value in (np.sign(size) * 50, size))
    expected = quantile_regression(near, x, level)
    np.testing.assert_allclose(quantile_regression(far, x, level), expected, rtol=1e-12)


@pytest.mark.parametrize("seed", range(40))
def test_regression_has_the_least_loss_with_offsets_ties_and_outliers_on_the_fit(seed):
    rng = np.random.default_rng(seed)
    x, level = np.column_stack([np.ones(11), rng.normal(size=11)]), rng.choice([0.05, 0.5, 0.9])
    y = np.round(rng.normal(size=11), rng.choice([0, 8])) + rng.choice([0, 1e8])
    y[: rng.integers(7)] *= rng.choice([0, 1e-9, 1e4, -1e9])

    def loss(plane):
        return np.sum((y - x @ plane) * (level - (y < x @ plane)))

    planes = [np.linalg.solve(x[rows], y[rows]) for rows in map(list, combinations(range(11), 2))]
    rounding = 1e-14 * np.abs(y).max()
    assert loss(quantile_regression(y, x, level)) <= min(map(loss, planes)) + rounding


@pytest.mark.parametrize(
    ("y", "x", "level", "words"),
    [
        ([1, 2, 3], [[1, 2]] * 3, 0.5, "collinear"),
        ([1, np.nan, 3], [[1]] * 3, 0.5, "missing"),
        ([1, 2], [[1]] * 3, 0.5, "shapes"),
        ([1, 2, 3], [[1]] * 3, 5, "level"),
    ],
)
def test_regression_refuses_bad_input(y, x, level, words):
    with pytest.raises(InputError, match=words):
        quantile_regression(y, x, level)


def test_density_is_equation_f1_and_integrates_to_the_distribution_function():
    rng = np.random.default_rng(1)
    for shape, freedom in [(0, 1), (30, 1), (-30, 30), (2, 4), (-0.5, 9), (12, 2)]:
        law, z = SkewedT(1.0, 2.0, shape, freedom), rng.normal(scale=1.5, size=3)
        tilt = stats.t.cdf(shape * z * np.sqrt((freedom + 1) / (freedom + z**2)), freedom + 1)
        np.testing.assert_allclose(law.pdf(1 + 2 * z), stats.t.pdf(z, freedom) * tilt)
        at_location = 0.5 - np.arctan(shape) / np.pi
        for x in 1 + 2 * z:
            mass = integrate.quad(law.pdf, 1, x, epsabs=1e-12)[0]
            assert law.cdf(x) == pytest.approx(at_location + mass, abs=1e-10)
        levels = [1e-4, 0.05, 0.5, 0.999]
        np.testing.assert_allclose(law.cdf(law.quantile(levels)), levels, atol=1e-10)


def test_a_fit_recovers_the_distribution_that_made_the_quantiles():
    rng = np.random.default_rng(2)
    truth = SkewedT(
        rng.normal(size=40), rng.uniform(0.5, 3, 40), rng.uniform(-4, 4, 40), rng.integers(1, 9, 40)
    )
    np.testing.assert_allclose(fit_skewed_t(quantiles_of(truth)), truth, atol=5e-3)


def test_no_general_optimiser_finds_a_closer_fit():
    target = np.array([-2.6, 1.1, 3.3, 4.2])
    ours = np.sum((quantiles_of(fit_skewed_t(target)) - target) ** 2)
    for freedom in (1, 2, 3, 5, 30):
        other = optimize.least_squares(
            lambda x, nu=freedom: SkewedT(*x, nu).quantile(LEVELS) - target,
            [3, 1, -1],
            bounds=([-20, 0.01, -30], [20, 20, 30]),
        )
        assert ours <= 2 * other.cost + 1e-8


def test_crossing_quantiles_are_put_in_order_and_useless_ones_refused():
    np.testing.assert_array_equal(fit_skewed_t([1, 0, 2, 5]), fit_skewed_t([0, 1, 2, 5]))
    for row in ([1, 1, 1, 1], [0, 1, np.nan, 3]):
        with pytest.raises(InputError, match="row 2"):
            fit_skewed_t([[0, 1, 2, 3], row])
    with pytest.raises(InputError, match="ascending"):
        fit_skewed_t([0, 1, 2])
    with pytest.raises(InputError, match="between 0 and 1"):
        SkewedT(0, 1, 0, 3).quantile(1.0)


def test_vulnerable_growth(mirror):
    """Adrian, Boyarchenko and Giannone's data to 2015Q4, and a third party's fits in R."""
    sheet = xlrd.open_workbook(mirror / "abg/DataVulnerability.xls").sheet_by_index(0)
    growth, conditions = (pd.Series(sheet.col_values(column, 1, 173)) for column in (1, 2))
    y, x = growth.rolling(4).mean()[4:], np.column_stack([np.ones(172), growth, conditions])[:-4]
    coefficients = np.array([quantile_regression(y, x, level) for level in LEVELS])
    expected = [
        [-0.9849, 0.2379, -1.9810],
        [1.2205, 0.0789, -1.1581],
        [3.6068, 0.1618, -0.2830],
        [5.7151, 0.1777, 1.3776],
    ]
    np.testing.assert_allclose(coefficients, expected, atol=1e-4)

    targets = x @ coefficients.T
    table = pd.read_csv(mirror / "abg/parametersA_in_sample.csv")
    theirs = quantiles_of(SkewedT(*table[list(SkewedT._fields)].to_numpy().T))
    ours = quantiles_of(fit_skewed_t(targets))
    uncrossed = (np.diff(targets) > 0).all(axis=1)
    assert uncrossed.sum() == 167
    np.testing.assert_allclose(ours[uncrossed], theirs[uncrossed], atol=0.001)
    misfit = [np.sum((fit - targets) ** 2, axis=1) for fit in (ours, theirs)]
    assert (misfit[0] <= misfit[1] + 1e-6)[uncrossed].all()
