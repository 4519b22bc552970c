"""The equilibrium of one quarter, given the functions that hold in the next."""

from math import exp, nan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bankruns.numerics.arrays import Floats
from bankruns.numerics.bracketing import bracketed_root
from bankruns.numerics.interpolation import lerp
from bankruns.numerics.jit import jit
from bankruns.numerics.linear import invert, newton_step
from bankruns.numerics.quadrature import Rule, gauss_legendre
from bankruns.numerics.special import normal_cdf
from bankruns.papers.gkp2020 import equations
from bankruns.papers.gkp2020._solver.expectations import (
    EQUITY,
    BalanceSheet,
    Future,
    fill_outcomes,
    integrate,
)
from bankruns.papers.gkp2020.equations import Allocation, Controls, Expectations, Residuals, State
from bankruns.papers.gkp2020.parameters import Parameters, Variant

# The unknowns as stored and interpolated: `Controls`, with logs of the first two.
LOG_PRICE, LOG_CONSUMPTION, INFLATION, SHARE, DEPOSIT_RATE = range(5)
UNKNOWNS, CONDITIONS = len(Controls._fields), len(Residuals._fields)
SLACK = 100  # A search counts as a success within this multiple of the tolerance that it aims at.
_FINER_RULES = (2, 3, 5, 8)


class Model(NamedTuple):
    """All that a quarter's equilibrium depends on, beside its state.

    Bankers, and no one else, believe that with probability `hazard` next quarter brings a boom,
    after which the functions `boom` hold.
    """

    p: Parameters
    variant: Variant
    rule: Rule
    reach: float
    future: Future
    boom: Floats
    hazard: float


class Outlook(NamedTuple):
    """What a quarter expects of the next. Thresholds are innovations; rates are gross."""

    insolvency_threshold: float
    run_threshold: float
    insolvency_probability: float
    crisis_probability: float
    real_rate: float
    asset_return: float
    psi: float
    unlevered_psi: float


# A solved quarter is one row of floats, read as a record with these fields.
_NAMES = (*(f"{name}_gap" for name in Residuals._fields), *Allocation._fields, *Outlook._fields)
RECORD = np.dtype([(name, float) for name in _NAMES])
Quarters = NDArray[np.void]
_INCENTIVE, _MARGIN = Residuals._fields.index("incentive"), Residuals._fields.index("margin")
_WIDTH = len(_NAMES)


class _Work(NamedTuple):
    """Room for one node's search. The Jacobian is the caller's, kept from sweep to sweep."""

    x: Floats
    row: Floats
    jacobian: Floats
    outcomes: Floats
    vectors: Floats
    matrices: Floats


@jit
def controls_from(x: Floats) -> Controls:
    """The controls that a vector of unknowns stands for."""
    return Controls(
        exp(x[LOG_PRICE]), exp(x[LOG_CONSUMPTION]), x[INFLATION], x[SHARE], x[DEPOSIT_RATE]
    )


@jit
def _evaluate(model: Model, state: State, x: Floats, row: Floats, outcomes: Floats) -> None:
    """Fill `row` with the residuals, the allocation and the outlook at the unknowns `x`."""
    p, variant, rule, reach, future, boom, hazard = model
    controls = controls_from(x)
    now = equations.allocation(p, variant, state, controls)
    sheet = BalanceSheet(now.stock, now.bank_share, now.debt, now.entry)
    mean = 1 - p.rho_xi + p.rho_xi * state.xi
    insolvency, run = fill_outcomes(p, variant, rule, reach, future, sheet, mean, outcomes)
    e = integrate(p, now, outcomes)
    if hazard > 0:
        after = Future(future.axes, future.m, boom)
        fill_outcomes(p, variant, rule, reach, after, sheet, mean + p.boom_size, outcomes)
        hoped = integrate(p, now, outcomes)
        e = Expectations(
            e.asset_return, e.discount, e.discounted_return, e.nominal_discount, e.price_pressure,
            e.solvent_discount, e.default_return,
            lerp(e.solvent_omega, hoped.solvent_omega, hazard),
            lerp(e.solvent_omega_return, hoped.solvent_omega_return, hazard),
            lerp(e.omega_return, hoped.omega_return, hazard),
        )  # fmt: skip
    failure = normal_cdf(insolvency)  # (2.37)
    outlook = Outlook(
        insolvency * p.sigma_xi, run * p.sigma_xi, failure, normal_cdf(run) - failure,
        1 / e.discount, e.asset_return, equations.franchise_value(now, e), e.omega_return,
    )  # fmt: skip
    gaps = equations.residuals(p, variant, controls, now, e)
    for i in range(len(gaps)):
        row[i] = gaps[i]
    for i in range(len(now)):
        row[len(gaps) + i] = now[i]
    for i in range(len(outlook)):
        row[len(gaps) + len(now) + i] = outlook[i]


@jit
def _size(row: Floats, free_share: bool) -> float:
    """The norm of the residuals; that of the banks' choice counts only if their share is free."""
    total = 0.0 * (row[_INCENTIVE] + row[_MARGIN])
    for i in range(_INCENTIVE):
        total += row[i] ** 2
    if free_share:
        total += min(row[_INCENTIVE], row[_MARGIN]) ** 2
    return float(total**0.5)


@jit
def _direction(work: _Work, free_share: bool, step: Floats) -> bool:
    """The Newton step that makes one of the banks' two conditions hold and respects the other."""
    row, jacobian, gaps = work.row, work.jacobian, work.vectors[0]
    matrix, inverse = work.matrices[0], work.matrices[1]
    active = _INCENTIVE if row[_INCENTIVE] < row[_MARGIN] else _MARGIN
    for _ in range(2):
        for i in range(UNKNOWNS):
            source = active if i == _INCENTIVE else i
            pinned = i == _INCENTIVE and not free_share
            gaps[i] = 0.0 if pinned else row[source]
            for j in range(UNKNOWNS):
                matrix[i, j] = 1.0 * (j == SHARE) if pinned else jacobian[source, j]
        if not invert(matrix, inverse):
            return False
        newton_step(inverse, gaps[:UNKNOWNS], step[:UNKNOWNS])
        active = _INCENTIVE + _MARGIN - active
        other = row[active]
        for j in range(UNKNOWNS):
            other += jacobian[active, j] * step[j]
        if other >= 0 or not free_share:
            break
    return True


@jit
def _newton(model: Model, state: State, work: _Work, tolerance: float, free_share: bool) -> bool:
    """Newton's method on `work.x`, renewing the Jacobian only when progress slows."""
    x, row, jacobian, outcomes = work.x, work.row, work.jacobian, work.outcomes
    step, trial, trial_row = work.vectors[1], work.vectors[2], work.vectors[3]
    _evaluate(model, state, x, row, outcomes)
    size = _size(row, free_share)
    renew = jacobian[0, LOG_PRICE] == 0
    for _ in range(40):
        if not size >= tolerance:
            break
        for j in range(UNKNOWNS if renew else 0):
            held = x[j]
            x[j] = held + 1e-7
            _evaluate(model, state, x, trial_row, outcomes)
            x[j] = held
            for i in range(CONDITIONS):
                jacobian[i, j] = (trial_row[i] - row[i]) / 1e-7
        trial_size = nan
        if _direction(work, free_share, step):
            length = 1.0
            for j in range(UNKNOWNS):
                length = min(length, 0.05 / abs(step[j]))
            if x[SHARE] > 0 and step[SHARE] < 0 < state.m:
                length = min(length, -0.5 * x[SHARE] / step[SHARE])
            for _ in range(8 if renew else 1):
                for j in range(UNKNOWNS):
                    trial[j] = x[j] + length * step[j]
                _evaluate(model, state, trial, trial_row, outcomes)
                trial_size = _size(trial_row, free_share)
                if trial_size < size:
                    break
                length /= 2.5
        if trial_size < size:
            for j in range(UNKNOWNS):
                x[j] = trial[j]
            for i in range(_WIDTH):
                row[i] = trial_row[i]
            renew, size = trial_size > 0.2 * size, trial_size
        elif renew:
            break
        else:
            renew = True
    return size < tolerance


@jit
def _bank_gap(share: float, problem: tuple[Model, State, _Work, float, bool]) -> float:
    """How much banks want to, and may, expand once all else has adjusted to their `share`."""
    model, state, work, tolerance, free_share = problem
    work.x[SHARE] = share
    if not _newton(model, state, work, tolerance, free_share):
        return nan
    return float(min(work.row[_INCENTIVE], work.row[_MARGIN]))


@jit
def _solve(
    model: Model, states: Floats, unknowns: Floats, jacobians: Floats, rows: Floats,
    tolerance: float, outcomes: Floats, vectors: Floats, matrices: Floats,
) -> None:  # fmt: skip
    """Solve at each state. Where Newton's method stalls at a kink, bracket the banks' share."""
    for n in range(states.shape[0]):
        state = State(states[n, 0], states[n, 1], states[n, 2])
        work = _Work(unknowns[n], rows[n], jacobians[n], outcomes, vectors, matrices)
        # True and False; as literals, each would have Newton's method compiled for it.
        free, pinned = n >= 0, n < 0
        if _newton(model, state, work, tolerance, free) or state.m == 0:
            continue
        problem = (model, state, work, max(tolerance / 100, 1e-12), pinned)
        share, factor = work.x[SHARE], 1.01
        gap = _bank_gap(share, problem)
        for _ in range(40):
            other = share * factor if gap > 0 else share / factor
            other_gap = _bank_gap(other, problem)
            if gap * other_gap <= 0:
                bracketed_root(_bank_gap, share, other, problem, tolerance / 100)
                break
            if other_gap == other_gap:
                share, gap = other, other_gap
            elif gap != gap or factor == 1.2:
                break
            factor = min(factor**2, 1.2)


def solve_quarters(
    model: Model,
    states: Floats,
    unknowns: Floats,
    tolerance: float,
    jacobians: Floats | None = None,
) -> tuple[Quarters, Floats]:
    """Solve for `unknowns`, in place, at each row (K, xi, m) of `states`.

    Returns the quarters and their largest residuals, which the caller must check. With an infinite
    `tolerance` the unknowns are only evaluated.
    """
    guess = unknowns.copy()
    rows, errors = _attempt(model, states, unknowns, tolerance, jacobians)
    # In remote states equity can jump inside a piece of the integral. The residuals then jump as
    # each node of the rule is crossed, perhaps over zero; a finer rule has other and smaller jumps.
    for factor in _FINER_RULES:
        failed = np.flatnonzero(errors > SLACK * tolerance)
        if not 0 < failed.size <= 1 + len(states) // 50:
            break
        finer, retry = gauss_legendre(factor * model.rule.nodes.size), guess[failed]
        rows[failed], errors[failed] = _attempt(
            model._replace(rule=finer), states[failed], retry, tolerance, None
        )
        unknowns[failed] = retry
    return rows.view(RECORD)[:, 0], errors


def _attempt(
    model: Model, states: Floats, unknowns: Floats, tolerance: float, jacobians: Floats | None
) -> tuple[Floats, Floats]:
    if jacobians is None:
        jacobians = np.zeros((len(states), CONDITIONS, UNKNOWNS))
    rows = np.empty((len(states), _WIDTH))
    outcomes = np.zeros((EQUITY + 1, 4 * model.rule.nodes.size))
    scratch = np.empty((4, _WIDTH)), np.empty((2, UNKNOWNS, UNKNOWNS))
    _solve(model, states, unknowns, jacobians, rows, tolerance, outcomes, *scratch)
    choice = np.minimum(rows[:, _INCENTIVE], rows[:, _MARGIN])
    errors = np.maximum(np.abs(rows[:, :_INCENTIVE]).max(axis=1), np.abs(choice))
    return rows, np.where(np.isnan(errors), np.inf, errors)
