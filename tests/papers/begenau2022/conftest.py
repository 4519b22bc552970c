import csv

import pytest

from bankruns.papers.begenau2022.parameters import Parameters
from bankruns.papers.begenau2022.solve import solve
from bankruns.reporting.claims import in_band


@pytest.fixture(scope="session")
def baseline():
    return solve(Parameters())


@pytest.fixture(scope="session")
def misses(root):
    """Those of some values, by claim, that lie outside the band of the authors' stored result."""
    with (root / "config/claims/begenau2022.csv").open() as file:
        bands = {r["id"].partition(".")[2]: (r["low"], r["high"]) for r in csv.DictReader(file)}
    return lambda values: {k: v for k, v in values.items() if not in_band(v, *bands[k])}
