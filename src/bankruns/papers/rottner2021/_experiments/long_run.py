"""The numbers of Sections 4 and 6, from long simulations."""

from copy import deepcopy
from functools import partial
from math import nan
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.econometrics.events import event_windows
from bankruns.papers._shared.long_run import consumption_gain
from bankruns.papers.rottner2021._experiments.moments import moments
from bankruns.papers.rottner2021._experiments.profile import profile
from bankruns.papers.rottner2021._model import Model
from bankruns.papers.rottner2021._solver.accuracy import equation_errors, evaluate
from bankruns.papers.rottner2021._solver.history import STATE, History
from bankruns.papers.rottner2021._solver.simulation import draw, resting_state
from bankruns.papers.rottner2021._solver.transition import advance, interpolate
from bankruns.papers.rottner2021.solve import Solution
from bankruns.reporting.accuracy import accuracy
from bankruns.reporting.profile import Policy

_WINDOW = 10
_PERCENTILES = (5, 16, 50, 84, 95)
_WINDOW_VARIABLES = (
    "output", "leverage", "securities", "premium", "run_probability", "run", "volatility",
    "productivity", "price",
)  # fmt: skip


def long_run(
    baseline: Solution,
    taxed: Solution,
    quarters: int,
    burn_in: int,
    checked_quarters: int,
    rng: Generator,
) -> dict[str, Any]:
    """Simulate both economies with and without runs, all under the same shocks."""
    rows, errors, welfare, rests = {}, [], {}, {}
    for name, solution in (("baseline", baseline), ("tax", taxed)):
        calm = moments(draw(solution, quarters, deepcopy(rng), burn_in=burn_in, sunspots=False))
        path = draw(solution, quarters, deepcopy(rng), burn_in=burn_in)
        sample = History(*(values[:: max(quarters // checked_quarters, 1)] for values in path))
        found = evaluate(solution, sample)
        errors.append(accuracy(name, equation_errors(solution, sample, found)))
        rows[f"{name}_noruns"] = calm
        rows[name] = moments(path) | {
            "lambda_low": np.percentile(found.bank_value, 1),
            "kappa_low": np.percentile(found.incentive_multiplier, 1),
            "slack_share": 100 * np.mean(found.incentive_multiplier <= 0),
        }
        welfare[name] = partial(Model(solution).utility, path.to_frame())
        rest = resting_state(solution)
        rests[f"{name}_deterministic"] = solution.steady_state._asdict()
        rests[f"{name}_risky"] = rest._asdict() | {
            "securities": rest.securities,
            "spread": rest.premium,
            "bank_value": np.exp(interpolate(solution, rest).log_bank_value[0]),
        }
        if name == "baseline":
            window, runs, typical = _window(path), _runs(solution, path), profile(path, rest)
        del path, sample

    table = pd.DataFrame(rows).T.rename_axis("economy")
    tax = Policy(
        f"Leverage tax of {400 * taxed.parameters.leverage_tax:.3g}% a year",
        rows["tax"]["run_frequency"] - rows["baseline"]["run_frequency"],
        100 * (rows["tax"]["output_mean"] / rows["baseline"]["output_mean"] - 1),
        consumption_gain(welfare["tax"](), welfare["baseline"]).value,
        "Welfare, which the paper does not report, compares long-run means with no transition.",
    )
    return {
        "moments": table,
        "steady": pd.DataFrame(rests).T.rename_axis("state"),
        "window": window,
        "runs": runs,
        "errors": pd.concat(errors, ignore_index=True),
        "profile": typical._replace(policies=(tax,)),
    }


def _window(path: History) -> pd.DataFrame:
    """Percentiles across runs, by variable and quarter; NaN if there is no run."""
    frames = {}
    for name in _WINDOW_VARIABLES:
        values = event_windows(getattr(path, name), path.run > 0, _WINDOW, _WINDOW)
        frames[name] = pd.DataFrame(
            np.percentile(values, _PERCENTILES, axis=0).T if len(values) else nan,
            index=range(-_WINDOW, _WINDOW + 1),
            columns=[f"p{level}" for level in _PERCENTILES],
        )
    return pd.concat(frames, names=["variable", "quarter"])


def _runs(solution: Solution, path: History) -> pd.DataFrame:
    """For each run: the state a quarter before, the shocks, and growth with and without the run."""
    p, dates = solution.parameters, np.flatnonzero(path.run[1:]) + 1
    before, during = (History(*(values[at] for values in path)) for at in (dates - 1, dates))
    surprises = np.column_stack([
        during.volatility - p.sigma - p.rho_sigma * (before.volatility - p.sigma),
        during.productivity - p.a - p.rho_a * (before.productivity - p.a),
    ])  # fmt: skip
    shocks = surprises / np.maximum([p.sigma_sigma, p.sigma_a], 1e-9)
    spared = History(*advance(solution, np.column_stack(before), shocks, 0).T)
    return pd.DataFrame(before._asdict())[list(STATE)].assign(
        volatility_change=during.volatility - before.volatility,
        volatility_shock=shocks[:, 0],
        productivity_shock=shocks[:, 1],
        growth=during.growth,
        growth_without_run=spared.growth,
    )
