"""Run risk over all the data there is. This goes beyond the paper, whose sample ends in 2014."""

import logging
from math import nan
from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from bankruns.papers.rottner2021._experiments import provenance
from bankruns.papers.rottner2021._experiments.data import align, column
from bankruns.papers.rottner2021._experiments.growth_at_risk import predict, year_ahead_growth
from bankruns.papers.rottner2021._experiments.observed import centred
from bankruns.papers.rottner2021._experiments.real_time import LEVELS, regression_quantiles
from bankruns.papers.rottner2021._experiments.state_space import Filter, run_filter
from bankruns.papers.rottner2021.solve import Solution

_THIN_SHARE = 0.01
_RULED_OUT = 0.001  # A run probability whose whole band lies below this.

_log = logging.getLogger(__name__)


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
    macro: pd.DataFrame | None = None,
    files: dict[str, str] | None = None,
    us_gdp: bool | None = None,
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

    data, _, variance = centred(sample)
    variance = (variance * pd.Series(error_scale) ** 2)[observables]
    risk = run_filter(solution, data, variance, settings, rng, largest_surprise=largest_surprise)

    used = sample.mask(risk["rejected"], axis=0)
    seen = used[observables].notna()
    risk["observed"] = [" ".join(seen.columns[row]) or "none" for row in seen.to_numpy()]
    risk["flag"] = _flags(risk, missing, settings.particles)
    risk = risk.join(
        [
            _with_hindsight(used, risk["observed"], observables),
            _without_hindsight(sample, observables).add_suffix("_real_time"),
            data[observables].mask(risk["rejected"], axis=0).add_suffix("_data"),
        ]
    )

    facts = provenance.describe(sample, observables, leverage, macro, files or {}, us_gdp)
    if len(surprises := risk.index[risk["flag"] == "run ruled out"]):
        facts["caveats"].append(
            f"The filter reads a run in {', '.join(surprises)}, which the model had ruled out a "
            "quarter before. It may just be a slump that the model cannot otherwise explain."
        )
        _log.warning("%s", facts["caveats"][-1])
    facts["ends"] = {name: sample[name].last_valid_index() for name in observables}
    facts["variance"] = variance.to_dict()
    return {"risk": risk, "facts": facts}


def _flags(risk: pd.DataFrame, missing: list[str], particles: int) -> np.ndarray:
    was_ruled_out = risk["run_probability_high"].shift() < _RULED_OUT
    flags = {
        "set missing": risk.index.isin(missing),
        "unexplained": risk["rejected"],
        "run ruled out": (risk["run_weight"] > 0.5) & was_ruled_out,
        "few particles": risk["effective_size"] < _THIN_SHARE * particles,
    }
    return np.select(list(flags.values()), list(flags), "")


def _with_hindsight(used: pd.DataFrame, seen: pd.Series, observables: list[str]) -> pd.DataFrame:
    """Regressions on the whole sample, one for each set of series that some quarter has."""
    outcome, quantiles = year_ahead_growth(used["growth"]), []
    for names, rows in seen.groupby(seen):
        regressors = used[[name for name in observables if name in names.split()]]
        quantiles.append(predict(outcome, regressors, nan).loc[rows.index])
    return pd.concat(quantiles)


def _without_hindsight(sample: pd.DataFrame, observables: list[str]) -> pd.DataFrame:
    rows = [regression_quantiles(sample.loc[:end], observables, 4) for end in sample.index]
    return pd.DataFrame(rows, sample.index, list(LEVELS))[["q05", "q50", "q95"]]
