import numpy as np
import pytest

from bankruns.papers.rottner2021._solver.simulation import resting_state
from bankruns.papers.rottner2021.calibrate import normalise
from bankruns.papers.rottner2021.equations import default_put
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import solve
from bankruns.papers.rottner2021.steady_state import steady_state


def test_normalising_gives_the_steady_state_that_it_promises():
    p = normalise(Parameters(sigma_h=2.0), leverage=12.0, spread=2.0)
    threshold = (1 - 1 / 12) / (1 + p.beta * 2.0 / 400)
    volatility = np.linspace(0.07, 0.1, 20_001)
    puts = [default_put(threshold, s, p.psi)[0] for s in volatility]
    s = steady_state(p._replace(sigma=np.interp(1 - np.exp(-p.psi / 2), puts, volatility)))
    assert (s.output, s.labour, s.leverage, s.spread) == pytest.approx((1, 1, 12, 2), rel=1e-6)


@pytest.mark.parametrize("with_tax", [False, True])
def test_without_risk_the_global_solution_rests_at_the_steady_state(small, with_tax):
    p = Parameters(sigma_sigma=0, sigma_a=0, upsilon=0)
    solver = small._replace(net_worth_nodes=40, tolerance=1e-7)
    rest = resting_state(solve(p, solver, taxed=with_tax))
    s = steady_state(p, taxed=with_tax)
    assert rest.output == pytest.approx(s.output, rel=5e-4)
    assert (rest.leverage, rest.share) == pytest.approx((s.leverage, s.share), rel=5e-3)
    assert rest.premium == pytest.approx(s.spread, abs=0.02)
