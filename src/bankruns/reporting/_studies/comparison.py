"""The models side by side, on common definitions."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from bankruns.numerics.arrays import Floats
from bankruns.reporting import style
from bankruns.reporting.profile import AFTER, BEFORE, Profile
from bankruns.reporting.tables import Table


def fall_and_recovery(output: Floats) -> tuple[float, float]:
    """The deepest fall of output from the run on, and the quarters until half of it is made up.

    The second is NaN if output does not fall, or is not halfway back by the end of the path.
    """
    after = output[BEFORE:]
    if not np.isfinite(after).all():
        return np.nan, np.nan
    trough = int(after.argmin())
    recovered = np.flatnonzero(after[trough:] >= after[trough] / 2)
    has_recovery = after[trough] < 0 and recovered.size > 0
    return -after[trough], float(trough + recovered[0]) if has_recovery else np.nan


def figure_crises(profiles: Mapping[str, Profile], names: Mapping[str, str]) -> Figure:
    """Output and leverage around a run in each model."""
    figure, (output, leverage) = style.panels("A typical run in each model", 2, height=3.2)
    quarters = np.arange(-BEFORE, AFTER + 1)
    for paper, profile in profiles.items():
        label = names[paper] + (": no run" if np.isnan(profile.output).all() else "")
        output.plot(quarters, profile.output, label=label)
        leverage.plot(quarters, profile.leverage / profile.normal_leverage)
    style.reference_line(output)
    style.reference_line(leverage, 1.0)
    output.set(title="Output", ylabel="% above the quarter before the run")
    leverage.set(title="Leverage of the banks open to runs", yscale="log")
    leverage.set_ylabel("multiple of its resting level, log scale")
    leverage.yaxis.set_major_formatter("{x:g}")
    leverage.yaxis.set_minor_formatter(lambda x, _: f"{x:g}" if f"{x:e}"[0] in "25" else "")
    for panel in (output, leverage):
        panel.set_xlabel("quarters from the run")
    style.legend(figure, columns=2)
    return figure


def table_models(profiles: Mapping[str, Profile], names: Mapping[str, str]) -> Table:
    """How runs arise, how often, and what they do."""
    numbers = {
        "Runs per 100 years": 1,
        "Resting leverage": 1,
        "Leverage before a run": 1,
        "Fall of output, %": 1,
        "Quarters to half recovery": 0,
        "Output after five years, %": 1,
    }
    rows = [
        (
            names[paper],
            profile.mechanism,
            profile.run_frequency,
            profile.normal_leverage,
            profile.leverage[BEFORE - 1],
            *fall_and_recovery(profile.output),
            profile.output[BEFORE + 20],
            profile.basis,
        )
        for paper, profile in profiles.items()
    ]
    notes = (
        "Leverage is assets over equity of the banks open to runs: where the economy rests without "
        "shocks, and in the quarter before the run. The fall is from that quarter to the trough, "
        "and includes the shock that sets off the run; later output is measured against that "
        "quarter too. Recovery is counted from the run. A cell is empty where the model does not "
        f"define it, or recovery takes over {AFTER} quarters. Each model's run probability is "
        "calibrated, so the frequencies are no predictions."
    )
    frame = pd.DataFrame(rows, columns=["Model", "How a run arises", *numbers, "Which runs"])
    return Table("Runs in each model", frame, notes, numbers)


def table_policies(profiles: Mapping[str, Profile], names: Mapping[str, str]) -> Table:
    """What each policy buys."""
    numbers = {"Change in runs per 100 years": 2, "Change in output, %": 2, "Welfare gain, %": 3}
    rows = [(names[p], *policy) for p, profile in profiles.items() for policy in profile.policies]
    notes = (
        "Each policy is set against the same economy without it. Output is its long-run mean, and "
        "welfare is in per cent of consumption. A cell is empty where it is not defined or not "
        "computed. A model without a row has no policy experiment."
    )
    frame = pd.DataFrame(rows, columns=["Model", "Policy", *numbers, "Remark"])
    return Table("What each policy buys", frame, notes, numbers)
