"""The unregulated economy: Figures 4 to 7, the global game, and the bank's second-order check."""

from math import exp, log

import numpy as np
import pandas as pd

from bankruns.econometrics.events import event_windows, typical_path
from bankruns.numerics.special import normal_cdf
from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._experiments.sampling import (
    Simulation,
    at_rest,
    crises,
    euler_accuracy,
    first_sample,
)
from bankruns.papers.ikeda2021._solver.history import History
from bankruns.papers.ikeda2021._solver.node import spread_at
from bankruns.papers.ikeda2021._solver.records import Solution
from bankruns.papers.ikeda2021._solver.simulation import respond
from bankruns.reporting import profile

_BEFORE, _AFTER = 9, 20
_SERIES = (
    "output", "assets", "consumption", "hours", "tfp", "deposits", "equity", "spread", "leverage",
    "run_probability", "rate",
)  # fmt: skip
_NOISE_OVER_BOUND = (0.99, 0.5, 0.1, 0.01, 0.001)


def unregulated(
    solution: Solution, simulation: Simulation, max_leverage: float
) -> dict[str, pd.DataFrame]:
    """Everything that needs only the one solution and one sample."""
    path = first_sample(solution, simulation)
    return {
        "fundamentals": fundamentals(solution),
        "windows": crisis_windows(solution, path),
        "typical_run": _typical_run(path),
        "responses": responses(solution),
        "global_game": global_game(solution),
        "optimality": optimality(solution, path, max_leverage),
        "errors": euler_accuracy("no policy", solution, simulation),
    }


def fundamentals(solution: Solution) -> pd.DataFrame:
    """Figure 4: run probabilities as inherited assets, or the inherited rate, leave steady state.

    `before_shock` is that of a run this quarter. `after_shock` is that of a run next quarter, once
    banks have chosen again after a zero shock; it is NaN where even a zero shock brings a run.
    """
    p, rest = solution.parameters, solution.rest
    rows = []
    for move in np.linspace(-1, 1, 121):
        assets, rate = rest.assets * (1 + 0.12 * move), rest.rate + 0.012 * move
        for name, value, past in (
            ("leverage", assets / rest.equity, (assets, rest.equity, rest.rate)),
            ("rate", rate, (rest.assets, rest.equity, rate)),
        ):
            start = eq.position(p, 0.0, *past)
            now = respond(solution, [0.0], start)
            after = np.nan if now.run[0] else now.run_probability[0]
            rows.append((name, value, move, 100 * normal_cdf(start.threshold), 100 * after))
    return pd.DataFrame(rows, columns=["moved", "value", "move", "before_shock", "after_shock"])


def crisis_windows(solution: Solution, path: History) -> pd.DataFrame:
    """Figures 5 and 6: the mean and the outer deciles of each series around crises, in levels."""
    events, rest, frames = crises(path), at_rest(solution), []
    for name in _SERIES:
        series = getattr(path, name)
        windows = event_windows(series, events, _BEFORE, _AFTER)
        if not (count := len(windows)):
            windows = np.full((1, _BEFORE + _AFTER + 1), np.nan)
        low, high = np.percentile(windows, [10, 90], axis=0)
        columns = {"series": name, "quarter": np.arange(-_BEFORE, _AFTER + 1), "crises": count}
        around = {"mean": windows.mean(axis=0), "p10": low, "p90": high}
        levels = {"sample_mean": series.mean(), "rest": getattr(rest, name)[0]}
        frames.append(pd.DataFrame(columns | around | levels))
    return pd.concat(frames, ignore_index=True)


def _typical_run(path: History) -> pd.DataFrame:
    around = crises(path), profile.BEFORE, profile.AFTER
    output = typical_path(path.output, *around, relative=True)
    return pd.DataFrame({"output": output, "leverage": typical_path(path.leverage, *around)})


def responses(solution: Solution) -> pd.DataFrame:
    """Figure 7: percent changes after a shock on either side of the run threshold, at quarter 0."""
    p, rest = solution.parameters, at_rest(solution)
    shocks = np.zeros(_AFTER + 2)
    ratios = {}
    for case, nudge in (("run", -1e-9), ("no run", 1e-9)):
        shocks[1] = solution.rest.threshold + nudge
        path = respond(solution, shocks)
        ratios[case] = (path.output / rest.output, path.assets / rest.assets)
    # Without banks investment is alpha beta times output, so the two move in proportion.
    log_output = np.zeros_like(shocks)
    for t in range(1, len(shocks)):
        log_output[t] = eq.tfp_elasticity(p) * (path.tfp[t] + p.alpha * log_output[t - 1])
    ratios["no banks"] = (np.exp(log_output), np.exp(log_output))
    frames = []
    for case, (output, investment) in ratios.items():
        hours = eq.hours(p, output * rest.output) / rest.hours
        changes = pd.DataFrame({"output": output, "investment": investment, "hours": hours})
        frames.append((100 * (changes - 1)).assign(case=case, quarter=changes.index - 1))
    return pd.concat(frames, ignore_index=True)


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
