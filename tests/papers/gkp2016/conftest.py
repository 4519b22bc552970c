import pytest
import yaml

from bankruns.papers.gkp2016.parameters import Parameters
from bankruns.papers.gkp2016.solve import Solver, solve


@pytest.fixture(scope="session")
def gkp2016(root):
    """The paper's section of the shipped config."""
    return yaml.safe_load((root / "config/gkp2016.yaml").read_text())["gkp2016"]


@pytest.fixture(scope="session")
def solution():
    return solve(Parameters(), Solver(16, 14))
