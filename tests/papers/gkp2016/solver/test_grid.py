"""Interpolation, and the compiled step against the same equations in NumPy."""

import numpy as np
import pytest

from bankruns.papers.gkp2016._solver import node
from bankruns.papers.gkp2016._solver.accuracy import grid_errors
from bankruns.papers.gkp2016._solver.anticipated import Recession, world_of
from bankruns.papers.gkp2016._solver.dividend import dividend
from bankruns.papers.gkp2016._solver.grid import axes_of, read
from bankruns.papers.gkp2016._solver.paths import complete
from bankruns.papers.gkp2016._solver.time_iteration import nodes
from bankruns.papers.gkp2016.equations import State
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.solve import Solver, solve


@pytest.mark.parametrize(("size", "degree"), [(2, 1), (3, 1), (4, 3), (9, 3)])
def test_polynomials_are_read_exactly_with_a_kink_at_the_restart(size, degree):
    wholesale, retail = np.append(-0.4, np.linspace(0, 1, size)), np.linspace(1, 3, size)

    def calm(w, r):
        return np.where(w < 0, 5 * w, (w + 1) ** degree - 1) * r**degree + r

    table = np.vstack([-(retail**degree), calm(wholesale[:, None], retail)])[None, None]
    w, r = np.random.default_rng(0).uniform([-0.4, 1], [1, 3], (200, 2)).T
    axes = axes_of(wholesale, retail)
    np.testing.assert_allclose(read(axes, table, 7, w, r)[0], calm(w, r), atol=1e-12)
    np.testing.assert_allclose(read(axes, table, 0, -np.inf, r)[0], -(r**degree))


@pytest.mark.parametrize("economy", [Economy(lender=True), Economy(leverage_cap=23.0)])
def test_every_compiled_node_meets_its_conditions_in_numpy(economy):
    solution = solve(economy, Solver(8, 6))
    names = node.unknown_names(economy, anticipated=True)
    x = dict(zip(names, solution.choices[:, 0].reshape(len(names), -1), strict=True))
    today, tomorrow = dividend(economy.parameters, solution.shock, np.arange(2))
    values = read(axes_of(*solution.grid), solution.values, 1, x["n_w"], x["n_r"])
    state, calm = State(today, *nodes(solution.grid)), node.prospect(tomorrow, values)
    found = complete(world_of(solution), 0, x, state, calm, 1).outcome
    assert max(np.abs(gap).max() for gap in found.gaps) < 1.1e-9
    np.testing.assert_allclose(np.log(found.psi_r), solution.values[3, 0].ravel(), atol=1e-12)


def test_residuals_off_the_grid_are_below_one_in_ten_thousand():
    recession = Recession(solution := solve(Parameters()))
    for path in (recession.path(), recession.path(2)):
        for residuals in grid_errors(solution, path, 41).values():
            assert np.log10(np.abs(residuals)).mean() < -4


def test_without_the_valued_floor_the_shock_wipes_out_wholesale_banks(solution):
    assert Recession(solve(Economy(floor_valued=False), Solver(16, 16))).looks_insolvent()
    assert not Recession(solution).looks_insolvent()
