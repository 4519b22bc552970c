"""The numbers behind Figures 1 to 4, A1 and A2."""

import numpy as np
import pandas as pd

from bankruns.papers.gkp2020._experiments.units import path_frame, stacked, statistics
from bankruns.papers.gkp2020._solver import forecasts
from bankruns.papers.gkp2020._solver.paths import RUN_PERIOD, follow, threshold_shock
from bankruns.papers.gkp2020._solver.quarter import RECORD, Quarters
from bankruns.papers.gkp2020._solver.single_bank import Bank
from bankruns.papers.gkp2020._solver.transition import Date, stationary
from bankruns.papers.gkp2020.equations import State
from bankruns.papers.gkp2020.solve import Solution, solve

_LENGTH = 60


def other_economies(baseline: Solution) -> dict[str, Solution]:
    """The same parameters with flexible prices, and without financial frictions."""
    p, solver, variant = baseline.parameters, baseline.solver, baseline.variant
    return {
        "flexible": solve(p, solver, variant=variant._replace(flexible_prices=True)),
        "frictionless": solve(p, solver, variant=variant._replace(frictionless=True)),
    }


def responses(
    baseline: Solution, flexible: Solution, frictionless: Solution
) -> dict[str, pd.DataFrame]:
    """Paths, the risk-adjusted steady state, and a single bank's choices.

    Experiments that need a run are left out if no shocks within reach make one possible.
    """
    p, grid = baseline.parameters, baseline.grid
    date, flexible_date = stationary(baseline), stationary(flexible)
    rest, flexible_rest = date.quarter(baseline.rest), flexible_date.quarter(flexible.rest)
    free = stationary(frictionless)
    paths = {
        "shock": follow([date], rest, [-p.sigma_xi], _LENGTH),
        "shock_frictionless": follow(
            [free], free.quarter(frictionless.rest), [-p.sigma_xi], _LENGTH
        ),
    }
    states = {"rest": rest}
    extra: dict[str, pd.DataFrame] = {}
    if (shock := threshold_shock(date, rest)) is not None:
        shocks = [shock] * RUN_PERIOD
        for name, run_at in (("run", RUN_PERIOD), ("no_run", None)):
            paths[name] = follow([date], rest, shocks, _LENGTH, run_at)
            paths[f"{name}_flexible"] = follow(
                [flexible_date], flexible_rest, shocks, _LENGTH, run_at
            )
        states["before_run"] = paths["run"][RUN_PERIOD - 1]
        run = State(*(paths["run"][RUN_PERIOD][name] for name in State._fields))
        for name, solution in (("panic", baseline), ("panic_flexible", flexible)):
            paths[name], extra[name] = _price_in_a_panic(solution, run)
        tables = forecasts.spreads(grid, [date])
        for name in ("run", "no_run"):
            extra[name] = pd.DataFrame({"spread": forecasts.along(grid, tables, paths[name])[:, 0]})
    frames = [
        path_frame(name, p, path).assign(**extra.get(name, {})) for name, path in paths.items()
    ]
    choices = [_choices(date, quarter).assign(state=name) for name, quarter in states.items()]
    return {
        "paths": stacked(frames, paths.values()),
        "rest": statistics({name: rest[name] for name in RECORD.names or ()}),
        "choices": pd.concat(choices, ignore_index=True),
    }


def _price_in_a_panic(solution: Solution, run: State) -> tuple[Quarters, pd.DataFrame]:
    """Rest, a run in period 1 and the recovery, with the parts of Q in % of its resting value."""
    date = stationary(solution)
    rest = np.array([date.quarter(solution.rest)], dtype=RECORD)
    path = np.concatenate([rest, follow([date], date.quarter(run), [], _LENGTH - 1)])
    at_beta, at_lambda = forecasts.present_values(solution, path)
    parts = pd.DataFrame(
        {
            "dividend_part": at_beta,
            "real_rate_part": at_lambda - at_beta,
            "excess_return_part": path["price"] - at_lambda,
        }
    )
    return path, 100 * (parts - parts.iloc[0]) / path["price"][0]


def _choices(date: Date, quarter: np.void) -> pd.DataFrame:
    """One bank's objective and default thresholds (xi' - 1, in %) against its own leverage."""
    aggregate = float(quarter["leverage"])
    leverage = np.union1d(np.geomspace(1, 12 * aggregate, 300), [aggregate])
    bank = Bank(date.model, np.array([quarter] * len(leverage), dtype=RECORD))
    return pd.DataFrame(
        {
            "leverage": leverage,
            "aggregate": aggregate,
            "value": bank.value(leverage),
            "divertible": date.model.p.theta * leverage,
            "insolvency_threshold": 100 * (bank.threshold(leverage, sunspot=False) - 1),
            "run_threshold": 100 * (bank.threshold(leverage, sunspot=True) - 1),
        }
    )
