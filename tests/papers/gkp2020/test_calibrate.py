import pytest

from bankruns.papers.gkp2020._experiments.crisis import recession
from bankruns.papers.gkp2020._solver.news import news_dates
from bankruns.papers.gkp2020._solver.paths import panic
from bankruns.papers.gkp2020.calibrate import Targets, calibrate
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.papers.gkp2020.solve import Solver, solve

SMALL = Solver(5, 3, 20, 8)
SHOCKS = [-0.002, -0.004, -0.003, -0.005]


def test_calibration_meets_other_targets():
    targets = Targets(investment_drop=33, run_frequency=3.5, threshold=-0.1)
    found = calibrate(Parameters(), targets, SMALL, shocks=SHOCKS, quarters=50_000, seed=0)
    again = solve(Parameters(**dict(zip(found["parameter"], found["value"], strict=True))), SMALL)
    dates = news_dates(again)
    rest = dates[-1].quarter(again.rest)
    assert panic(again)[1] == pytest.approx(33, abs=0.05)
    assert rest["price"] == pytest.approx(1, abs=1e-4)
    assert recession(dates, rest, SHOCKS)["run_threshold"][-1] == pytest.approx(-1e-3, abs=5e-5)
    assert found["achieved"][1] == pytest.approx(3.5, abs=0.07)
