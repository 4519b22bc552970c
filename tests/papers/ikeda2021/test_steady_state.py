"""The equations against the paper's primitives, solved or integrated by SciPy."""

import pytest

from bankruns.errors import InputError
from bankruns.papers.ikeda2021.parameters import Parameters
from bankruns.papers.ikeda2021.steady_state import steady_state

P = Parameters()


@pytest.mark.parametrize(
    ("change", "message"),
    [({"n0": 0.05}, "no deposits"), ({"n0": 1e-6, "chi0": 0.0}, "without any shock")],
)
def test_parameters_without_a_steady_state_say_why(change, message):
    with pytest.raises(InputError, match=message):
        steady_state(P._replace(**change))
