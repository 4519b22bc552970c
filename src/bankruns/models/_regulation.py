"""One leverage cap in every model, measured on shared shocks and common definitions.

Each economy is one job, which reduces its simulation to a few numbers for each batch of quarters.
`compare` then takes differences batch by batch, so that the shared shocks cancel in the errors.
"""

import logging
import warnings
from collections.abc import Mapping, Sequence
from importlib import import_module
from math import inf, nan
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

from bankruns.errors import BankrunsError, InputError, OffGridWarning
from bankruns.models._policies import LeverageCap
from bankruns.numerics.arrays import Floats
from bankruns.papers._shared.long_run import Estimate, batch_error, batch_slices, consumption_gain
from bankruns.papers._shared.model import Model

_LOG_SCALES = np.linspace(-0.4, 0.4, 17)  # Of consumption, at which utility is tabulated.
_CALM_QUARTERS, _TROUGH_WITHIN, _FEWEST_RUNS = 12, 8, 3
_HORIZON = 6.0  # In units of 1 / (1 - beta), which leaves out 0.25% of the discounted weight.


class Sample(NamedTuple):
    """The long simulation, the paths of the transition, and the quarters checked for binding."""

    quarters: int
    transitions: int
    checked_quarters: int
    seed: int


def measure(
    solution: Any,
    paper: str,
    solver: dict[str, Any],
    sample: Sample,
    k: float | None,
    release: float,
) -> dict[str, Any]:
    """The economy under one cap, or under none. One that cannot be solved is a result too."""
    point = {
        "paper": paper,
        "cap": inf if k is None else k,
        "release": nan if k is None else release,
    }
    kind = import_module(f"bankruns.papers.{paper}._model").Model
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", OffGridWarning)
        try:
            if isinstance(solution, str):
                raise InputError(solution)
            model = free = kind(solution)
            if k is not None:
                ceiling = LeverageCap(k, release)._ceiling(*free.resting_banks())
                model = free.capped(ceiling, kind.solver_type(**solver))
            if kind.no_long_run:
                point["after_shock"] = model.after_shock(free)
            else:
                point |= _long_run(model, free, sample) | _transition(model, free, sample)
            remarks = [model.remark(free, sample.quarters, sample.seed) if k else ""]
        except (BankrunsError, ArithmeticError, np.linalg.LinAlgError) as error:
            status = "no solution" if isinstance(error, InputError) else "not converged"
            logging.getLogger("bankruns").warning("%s: %s", status, error)
            return point | {"status": status, "remark": str(error)}
    remarks += [str(w.message) for w in caught if w.category is OffGridWarning][:1]
    return point | {"status": "solved", "remark": " ".join(filter(None, remarks))}


def _long_run(model: Model, free: Model, sample: Sample) -> dict[str, Any]:
    """Each measure of the whole path, followed by the same of each batch."""
    path = model.simulate(sample.quarters, np.random.default_rng(sample.seed))
    run, output = path["run"].to_numpy(), path["output"].to_numpy()
    checked = path.iloc[np.linspace(0, len(path) - 1, sample.checked_quarters).astype(int)]
    binds = np.zeros(len(checked)) if model is free else model.binding(checked)
    parts = [slice(None), *batch_slices(len(path))]
    utilities = (model.utility(path, scale) for scale in _scales(model is free))
    return {
        "runs": np.array([400 * run[part].mean() for part in parts]),
        "output": np.array([output[part].mean() for part in parts]),
        "tail": np.array([np.percentile(output[part], 1) for part in parts]),
        "fall": np.array([fall_in_a_run(run[part], output[part]) for part in parts]),
        "binds": np.array([binds[part].mean() for part in (parts[0], *batch_slices(len(binds)))]),
        "utility": np.array(
            [[utility[part].mean() for part in parts[1:]] for utility in utilities]
        ),
    }


def _transition(model: Model, free: Model, sample: Sample) -> dict[str, Any]:
    """Discounted utility on each path from the unregulated resting point."""
    beta = model.solution.parameters.beta
    quarters = min(int(_HORIZON / (1 - beta)), sample.quarters)
    weights = beta ** np.arange(quarters)
    generators = np.random.default_rng(sample.seed).spawn(sample.transitions)
    paths = pd.concat([model.transition(free, quarters, rng) for rng in generators])
    utilities = (
        model.utility(paths, scale).reshape(-1, quarters) for scale in _scales(model is free)
    )
    return {"discounted": np.array([utility @ weights / weights.sum() for utility in utilities])}


def _scales(is_unregulated: bool) -> Floats:
    return np.exp(_LOG_SCALES) if is_unregulated else np.ones(1)


def fall_in_a_run(run: Any, output: Floats) -> float:
    """The trough of median output, in % below the quarter before a run that follows calm."""
    dates = np.flatnonzero(run)
    after_calm = np.diff(dates, prepend=-1) > _CALM_QUARTERS
    dates = dates[after_calm & (dates + _TROUGH_WITHIN < len(run))]
    if len(dates) < _FEWEST_RUNS:
        return nan
    windows = output[dates[:, None] + np.arange(_TROUGH_WITHIN + 1)] / output[dates - 1, None]
    return float(100 * (1 - np.median(windows, axis=0).min()))


def compare(points: Mapping[str, Sequence[dict[str, Any]]]) -> pd.DataFrame:
    """A row for each economy. Each paper's first point is its unregulated economy."""
    rows = []
    for free, *capped in points.values():
        for point in (free, *capped):
            row = {name: point[name] for name in ("paper", "cap", "release", "status", "remark")}
            if "after_shock" in point:
                row |= point["after_shock"]
                row["welfare_with_transition"] = row.pop("welfare_households")
            elif point["status"] == free["status"] == "solved":
                for name, (value, error) in _estimates(point, free).items():
                    row |= {name: value, f"{name}_error": error}
            rows.append(row)
    return pd.DataFrame(rows)


def _estimates(point: dict[str, Any], free: dict[str, Any]) -> dict[str, Estimate]:
    by_batch = {
        "runs_per_100_years": point["runs"],
        "runs_change": point["runs"] - free["runs"],
        "output_change": 100 * (point["output"] / free["output"] - 1),
        "crisis_output_fall": point["fall"],
        "output_tail": 100 * (point["tail"] / free["output"][0] - 1),
        "binding_share": point["binds"],
    }
    found = {name: Estimate(row[0], batch_error(row[1:])) for name, row in by_batch.items()}
    for name, stored in (("welfare_gain", "utility"), ("welfare_with_transition", "discounted")):
        found[name] = Estimate(0.0, 0.0) if point is free else _gain(point[stored][0], free[stored])
    return found


def _gain(mine: Floats, table: Floats) -> Estimate:
    unregulated = CubicSpline(_LOG_SCALES, table)
    return consumption_gain(mine, lambda scale: unregulated(np.log(scale)))
