import pytest

from bankruns.papers.gkp2016.parameters import Parameters
from bankruns.papers.gkp2016.solve import Solver, solve


@pytest.fixture(scope="session")
def gkp2016(shipped):
    """The paper's section of the shipped config."""
    return shipped["gkp2016"]


@pytest.fixture(scope="session")
def solution():
    return solve(Parameters(), Solver(16, 14))
