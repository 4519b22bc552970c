"""Procyclical leverage (Figure 3) and credit growth as a sign of crises (Table 2)."""

import numpy as np
import pandas as pd

from bankruns.econometrics.crisis_regressions import past_growth
from bankruns.errors import InputError
from bankruns.papers.ikeda2021._experiments.regressions import LAGS, regression_row
from bankruns.papers.ikeda2021._experiments.sampling import (
    Simulation,
    calm,
    crises,
    euler_accuracy,
    samples,
)
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.records import Solution, Solver
from bankruns.papers.ikeda2021.solve import solve


def credit(solution: Solution, solver: Solver, simulation: Simulation) -> dict[str, pd.DataFrame]:
    """Both exhibits for the `baseline` and, if it exists, the economy with profits `retained`."""
    economies = {"baseline": solution}
    try:
        economies["retained"] = solve(solution.parameters._replace(chi0=1.0), solver)
        errors = euler_accuracy("chi0 = 1", economies["retained"], simulation)
    except InputError:
        errors = euler_accuracy("", solution, simulation).iloc[:0]
    changes, rows = [], []
    for economy, solved in economies.items():
        for sample, path in enumerate(samples(solved, simulation)):
            if sample == 0:
                changes.append(balance_sheet_changes(path).assign(economy=economy))
            for years in ("calm", "all") if economy == "baseline" else ("calm",):
                labels = {"economy": economy, "years": years, "sample": sample}
                rows.append({**labels, **annual_regression(path, calm_only=years == "calm")})
    return {
        "changes": pd.concat(changes, ignore_index=True),
        "regressions": pd.DataFrame(rows),
        "errors": errors,
    }


def balance_sheet_changes(path: History) -> pd.DataFrame:
    """Changes, and growth rates in percent, between consecutive normal quarters (section 3.2)."""
    normal = calm(path) & ~path.run & (path.profit >= 0)
    levels = {"assets": path.assets, "debt": path.deposits, "equity": path.equity}
    frame = pd.DataFrame({name: np.diff(level) for name, level in levels.items()})
    for name, level in (("asset_growth", path.assets), ("leverage_growth", path.leverage)):
        frame[name] = 100 * np.diff(level) / level[:-1]
    return frame[normal[1:] & normal[:-1]].astype(np.float32)


def annual_regression(path: History, calm_only: bool) -> dict[str, float | str]:
    """Section 3.4, on every fourth quarter; `calm_only` keeps years in which a crisis can start."""
    years = len(path.tfp) // 4
    starts = 4 * np.arange(years)
    crisis = crises(path)[: 4 * years].reshape(years, 4).sum(axis=1) > 0
    growth = past_growth(np.where(path.deposits > 0, path.deposits, np.nan), LAGS, span=4)[starts]
    kept = calm(path)[starts] if calm_only else slice(None)
    return regression_row(crisis[kept], growth[kept])
