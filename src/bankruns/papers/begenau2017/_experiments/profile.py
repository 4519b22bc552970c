"""This model's entry in the comparison of the models."""

import numpy as np
import pandas as pd

from bankruns.econometrics.events import follows_event, typical_path
from bankruns.papers._begenau.shocks import run_probability
from bankruns.papers.begenau2017._results.economies import Economy, welfare_gain
from bankruns.papers.begenau2017._solver.simulation import Simulator
from bankruns.reporting.profile import AFTER, BEFORE, Policy, Profile

_CALM_QUARTERS = 12


def _policy(name: str, economy: Economy, base: Economy) -> Policy:
    if economy.absent:
        return Policy(name, np.nan, np.nan, np.nan, economy.absent)
    bundle = 1 + welfare_gain(economy, base).percent / 100
    remark = (
        "Runs are exogenous. Commercial banks' quarterly default rate goes from "
        f"{base.moment('default_rate_c'):.2f}% to {economy.moment('default_rate_c'):.2f}%, and "
        f"shadow banks' share of capital from {base.moment('capital_share_s'):.0%} to "
        f"{economy.moment('capital_share_s'):.0%}."
    )
    output = 100 * (economy.moment("gdp") / base.moment("gdp") - 1)
    return Policy(name, 0.0, output, 100 * (bundle ** (1 / (1 - base.parameters.psi)) - 1), remark)


def profile(simulator: Simulator, path: pd.DataFrame, economies: dict[str, Economy]) -> Profile:
    """Medians around those runs of the benchmark's `path` that follow calm, and three policies."""
    par, run = simulator.par, path["run"].to_numpy()
    starts = run & ~follows_event(run, _CALM_QUARTERS)
    base, higher = economies["benchmark_theta10"], economies["benchmark_theta15"]
    policies = {
        f"Capital requirement of {100 * higher.parameters.theta:g}%": higher,
        "Fair deposit insurance fee": economies["fair_kappa"],
        "Time-varying capital requirement": economies["time_varying_theta"],
    }
    return Profile(
        mechanism="An exogenous shock, possible only when productivity is low, makes some "
        "depositors withdraw from shadow banks, which sell capital to households at a discount.",
        basis=f"Medians over the simulated runs that follow {_CALM_QUARTERS} quarters without one. "
        "Leverage is shadow banks', at market value after any fire sale and before they raise new "
        "equity.",
        run_frequency=400 * run_probability(par) if par.run_fraction else 0.0,
        normal_leverage=simulator.columns(simulator.rest)["leverage"].item(),
        leverage=typical_path(path["leverage"].to_numpy(), starts, BEFORE, AFTER),
        output=typical_path(path["output"].to_numpy(), starts, BEFORE, AFTER, relative=True),
        policies=tuple(_policy(name, economy, base) for name, economy in policies.items()),
    )
