"""The values that Table 1 does not give in a usable form, derived from printed targets."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Floats
from bankruns.numerics.roots import newton
from bankruns.papers.rottner2021._solver.simulation import draw, resting_state
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import Solution, Solver, solve

_FITTED = ("intermediation_cost", "zeta", "sigma", "sigma_sigma", "sigma_a")
_RELATIVE_STEP = 0.01


class Targets(NamedTuple):
    """Five moments of the baseline, in the order of the parameters that they mainly pin down.

    They are runs in % a year, the mean bank share in %, leverage at the risky steady state, and
    the standard deviations of leverage and of output growth. `spread`, in % a year, serves only
    `normalise`.
    """

    run_frequency: float = 2.5
    asset_share: float = 32.6
    leverage: float = 14.4
    leverage_sd: float = 2.04
    output_growth_sd: float = 0.52
    spread: float = 2.25


def normalise(p: Parameters, leverage: float, spread: float) -> Parameters:
    """Set `a`, `chi` and `theta` so that Y = L = 1 without risk, at this leverage and spread.

    The two are imposed. In the model's own riskless steady state the incentive constraint sets
    leverage, which is then a little higher.
    """
    cost, excess = (p.epsilon - 1) / p.epsilon, spread / 400
    capital = cost * p.alpha / (1 / p.beta - 1 + p.delta + excess)
    goods_per_util = (1 - p.g - p.delta * capital) ** p.sigma_h
    share = 1 - p.gamma_f - p.beta * excess / (p.intermediation_cost * goods_per_util)
    net_worth, equity_return = share / leverage, leverage * excess + 1 / p.beta
    return p._replace(
        a=capital**-p.alpha,
        chi=cost * (1 - p.alpha) / goods_per_util,
        theta=(net_worth - p.zeta) / (net_worth * equity_return - p.zeta),
    )


def calibrate(
    parameters: Parameters,
    targets: Targets = Targets(),
    solver: Solver = Solver(),
    *,
    quarters: int = 500_000,
    burn_in: int = 100_000,
    seed: int = 1,
    tolerance: float = 1e-3,
) -> pd.DataFrame:
    """Fit Theta, zeta, mean volatility and both shock sizes, starting from `parameters`.

    Every trial is normalised and meets the same shocks. The run frequency is measured by the mean
    run probability, which is smoother in the parameters than a count. `tolerance` is relative.

    Returns
    -------
    pandas.DataFrame
        For each `parameter` its `value`, the `moment`, its `target` and what is `achieved`. The
        last three rows are those that `normalise` sets.

    Raises
    ------
    ConvergenceError
        If a solution or the fit falls short.
    """
    guess = np.array([getattr(parameters, name) for name in _FITTED])
    solution: Solution | None = None

    def trial(logs: Floats) -> Parameters:
        fitted = dict(zip(_FITTED, (guess * np.exp(logs)).tolist(), strict=True))
        return normalise(parameters._replace(**fitted), targets.leverage, targets.spread)

    def moments(logs: Floats) -> Floats:
        nonlocal solution
        solution = solve(trial(logs), solver, guess=solution)
        path = draw(solution, quarters, np.random.default_rng(seed), burn_in=burn_in)
        return np.array([
            400 * path.run_probability.mean(), 100 * path.share.mean(),
            resting_state(solution).leverage, path.leverage.std(), path.growth.std(),
        ])  # fmt: skip

    found = newton(
        lambda logs: np.log(moments(logs) / targets[: len(_FITTED)]), np.zeros(len(_FITTED)),
        label="rottner2021 calibration", tolerance=tolerance, max_iterations=12,
        step=_RELATIVE_STEP,
    )  # fmt: skip
    fitted, names = trial(found.value), [*_FITTED, "a", "chi", "theta"]
    values = pd.DataFrame({"parameter": names, "value": [getattr(fitted, name) for name in names]})
    goals = zip(Targets._fields, targets, moments(found.value), strict=False)
    fits = pd.DataFrame(goals, columns=["moment", "target", "achieved"])
    return values.join(fits).fillna({"moment": ""})
