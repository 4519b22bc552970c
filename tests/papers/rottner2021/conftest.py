import numpy as np
import pytest

from bankruns.papers.rottner2021._solver.simulation import draw
from bankruns.papers.rottner2021.parameters import Parameters
from bankruns.papers.rottner2021.solve import Solver, solve


@pytest.fixture(scope="session")
def small():
    return Solver(net_worth_nodes=16, volatility_nodes=7, volatility_points=3, tolerance=1e-5)


@pytest.fixture(scope="session")
def baseline():
    return solve(Parameters())


@pytest.fixture(scope="session")
def taxed(baseline):
    return solve(Parameters(), taxed=True, guess=baseline)


@pytest.fixture(scope="session")
def path(baseline):
    return draw(baseline, 300_000, np.random.default_rng(7))
