import numpy as np
import pytest

from bankruns.papers.rottner2021._solver.simulation import draw, resting_state
from bankruns.papers.rottner2021.calibrate import Targets, calibrate, normalise
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import solve


def test_the_shipped_a_chi_and_theta_are_the_normalised_ones():
    assert normalise(Parameters(), 14.4, 2.25) == pytest.approx(Parameters(), rel=1e-5)


def test_calibration_meets_other_targets(small):
    targets = Targets(run_frequency=2.0, leverage=14.0, output_growth_sd=0.55)
    found = calibrate(Parameters(), targets, small, quarters=60_000, burn_in=0, tolerance=0.02)
    p = Parameters(**found.set_index("parameter")["value"])
    solution = solve(p, small)
    path = draw(solution, 200_000, np.random.default_rng(11))
    assert 400 * path.run.mean() == pytest.approx(2.0, rel=0.15)
    assert resting_state(solution).leverage == pytest.approx(14.0, rel=0.02)
    assert path.growth.std() == pytest.approx(0.55, rel=0.03)
