"""The global solution of the model with runs (appendix C)."""

import numpy as np

from bankruns.errors import NoEquilibriumError
from bankruns.numerics.arrays import Floats
from bankruns.numerics.polynomials import Polynomials
from bankruns.papers.begenau2017._solver.records import Decisions, Solution, Solver
from bankruns.papers.begenau2017._solver.shocks import OUTLOOK, OUTLOOKS, draw_shocks
from bankruns.papers.begenau2017._solver.time_iteration import (
    PORTFOLIO,
    PRICES,
    Grid,
    next_position,
)
from bankruns.papers.begenau2017._solver.transition import long_path
from bankruns.papers.begenau2017.equations import Quarter, Sector, State, utility
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.steady_state import SteadyState, steady_state

__all__ = ["Decisions", "Solution", "Solver", "solve"]

_PILOTS, _PILOT_DEGREE, _PILOT_TOLERANCE, _PILOT_QUARTERS = 6, 2, 1e-5, 20_000
_TRUSTED_REACH = 1.4  # How far, in half-widths of its box, a pilot solution is believed.
_SMALLEST_RANGE = np.array([0.07, 0.027])  # Of log capital and the log price.


def solve(
    parameters: Parameters,
    solver: Solver = Solver(),
    *,
    regime: Regime = Regime(),
) -> Solution:
    """Solve coarsely around the steady state, see where the economy goes, and solve there.

    Raises
    ------
    NoEquilibriumError
        If S-banks cannot meet a run out of their assets.
    ConvergenceError
        If the steady state or the time iteration misses its tolerance.
    """
    rest = steady_state(parameters, regime=regime)
    _require_liquid(parameters, rest)
    grid = Grid(parameters, regime, _first_space(parameters, rest))
    guess = grid.first_guess(rest)
    for attempt in range(1, _PILOTS + 1):
        pilot, rough = grid, grid.iterate(guess, _PILOT_TOLERANCE, solver.max_iterations).value
        visited = _visited(pilot, rough)
        trusted = np.abs(pilot.space.scaled(visited)).max() < _TRUSTED_REACH or attempt == _PILOTS
        margin = solver.margin * np.maximum(np.ptp(visited, axis=1), _SMALLEST_RANGE)
        degree = solver.degree if trusted else _PILOT_DEGREE
        space = Polynomials(visited[:, 0] - margin, visited[:, 1] + margin, degree)
        grid = Grid(parameters, regime, space)
        guess = grid.guess_from(pilot, rough)
        if trusted:
            break
    unknowns, iterations, residual = grid.iterate(guess, solver.tolerance, solver.max_iterations)
    state, ahead = grid.outcomes(unknowns[..., PORTFOLIO], unknowns[..., PRICES])
    decisions = _decisions(grid, unknowns[..., PORTFOLIO], state, ahead)
    law = grid.fit(next_position(ahead))
    return Solution(parameters, regime, grid.space, law, decisions, iterations, residual)


def _require_liquid(par: Parameters, rest: SteadyState) -> None:
    sold = par.run_fraction * rest.state.b_s / ((1 - par.delta_k_run) * rest.quarter.p)
    if sold >= 1:
        raise NoEquilibriumError(
            f"S-banks would have to sell {sold:.0%} of their capital to meet a run; "
            "lower run_fraction or delta_k_run"
        )


def _first_space(par: Parameters, rest: SteadyState) -> Polynomials:
    centre = np.log([rest.state.K, rest.quarter.p])
    half = np.array([2.0, 0.6]) * (par.sigma_y + par.sigma_z) + 0.3 * _SMALLEST_RANGE
    return Polynomials(centre - half, centre + half, _PILOT_DEGREE)


def _visited(grid: Grid, unknowns: Floats) -> Floats:
    """The least and the greatest value of each coordinate in a pilot simulation."""
    _, ahead = grid.outcomes(unknowns[..., PORTFOLIO], unknowns[..., PRICES])
    # One fixed history, so that the solution does not depend on the seed of a later simulation.
    shocks = draw_shocks(grid.par, np.random.default_rng(0).random(_PILOT_QUARTERS))
    centre = (grid.space.low + grid.space.high) / 2
    path = long_path(grid.space, grid.fit(next_position(ahead)), centre, shocks)
    return np.column_stack([path.min(axis=1), path.max(axis=1)])


def _decisions(grid: Grid, portfolio: Floats, state: State, ahead: Quarter) -> Decisions:
    par, prices, Pi = grid.par, grid.conditions(state, ahead), ahead.production.Pi
    basis = grid.space.basis(next_position(ahead))
    M = par.beta * ahead.marginal_utility / prices.marginal_utility
    landing = np.eye(OUTLOOKS)[OUTLOOK]

    def fit(values: Floats) -> Floats:
        return grid.fit(values)[:, 0]

    def expected(values: Floats) -> Floats:
        return fit((grid.odds * values).sum(axis=-1, keepdims=True))

    def present_value(flow: Floats, discount: Floats | float) -> Floats:
        """Solve v = flow + E[discount v'], which is linear in the coefficients of v."""
        carried = np.einsum("konj,jl->onlk", basis * grid.odds * discount, landing)
        operator = np.einsum("onlk,nm->omlk", carried, grid.projection).reshape(flow.size, -1)
        return np.linalg.solve(np.eye(flow.size) - operator, flow.ravel()).reshape(flow.shape)

    def premium(bank: Sector, delta: float, share: Floats) -> Floats:
        penalties = bank.F * delta * Pi * share * state.K
        return present_value(expected(M * penalties), M * (1 - bank.F))

    logit_share, leverage_s, leverage_c = np.moveaxis(grid.fit(portfolio), 1, 0)
    return Decisions(
        logit_share=logit_share,
        leverage_s=leverage_s,
        leverage_c=leverage_c,
        q_s=fit(prices.q_s),
        q_c=fit(prices.q_c),
        kappa=fit(prices.kappa),
        multiplier=fit(prices.multiplier),
        premium_s=premium(ahead.s, par.delta_s, state.share),
        premium_c=premium(ahead.c, par.delta_c, 1 - state.share),
        convenience_s=expected(ahead.mrs_s),
        convenience_c=expected(ahead.mrs_c),
        payoff_s=expected(Pi * ahead.s.payoff),
        payoff_c=expected(Pi * ahead.c.payoff),
        continuation=present_value(expected(utility(par, ahead.bundle)), par.beta),
    )
