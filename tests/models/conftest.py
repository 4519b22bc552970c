from functools import cache

import pytest

from bankruns import models


@pytest.fixture(scope="session")
def coarse(shipped):
    """Solve a model on its quick grid."""

    def solve(name, **changes):
        return models.solve(name, solver=shipped[name]["presets"]["quick"]["solver"], **changes)

    return cache(solve)


@pytest.fixture(params=models.names())
def economy(request, coarse):
    return coarse(request.param)
