"""The numbers of Sections 4 and 6, from long simulations."""

from collections.abc import Callable
from copy import deepcopy
from functools import partial
from math import ceil, nan
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.papers._shared.arguments import warn_if_off_grid
from bankruns.papers._shared.long_run import batch_slices, consumption_gain
from bankruns.papers.rottner2021._experiments.moments import cyclicality, moments
from bankruns.papers.rottner2021._experiments.profile import profile
from bankruns.papers.rottner2021._experiments.typical_run import each_run, window
from bankruns.papers.rottner2021._model import Model
from bankruns.papers.rottner2021._solver.accuracy import equation_errors, evaluate
from bankruns.papers.rottner2021._solver.conditions import Conditions
from bankruns.papers.rottner2021._solver.coverage import off_grid
from bankruns.papers.rottner2021._solver.history import History
from bankruns.papers.rottner2021._solver.lookup import interpolate
from bankruns.papers.rottner2021._solver.simulation import draw
from bankruns.papers.rottner2021.solve import Solution
from bankruns.reporting.accuracy import accuracy
from bankruns.reporting.profile import Policy

_RISKY = 0.07  # A run probability like that which the filter finds in 2007-08.
_RISKY_SHARE_OF_CHECKS = 0.3
_WHOLE = -1  # Stands for all quarters among the numbers of the batches.


def long_run(
    baseline: Solution,
    taxed: Solution,
    quarters: int,
    burn_in: int,
    checked_quarters: int,
    rng: Generator,
) -> dict[str, Any]:
    """Simulate both economies with and without runs, all under the same shocks.

    `batch_moments` and `batch_window` repeat `moments` and `window` on each batch of quarters.
    """
    models = {"baseline": Model(baseline), "tax": Model(taxed)}

    def simulated(name: str, **options: bool) -> History:
        model = models[name]
        return draw(
            model.solution, quarters, deepcopy(rng), burn_in=burn_in, start=model.rest, **options
        )

    rows, errors, utility, found = {}, [], {}, {}
    for name, model in models.items():
        rows[f"{name}_noruns"] = _by_batch(_all_moments, simulated(name, sunspots=False))
        path = simulated(name)
        sample = path.take(slice(None, None, max(quarters // checked_quarters, 1)))
        warn_if_off_grid(f"rottner2021, {name}", off_grid(model.solution, sample))
        conditions = evaluate(model.solution, sample)
        errors.append(accuracy(name, equation_errors(model.solution, sample, conditions)))
        rows[name] = _by_batch(_all_moments, path).join(_multipliers(conditions))
        needs = {column: getattr(path, column).copy() for column in Model.utility_needs}
        utility[name] = partial(model.utility, pd.DataFrame(needs, copy=False))
        if name == "baseline":
            slack = _slack_where_risky(baseline, path, checked_quarters)
            found = _around_runs(model, path)
        del path, sample
    one_shock = simulated("baseline", sunspots=False, productivity_shocks=False)
    volatility_only = _by_batch(cyclicality, one_shock).add_suffix("_volatility_only")
    rows["baseline_noruns"] = rows["baseline_noruns"].join(volatility_only)

    table = pd.concat(rows, names=["economy"]).swaplevel()
    whole = table.loc[_WHOLE]
    cycle = whole.filter(like="leverage_with")
    whole = whole.drop(columns=cycle.columns).join(cycle).join(pd.DataFrame(slack, ["baseline"]))
    tax = Policy(
        f"Leverage tax of {400 * taxed.parameters.leverage_tax:.3g}% a year",
        whole.loc["tax", "run_frequency"] - whole.loc["baseline", "run_frequency"],
        100 * (whole.loc["tax", "output_mean"] / whole.loc["baseline", "output_mean"] - 1),
        consumption_gain(utility["tax"](), utility["baseline"]).value,
        "Welfare, which the paper does not report, compares long-run means with no transition.",
    )
    return found | {
        "moments": whole,
        "batch_moments": table.drop(_WHOLE, level="batch"),
        "steady": _steady_states(models),
        "errors": pd.concat(errors, ignore_index=True),
        "profile": found["profile"]._replace(policies=(tax,)),
    }


def _all_moments(path: History) -> dict[str, float]:
    return moments(path) | cyclicality(path)


def _parts(length: int) -> dict[int, slice]:
    return {_WHOLE: slice(None)} | dict(enumerate(batch_slices(length)))


def _by_batch(statistics: Callable[[History], dict[str, float]], path: History) -> pd.DataFrame:
    rows = {batch: statistics(path.take(part)) for batch, part in _parts(len(path.run)).items()}
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("batch")


def _multipliers(found: Conditions) -> pd.DataFrame:
    value, kappa = found.bank_value, found.incentive_multiplier
    rows = {
        batch: (
            *np.percentile([value[part], kappa[part]], 1, axis=1),
            100 * np.mean(kappa[part] <= 0),
        )
        for batch, part in _parts(len(kappa)).items()
        if kappa[part].size
    }
    return pd.DataFrame.from_dict(rows, "index", columns=["lambda_low", "kappa_low", "slack_share"])


def _slack_where_risky(solution: Solution, path: History, checked: int) -> dict[str, float]:
    """The % of risky quarters in which the incentive constraint should be slack."""
    risky, share = np.flatnonzero(path.run_probability > _RISKY), nan
    if risky.size:
        sample = path.take(risky[:: ceil(risky.size / (_RISKY_SHARE_OF_CHECKS * checked))])
        share = 100 * np.mean(evaluate(solution, sample).incentive_multiplier <= 0)
    return {"risky_above": 100 * _RISKY, "slack_share_risky": share}


def _around_runs(model: Model, path: History) -> dict[str, Any]:
    batches = [window(path.take(part)) for part in batch_slices(len(path.run))]
    return {
        "window": window(path),
        "batch_window": pd.concat(dict(enumerate(batches)), names=["batch"]),
        "runs": each_run(model.solution, path),
        "profile": profile(path, model.rest),
    }


def _steady_states(models: dict[str, Model]) -> pd.DataFrame:
    rests = {}
    for name, model in models.items():
        rest = model.rest
        rests[f"{name}_deterministic"] = model.solution.steady_state._asdict()
        rests[f"{name}_risky"] = rest._asdict() | {
            "securities": rest.securities,
            "spread": rest.premium,
            "bank_value": np.exp(interpolate(model.solution, rest).log_bank_value[0]),
        }
    return pd.DataFrame(rests).T.rename_axis("state")
