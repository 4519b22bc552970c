"""A walk through the solved economy, on interpolated unknowns."""

from math import nan
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError
from bankruns.numerics._borrowing import borrowing
from bankruns.numerics.arrays import Bools, Floats
from bankruns.numerics.interpolation import lerp, locate
from bankruns.numerics.special import normal_cdf
from bankruns.papers.gkp2020._solver.future import (
    BalanceSheet,
    layer,
    next_equity,
    place,
    run_threshold,
)
from bankruns.papers.gkp2020._solver.quarter import UNKNOWNS, Model, Quarters, controls_from
from bankruns.papers.gkp2020._solver.transition import Date, describe
from bankruns.papers.gkp2020.equations import Allocation, State, allocation
from bankruns.papers.gkp2020.parameters import Parameters

BURN_IN = 1000


class Shocks(NamedTuple):
    """What follows each quarter: an innovation to capital quality, and a sunspot or none."""

    innovations: Floats
    sunspots: Bools


def draw(p: Parameters, quarters: int, rng: np.random.Generator, sunspots: bool = True) -> Shocks:
    """The draws are the same at any parameters, and whether or not `sunspots` are seen."""
    innovations = p.sigma_xi * rng.standard_normal(quarters)
    return Shocks(innovations, rng.random(quarters) < (p.kappa if sunspots else 0.0))


def walk(
    date: Date, start: State, shocks: Shocks, burn_in: int = 0, with_risk: bool = True
) -> pd.DataFrame:
    """The quarters from `start` on, less the first `burn_in`.

    `run_probability` costs a search in every quarter, and is left out unless `with_risk`.
    """
    total = len(shocks.innovations)
    columns, risk = np.empty((len(Allocation._fields), total)), np.empty(total * with_risk)
    done = _walk(date.model, date.unknowns, start, shocks, columns, risk, np.empty(UNKNOWNS))
    if done < total:
        where = f"gkp2020, simulation: left the grid at {describe(columns[:, done])}"
        raise ConvergenceError(where, nan, 0.0, done)
    history = pd.DataFrame(columns[:, burn_in:].T, columns=list(Allocation._fields), copy=False)
    history["run"] = history["m"] == 0
    if with_risk:
        history["run_probability"] = risk[burn_in:]
    return history


def as_history(p: Parameters, quarters: Quarters) -> pd.DataFrame:
    """Solved quarters with the columns of `walk`."""
    fails_in_a_run = quarters["crisis_probability"] + quarters["insolvency_probability"]
    history = pd.DataFrame({name: quarters[name] for name in Allocation._fields})
    return history.assign(run=quarters["m"] == 0, run_probability=p.kappa * fails_in_a_run)


def off_grid(date: Date, history: pd.DataFrame) -> dict[str, Bools]:
    """For each state, the quarters in which it is beyond the grid. Equity stops at its edge."""
    capital, xi, m = (history[name].to_numpy() for name in State._fields)
    lowest, highest = np.exp(date.grid.log_capital[[0, -1]])
    return {
        "capital": (capital < lowest) | (capital > highest),
        "xi": (xi < date.grid.xi[0]) | (xi > date.grid.xi[-1]),
        "m": m >= date.grid.m[-1],
    }


@borrowing
def _walk(
    model: Model, unknowns: Floats, state: State, shocks: Shocks, columns: Floats, risk: Floats,
    x: Floats,
) -> int:  # fmt: skip
    """Fill in each quarter of `columns`, and of `risk` unless it is empty; count the sound ones."""
    p, variant, future = model.p, model.variant, model.future
    at_entry = variant.insolvency_at_entry
    for t in range(shocks.innovations.size):
        at = place(future, state.capital, state.xi)
        node, weight = locate(future.m, state.m)
        for j in range(UNKNOWNS):
            x[j] = lerp(layer(unknowns, at, node, j), layer(unknowns, at, node + 1, j), weight)
        now = allocation(p, variant, state, controls_from(x))
        for j in range(len(now)):
            columns[j, t] = now[j]
        if not now.stock * now.hours > 0:
            return t
        sheet = BalanceSheet(now.stock, now.bank_share, now.debt, now.entry)
        mean, threshold = 1 - p.rho_xi + p.rho_xi * state.xi, nan
        if shocks.sunspots[t] or risk.size:
            threshold = run_threshold(p.sigma, at_entry, future, sheet)
        if risk.size:
            risk[t] = p.kappa * normal_cdf((threshold - mean) / p.sigma_xi)
        xi = mean + shocks.innovations[t]
        run = shocks.sunspots[t] and xi < threshold
        m = 0.0 if run else next_equity(p.sigma, at_entry, future, sheet, xi)
        state = State(xi * now.stock, xi, m)
    return shocks.innovations.size
