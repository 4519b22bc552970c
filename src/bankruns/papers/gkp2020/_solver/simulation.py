"""A walk through the solved economy, on interpolated unknowns."""

from math import log, nan
from typing import NamedTuple

import numpy as np
import pandas as pd

from bankruns.errors import ConvergenceError
from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics.arrays import Bools, Floats
from bankruns.numerics.interpolation import locate
from bankruns.numerics.jit import inline
from bankruns.numerics.special import normal_cdf
from bankruns.papers.gkp2020._solver.future import (
    BalanceSheet,
    arrival,
    place,
    read,
    run_threshold,
)
from bankruns.papers.gkp2020._solver.quarter import UNKNOWNS, Quarters, Setting, controls_from
from bankruns.papers.gkp2020._solver.transition import Date, describe
from bankruns.papers.gkp2020.equations import Allocation, State, allocation
from bankruns.papers.gkp2020.parameters import Parameters

BURN_IN = 1000
# What a walk may record. Each set takes longer than the one before.
BRIEF = ("capital", "xi", "m", "investment", "output", "leverage")
WHOLE = Allocation._fields
WITH_RISK = (*WHOLE, "run_probability")

_BRIEF, _WHOLE = len(BRIEF), len(WHOLE)
# Pasted into its caller, so that the compiler drops whatever is not recorded.
_brief_allocation = inline(getattr(allocation, "py_func", allocation))


class Shocks(NamedTuple):
    """What follows each quarter: an innovation to capital quality, and a sunspot or none."""

    innovations: Floats
    sunspots: Bools


def draw(p: Parameters, quarters: int, rng: np.random.Generator, sunspots: bool = True) -> Shocks:
    """The draws are the same at any parameters, and whether or not `sunspots` are seen."""
    innovations = p.sigma_xi * rng.standard_normal(quarters)
    return Shocks(innovations, rng.random(quarters) < (p.kappa if sunspots else 0.0))


def walk(
    date: Date, start: State, shocks: Shocks, burn_in: int = 0, names: tuple[str, ...] = WITH_RISK
) -> pd.DataFrame:
    """The quarters from `start` on, less the first `burn_in`, with one set of `names` and `run`."""
    total = len(shocks.innovations)
    columns = np.empty((len(names), total))
    done = _walk(date.model, date.unknowns.ravel(), start, shocks, columns, np.empty(UNKNOWNS))
    if done < total:
        where = f"gkp2020, simulation: left the grid at {describe(columns[:, done])}"
        raise ConvergenceError(where, nan, 0.0, done)
    history = pd.DataFrame(columns[:, burn_in:].T, columns=list(names), copy=False)
    history.insert(min(len(names), _WHOLE), "run", history["m"] == 0)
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
def _record(model: Setting, state: State, x: Floats, columns: Floats, t: int) -> BalanceSheet:
    """Store the allocation of quarter `t`, and return what it hands on; NaN if it is unsound."""
    if len(columns) == _BRIEF:
        now = _brief_allocation(model.p, model.variant, state, controls_from(x))
        brief = now.capital, now.xi, now.m, now.investment, now.output, now.leverage
        for j, value in enumerate(brief):
            columns[j, t] = value
    else:
        now = allocation(model.p, model.variant, state, controls_from(x))
        for j in range(_WHOLE):
            columns[j, t] = now[j]
    return BalanceSheet(now.stock if now.output > 0 else nan, now.bank_share, now.debt, now.entry)


@borrowing
def _walk(
    model: Setting, unknowns: Floats, state: State, shocks: Shocks, columns: Floats, x: Floats
) -> int:
    """Fill in each quarter of `columns`, and return how many are sound."""
    p, future, at_entry = model.p, model.future, model.variant.insolvency_at_entry
    with_risk = len(columns) > _WHOLE
    at, cell = place(future, log(state.capital), state.xi), locate(future.m, state.m)
    for t in range(shocks.innovations.size):
        for j in range(UNKNOWNS):
            x[j] = read(unknowns, at, cell, j)
        sheet = _record(model, state, x, columns, t)
        if not sheet.stock > 0:
            return t
        mean, threshold = 1 - p.rho_xi + p.rho_xi * state.xi, nan
        if shocks.sunspots[t] or with_risk:
            threshold = run_threshold(p.sigma, at_entry, future, sheet)
        if with_risk:
            columns[_WHOLE, t] = p.kappa * normal_cdf((threshold - mean) / p.sigma_xi)
        xi = mean + shocks.innovations[t]
        run = shocks.sunspots[t] and xi < threshold
        m, at, cell = arrival(p.sigma, at_entry, future, sheet, xi, run)
        state = State(xi * sheet.stock, xi, m)
    return shocks.innovations.size
