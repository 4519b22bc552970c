"""The numbers of Section 3: when a run is possible, and what moves leverage."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.roots import newton
from bankruns.papers._shared.long_run import batch_error
from bankruns.papers.rottner2021._solver.accuracy import evaluate
from bankruns.papers.rottner2021._solver.grid import Functions
from bankruns.papers.rottner2021._solver.history import STATE, History
from bankruns.papers.rottner2021._solver.lookup import interpolate
from bankruns.papers.rottner2021._solver.simulation import follow, resting_state
from bankruns.papers.rottner2021._solver.transition import advance
from bankruns.papers.rottner2021.solve import Solution, Solver, solve

_PATIENCE = 300


def mechanism(baseline: Solution, runs: pd.DataFrame, solver: Solver) -> dict[str, Any]:
    """The frontier of Figure 3, and the responses that Section 3 describes."""
    rest = resting_state(baseline)
    innovations = np.linspace(-5, 5, 101)
    shocks = np.column_stack([innovations, np.zeros_like(innovations)])
    recovery = History(*advance(baseline, np.tile(rest, (len(shocks), 1)), shocks, 0).T).recovery
    # By (69), at given prices and rates the recovery ratio is inversely proportional to 1 - 1/phi.
    critical = 1 / (1 - recovery * (1 - 1 / rest.leverage))
    calmer, wilder = (follow(baseline, rest, np.array([[size, 0.0]])) for size in (-1, 1))
    return {
        "frontier": pd.DataFrame({"innovation": innovations, "leverage": critical}),
        "responses": {
            "recovery_falls_with_volatility": wilder.recovery[0] - rest.recovery,
            "leverage_rises_low_volatility": calmer.leverage[0] - rest.leverage,
            "output_rises_low_volatility": 100 * (calmer.output[0] / rest.output - 1),
            "credit_rises_low_volatility": 100 * (calmer.securities[0] / rest.securities - 1),
        },
        "run_risk": _effect_of_run_risk(baseline, rest, runs, solver),
    }


def _effect_of_run_risk(
    baseline: Solution, rest: History, runs: pd.DataFrame, solver: Solver
) -> dict[str, Any]:
    """Leverage on the eve of a typical run, less what it would be if no sunspot could appear.

    `total` solves that economy. `direct` keeps prices, the banks' share and next quarter's
    functions, and removes only next quarter's sunspot from the two constraints.
    """
    if runs.empty:
        return {"reason": "No run occurs in the simulation at these parameters."}
    before = rest._replace(**runs[list(STATE)].median())
    f = Functions(*np.ravel(interpolate(baseline, before)))
    before = before._replace(price=f.price, consumption=f.consumption, inflation=f.inflation)
    fearless = baseline.parameters._replace(upsilon=0.0)

    def constraints(x: Floats, solution: Solution) -> Floats:
        at = before._replace(
            promise=x[0], leverage=1 / x[1], net_worth=before.net_worth * x[1] / f.equity
        )
        found = evaluate(solution, History(*np.reshape(at, (-1, 1))))
        return np.ravel([found.participation, found.incentive])

    try:
        with_risk, without = (
            newton(partial(constraints, solution=s), [f.promise, f.equity], label="leverage").value
            for s in (baseline, baseline._replace(parameters=fearless))
        )
        brief = solver._replace(max_iterations=min(solver.max_iterations, _PATIENCE))
        no_sunspot = solve(fearless, brief, guess=baseline)
    except ConvergenceError as error:
        # Leverage without run risk can be so high that banks often fail outright.
        return {"reason": f"The economy without a sunspot was not solved ({error})."}

    def total(states: History) -> Floats:
        with_sunspot, without_it = (interpolate(s, states).equity for s in (baseline, no_sunspot))
        gap: Floats = 1 / with_sunspot - 1 / without_it
        return gap

    batch_medians = runs.groupby("batch")[list(STATE)].median()
    return {
        "total": total(before)[0],
        "direct": 1 / with_risk[1] - 1 / without[1],
        "total_error": batch_error(total(before._replace(**batch_medians))),
    }
