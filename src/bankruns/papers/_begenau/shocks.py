"""The twelve exogenous states.

State `4 * y + k` has the endowment at node `y` of three. Kinds `k` 0 to 2 are low, middle and high
productivity; kind 3 is low productivity with a run. What comes next depends only on the endowment
and on whether there is a run, which makes six outlooks.
"""

from math import sqrt

import numpy as np

from bankruns.numerics.arrays import Floats, Ints
from bankruns.papers._begenau.blocks import Calibration, Shock, Values

STATES, OUTLOOKS = 12, 6
LOW_Z, CALM, RUN = 4, 5, 7  # At the middle endowment.
IS_RUN = np.arange(STATES) % 4 == 3
OUTLOOK = 2 * (np.arange(STATES) // 4) + IS_RUN


def shock_at(par: Calibration, y: Values, z: Values, run: Values) -> Shock:
    """The shock at `y` and `z`, which are -1, 0 and 1 on the nodes and may lie between them."""
    Y = par.middle_endowment() * np.exp(sqrt(2) * par.sigma_y * y)
    return Shock(Y, par.phi_z * Y * np.exp(sqrt(2) * par.sigma_z * z), par.run_fraction * run)


def shock_values(par: Calibration) -> Shock:
    """The endowment, productivity and withdrawals in each state."""
    return shock_at(par, np.repeat([-1, 0, 1], 4), np.tile([-1, 0, 1, -1], 3), IS_RUN)


def endowment_node(par: Calibration, Y: Floats) -> Floats:
    """The `y` of `shock_at` that gives this endowment; zero if the endowment has no risk."""
    spacing = sqrt(2) * par.sigma_y
    return np.log(Y / par.middle_endowment()) / spacing if spacing else np.zeros_like(Y)


def nearest_outlook(par: Calibration, shock: Shock) -> Ints:
    """The outlook whose endowment is nearest to that of each shock."""
    node = np.rint(np.clip(endowment_node(par, shock.Y), -1, 1)).astype(int)
    outlook: Ints = 2 * (node + 1) + (shock.withdrawn > 0)
    return outlook


def transitions(par: Calibration, run_row_sum: float = 1.0) -> Floats:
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


def run_probability(par: Calibration) -> float:
    """The long-run share of quarters with a run."""
    start, stay = par.p_z_tail * par.p_norun_run, par.p_z_tail * par.p_run_run
    return start / (1 + start - stay)


def next_run_probability(par: Calibration, run: Values) -> Values:
    """The chance of a run next quarter. Where nobody withdraws there are no runs."""
    return (par.run_fraction > 0) * par.p_z_tail * np.where(run, par.p_run_run, par.p_norun_run)
