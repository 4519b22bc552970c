"""Run risk over all the data there is. This goes beyond the paper, whose sample ends in 2014."""

from math import nan
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.papers.rottner2021._experiments.data import align, column, is_off_scale
from bankruns.papers.rottner2021._experiments.growth_at_risk import predict, year_ahead_growth
from bankruns.papers.rottner2021._experiments.state_space import Filter, run_filter
from bankruns.papers.rottner2021.solve import Solution

_GROSS_OUTLIER = 6.0  # Interquartile ranges from the median; 2008Q4 is at 4 and 2020Q2 at 15.
_THIN_SHARE = 0.01


def run_risk(
    solution: Solution,
    gdp: pd.DataFrame,
    leverage: pd.DataFrame | None,
    baa_spread: pd.DataFrame | None,
    first: str | None,
    last: str | None,
    missing: list[str],
    observables: list[str],
    error_scale: dict[str, float],
    largest_surprise: float,
    settings: Filter,
    rng: Generator,
) -> dict[str, Any]:
    """Filtered run probabilities and growth quantiles by quarter, and what they rest on."""
    series = {"growth": column(gdp, "growth")}
    for name, frame in (("leverage", leverage), ("spread", baa_spread)):
        if frame is not None:
            series[name] = column(frame, name)
    spans = [series[name].dropna().index for name in observables]
    first, last = first or max(s.min() for s in spans), last or max(s.max() for s in spans)
    first = max(first, min(s.min() for s in spans))
    kept = {name: values.drop(missing, errors="ignore") for name, values in series.items()}
    sample = align(kept, first, last, "run_risk")

    # One wild quarter must not set the trend, or the measurement error, of all the others.
    spread = sample.quantile(0.75) - sample.quantile(0.25)
    ordinary = sample.mask(
        ((sample - sample.median()).abs() > _GROSS_OUTLIER * spread) & (spread > 0)
    )
    data = sample.assign(growth=sample["growth"] - ordinary["growth"].mean())[observables]
    variance = (ordinary.var() * pd.Series(error_scale) ** 2)[observables]
    risk = run_filter(solution, data, variance, settings, rng, largest_surprise=largest_surprise)

    used = sample.mask(risk["rejected"], axis=0)
    seen = used[observables].notna()
    risk["observed"] = [" ".join(seen.columns[row]) or "none" for row in seen.to_numpy()]
    risk["flag"] = np.select(
        [
            risk.index.isin(missing),
            risk["rejected"],
            risk["effective_size"] < _THIN_SHARE * settings.particles,
        ],
        ["set missing", "unexplained", "few particles"],
        "",
    )
    outcome, quantiles = year_ahead_growth(used["growth"]), []
    for names, rows in risk.groupby("observed"):
        regressors = used[[name for name in observables if name in names.split()]]
        quantiles.append(predict(outcome, regressors, nan).loc[rows.index])
    facts = {
        "proxy": leverage is not None and bool(leverage["proxy"].any()),
        "off_scale": leverage is not None and is_off_scale(sample["leverage"]),
        "source": "" if leverage is None else str(leverage["source"].iloc[0]),
        "ends": {name: sample[name].last_valid_index() for name in observables},
    }
    return {"risk": risk.join(pd.concat(quantiles)), "facts": facts}
