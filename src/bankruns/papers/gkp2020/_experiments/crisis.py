"""The crisis of 2008, from rest (Figure 5) and after a boom in beliefs (Figures 6 to 8)."""

from collections.abc import Sequence
from functools import partial

import numpy as np
import pandas as pd

from bankruns.papers.gkp2020._experiments.data import year_ahead
from bankruns.papers.gkp2020._experiments.units import equation_errors, path_frame, stacked
from bankruns.papers.gkp2020._results.calendar import BASE, QUARTERS, RUN
from bankruns.papers.gkp2020._solver import forecasts
from bankruns.papers.gkp2020._solver.beliefs import beliefs
from bankruns.papers.gkp2020._solver.future import run_threshold
from bankruns.papers.gkp2020._solver.news import news_dates
from bankruns.papers.gkp2020._solver.paths import follow, innovation_where
from bankruns.papers.gkp2020._solver.quarter import Quarters
from bankruns.papers.gkp2020._solver.transition import REACH, Date, sheet_of, states_of
from bankruns.papers.gkp2020.solve import Solution

_LENGTH = len(QUARTERS) - 1


def crisis(
    baseline: Solution, series: pd.DataFrame, printed_shocks: dict[str, list[float]]
) -> dict[str, pd.DataFrame]:
    """Paths named `<history>_<experiment>`, the beliefs, and equation errors under those beliefs.

    The history is `rest` or `boom`. The experiment is `calm` (no shock), `printed` (the paper's
    shocks), or `run` and `no_run` (shocks fitted to investment), which may not exist. `headers`
    has the headers of Figures 5 and 7 under other readings.
    """
    p, grid = baseline.parameters, baseline.grid
    news = news_dates(baseline)
    tables = forecasts.spreads(grid, news)
    rest = news[-1].quarter(baseline.rest)
    observed = series["investment"].to_numpy()[BASE + 1 : RUN]
    frames, paths, readings = [], {}, []
    every_path: list[Quarters] = []
    for history, first in (("rest", -1), ("boom", 0)):
        dates = news[first:]
        paths = {
            "calm": follow(dates, rest, [], _LENGTH),
            "printed": recession(dates, rest, printed_shocks[history]),
            **_fitted_crisis(dates, rest, observed),
        }
        every_path += paths.values()
        other = _other_readings(dates, paths["printed"], series)
        readings.append(other.assign(history=history))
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
        "paths": stacked(frames, every_path),
        "headers": pd.concat(readings, ignore_index=True),
        "beliefs": pd.DataFrame(beliefs(p)._asdict()),
        "errors": equation_errors("news", news[0].model, np.concatenate(visited)),
    }


def recession(dates: Sequence[Date], rest: np.void, innovations: Sequence[float]) -> Quarters:
    """The path with no shock up to 2007Q3 and the given ones after it."""
    return follow(dates, rest, [0.0] * BASE + list(innovations))


def _other_readings(dates: Sequence[Date], printed: Quarters, series: pd.DataFrame) -> pd.DataFrame:
    """The shocks that each measure of investment calls for, and other thresholds, all in %.

    The thresholds follow the `printed` path, but a run brings the prices that hold without news.
    """
    p, variant, stationary = dates[-1].model.p, dates[-1].model.variant, dates[-1].functions
    before = printed[BASE:RUN]
    quality = [
        run_threshold(p.sigma, variant.insolvency_at_entry, stationary, sheet_of(quarter))
        for quarter in before
    ]
    thresholds = np.array(quality) - 1 - p.rho_xi * (before["xi"] - 1)
    readings = pd.DataFrame(
        {"period": np.arange(BASE + 1, RUN + 1), "threshold_without_news": 100 * thresholds}
    )
    for name in ("deflated", "chained"):
        observed = series[f"{name}_investment"].to_numpy()[BASE + 1 : RUN]
        shocks = _fitted_shocks(dates, printed[BASE], observed)[0]
        readings[f"shock_{name}"] = 100 * pd.Series(shocks, dtype=float)
    return readings


def _fitted_shocks(
    dates: Sequence[Date], base: np.void, observed: Sequence[float]
) -> tuple[list[float], np.void]:
    """The innovations after the quarter `base` that match investment, for as long as some do.

    Also returns the last quarter that they reach.
    """
    sd, last = dates[0].model.p.sigma_xi, base
    innovations: list[float] = []

    def gap(date: Date, last: np.void, target: float, innovation: float) -> float:
        investment = date.quarter(date.after(last, innovation))["investment"]
        return float(np.log(investment / base["investment"]) - target / 100)

    for period, target in enumerate(observed, start=BASE):
        date = dates[min(period, len(dates) - 1)]
        found = innovation_where(partial(gap, date, last, target), sd, "gkp2020, shocks of 2008")
        if found is None:
            break
        innovations.append(found)
        last = date.quarter(date.after(last, found))
    return innovations, last


def _fitted_crisis(
    dates: Sequence[Date], rest: np.void, observed: Sequence[float]
) -> dict[str, Quarters]:
    """Match investment up to 2008Q3, then add the least shock that makes a run possible."""
    shocks, last = _fitted_shocks(dates, recession(dates, rest, [])[-1], observed)
    if len(shocks) < len(observed):
        return {}
    innovations = [0.0] * BASE + shocks
    if (threshold := float(last["run_threshold"])) < -REACH * dates[0].model.p.sigma_xi:
        return {"no_run": follow(dates, rest, innovations, _LENGTH)}
    innovations.append(min(threshold, 0.0))
    return {
        "run": follow(dates, rest, innovations, _LENGTH, RUN),
        "no_run": follow(dates, rest, innovations, _LENGTH),
    }
