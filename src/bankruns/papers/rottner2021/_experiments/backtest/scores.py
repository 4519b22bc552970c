"""The forecasts set against what happened."""

from typing import Any

import numpy as np
import pandas as pd

from bankruns.econometrics.forecast_scores import mean_and_hac_error, pinball_loss
from bankruns.papers.rottner2021._experiments import provenance
from bankruns.papers.rottner2021._experiments.backtest.origins import Backtest, history
from bankruns.papers.rottner2021._experiments.lean_filter import risk_path
from bankruns.papers.rottner2021._experiments.observed import centred
from bankruns.papers.rottner2021.solve import Solution

_HINDSIGHT_PARTICLES = 10  # Times those of an origin.


def summarise(
    parts: list[pd.DataFrame],
    solution: Solution,
    gdp: pd.DataFrame,
    leverage: pd.DataFrame,
    macro: pd.DataFrame,
    settings: Backtest,
    early_until: str | None,
    files: dict[str, str],
    us_gdp: bool | None,
) -> dict[str, Any]:
    """All forecasts, their scores, and the run risk with the data scaled on the whole sample."""
    forecasts = pd.concat(parts).sort_values("origin", kind="stable", ignore_index=True)
    periods = {"all": forecasts}
    if early_until and forecasts["origin"].min() < early_until < forecasts["origin"].max():
        periods[f"to {early_until}"] = forecasts[forecasts["origin"] <= early_until]
    scores = pd.concat({name: score(rows) for name, rows in periods.items()}, names=["origins"])

    whole = history(gdp, leverage, gdp["quarter"].iloc[-1], settings)
    data, _, variance = centred(whole)
    hindsight = risk_path(
        solution, data, np.sqrt(settings.measurement_error * variance),
        _HINDSIGHT_PARTICLES * settings.particles, np.random.default_rng(settings.seed),
    )  # fmt: skip
    facts = provenance.describe(whole, list(whole.columns), leverage, macro, files, us_gdp)
    return {"forecasts": forecasts, "scores": scores, "hindsight": hindsight, "facts": facts}


def score(forecasts: pd.DataFrame) -> pd.DataFrame:
    """By horizon and forecaster: mean scores, and the model's gain over each, with HAC errors."""
    outcome = forecasts["outcome"]
    is_scored = outcome.notna() & forecasts["q05"].notna()
    each = forecasts.assign(
        pinball=pinball_loss(outcome, forecasts["q05"], 0.05),
        below_q05=(100 * (outcome < forecasts["q05"])).where(is_scored),
        inside_90=(100 * outcome.between(forecasts["q05"], forecasts["q95"])).where(is_scored),
    ).set_index("origin")
    rows = {}
    for horizon, together in each.groupby("horizon"):
        model = together[together["forecaster"] == "model"]
        for name, own in together.groupby("forecaster", sort=False):
            row = {"scored": own["pinball"].count()} | own[
                ["log_score", "pinball"]
            ].mean().to_dict()
            series = {
                "log_score_gain": model["log_score"] - own["log_score"],
                "pinball_gain": own["pinball"] - model["pinball"],
            }
            series = {} if name == "model" else series
            for key, values in (series | dict(own[["below_q05", "inside_90"]])).items():
                row[key], row[f"{key}_error"] = mean_and_hac_error(values, horizon)
            rows[horizon, name] = row
    return pd.DataFrame(
        rows.values(), pd.MultiIndex.from_tuples(rows, names=["horizon", "forecaster"])
    )
