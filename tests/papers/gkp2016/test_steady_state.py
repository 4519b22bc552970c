import pytest

from bankruns.errors import InputError
from bankruns.papers.gkp2016._solver import node, paths
from bankruns.papers.gkp2016.parameters import Economy, Parameters
from bankruns.papers.gkp2016.steady_state import steady_state

M = Parameters()


@pytest.mark.parametrize(("omega", "kind"), [(0.4, "C"), (0.76, "C"), (0.765, "D"), (0.9, "E")])
def test_each_type_solves_the_dynamic_equations(omega, kind):
    m = M._replace(omega=omega)
    s = steady_state(m)
    assert s.kind == kind
    assert (s.interbank > 1e-6, s.wholesale_deposits > 1e-6) == (kind != "E", kind != "C")
    start = node.at_rest(s)
    rest = paths.rest(paths.World(Economy(m, wholesale_deposits=True), 0.0), start)
    for name, value in rest.x.items():
        assert value[0] == pytest.approx(start[name], abs=1e-8)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"omega": 0.3}, "Assumption 2"),
        ({"sigma_r": 0.995}, "below beta"),
        ({"w_w": 0.5}, "no steady state"),
    ],
)
def test_impossible_parameters_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        steady_state(M._replace(**changes))
