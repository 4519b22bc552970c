"""Each node's conditions, solved in compiled code from that node's last solution.

A node keeps the inverse of its Jacobian from one sweep to the next and improves it by Broyden's
update, so that differences are taken only when a step falls short.
"""

from math import inf, log
from typing import NamedTuple

import numpy as np

from bankruns.numerics._machine.dual import compile_as, compile_functions
from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import jit
from bankruns.numerics.linear import invert, newton_step
from bankruns.papers._shared.cap import least_equity_ratio
from bankruns.papers.gkp2016 import equations as eq
from bankruns.papers.gkp2016._solver import node
from bankruns.papers.gkp2016._solver.grid import Axes, across_rows, along, in_row, rows_at
from bankruns.papers.gkp2016.parameters import Economy

TOLERANCE, MOST_STEPS = 1e-9, 60
# A difference that straddles a kink misleads, so a node that stalls moves on to the next.
_DIFFERENCES = (1e-7, -3e-9, 1e-10)
_HALVINGS = 12
_ENOUGH = 0.25  # The share of the squared residual that a step with an old Jacobian may leave.

compile_as(eq._where, lambda condition, chosen, otherwise: chosen if condition else otherwise)
compile_as(least_equity_ratio)
compile_functions(eq)
compile_functions(node)


class Quarter(NamedTuple):
    """What all nodes of a sweep share. `floor` is the least retail net worth in a run."""

    economy: Economy
    axes: Axes
    z: float
    z_next: float
    floor: float
    anticipated: bool


@jit
def _gaps(
    quarter: Quarter, table: Floats, state: eq.State, x: Floats, gaps: Floats, values: Floats
) -> float:
    """Fill in the residuals and `VALUES` at the unknowns `x`, and return the sum of squares.

    That is infinite if consumption or a franchise value is not positive.
    """
    e, axes, feared = quarter.economy, quarter.axes, quarter.anticipated
    now = eq.Choices(
        x[0], x[1], x[2], x[5] if feared else -1.0, 0.0, x[-1] if e.lender else 0.0, 0.0, 1.0
    )
    ahead = node.Ahead(x[3], x[4], x[6] if feared else x[4])
    rows, columns = rows_at(axes, ahead.n_w), along(axes.retail, ahead.n_r)
    for k in range(4):
        values[k] = across_rows(table, k, 0, rows, columns)
    calm = run = node.prospect(quarter.z_next, values)
    if feared:
        columns = along(axes.retail, ahead.n_r_run)
        for k in range(4):
            values[k] = in_row(table, k, 0, 0, columns)
        run = node.run_prospect(e, quarter.z_next, values)
    found = node.evaluate(e, state, now, ahead, node.Outlook(calm, run, quarter.floor, feared))
    values[0], values[1], values[2], values[3] = now.q, found.held.c, found.psi_w, found.psi_r
    total = 0.0
    for k in range(x.size):
        gaps[k] = found.gaps.k_g if e.lender and k == x.size - 1 else found.gaps[k]
        total += gaps[k] ** 2
    is_possible = found.held.c > 0 and found.psi_w > 0 and found.psi_r > 0
    return total if is_possible and total < inf else inf


@jit
def _broyden(inverse: Floats, step: Floats, gaps: Floats, new_gaps: Floats, work: Floats) -> None:
    """Make the inverse Jacobian map the last change in the residuals to the step behind it."""
    size, scale = step.size, 0.0
    for j in range(size):
        work[j] = 0.0
        for i in range(size):
            work[j] += step[i] * inverse[i, j]
        scale += work[j] * (new_gaps[j] - gaps[j])
    for i in range(size):
        miss = step[i]
        for j in range(size):
            miss -= inverse[i, j] * (new_gaps[j] - gaps[j])
        miss /= scale
        for j in range(size):
            inverse[i, j] += miss * work[j]


@jit
def _solve(
    quarter: Quarter, table: Floats, state: eq.State, x: Floats, inverse: Floats, values: Floats,
    scratch: Floats,
) -> float:  # fmt: skip
    """Move `x` to the node's root and return the largest residual. A new `inverse` is zero."""
    gaps, trial, new_gaps, step = scratch[0], scratch[1], scratch[2], scratch[3]
    jacobian, size = scratch[4:], x.size
    squares = _gaps(quarter, table, state, x, gaps, values)
    stalls, is_fresh, error = 0, False, inf
    for _ in range(MOST_STEPS if squares < inf else 0):
        error = 0.0
        for k in range(size):
            error = max(error, abs(gaps[k]))
        if error < TOLERANCE or stalls == len(_DIFFERENCES):
            break
        if is_fresh:
            for moved in range(size):
                for k in range(size):
                    trial[k] = x[k] + _DIFFERENCES[stalls] * (k == moved)
                _gaps(quarter, table, state, trial, new_gaps, values)
                for k in range(size):
                    jacobian[k, moved] = (new_gaps[k] - gaps[k]) / _DIFFERENCES[stalls]
            invert(jacobian, inverse)
        newton_step(inverse, gaps, step)
        new_squares, wanted = inf, squares if is_fresh else _ENOUGH * squares
        for _ in range(_HALVINGS if is_fresh else 1):
            for k in range(size):
                trial[k] = x[k] + step[k]
            new_squares = _gaps(quarter, table, state, trial, new_gaps, values)
            if new_squares < wanted:
                break
            for k in range(size):
                step[k] /= 2
        if new_squares < wanted:
            _broyden(inverse, step, gaps, new_gaps, jacobian[0])
            for k in range(size):
                x[k], gaps[k] = trial[k], new_gaps[k]
            squares, is_fresh = new_squares, new_squares > _ENOUGH * squares
        else:
            stalls, is_fresh = stalls + is_fresh, True
    return error


@jit
def solve_nodes(
    quarter: Quarter, table: Floats, net_worth: Floats, x: Floats, inverses: Floats,
    values: Floats, errors: Floats, scratch: Floats,
) -> None:  # fmt: skip
    """Solve each node whose error is not yet within the tolerance and whose `x` is a number.

    `table` holds next quarter's values, and `scratch` four rows more than a Jacobian. The other
    arrays have an entry for each node.
    """
    for at in range(errors.size):
        if errors[at] >= TOLERANCE and not np.isnan(x[at, 0]):
            state = eq.State(quarter.z, net_worth[at, 0], net_worth[at, 1])
            errors[at] = _solve(quarter, table, state, x[at], inverses[at], values[at], scratch)
            values[at, 2], values[at, 3] = log(values[at, 2]), log(values[at, 3])
