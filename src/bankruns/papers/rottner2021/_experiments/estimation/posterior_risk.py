"""The run risk of the target `run_risk`, over draws from a posterior."""

from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from bankruns.errors import BankrunsError, InputError
from bankruns.numerics.progress import track
from bankruns.papers.rottner2021._experiments.estimation.likelihood import (
    Design,
    solve_from,
)
from bankruns.papers.rottner2021._experiments.lean_filter import risk_path
from bankruns.papers.rottner2021.solve import Solution, Solver

_RISKS = ("next_quarter", "year_ahead")
_ENDS = {"q05": 0.05, "q95": 0.95}


def posterior_risk(
    risk: pd.DataFrame,
    facts: dict[str, Any],
    weighted: pd.DataFrame,
    diagnostics: dict[str, Any],
    baseline: Solution,
    case: str,
    draws: int,
    particles: int,
    solver: Solver,
    measurement_error: float,
    seed: int,
) -> dict[str, Any]:
    """Filter the data that the calibration saw in `risk`, at `draws` of the `weighted` ones."""
    doubt = {"case": case, "drawn": draws, "used": 0, "fault": diagnostics["fault"]}
    if doubt["fault"]:
        names = ["run_weight", *_RISKS, *(f"{name}_{end}" for name in _RISKS for end in _ENDS)]
        return {"paths": pd.DataFrame(np.nan, risk.index, names), "doubt": doubt}
    variance = pd.Series(facts["variance"])
    data = pd.DataFrame({name: risk[f"{name}_data"] for name in variance.index})
    design = Design(baseline.parameters, {}, measurement_error)
    estimated = weighted[[name for name in weighted if name in design.fixed()]]
    rng = np.random.default_rng(seed)
    levels = (np.arange(draws) + rng.random()) / draws
    chosen = np.searchsorted(weighted["weight"].cumsum().to_numpy()[:-1], levels)

    paths = []
    for row in track(chosen.tolist(), "posterior draws"):
        parameters, shares = design.at(estimated.iloc[row].to_dict())
        error_sd = np.sqrt(shares.reindex(variance.index, fill_value=measurement_error) * variance)
        with suppress(BankrunsError):  # Counted below, and shown.
            solution = solve_from(parameters, solver, baseline)
            paths.append(risk_path(solution, data, error_sd, particles, rng))
    if not paths:
        raise InputError(f"run_risk.posterior: none of {draws} draws could be solved and filtered")
    by_quarter = pd.concat(paths).groupby("quarter")
    frame = by_quarter.mean()
    for name in _RISKS:
        for end, level in _ENDS.items():
            frame[f"{name}_{end}"] = by_quarter[name].quantile(level)
    return {"paths": frame, "doubt": doubt | {"used": len(paths)}}
