"""From the unknowns at the nodes to the polynomials of a solution."""

import numpy as np

from bankruns.numerics.arrays import Floats
from bankruns.papers._begenau.paths import evaluate
from bankruns.papers._begenau.shocks import OUTLOOK
from bankruns.papers.begenau2017._solver.records import Decisions, Solution
from bankruns.papers.begenau2017._solver.time_iteration import Grid, next_position
from bankruns.papers.begenau2017.equations import Sector, shadow_value, utility


def decisions_at(grid: Grid, portfolio: Floats, prices: Floats) -> Decisions:
    """All that is settled at the end of a quarter, given portfolios and next log prices."""
    par, (state, ahead) = grid.par, grid.outcomes(portfolio, prices)
    today, landing = grid.conditions(state, ahead), next_position(ahead)
    M = par.beta * ahead.marginal_utility / today.marginal_utility
    Pi_c = ahead.production.Pi
    Pi_s = shadow_value(par, grid.regime, Pi_c, ahead.p)

    def shares(
        bank: Sector, delta: float, Pi: Floats, capital: Floats, borrowed: Floats
    ) -> tuple[Floats, Floats]:
        """The premium of a sector's shares over the funds put in, and their expected return."""
        penalties, survival = bank.F * delta * Pi * capital, 1 - bank.F
        premium = grid.present_value(grid.expected(M * penalties), M * survival, landing)
        later = evaluate(grid.space, premium[None], landing, OUTLOOK)[0]
        payoff = Pi * capital * bank.payoff + penalties + survival * later
        now = (premium @ grid.space.basis(grid.nodes[..., 0]))[..., None]
        return premium, grid.expected(payoff / ((grid.p - borrowed) * capital + now))

    K_s, K_c = state.share * state.K, (1 - state.share) * state.K
    borrowed_s, borrowed_c = today.q_s * state.b_s, (today.q_c - today.kappa) * state.b_c
    premium_s, return_s = shares(ahead.s, par.delta_s, Pi_s, K_s, borrowed_s)
    premium_c, return_c = shares(ahead.c, par.delta_c, Pi_c, K_c, borrowed_c)
    logit_share, leverage_s, leverage_c = np.moveaxis(grid.fit(portfolio), 1, 0)
    felicity = grid.expected(utility(par, ahead.bundle))
    return Decisions(
        logit_share=logit_share,
        leverage_s=leverage_s,
        leverage_c=leverage_c,
        q_s=grid.fit_one(today.q_s),
        q_c=grid.fit_one(today.q_c),
        kappa=grid.fit_one(today.kappa),
        multiplier=grid.fit_one(today.multiplier),
        premium_s=premium_s,
        premium_c=premium_c,
        convenience_s=grid.expected(ahead.mrs_s),
        convenience_c=grid.expected(ahead.mrs_c),
        payoff_s=grid.expected(Pi_s * ahead.s.payoff),
        payoff_c=grid.expected(Pi_c * ahead.c.payoff),
        continuation=grid.present_value(felicity, par.beta, landing),
        log_marginal_utility=grid.fit_one(np.log(today.marginal_utility)),
        share_return_s=return_s,
        share_return_c=return_c,
    )


def completed(solution: Solution) -> Solution:
    """The solution, with any decisions that were not stored worked out from the others."""
    if solution.decisions.share_return_c.size:
        return solution
    grid = Grid(solution.parameters, solution.regime, solution.ceiling, solution.space)
    basis = grid.space.basis(grid.nodes[..., 0])
    portfolio = np.moveaxis(np.array(solution.decisions[:3]) @ basis, 0, -1)
    derived = decisions_at(grid, portfolio, np.swapaxes(solution.law[1] @ basis, 1, 2))
    pairs = zip(solution.decisions, derived, strict=True)
    return solution._replace(decisions=Decisions(*(a if a.size else b for a, b in pairs)))
