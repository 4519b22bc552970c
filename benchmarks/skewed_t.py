"""Skewed-t fits to four quantiles at 116 dates, against SciPy's `quad` with `brentq`.

The peer's task is the lighter one: it is told each date's degrees of freedom, which ours searches
for among 30, and it is left only the shape to find, as location and scale are a regression.
"""

import time
from math import exp, lgamma, pi, sqrt

import numpy as np
from harness import agree, best_time, report
from scipy import integrate, optimize, special

from bankruns.econometrics.skewed_t import SkewedT, fit_skewed_t
from bankruns.numerics.arrays import Floats

DATES, LEVELS = 116, np.array([0.05, 0.25, 0.75, 0.95])


def scipy_fit(targets: Floats, freedom: int) -> Floats:
    """The quantiles of the best fit."""
    constant = 2 * exp(lgamma((freedom + 1) / 2) - lgamma(freedom / 2)) / sqrt(freedom * pi)

    def density(z: float, shape: float) -> float:
        tilt = special.stdtr(freedom + 1, shape * z * sqrt((freedom + 1) / (freedom + z * z)))
        return constant * (1 + z * z / freedom) ** (-(freedom + 1) / 2) * tilt

    def gap(z: float, shape: float, level: float) -> float:
        return 0.5 - np.arctan(shape) / pi + integrate.quad(density, 0, z, (shape,))[0] - level

    def fitted(shape: float) -> Floats:
        standard = [optimize.brentq(gap, -15, 15, (shape, level), 1e-9) for level in LEVELS]
        return np.polyval(np.polyfit(standard, targets, 1), standard)

    reach = np.arcsinh(30)
    best = optimize.minimize_scalar(
        lambda x: np.sum((fitted(np.sinh(x)) - targets) ** 2), bounds=(-reach, reach)
    )
    return fitted(np.sinh(best.x))


rng = np.random.default_rng(0)
shapes, freedoms = rng.uniform(-2, 2, (DATES, 1)), rng.integers(2, 15, (DATES, 1))
quantiles = SkewedT(2.5, 1.5, shapes, freedoms).quantile(LEVELS) + rng.normal(0, 0.05, (DATES, 4))
fit = fit_skewed_t(quantiles)

started = time.process_time()  # The peer is slow, so its one run serves for check and timing.
theirs = [scipy_fit(row, int(freedom)) for row, freedom in zip(quantiles, fit.freedom, strict=True)]
seconds = time.process_time() - started
agreement = agree(fit.quantile(LEVELS[:, None]).T, theirs, 1e-3, "fitted quantiles")
report("skewed-t fits", "SciPy", best_time(lambda: fit_skewed_t(quantiles)), seconds, agreement)
