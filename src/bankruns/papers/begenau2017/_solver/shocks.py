"""The twelve exogenous states of section 4.2.

State `4 * y + k` has the endowment at node `y` of three. Kinds `k` 0 to 2 are low, middle and high
productivity; kind 3 is low productivity with a run. What comes next depends only on the endowment
and on whether there is a run, which makes six outlooks.
"""

from bisect import bisect
from math import sqrt

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers.begenau2017.equations import Shock
from bankruns.papers.begenau2017.parameters import Parameters

STATES, OUTLOOKS = 12, 6
LOW_Z, CALM, RUN = 4, 5, 7  # At the middle endowment.
IS_RUN = np.arange(STATES) % 4 == 3
OUTLOOK = 2 * (np.arange(STATES) // 4) + IS_RUN


def shock_values(par: Parameters) -> Shock:
    """The endowment, productivity and withdrawals in each state."""
    Y = par.mu_y * np.exp(sqrt(2) * par.sigma_y * np.repeat([-1, 0, 1], 4))
    Z = par.phi_z * Y * np.exp(sqrt(2) * par.sigma_z * np.tile([-1, 0, 1, -1], 3))
    return Shock(Y, Z, par.run_fraction * IS_RUN)


def transitions(par: Parameters, run_row_sum: float = 1.0) -> Floats:
    """Probabilities from each outlook to each state; the endowment's chain is Rouwenhorst's."""
    a, b = (1 + par.rho_y) / 2, (1 - par.rho_y) / 2
    endowment = [
        [a * a, 2 * a * b, b * b],
        [a * b, a * a + b * b, a * b],
        [b * b, 2 * a * b, a * a],
    ]
    tail = par.p_z_tail
    kinds = np.array(
        [
            [tail * (1 - run), 1 - 2 * tail, tail, tail * run]
            for run in (par.p_norun_run, par.p_run_run)
        ]
    )
    kinds[1, 0] -= 1 - run_row_sum
    return np.kron(endowment, kinds).astype(float)


def run_probability(par: Parameters) -> float:
    """The long-run share of quarters with a run."""
    start, stay = par.p_z_tail * par.p_norun_run, par.p_z_tail * par.p_run_run
    return start / (1 + start - stay)


def draw_shocks(par: Parameters, uniforms: Floats, first: int = CALM) -> Ints:
    """State `first`, and one more for each uniform number. Equal numbers give shared shocks."""
    cuts = transitions(par).cumsum(axis=1)[OUTLOOK, :-1].tolist()
    state = first
    return np.array([first] + [state := bisect(cuts[state], u) for u in uniforms.tolist()])
