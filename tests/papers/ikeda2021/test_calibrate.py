from math import exp, log

import numpy as np
import pytest
from scipy.stats import norm

from bankruns.papers.ikeda2021 import equations as eq
from bankruns.papers.ikeda2021._solver.simulation import respond
from bankruns.papers.ikeda2021.calibrate import Targets, calibrate
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.papers.ikeda2021.solve import Solver, solve

P = Parameters()
COARSE = Solver(leverage_nodes=31, output_nodes=4, tfp_nodes=7)


def test_calibration_hits_other_targets():
    targets = Targets(hours=1.1, leverage=11.0)
    value = calibrate(P, targets, COARSE).set_index("parameter")["value"]
    with_psi, with_n0 = (
        respond(solve(P._replace(**{name: value[name]}), COARSE), [0.0]) for name in ("psi", "n0")
    )
    assert with_psi.hours[0] == pytest.approx(1.1, rel=1e-4)
    assert with_n0.leverage[0] == pytest.approx(11, rel=1e-4)
    assert eq.chosen_leverage(P._replace(gamma=value["gamma"]), norm.ppf(0.0125)) == pytest.approx(
        11
    )
    assert exp(-4 * log(value["beta"])) == pytest.approx(1.03)


def test_a_target_out_of_reach_is_reported():
    frame = calibrate(P, Targets(leverage=4.0), COARSE).set_index("parameter")
    assert np.isnan(frame.at["gamma", "value"])
    assert "not a probability" in frame.at["gamma", "reason"]
