"""Moments of long simulations (Tables 1 and 2), the checks of Appendix A.5, and equation errors."""

import logging
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bankruns.numerics.arrays import Bools, Floats
from bankruns.numerics.special import normal_cdf
from bankruns.papers._shared.long_run import batch_slices
from bankruns.papers.gkp2020._experiments.profile import profile
from bankruns.papers.gkp2020._experiments.sampling import (
    SMALL_SAMPLE,
    Simulation,
    sample,
    volatilities,
)
from bankruns.papers.gkp2020._experiments.units import equation_errors, statistics
from bankruns.papers.gkp2020._solver.forecasts import excess_return
from bankruns.papers.gkp2020._solver.quarter import Quarters
from bankruns.papers.gkp2020._solver.simulation import off_grid
from bankruns.papers.gkp2020._solver.single_bank import Bank, deviation_cost
from bankruns.papers.gkp2020._solver.transition import Date, stationary
from bankruns.papers.gkp2020.solve import Solution

_SAMPLE = 100_000
_log = logging.getLogger("bankruns")


class _Samples(NamedTuple):
    """All that the moments are taken from, each in the order of time.

    Attributes
    ----------
    history, calm
        Every quarter, with sunspots and with none seen.
    quarters, calm_quarters
        Evenly spaced quarters of each, with their outlook.
    limit_risk
        Where the incentive constraint is slack, `_insolvency_at_the_limit`.
    """

    history: pd.DataFrame
    calm: pd.DataFrame
    quarters: Quarters
    calm_quarters: Quarters
    limit_risk: Floats

    def batches(self) -> Iterator["_Samples"]:
        """Consecutive parts of every sample."""
        parts = ([series[part] for part in batch_slices(len(series))] for series in self)
        return map(_Samples._make, zip(*parts, strict=True))


def long_run(
    baseline: Solution, flexible: Solution | str, frictionless: Solution, simulation: Simulation
) -> dict[str, Any]:
    """Moments of the whole simulation and of its batches, equation errors, and the typical run."""
    date = stationary(baseline)
    history, calm = simulation.of(baseline), simulation.of(baseline, sunspots=False)
    quarters = sample(baseline, history, _SAMPLE)
    limit_risk = _insolvency_at_the_limit(date, quarters[_is_slack(quarters)][:SMALL_SAMPLE])
    calm_quarters = sample(baseline, calm, 4 * SMALL_SAMPLE)
    samples = _Samples(history, calm, quarters, calm_quarters, limit_risk)
    moments = _moments(date, samples)
    if (share := moments["share_off_grid"]) > 1:
        _log.warning("warning: %.1f%% of quarters lie outside the grid; check their errors", share)

    errors = [equation_errors("baseline", date.model, quarters)]
    short = simulation._replace(quarters=min(simulation.quarters, 10 * SMALL_SAMPLE))
    for name, other in (("flexible prices", flexible), ("no financial frictions", frictionless)):
        if not isinstance(other, str):
            visited = sample(other, short.of(other, brief=True))
            errors.append(equation_errors(name, stationary(other).model, visited))
    return {
        "moments": statistics(moments),
        "batches": pd.DataFrame([_moments(date, batch) for batch in samples.batches()]),
        "errors": pd.concat(errors, ignore_index=True),
        "profile": profile(history, float(date.quarter(baseline.rest)["leverage"])),
    }


def _moments(date: Date, samples: _Samples) -> dict[str, float]:
    history, calm, quarters, calm_quarters, limit_risk = samples
    gamma, banks = date.model.p.gamma, quarters[quarters["m"] > 0]
    log_output = pd.Series(np.log(calm_quarters["output"]))

    def cyclicality(name: str) -> float:
        with np.errstate(invalid="ignore"):
            return float(log_output.corr(pd.Series(calm_quarters[name])))

    return {
        **volatilities(calm),
        "leverage_without_runs": calm["leverage"].mean(),
        "leverage_cyclicality": cyclicality("leverage"),
        "run_prob_cyclicality": cyclicality("crisis_probability"),
        "run_frequency": 400 * history["run"].mean(),
        "leverage": history["leverage"].mean(),
        "median_leverage": history["leverage"].median(),
        "bank_share": history["bank_share"].mean(),
        "household_share_margin": 1 - history["bank_share"].max() - gamma,
        "share_below_gamma": 100 * (1 - history["bank_share"] < gamma).mean(),
        "excess_return": excess_return(quarters).mean(),
        "tau_p99": float(np.percentile(deviation_cost(banks), 99)),
        "share_slack": 100 * _is_slack(banks).mean(),
        "insolvency_when_slack": limit_risk.max() if limit_risk.size else np.nan,
        "share_off_grid": 100 * np.any(list(off_grid(date, history).values()), axis=0).mean(),
        **{f"{name}_with_runs": value for name, value in volatilities(history).items()},
        "tau_proportional_p99": float(np.percentile(deviation_cost(banks, proportional=True), 99)),
    }


def _is_slack(quarters: Quarters) -> Bools:
    return (quarters["m"] > 0) & (quarters["margin_gap"] < quarters["incentive_gap"])


def _insolvency_at_the_limit(date: Date, slack: Quarters) -> Floats:
    """The chance, in %, that a bank fails without a run if it borrows all that it may."""
    if not slack.size:
        return np.empty(0)
    p, bank = date.model.p, Bank(date.model, slack)
    threshold = bank.threshold(bank.highest_leverage(slack["leverage"]), sunspot=False)
    distance = (threshold - 1 - p.rho_xi * (slack["xi"] - 1)) / p.sigma_xi
    return 100 * np.array([normal_cdf(z) for z in np.nan_to_num(distance, nan=-np.inf)])
