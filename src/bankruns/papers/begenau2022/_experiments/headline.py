"""The results that sweeps report."""

from typing import Any

from bankruns.papers.begenau2022._experiments.long_run import economy
from bankruns.papers.begenau2022._results.economies import welfare_gain
from bankruns.papers.begenau2022.parameters import Parameters, Regime
from bankruns.papers.begenau2022.solve import Solver


def headline(
    parameters: Parameters, solver: Solver, experiments: dict[str, Any]
) -> dict[str, float]:
    """Means at the given requirement, and the gain from the middle one of the table's others."""
    theta = experiments["requirements"][3]
    base, other = (
        economy(p, Regime(), solver) for p in (parameters, parameters._replace(theta=theta))
    )
    return {
        "S-bank share of debt, %": 100 * base.mean["debt_share_s"],
        "S-bank debt over assets, %": 100 * base.mean["leverage_s"],
        "C-bank default rate, % a quarter": base.mean["default_rate_c"],
        f"Welfare gain at {100 * theta:g}%, %": welfare_gain(other, base),
    }
