import pytest

from bankruns.papers.begenau2022.calibrate import calibrate
from bankruns.papers.begenau2022.parameters import Parameters


def test_the_stored_steady_state_leads_from_the_printed_values_to_those_in_use():
    found = calibrate(Parameters(phi_z=0.23, delta_k_run=0.025))
    assert found["value"].tolist() == pytest.approx([0.196, 0.147], abs=1e-7)
