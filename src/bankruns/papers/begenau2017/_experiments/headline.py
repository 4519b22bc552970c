"""The results that sweeps and the finer grid report."""

from typing import Any

from bankruns.errors import NoEquilibriumError
from bankruns.papers.begenau2017._experiments.long_run import economy
from bankruns.papers.begenau2017._results.economies import Simulation, welfare_gain
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.solve import Solver


def headline(
    parameters: Parameters, solver: Solver, simulation: Simulation, experiments: dict[str, Any]
) -> dict[str, float]:
    """Means at the given requirement, and the welfare gains from the two higher ones."""
    unchecked = simulation._replace(checked_quarters=0)
    base = economy(parameters, Regime(), solver, unchecked)
    if base.absent:
        raise NoEquilibriumError(base.absent)
    results = {
        "S-bank share of capital, %": 100 * base.moment("capital_share_s"),
        "Liquidity services": base.moment("liquidity"),
        "S-bank default rate, % a quarter": base.moment("default_rate_s"),
        "C-bank default rate, % a quarter": base.moment("default_rate_c"),
    }
    for theta in experiments["requirements"]:
        other = economy(parameters._replace(theta=theta), Regime(), solver, unchecked, tables=False)
        results[f"Welfare gain at {100 * theta:g}%, %"] = welfare_gain(other, base).percent
    return results
