"""Moments of long simulations (Tables 1 and 2), the checks of Appendix A.5, and equation errors."""

import logging
from typing import Any

import numpy as np
import pandas as pd

from bankruns.numerics.special import normal_cdf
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
from bankruns.papers.gkp2020._solver.single_bank import Bank, deviation_cost
from bankruns.papers.gkp2020._solver.transition import stationary
from bankruns.papers.gkp2020.solve import Solution

_SAMPLE = 100_000
_log = logging.getLogger("bankruns")


def long_run(
    baseline: Solution, flexible: Solution, frictionless: Solution, simulation: Simulation
) -> dict[str, Any]:
    """Moments with and without sunspots, equation errors of each economy, and the typical run."""
    p, date = baseline.parameters, stationary(baseline)
    moments = _without_sunspots(baseline, simulation)
    history = simulation.of(baseline)
    quarters = sample(baseline, history, _SAMPLE)
    banks = quarters[quarters["m"] > 0]
    slack = banks[banks["margin_gap"] < banks["incentive_gap"]]
    moments |= {
        "run_frequency": 400 * history["run"].mean(),
        "leverage": history["leverage"].mean(),
        "median_leverage": history["leverage"].median(),
        "bank_share": history["bank_share"].mean(),
        "household_share_margin": 1 - history["bank_share"].max() - p.gamma,
        "share_below_gamma": 100 * (1 - history["bank_share"] < p.gamma).mean(),
        "excess_return": excess_return(quarters).mean(),
        "tau_p99": float(np.percentile(deviation_cost(banks), 99)),
        "share_slack": 100 * len(slack) / len(banks),
        "insolvency_when_slack": _insolvency_at_the_limit(baseline, slack[:SMALL_SAMPLE]),
        "share_off_grid": _share_off_grid(baseline, history),
        **{f"{name}_with_runs": value for name, value in volatilities(history).items()},
    }
    errors = [equation_errors("baseline", date.model, quarters)]
    brief = simulation._replace(quarters=min(simulation.quarters, 10 * SMALL_SAMPLE))
    for name, other in (("flexible prices", flexible), ("no financial frictions", frictionless)):
        errors.append(
            equation_errors(name, stationary(other).model, sample(other, brief.of(other)))
        )
    return {
        "moments": statistics(moments),
        "errors": pd.concat(errors, ignore_index=True),
        "profile": profile(history, float(date.quarter(baseline.rest)["leverage"])),
    }


def _without_sunspots(solution: Solution, simulation: Simulation) -> dict[str, float]:
    history = simulation.of(solution, sunspots=False)
    quarters = pd.DataFrame(sample(solution, history, 4 * SMALL_SAMPLE))
    log_output = np.log(quarters["output"])
    with np.errstate(invalid="ignore"):
        return {
            **volatilities(history),
            "leverage_without_runs": history["leverage"].mean(),
            "leverage_cyclicality": quarters["leverage"].corr(log_output),
            "run_prob_cyclicality": quarters["crisis_probability"].corr(log_output),
        }


def _insolvency_at_the_limit(solution: Solution, slack: Quarters) -> float:
    """The largest chance, in %, that a bank fails without a run if it borrows all that it may."""
    if not slack.size:
        return np.nan
    p, bank = solution.parameters, Bank(stationary(solution).model, slack)
    threshold = bank.threshold(bank.highest_leverage(slack["leverage"]), sunspot=False)
    distance = (threshold - 1 - p.rho_xi * (slack["xi"] - 1)) / p.sigma_xi
    return 100 * normal_cdf(float(np.nan_to_num(distance, nan=-np.inf).max()))


def _share_off_grid(solution: Solution, history: pd.DataFrame) -> float:
    grid = solution.grid
    inside = np.log(history["capital"]).between(grid.log_capital[0], grid.log_capital[-1])
    inside &= history["xi"].between(grid.xi[0], grid.xi[-1]) & (history["m"] < grid.m[-1])
    share = 100 * float((~inside).mean())
    if share > 5:
        _log.warning("warning: %.0f%% of quarters lie outside the grid; check their errors", share)
    return share
