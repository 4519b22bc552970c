"""Long simulations."""

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError
from bankruns.numerics.arrays import Bools, Floats
from bankruns.numerics.interpolation import lerp, locate
from bankruns.numerics.jit import jit
from bankruns.papers.gkp2020._solver import expectations, transition
from bankruns.papers.gkp2020._solver.node import UNKNOWNS, Model, controls_from
from bankruns.papers.gkp2020.equations import Allocation, State, allocation
from bankruns.papers.gkp2020.solve import Solution


def simulate(
    solution: Solution,
    quarters: int,
    rng: np.random.Generator,
    *,
    burn_in: int = 1000,
    sunspots: bool = True,
) -> pd.DataFrame:
    """A random path of `quarters`, which starts `burn_in` after the risk-adjusted steady state.

    Parameters
    ----------
    sunspots
        If false, no sunspot is ever seen, although everyone expects them (Table 2).

    Returns
    -------
    pandas.DataFrame
        A row for each quarter, with the fields of `equations.Allocation` and the flag `run`.

    Raises
    ------
    ConvergenceError
        If the economy strays so far from the grid that the solution is no longer defined.
    """
    p, total = solution.parameters, quarters + burn_in
    innovations = p.sigma_xi * rng.standard_normal(total)
    seen = rng.random(total) < p.kappa * sunspots
    rows = np.empty((total, len(Allocation._fields)))
    date = transition.stationary(solution)
    done = _walk(date.model, date.unknowns, solution.rest, innovations, seen, rows)
    if done < total:
        where = f"gkp2020, simulation: left the grid at {transition.describe(rows[done])}"
        raise ConvergenceError(where, np.nan, solution.solver.tolerance, done)
    history = pd.DataFrame(rows[burn_in:], columns=list(Allocation._fields), copy=False)
    history["run"] = history["m"] == 0
    return history


@jit
def _walk(
    model: Model, unknowns: Floats, state: State, innovations: Floats, sunspots: Bools, rows: Floats
) -> int:
    """Fill in a row for each quarter, from interpolated unknowns; return how many are sound."""
    p, variant, future = model.p, model.variant, model.future
    x = np.empty(UNKNOWNS)
    for t in range(innovations.size):
        at = expectations.cells(future.axes, unknowns.shape, state.capital, state.xi)
        node, weight = locate(future.m, state.m)
        for j in range(UNKNOWNS):
            below = expectations.layer(unknowns, at, node, j)
            x[j] = lerp(below, expectations.layer(unknowns, at, node + 1, j), weight)
        now = allocation(p, variant, state, controls_from(x))
        for j in range(len(now)):
            rows[t, j] = now[j]
        if not now.stock * now.hours > 0:
            return t
        sheet = expectations.BalanceSheet(now.stock, now.bank_share, now.debt, now.entry)
        xi = 1 - p.rho_xi + p.rho_xi * state.xi + innovations[t]
        at_entry = variant.insolvency_at_entry
        if sunspots[t] and xi < expectations.thresholds(p.sigma, at_entry, future, sheet)[1]:
            m = 0.0
        else:
            m = expectations.next_equity(p.sigma, at_entry, future, sheet, xi)
        state = State(xi * now.stock, xi, m)
    return innovations.size
