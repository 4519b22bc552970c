"""The search for the equilibrium of one quarter, given the functions that hold in the next."""

from math import nan
from typing import NamedTuple

import numpy as np

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics._machine.threads import in_parts
from bankruns.numerics.arrays import Floats
from bankruns.numerics.bracketing import bracketed_root
from bankruns.numerics.linear import invert, newton_step
from bankruns.numerics.quadrature import gauss_legendre
from bankruns.papers.gkp2020._solver.expectations import EQUITY
from bankruns.papers.gkp2020._solver.quarter import (
    CONDITIONS,
    INCENTIVE,
    LOG_PRICE,
    MARGIN,
    RECORD,
    SHARE,
    UNKNOWNS,
    WIDTH,
    Quarters,
    Setting,
    evaluate,
)
from bankruns.papers.gkp2020.equations import State

SLACK = 100  # A search counts as a success within this multiple of the tolerance that it aims at.
_FINER_RULES = (2, 3, 5, 8)


class _Work(NamedTuple):
    """Room for one node's search. The Jacobian is the caller's, kept from sweep to sweep."""

    x: Floats
    row: Floats
    jacobian: Floats
    outcomes: Floats
    vectors: Floats
    matrices: Floats


@borrowing
def _size(row: Floats, free_share: bool) -> float:
    """The norm of the residuals; that of the banks' choice counts only if their share is free."""
    total = 0.0 * (row[INCENTIVE] + row[MARGIN])
    for i in range(INCENTIVE):
        total += row[i] ** 2
    if free_share:
        total += min(row[INCENTIVE], row[MARGIN]) ** 2
    return float(total**0.5)


@borrowing
def _direction(work: _Work, free_share: bool, step: Floats) -> bool:
    """The Newton step that makes one of the banks' two conditions hold and respects the other."""
    row, jacobian, gaps = work.row, work.jacobian, work.vectors[0]
    matrix, inverse = work.matrices[0], work.matrices[1]
    active = INCENTIVE if row[INCENTIVE] < row[MARGIN] else MARGIN
    for _ in range(2):
        for i in range(UNKNOWNS):
            source = active if i == INCENTIVE else i
            pinned = i == INCENTIVE and not free_share
            gaps[i] = 0.0 if pinned else row[source]
            for j in range(UNKNOWNS):
                matrix[i, j] = 1.0 * (j == SHARE) if pinned else jacobian[source, j]
        if not invert(matrix, inverse):
            return False
        newton_step(inverse, gaps[:UNKNOWNS], step[:UNKNOWNS])
        active = INCENTIVE + MARGIN - active
        other = row[active]
        for j in range(UNKNOWNS):
            other += jacobian[active, j] * step[j]
        if other >= 0 or not free_share:
            break
    return True


@borrowing
def _learn(work: _Work, trial: Floats, trial_row: Floats) -> None:
    """Broyden's update of the Jacobian, from the step to `trial`."""
    x, jacobian, length = work.x, work.jacobian, 0.0
    for j in range(UNKNOWNS):
        length += (trial[j] - x[j]) ** 2
    for i in range(CONDITIONS if length > 1e-18 else 0):
        surprise = trial_row[i] - work.row[i]
        for j in range(UNKNOWNS):
            surprise -= jacobian[i, j] * (trial[j] - x[j])
        for j in range(UNKNOWNS):
            jacobian[i, j] += surprise * (trial[j] - x[j]) / length


@borrowing
def _newton(model: Setting, state: State, work: _Work, tolerance: float, free_share: bool) -> bool:
    """Newton's method on `work.x`, renewing the Jacobian only when progress slows."""
    x, row, jacobian, outcomes = work.x, work.row, work.jacobian, work.outcomes
    step, trial, trial_row = work.vectors[1], work.vectors[2], work.vectors[3]
    evaluate(model, state, x, row, outcomes)
    size = _size(row, free_share)
    renew = jacobian[0, LOG_PRICE] == 0
    for _ in range(40):
        if not size >= tolerance:
            break
        for j in range(UNKNOWNS if renew else 0):
            held = x[j]
            x[j] = held + 1e-7
            evaluate(model, state, x, trial_row, outcomes)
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
                evaluate(model, state, trial, trial_row, outcomes)
                trial_size = _size(trial_row, free_share)
                if trial_size < size:
                    break
                length /= 2.5
        if trial_size < size:
            _learn(work, trial, trial_row)
            for j in range(UNKNOWNS):
                x[j] = trial[j]
            for i in range(WIDTH):
                row[i] = trial_row[i]
            renew, size = trial_size > 0.2 * size, trial_size
        elif renew:
            break
        else:
            renew = True
    return size < tolerance


@borrowing
def _bank_gap(share: float, problem: tuple[Setting, State, _Work, float, bool]) -> float:
    """How much banks want to, and may, expand once all else has adjusted to their `share`."""
    model, state, work, tolerance, free_share = problem
    work.x[SHARE] = share
    if not _newton(model, state, work, tolerance, free_share):
        return nan
    return float(min(work.row[INCENTIVE], work.row[MARGIN]))


@borrowing
def _solve(
    model: Setting, states: Floats, unknowns: Floats, jacobians: Floats, rows: Floats,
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
    model: Setting,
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
    model: Setting, states: Floats, unknowns: Floats, tolerance: float, jacobians: Floats | None
) -> tuple[Floats, Floats]:
    slopes = np.zeros((len(states), CONDITIONS, UNKNOWNS)) if jacobians is None else jacobians
    rows = np.empty((len(states), WIDTH))

    def work(part: slice) -> None:
        outcomes = np.zeros((EQUITY + 1, 4 * model.rule.nodes.size))
        scratch = outcomes, np.empty((4, WIDTH)), np.empty((2, UNKNOWNS, UNKNOWNS))
        _solve(model, states[part], unknowns[part], slopes[part], rows[part], tolerance, *scratch)

    in_parts(work, len(states), least=200)
    choice = np.minimum(rows[:, INCENTIVE], rows[:, MARGIN])
    errors = np.maximum(np.abs(rows[:, :INCENTIVE]).max(axis=1), np.abs(choice))
    return rows, np.where(np.isnan(errors), np.inf, errors)
