"""A finding for each published result."""

import pandas as pd

from bankruns.papers.ikeda2021._claims import banks, credit, crisis, solvers
from bankruns.papers.ikeda2021._claims import policy as restrictions
from bankruns.papers.ikeda2021._results.fall_in_runs import FallInRuns
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.reporting.claims import Finding

_PAPERS_POLICY = {"tau": 0.025, "cap": 15.0}


def claims(
    parameters: Parameters, policy: dict[str, float], **frames: pd.DataFrame
) -> dict[str, Finding]:
    changed = [name for name, value in _PAPERS_POLICY.items() if policy[name] != value]
    notice = f"At your own {' and '.join(changed)}." if changed else ""
    cap_note = FallInRuns(*frames["fall_in_runs"].iloc[0]).disclosure()
    regulated = {
        **restrictions.table3(frames["moments"], frames["sample_means"]),
        **restrictions.welfare(frames["gains"], frames["gain_batches"], policy["tau"], cap_note),
        **restrictions.paths(frames["path_samples"], cap_note),
    }
    windows = (frames[name] for name in ("window_samples", "other_windows", "retained_windows"))
    return {
        **banks.table1(parameters, frames["calibration"], frames["moments"]),
        **banks.figure2(frames["banks"]),
        **banks.figure3(frames["slopes"]),
        **banks.figure4(frames["fundamentals"]),
        **crisis.figures5_and_6(parameters, *windows),
        **crisis.figure7(frames["responses"]),
        **credit.table2(frames["regressions"]),
        **solvers.appendix(frames["solvers"], frames["euler"]),
        **{k: f._replace(note=f"{notice} {f.note}".strip()) for k, f in regulated.items()},
    }
