"""Findings of Section 3: when a run is possible, and what moves leverage."""

from math import nan
from typing import Any

import numpy as np
import pandas as pd

from bankruns.reporting.claims import Finding, computed, if_defined, undefined


def mechanism_claims(
    frontier: pd.DataFrame, responses: dict[str, float], run_risk: dict[str, Any]
) -> dict[str, Finding]:
    """Only the effect of run risk rests on a simulation, through the state at which it is taken."""
    line = frontier.sort_values("leverage")
    slope = np.diff(np.interp([16, 17], line["leverage"], line["innovation"], nan, nan))[0]
    return {
        **{f"sec3.{name}": computed(value) for name, value in responses.items()},
        "fig3.frontier_slopes_down": if_defined(
            slope, "The frontier does not pass leverages of 16 and 17 at these parameters."
        ),
        "sec3.run_risk_lowers_leverage": _run_risk(run_risk),
    }


def _run_risk(effect: dict[str, Any]) -> Finding:
    if "reason" in effect:
        return undefined(effect["reason"])
    return computed(
        effect["total"],
        f"At given prices, run risk changes leverage by {effect['direct']:+.2f}.",
        "That direct effect is the paper's argument. In equilibrium prices and the value "
        "of net worth respond too, and reverse its sign.",
    )._replace(standard_error=effect["total_error"])
