"""Procyclical leverage (Figure 3) and credit growth as a sign of crises (Table 2)."""

import numpy as np
import pandas as pd

from bankruns.econometrics.crisis_regressions import past_growth
from bankruns.errors import InputError
from bankruns.numerics.arrays import Floats
from bankruns.papers.ikeda2021._experiments import crisis
from bankruns.papers.ikeda2021._experiments.regressions import LAGS, regression_row
from bankruns.papers.ikeda2021._experiments.sampling import (
    Simulation,
    calm,
    euler_accuracy,
    samples,
)
from bankruns.papers.ikeda2021._results.summaries import balance_sheet_slopes
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.records import Solution, Solver
from bankruns.papers.ikeda2021.solve import solve

_SAMPLES_FOR_ERRORS, _RETAINED_ON_ALL_YEARS = 20, 4


def credit(solution: Solution, solver: Solver, simulation: Simulation) -> dict[str, pd.DataFrame]:
    """Both exhibits for the `baseline` and, if it exists, the economy with profits `retained`."""
    economies = {"baseline": solution}
    try:
        economies["retained"] = solve(solution.parameters._replace(chi0=1.0), solver)
        errors = euler_accuracy("chi0 = 1", economies["retained"], simulation)
    except InputError:
        errors = euler_accuracy("", solution, simulation).iloc[:0]
    changes, slopes, regressions, windows = [], [], [], pd.DataFrame()
    for economy, solved in economies.items():
        for sample, path in enumerate(samples(solved, simulation)):
            labels = {"economy": economy, "sample": sample}
            if sample == 0:
                drawn = pd.DataFrame(balance_sheet_changes(path)).astype(np.float32)
                changes.append(drawn.assign(economy=economy))
                if economy == "retained":
                    windows = crisis.windows(solved, path, with_deciles=())
            if sample < _SAMPLES_FOR_ERRORS:
                slopes.append(labels | balance_sheet_slopes(balance_sheet_changes(path)))
            is_checked = economy == "baseline" or sample < _RETAINED_ON_ALL_YEARS
            for years in ("calm", "all") if is_checked else ("calm",):
                row = annual_regression(path, calm_only=years == "calm")
                regressions.append({"economy": economy, "years": years, "sample": sample} | row)
    return {
        "changes": pd.concat(changes, ignore_index=True),
        "slopes": pd.DataFrame(slopes),
        "regressions": pd.DataFrame(regressions),
        "retained_windows": windows,
        "errors": errors,
    }


def balance_sheet_changes(path: History) -> dict[str, Floats]:
    """Changes, and growth rates in percent, between consecutive normal quarters (section 3.2)."""
    normal = calm(path) & ~path.run & (path.profit >= 0)
    before = np.flatnonzero(normal[1:] & normal[:-1])
    levels = {"assets": path.assets, "debt": path.deposits, "equity": path.equity}
    changes = {name: level[before + 1] - level[before] for name, level in levels.items()}
    for name, level in (("asset_growth", path.assets), ("leverage_growth", path.leverage)):
        changes[name] = 100 * (level[before + 1] / level[before] - 1)
    return changes


def annual_regression(path: History, calm_only: bool) -> dict[str, float | str]:
    """Section 3.4, on every fourth quarter; `calm_only` keeps years in which a crisis can start."""
    years = len(path.tfp) // 4
    quiet = calm(path)[: 4 * years].reshape(years, 4)
    has_crisis = (path.run[: 4 * years].reshape(years, 4) & quiet).sum(axis=1) > 0
    year_end = path.deposits[3 : 4 * years : 4]
    growth = past_growth(np.where(year_end > 0, year_end, np.nan), LAGS)
    kept = quiet[:, 0] if calm_only else slice(None)
    return regression_row(has_crisis[kept], growth[kept])
