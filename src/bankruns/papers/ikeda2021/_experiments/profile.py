"""This model's entry in the comparison of the models."""

import pandas as pd

from bankruns.papers.ikeda2021._results.fall_in_runs import FallInRuns
from bankruns.reporting.profile import Policy, Profile


def profile(
    typical_run: pd.DataFrame,
    moments: pd.DataFrame,
    gains: pd.DataFrame,
    fall_in_runs: pd.DataFrame,
    tau: float,
    cap: float,
) -> Profile:
    table = moments.set_index(["economy", "variable"])
    gain = gains[(gains["economy"] != "tau") | (gains["tau"] == tau)].set_index("economy")["gain"]

    why_rarer = FallInRuns(*fall_in_runs.iloc[0]).sentence()

    def policy(name: str, economy: str, column: str, remark: str) -> Policy:
        free, regulated = table.loc["none", column], table.loc[economy, column]
        runs = 4 * (regulated["run_frequency"] - free["run_frequency"])
        output = 100 * (regulated["output"] / free["output"] - 1)
        return Policy(name, runs, output, gain[economy], remark)

    return Profile(
        mechanism="Depositors with noisy signals play a global game, so a run occurs exactly when "
        "the return on bank assets falls below a threshold that rises with leverage. There is no "
        "sunspot.",
        basis="Medians over simulated runs that follow three years without one; runs cluster, and "
        "the frequency counts them all. Leverage is that of the one banking sector, which restarts "
        "with public equity in the quarter of a run.",
        run_frequency=4 * table.at[("none", "run_frequency"), "mean"],
        normal_leverage=table.at[("none", "leverage"), "rest"],
        leverage=typical_run["leverage"].to_numpy(),
        output=typical_run["output"].to_numpy(),
        policies=(
            policy(
                f"Leverage {100 * tau:g}% below the banks' choice",
                "tau",
                "mean",
                "The limit moves with the banks' choice, so it loosens after a run. It is read "
                "in the way that fits the paper's Table 3, not literally.",
            ),
            policy(
                f"Leverage capped at {cap:g}",
                "cap",
                "first",
                f"The cap binds hardest after a run, when equity is scarce. {why_rarer}".strip(),
            ),
        ),
    )
