"""The decision rules and the accuracy of the paper's algorithm (Appendix B.2)."""

import pandas as pd

from bankruns.papers._shared.long_run import batch_error, batch_slices
from bankruns.papers.ikeda2021._claims.sampled import Findings, with_error
from bankruns.papers.ikeda2021._results.summaries import select
from bankruns.reporting.claims import computed, if_defined

_PAPERS = "parameterised_expectations"


def appendix(solvers: pd.DataFrame, euler: pd.DataFrame) -> Findings:
    chosen, papers = solvers[solvers["chosen"]].iloc[0], select(solvers, method=_PAPERS).iloc[0]
    findings = {
        f"fig10.{name}": computed(chosen[name])
        for name in ("run_threshold", "zero_profit_threshold")
    }
    logs = select(euler, method=_PAPERS)["trapezoid"]
    batches = [logs.iloc[part] for part in batch_slices(len(logs))]
    # The spread of a maximum hardly shrinks with the sample, so the batches' own stands for it.
    errors = {
        "mean": batch_error([batch.mean() for batch in batches]),
        "max": pd.Series([batch.max() for batch in batches]).std(),
    }
    for name, error in errors.items():
        note = (
            "By the paper's algorithm, measured with its trapezoid rule. Against an exact "
            f"expectation it is {papers[f'exact_{name}']:.2f}."
        )
        finding = if_defined(papers[f"trapezoid_{name}"], papers["reason"], note)
        findings[f"fig11.euler_error.{name}"] = with_error(finding, error)
    fit = if_defined(papers["r_squared"], papers["reason"])
    return findings | {"appb.r_squared": with_error(fit, papers["r_squared_error"])}
