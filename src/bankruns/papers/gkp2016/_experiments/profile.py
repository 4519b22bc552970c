"""This model's entry in the comparison of the models."""

from contextlib import suppress
from math import nan

import numpy as np
import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._results.paths import Experiments, change, imposed, run_date
from bankruns.reporting.profile import AFTER, BEFORE, Policy, Profile


def profile(
    paths: list[pd.DataFrame], states: pd.DataFrame, tight_cap: float, loose_cap: float
) -> Profile:
    experiments = Experiments(paths)
    leverage, output = np.full((2, BEFORE + AFTER + 1), nan)
    warning = ""
    with suppress(NoEquilibriumError):
        path = experiments["anticipated_run"]
        window = path.loc[np.maximum(run_date(path) + np.arange(-BEFORE, AFTER + 1), -1)]
        leverage, output = window["phi_w"].to_numpy(), window["y"].to_numpy()
        output, warning = 100 * (output / output[BEFORE - 1] - 1), imposed(path)
    policies = []
    for name, label in {
        "lender": "Lender of last resort",
        "tight_cap": f"Wholesale leverage capped at {tight_cap:g} times its steady state",
        "loose_cap": f"Wholesale leverage capped at {loose_cap:g} times its steady state",
    }.items():
        with suppress(NoEquilibriumError):
            policies.append(_policy(label, experiments[name], experiments["anticipated"]))
    return Profile(
        mechanism="Retail banks may refuse to roll over loans to wholesale banks whenever a fire "
        "sale would leave those insolvent. The chance that they do rises with the shortfall.",
        basis="The run of Figure 12, which follows a one-off fall in productivity; the model has "
        f"no recurring shocks. Leverage is that of wholesale banks. {warning}".strip(),
        run_frequency=nan,
        normal_leverage=float(Experiments([states])["baseline"]["phi_w"].iloc[0]),
        leverage=leverage,
        output=output,
        policies=tuple(policies),
    )


def _policy(name: str, path: pd.DataFrame, without: pd.DataFrame) -> Policy:
    def risk(frame: pd.DataFrame) -> float:
        return float(100 * (1 - (1 - frame["p"].loc[0:]).prod()))

    remark = (
        f"The chance of a run in the ten years after the shock goes from {risk(without):.0f}% to "
        f"{risk(path):.0f}%, and the fall in output on impact from "
        f"{-change(without, 'y').loc[0]:.1f}% to {-change(path, 'y').loc[0]:.1f}%."
    )
    output = round(100 * (path.at[-1, "y"] / without.at[-1, "y"] - 1), 8) + 0.0
    return Policy(name, nan, output, nan, remark)
