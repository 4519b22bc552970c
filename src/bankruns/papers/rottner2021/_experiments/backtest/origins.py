"""The data as they stood at each origin, and the forecasts made from them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import InputError
from bankruns.numerics.progress import track
from bankruns.papers.rottner2021._experiments.backtest import forecasters
from bankruns.papers.rottner2021._experiments.data import align, column
from bankruns.papers.rottner2021._experiments.real_time import growth_ahead
from bankruns.papers.rottner2021.solve import Solution

_SHORTEST_HISTORY = 28


class Backtest(NamedTuple):
    """As in the config. `scale` is that of `data.leverage`."""

    first: str
    missing: list[str]
    measurement_error: float
    particles: int
    paths: int
    seed: int
    scale: Mapping[str, Any]


def history(
    gdp: pd.DataFrame, leverage: pd.DataFrame, origin: str, settings: Backtest
) -> pd.DataFrame:
    """Growth and leverage up to `origin`. A stand-in for leverage is rescaled on that span too."""
    ratio, scale = column(leverage, "raw").loc[:origin], settings.scale
    if "rescaled" in leverage["source"].iloc[0]:
        base = ratio.loc[scale["first"] : scale["last"]]
        ratio = scale["mean"] + scale["sd"] * (ratio - base.mean()) / base.std()
    series = {"growth": column(gdp, "growth").loc[:origin], "leverage": ratio}
    kept = {name: values.drop(settings.missing, errors="ignore") for name, values in series.items()}
    first = max(
        settings.first, min(values.first_valid_index() or origin for values in kept.values())
    )
    return align(kept, first, origin, "backtest")


def forecast_origins(
    solution: Solution,
    gdp: pd.DataFrame,
    leverage: pd.DataFrame,
    settings: Backtest,
    first: str,
    last: str | None,
    every: int,
    part: int = 0,
    parts: int = 1,
) -> pd.DataFrame:
    """A row for each origin, forecaster and horizon, for every `parts`-th of the origins.

    Each origin has a seed of its own. Only `outcome` and `log_score` use later data.
    """
    growth = column(gdp, "growth")
    growth = growth.mask(growth.index.isin(settings.missing))
    outcomes = {horizon: growth_ahead(growth, horizon) for horizon in forecasters.HORIZONS}
    rows = []
    origins = _origins(growth, column(leverage, "raw"), settings.first, first, last)[::every]
    for origin in track(origins[part::parts], "origins"):
        known = history(gdp, leverage, origin, settings)
        rng = np.random.default_rng([settings.seed, int(origin[:4]), int(origin[-1])])
        forecasts, risk = forecasters.from_model(
            solution, known, settings.measurement_error, settings.particles, settings.paths, rng
        )
        for (name, horizon), forecast in (forecasts | forecasters.from_regressions(known)).items():
            outcome = outcomes[horizon][origin]
            rows.append(
                {"origin": origin, "forecaster": name, "horizon": horizon}
                | {"q05": forecast.q05, "q50": forecast.q50, "q95": forecast.q95}
                | (risk if name == "model" else {})
                | {"outcome": outcome, "log_score": forecast.log_density(outcome)}
            )
    return pd.DataFrame(rows)


def _origins(
    growth: pd.Series, leverage: pd.Series, start: str, first: str, last: str | None
) -> list[str]:
    """The quarters from `first` to `last` by which both series have been seen for long enough."""
    shared = growth.notna() & growth.index.isin(leverage.index) & (growth.index >= start)
    origins = growth[shared.cumsum() >= _SHORTEST_HISTORY].loc[first:last].index
    if origins.empty:
        raise InputError(
            f"backtest.origins: no quarter from {first} to {last or 'the end of the data'} follows "
            f"{_SHORTEST_HISTORY} that have both growth and leverage; from {start} on the data "
            f"have {shared.sum()} such quarters"
        )
    return list(origins)
