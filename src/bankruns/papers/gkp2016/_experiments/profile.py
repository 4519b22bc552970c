"""This model's entry in the comparison of the models."""

from contextlib import suppress
from math import nan

import numpy as np
import pandas as pd

from bankruns.errors import NoEquilibriumError
from bankruns.papers.gkp2016._results.measures import impact_fall, output_against, run_chance
from bankruns.papers.gkp2016._results.paths import Experiments, imposed, run_date
from bankruns.reporting.profile import AFTER, BEFORE, Policy, Profile


def profile(
    paths: list[pd.DataFrame], states: pd.DataFrame, tight_cap: float, loose_cap: float
) -> Profile:
    experiments = Experiments(paths)
    leverage, output = np.full((2, BEFORE + AFTER + 1), nan)
    warning = ""
    with suppress(NoEquilibriumError):
        path = experiments["anticipated_run"]
        window = np.maximum(run_date(path) + np.arange(-BEFORE, AFTER + 1), -1)
        leverage, warning = path["phi_w"].loc[window].to_numpy(), imposed(path)
        output = output_against(path, experiments["anticipated_no_run"]).loc[window].to_numpy()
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
        "no recurring shocks. As the quarter before the run is already in recession, output is "
        "measured against the same recession without the run. Leverage is that of wholesale "
        f"banks. {warning}".strip(),
        run_frequency=nan,
        normal_leverage=float(Experiments([states])["baseline"]["phi_w"].iloc[0]),
        leverage=leverage,
        output=output,
        policies=tuple(policies),
    )


def _policy(name: str, path: pd.DataFrame, without: pd.DataFrame) -> Policy:
    remark = (
        "The chance of a run in the ten years after the shock goes from "
        f"{run_chance(without):.0f}% to {run_chance(path):.0f}%, and the fall in output on "
        f"impact from {impact_fall(without):.1f}% to {impact_fall(path):.1f}%."
    )
    output = round(100 * (path.at[-1, "y"] / without.at[-1, "y"] - 1), 8) + 0.0
    return Policy(name, nan, output, nan, remark)
