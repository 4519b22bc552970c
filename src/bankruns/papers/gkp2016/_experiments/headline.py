"""A handful of results from parameters alone, for sweeps and the finer grid."""

from functools import partial
from math import nan
from typing import Any

from bankruns.papers.gkp2016._results.paths import Experiments, change, collect
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.simulate import response, unanticipated_response
from bankruns.papers.gkp2016.solve import Solver, solve
from bankruns.papers.gkp2016.steady_state import steady_state

_FALLS = {
    "Fall of output on impact, %": ("recession", "y"),
    "Fall of output in an unanticipated run, %": ("run", "y"),
    "Fall of output with runs anticipated, %": ("anticipated", "y"),
    "Fall of wholesale net worth with runs anticipated, %": ("anticipated", "n_w"),
}


def headline(
    parameters: Parameters, solver: Solver, experiments: dict[str, Any]
) -> dict[str, float]:
    """Results of experiments that do not exist are NaN."""
    s, shock, date = steady_state(parameters), experiments["shock"], experiments["run_date"]
    surprise = partial(
        unanticipated_response, parameters, date + 1, shock=shock, run_variable=False
    )
    economy = Economy(parameters, floor_valued=experiments["floor_valued"])
    paths = Experiments([collect({
        "recession": surprise,
        "run": partial(surprise, run=date),
        "anticipated": lambda: response(solve(economy, solver, shock=shock), 1),
    })])  # fmt: skip
    found = paths.existing()
    results = {"Steady-state wholesale share": s.k_w, "Steady-state wholesale leverage": s.phi_w}
    for label, (name, column) in _FALLS.items():
        when = date if name == "run" else 0
        results[label] = float(-change(paths[name], column).loc[when]) if name in found else nan
    risk = float(100 * paths["anticipated"].at[0, "p"]) if "anticipated" in found else nan
    return results | {"Run probability on impact, % a quarter": risk}
