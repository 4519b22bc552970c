import numpy as np
import pytest

from bankruns.errors import InputError
from bankruns.papers.gkp2016._experiments.two_assets import two_asset_economy
from bankruns.papers.gkp2016._solver.targets import Targets, closed_form, omega_for_share
from bankruns.papers.gkp2016.calibrate import calibrate
from bankruns.papers.gkp2016.parameters import Parameters
from bankruns.papers.gkp2016.solve import Solver
from bankruns.papers.gkp2016.steady_state import steady_state

M = Parameters()


def test_defaults_are_the_config_and_follow_from_its_targets(gkp2016):
    assert Solver()._asdict() == gkp2016["solver"]
    assert Targets()._asdict() == gkp2016["calibration"]["targets"]
    np.testing.assert_allclose(closed_form(Targets(), M).parameters, M, rtol=1e-10)
    derived = closed_form(Targets(**gkp2016["calibration"]["two_asset_targets"]), M)
    used = two_asset_economy(M, gkp2016["two_assets"])
    np.testing.assert_allclose(derived.parameters, used.parameters, rtol=1e-10)
    assert (derived.z_l, derived.alpha_l) == pytest.approx((used.z_l, used.alpha_l))
    assert omega_for_share(M, 0.15) == pytest.approx(M.omega_1980s, abs=5e-4)


@pytest.mark.parametrize("seed", range(8))
def test_the_solver_recovers_any_targets(seed):
    scales = np.random.default_rng(seed).uniform(0.95, 1.05, len(Targets._fields))
    t = Targets(*np.array(Targets(l_r=0.5 * (seed % 2))) * scales)
    e = closed_form(t, M)
    s = steady_state(e.parameters, z_l=e.z_l, alpha_l=e.alpha_l)
    found = (s.q, s.k_r, s.k_w, s.phi_w, s.retail_deposits / s.n_r + 1, s.r_b - s.r, s.l_r)
    wanted = (1, t.k_r, t.k_w, t.wholesale_leverage, t.retail_leverage, t.interbank_spread)
    np.testing.assert_allclose(found, [*wanted, t.l_r or 1], rtol=1e-9)


def test_targets_out_of_order_are_refused():
    with pytest.raises(InputError, match="must rise"):
        closed_form(Targets(interbank_spread=0.004), M)


def test_calibrate_lists_the_closed_form_and_the_second_asset(gkp2016):
    found = calibrate(M, Targets(**gkp2016["calibration"]["two_asset_targets"]))
    values = found.set_index("parameter")["value"].to_dict()
    assert {name: values[name] for name in gkp2016["two_assets"]} == pytest.approx(
        gkp2016["two_assets"]
    )
