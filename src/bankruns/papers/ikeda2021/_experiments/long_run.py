"""The unregulated economy: its samples, Figure 4, the global game and the bank's optimum."""

from math import exp, log

import numpy as np
import pandas as pd

from bankruns.numerics.special import normal_cdf
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._experiments import crisis
from bankruns.papers.ikeda2021._experiments.sampling import (
    Simulation,
    euler_accuracy,
    means,
    samples,
)
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.node import spread_at
from bankruns.papers.ikeda2021._solver.records import Solution
from bankruns.papers.ikeda2021._solver.simulation import respond
from bankruns.papers.ikeda2021._solver.transition import positions_from

_NOISE_OVER_BOUND = (0.99, 0.5, 0.1, 0.01, 0.001)
_SAMPLES_FOR_ERRORS = 20


def unregulated(
    solution: Solution, simulation: Simulation, max_leverage: float
) -> dict[str, pd.DataFrame]:
    """Everything that needs only the one solution. The figures show the first sample."""
    found, sample_means, windows = {}, [], []
    for sample, path in enumerate(samples(solution, simulation)):
        sample_means.append(means(path))
        if sample == 0:
            found["windows"] = crisis.windows(solution, path)
            found["other_windows"] = crisis.other_windows(solution, path)
            found["typical_run"] = crisis.typical_run(path)
            found["optimality"] = optimality(solution, path, max_leverage)
        if sample < _SAMPLES_FOR_ERRORS:
            around = crisis.windows(solution, path, with_deciles=["equity"])
            windows.append(around.assign(sample=sample))
    return found | {
        "window_samples": pd.concat(windows, ignore_index=True),
        "free_means": pd.DataFrame(sample_means),
        "fundamentals": fundamentals(solution),
        "responses": crisis.responses(solution),
        "global_game": global_game(solution),
        "errors": euler_accuracy("no policy", solution, simulation),
    }


def fundamentals(solution: Solution) -> pd.DataFrame:
    """Figure 4: run probabilities as inherited assets, or the inherited rate, leave steady state.

    `before_shock` is that of a run this quarter. `after_shock` is that of a run next quarter, once
    banks have chosen again after a zero shock; it is NaN where even a zero shock brings a run.
    """
    rest = solution.rest
    move, moved = np.repeat(np.linspace(-1, 1, 121), 2), np.tile(["leverage", "rate"], 121)
    assets = rest.assets * (1 + 0.12 * move * (moved == "leverage"))
    rate = rest.rate + 0.012 * move * (moved == "rate")
    starts = positions_from(solution.parameters, 0.0, assets, rest.equity, rate)
    now = respond(solution, np.zeros((len(starts), 1)), starts)
    columns = {
        "moved": moved,
        "value": np.where(moved == "rate", rate, assets / rest.equity),
        "move": move,
        "before_shock": [100 * normal_cdf(threshold) for threshold in starts[:, -1]],
        "after_shock": np.where(now.run, np.nan, 100 * now.run_probability).ravel(),
    }
    return pd.DataFrame(columns)


def global_game(solution: Solution) -> pd.DataFrame:
    """The thresholds at the steady-state balance sheet as the signal noise vanishes."""
    p, rest = solution.parameters, solution.rest
    sigma = eq.return_volatility(p)
    limit = rest.mean_return + sigma * rest.threshold
    noises = [share * eq.noise_bound(p) for share in _NOISE_OVER_BOUND]
    rows = [(noise, *eq.noisy_thresholds(p, rest, noise)) for noise in noises]
    frame = pd.DataFrame([*rows, (0.0, limit, limit)], columns=["noise", "signal", "default"])
    risk = [100 * normal_cdf((default - rest.mean_return) / sigma) for default in frame["default"]]
    return frame.assign(noise_over_bound=[*_NOISE_OVER_BOUND, 0.0], run_probability=risk)


def optimality(solution: Solution, path: History, max_leverage: float) -> pd.DataFrame:
    """How often leverage that meets the first-order condition is not the bank's best choice.

    A price-taking bank's ranking depends only on the spread, hence only on equilibrium leverage.
    """
    p, schedule = solution.parameters, solution.economy.schedule
    leverage = path.leverage
    grid = np.geomspace(max(leverage.min(), 1.02), max(leverage.max(), 1.03), 2000)
    corner_gain, curvature = np.empty((2, len(grid)))
    for i, chosen in enumerate(grid):
        spread = spread_at(schedule, chosen)
        step = exp(1e-3 * log(chosen))
        less, here, more, corner = (
            eq.bank_objective(p, other, spread)
            for other in (chosen / step, chosen, chosen * step, max_leverage)
        )
        corner_gain[i], curvature[i] = corner - here, less + more - 2 * here
    better = np.interp(leverage, grid, corner_gain) > 0
    minimum = np.interp(leverage, grid, curvature) > 0
    failures = {
        f"Leverage of {max_leverage:g} pays more": better,
        "The condition marks a local minimum": minimum,
        f"Leverage exceeds {max_leverage:g}": leverage > max_leverage,
    }
    failures["Any of these"] = np.any(list(failures.values()), axis=0)
    rows = [
        (
            name,
            100 * fails.mean(),
            100 * fails[path.run].mean() if path.run.any() else np.nan,
            leverage[fails].min() if fails.any() else np.nan,
        )
        for name, fails in failures.items()
    ]
    return pd.DataFrame(rows, columns=["case", "all_quarters", "run_quarters", "from_leverage"])
