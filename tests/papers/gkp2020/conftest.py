import pytest

from bankruns.papers.gkp2020._solver.transition import stationary
from bankruns.papers.gkp2020.parameters import Parameters
from bankruns.papers.gkp2020.solve import Solver, solve


@pytest.fixture(scope="session")
def solution():
    return solve(Parameters(), Solver(7, 5, 40))


@pytest.fixture(scope="session")
def date(solution):
    return stationary(solution)


@pytest.fixture(scope="session")
def rest(solution, date):
    return date.quarter(solution.rest)
