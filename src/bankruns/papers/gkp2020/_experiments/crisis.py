"""The crisis of 2008, from rest (Figure 5) and after a boom in beliefs (Figures 6 to 8)."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from bankruns.papers.gkp2020._experiments.data import year_ahead
from bankruns.papers.gkp2020._experiments.units import equation_errors, path_frame
from bankruns.papers.gkp2020._results.calendar import BASE, QUARTERS, RUN
from bankruns.papers.gkp2020._solver import forecasts
from bankruns.papers.gkp2020._solver.beliefs import beliefs
from bankruns.papers.gkp2020._solver.news import news_dates
from bankruns.papers.gkp2020._solver.paths import follow, innovation_where
from bankruns.papers.gkp2020._solver.quarter import Quarters
from bankruns.papers.gkp2020._solver.transition import REACH, Date, states_of
from bankruns.papers.gkp2020.solve import Solution

_LENGTH = len(QUARTERS) - 1


def crisis(
    baseline: Solution, series: pd.DataFrame, printed_shocks: dict[str, list[float]]
) -> dict[str, pd.DataFrame]:
    """Paths named `<history>_<experiment>`, the beliefs, and equation errors under those beliefs.

    The history is `rest` or `boom`. The experiment is `calm` (no shock), `printed` (the paper's
    shocks), or `run` and `no_run` (shocks fitted to investment), which may not exist.
    """
    p, grid = baseline.parameters, baseline.grid
    news = news_dates(baseline)
    tables = forecasts.spreads(grid, news)
    rest = news[-1].quarter(baseline.rest)
    observed = series["investment"].to_numpy()[BASE + 1 : RUN]
    frames, paths = [], {}
    for history, first in (("rest", -1), ("boom", 0)):
        dates = news[first:]
        paths = {
            "calm": follow(dates, rest, [], _LENGTH),
            "printed": recession(dates, rest, printed_shocks[history]),
            **_fitted_crisis(dates, rest, observed),
        }
        for name, path in paths.items():
            frame = path_frame(f"{history}_{name}", p, path).assign(quarter=QUARTERS[: len(path)])
            frame["spread"], forecast = forecasts.along(grid, tables[first:], path).T
            frames.append(frame.assign(forecast_error=year_ahead(frame["spread"]) - forecast))
    visited = [
        date.interpolated(states_of(path[period : period + 1]))
        for path in paths.values()
        for period, date in enumerate(news[: len(path) - 1], start=1)
    ]
    return {
        "paths": pd.concat(frames, ignore_index=True),
        "beliefs": pd.DataFrame(beliefs(p)._asdict()),
        "errors": equation_errors("news", news[0].model, np.concatenate(visited)),
    }


def recession(dates: Sequence[Date], rest: np.void, innovations: Sequence[float]) -> Quarters:
    """The path with no shock up to 2007Q3 and the given ones after it."""
    return follow(dates, rest, [0.0] * BASE + list(innovations))


def _fitted_crisis(
    dates: Sequence[Date], rest: np.void, observed: Sequence[float]
) -> dict[str, Quarters]:
    """Match investment up to 2008Q3, then add the least shock that makes a run possible."""
    base = last = recession(dates, rest, [])[-1]
    sd, innovations = dates[0].model.p.sigma_xi, [0.0] * BASE

    def gap(date: Date, last: np.void, target: float, innovation: float) -> float:
        investment = date.quarter(date.after(last, innovation))["investment"]
        return float(np.log(investment / base["investment"]) - target / 100)

    for target in observed:
        date = dates[min(len(innovations), len(dates) - 1)]
        found = innovation_where(partial(gap, date, last, target), sd, "gkp2020, shocks of 2008")
        if found is None:
            return {}
        innovations.append(found)
        last = date.quarter(date.after(last, found))
    if (threshold := float(last["run_threshold"])) < -REACH * sd:
        return {"no_run": follow(dates, rest, innovations, _LENGTH)}
    innovations.append(min(threshold, 0.0))
    return {
        "run": follow(dates, rest, innovations, _LENGTH, RUN),
        "no_run": follow(dates, rest, innovations, _LENGTH),
    }
