"""The numbers behind Figures 1 to 4, A1 and A2."""

import logging

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError
from bankruns.papers.gkp2020._experiments.units import path_frame, stacked, statistics
from bankruns.papers.gkp2020._solver import forecasts
from bankruns.papers.gkp2020._solver.paths import RUN_PERIOD, follow, threshold_shock
from bankruns.papers.gkp2020._solver.quarter import RECORD, Quarters
from bankruns.papers.gkp2020._solver.single_bank import Bank
from bankruns.papers.gkp2020._solver.transition import Date, stationary
from bankruns.papers.gkp2020.equations import State
from bankruns.papers.gkp2020.solve import Solution, solve

_LENGTH = 60
_log = logging.getLogger("bankruns")


def other_economies(baseline: Solution) -> dict[str, Solution | str]:
    """The same parameters with flexible prices, and without financial frictions.

    If the first is not solved, the reason takes its place, so that the rest can be built.
    """
    p, solver, variant = baseline.parameters, baseline.solver, baseline.variant
    flexible: Solution | str
    try:
        flexible = solve(p, solver, variant=variant._replace(flexible_prices=True))
    except ConvergenceError as error:
        flexible = str(error)
        _log.warning("warning: %s; Figures 3 and 4 are left out", error)
    return {
        "flexible": flexible,
        "frictionless": solve(p, solver, variant=variant._replace(frictionless=True)),
    }


def responses(
    baseline: Solution, flexible: Solution | str, frictionless: Solution
) -> dict[str, pd.DataFrame]:
    """Paths, the risk-adjusted steady state, and a single bank's choices.

    Experiments that need a run are left out if no shocks within reach make one possible.
    """
    p, grid = baseline.parameters, baseline.grid
    date, free = stationary(baseline), stationary(frictionless)
    rest = date.quarter(baseline.rest)
    paths = {
        "shock": follow([date], rest, [-p.sigma_xi], _LENGTH),
        "shock_frictionless": follow(
            [free], free.quarter(frictionless.rest), [-p.sigma_xi], _LENGTH
        ),
    }
    states = {"rest": rest}
    extra: dict[str, pd.DataFrame] = {}
    if (shock := threshold_shock(date, rest)) is not None:
        economies = {"": baseline} | ({} if isinstance(flexible, str) else {"_flexible": flexible})
        dates = {suffix: stationary(economy) for suffix, economy in economies.items()}
        for name, run_at in (("run", RUN_PERIOD), ("no_run", None)):
            for suffix, economy in economies.items():
                start = dates[suffix].quarter(economy.rest)
                paths[name + suffix] = follow(
                    [dates[suffix]], start, [shock] * RUN_PERIOD, _LENGTH, run_at
                )
        states["before_run"] = paths["run"][RUN_PERIOD - 1]
        run = State(*(paths["run"][RUN_PERIOD][name] for name in State._fields))
        for suffix, economy in economies.items():
            paths["panic" + suffix], extra["panic" + suffix] = _price_in_a_panic(economy, run)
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
