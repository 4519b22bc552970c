"""Our value for each published claim."""

from typing import Any

import pandas as pd

from bankruns.papers.rottner2021._claims.crisis import filter_claims
from bankruns.papers.rottner2021._claims.data import data_claims, quantile_claims
from bankruns.papers.rottner2021._claims.long_run import moment_claims
from bankruns.papers.rottner2021._claims.mechanism import mechanism_claims
from bankruns.papers.rottner2021._claims.typical_run import typical_run
from bankruns.papers.rottner2021._results.remarks import slack_remark
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.reporting.claims import Finding, with_errors


def claims(
    parameters: Parameters,
    moments: pd.DataFrame,
    steady: pd.DataFrame,
    window: pd.DataFrame,
    runs: pd.DataFrame,
    frontier: pd.DataFrame,
    responses: dict[str, float],
    run_risk: dict[str, Any],
    facts: dict[str, Any],
    filtered: pd.DataFrame,
    forecast: dict[str, Any],
    paper_filters: pd.DataFrame,
    quantiles: pd.DataFrame,
    batch_moments: pd.DataFrame,
    batch_window: pd.DataFrame,
    repeats: pd.DataFrame,
    repeat_facts: dict[str, Any],
) -> dict[str, Finding]:
    """A finding for every claim."""
    rest = steady.loc["baseline_risky"]

    def simulated(
        table: pd.DataFrame, around: pd.DataFrame, each: pd.DataFrame
    ) -> dict[str, Finding]:
        typical = typical_run(table.loc["baseline"], around, each, rest)
        return moment_claims(parameters, table, steady) | typical

    # A count of runs in a batch is put on the scale of the whole simulation.
    numbers = batch_window.index.unique("batch")
    scaled = batch_moments.assign(runs=batch_moments["runs"] * len(numbers))
    batches = [
        simulated(scaled.loc[i], batch_window.loc[i], runs[runs["batch"] == i]) for i in numbers
    ]
    slack = slack_remark(moments.loc["baseline"])
    return (
        with_errors(simulated(moments, window, runs), batches)
        | mechanism_claims(frontier, responses, run_risk)
        | data_claims(facts)
        | filter_claims(
            filtered, forecast, paper_filters, repeats, repeat_facts, rest["premium"], slack, facts
        )
        | quantile_claims(quantiles, facts)
    )
