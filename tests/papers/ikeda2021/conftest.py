import pytest

from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.papers.ikeda2021.solve import solve


@pytest.fixture(scope="session")
def solution():
    """The unregulated economy at Table 1."""
    return solve(Parameters())
