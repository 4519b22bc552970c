import numpy as np
import pytest

from bankruns.errors import ConvergenceError
from bankruns.numerics.bracketing import bracketed_root
from bankruns.numerics.fixed_point import fixed_point
from bankruns.numerics.jit import jit
from bankruns.numerics.roots import bisect, continuation, newton


def test_anderson_finds_the_same_fixed_point_in_far_fewer_steps():
    transition = np.random.default_rng(0).dirichlet(np.ones(30), 30)
    reward = np.arange(30.0)
    exact = np.linalg.solve(np.eye(30) - 0.98 * transition, reward)
    plain, mixed = (
        fixed_point(
            lambda v: reward + 0.98 * transition @ v,
            np.zeros(30),
            label="value",
            tolerance=1e-9,
            max_iterations=5000,
            memory=memory,
        )
        for memory in (0, 8)
    )
    assert plain.value == pytest.approx(exact)
    assert mixed.value == pytest.approx(exact)
    assert mixed.iterations < plain.iterations / 20


@pytest.mark.parametrize("factor", [-1.0, np.nan])
def test_a_failed_iteration_says_where_and_how_far(factor):
    with pytest.raises(ConvergenceError, match=r"cycle, worst at entry \(1,\).*tolerance 1e-08"):
        fixed_point(lambda x: x * [0.5, factor], np.ones(2), label="cycle", tolerance=1e-8)


def test_newton_backtracks_from_outside_the_domain():
    root = newton(lambda x: [np.log(x[0]) + 3, x[0] * x[1] - 1], [5.0, 1.0], label="logs")
    assert root.value == pytest.approx([np.exp(-3), np.exp(3)])


def test_newton_raises_where_there_is_no_root():
    with pytest.raises(ConvergenceError, match="square") as caught:
        newton(lambda x: x**2 + 1, [1.0], label="square")
    assert caught.value.residual >= 1


@jit
def power_gap(x, target):
    return x**9 - target


def test_bracketed_root_matches_the_closed_form_or_is_nan():
    for target in np.random.default_rng(2).lognormal(0, 4, 50):
        root = bracketed_root(power_gap, 0.0, 20.0, target, 1e-13)
        assert root == pytest.approx(target ** (1 / 9), abs=1e-12)
    assert np.isnan(bracketed_root(power_gap, 2.0, 3.0, 1.0, 1e-13))


def test_continuation_reaches_a_root_that_one_leap_misses():
    def solve(guess, remaining):
        target = 1 + 99 * (1 - remaining)
        return newton(lambda x: x**3 - target, guess, label="cube", max_iterations=4)

    with pytest.raises(ConvergenceError, match="cube"):
        continuation(solve, np.ones(1), shortest_stride=1.0)
    found = continuation(solve, np.ones(1), shortest_stride=2.0**-12)
    assert found.value[0] == pytest.approx(100 ** (1 / 3))


def test_bisection_stops_at_its_tolerance_or_at_adjacent_floats():
    low, high = bisect(lambda x: x * x >= 2, 0.0, 2.0)
    assert low * low < 2 <= high * high
    assert high == np.nextafter(low, 2)
    assert bisect(lambda x: x > 0.3, 0.0, 1.0, tolerance=0.2) == (0.25, 0.375)
