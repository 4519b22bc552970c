import pytest

from bankruns.papers.begenau2017._experiments.calibration import derive, fit_table1
from bankruns.papers.begenau2017._experiments.long_run import economy
from bankruns.papers.begenau2017._results.economies import Simulation
from bankruns.papers.begenau2017.parameters import Parameters, Regime
from bankruns.papers.begenau2017.solve import Solver
from bankruns.papers.begenau2017.steady_state import steady_state

SHORT = Simulation(quarters=20_000, checked_quarters=0)


def test_calibration_recovers_a_known_penalty():
    solver, simulation = Solver(degree=3), SHORT._replace(quarters=2000)
    target = economy(Parameters(delta_c=0.2), Regime(), solver, simulation).moment("default_rate_c")
    found = derive("delta_c", target, Parameters(), solver, simulation)
    assert found.value == pytest.approx(0.2, abs=5e-5)


def test_the_fit_to_table_1_recovers_known_parameters():
    par = Parameters(alpha=0.8, delta_s=0.36, delta_c=0.17)
    state, now, _ = steady_state(par)
    lost = par.xi_s * now.s.G * state.share + par.xi_c * now.c.G * (1 - state.share)
    dwl = 100 * lost * now.production.Pi * state.K / now.production.gdp
    targets = {"liquidity": now.H, "capital_share_s": state.share, "dwl_gdp": dwl}
    found = [derived.value for derived in fit_table1(Parameters(), targets).values()]
    assert found == pytest.approx([0.8, 0.36, 0.17], abs=1e-6)
