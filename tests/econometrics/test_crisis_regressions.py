import numpy as np
import pytest

from bankruns.econometrics.crisis_regressions import crisis_regression, past_growth
from bankruns.errors import ConvergenceError, InputError


def test_past_growth_ends_the_date_before():
    level = np.random.default_rng(0).uniform(1, 2, 30)
    growth = past_growth(level, 3, span=4)
    expected = [level[19] / level[15] - 1, level[15] / level[11] - 1, level[11] / level[7] - 1]
    assert growth[20] == pytest.approx(expected)
    assert np.isfinite(growth).all(axis=1).argmax() == 13


def test_a_binary_predictor_gives_the_two_by_two_table():
    # 10 crises in 100 dates without a boom, and 30 in 100 with one.
    boom = np.repeat([0.0, 1.0], 100)
    crisis = np.concatenate([np.arange(100) < 10, np.arange(100) < 30])
    fit = crisis_regression(crisis, boom[:, None])
    log_odds_ratio = np.log((30 / 70) / (10 / 90))
    assert fit.ols == pytest.approx([0.2])
    assert fit.ols_error == pytest.approx([np.sqrt((9 + 21) / 198 * (2 / 100))])
    assert fit.logit == pytest.approx([log_odds_ratio])
    assert fit.logit_error == pytest.approx([np.sqrt(1 / 10 + 1 / 90 + 1 / 30 + 1 / 70)])
    assert fit.marginal == pytest.approx([log_odds_ratio * 0.2 * 0.8])


def test_known_slopes_are_recovered_and_incomplete_rows_dropped():
    rng = np.random.default_rng(1)
    x, slopes = rng.normal(size=(20_000, 2)), np.array([0.8, -0.3])
    crisis = rng.uniform(size=len(x)) < 1 / (1 + np.exp(2 - x @ slopes))
    x[:7, 1] = np.nan
    fit = crisis_regression(crisis, x)
    assert fit.observations == len(x) - 7
    assert (np.abs(fit.logit - slopes) < 3 * fit.logit_error).all()


def test_samples_that_cannot_be_fitted_are_refused():
    x = np.linspace(-1, 1, 60)[:, None]
    with pytest.raises(InputError, match="0 crises in 60"):
        crisis_regression(np.zeros(60, bool), x)
    with pytest.raises(InputError, match="collinear"):
        crisis_regression(np.arange(60) % 3 == 0, np.hstack([x, 2 * x]))
    with pytest.raises(ConvergenceError, match="separate"):
        crisis_regression(x[:, 0] > 0.5, x)
