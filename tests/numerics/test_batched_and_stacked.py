import numpy as np
import pytest

from bankruns.errors import ConvergenceError
from bankruns.numerics.batched import batched_newton
from bankruns.numerics.stacked import solve_stacked


def test_each_system_finds_its_own_root():
    radius = np.random.default_rng(0).uniform(0.5, 20, 50)

    def circle_meets_diagonal(x, at):
        return np.array([np.hypot(*x) - radius[at], np.arctan(x[0] - x[1])])

    roots, errors = batched_newton(
        circle_meets_diagonal, np.tile([[4.0], [1.0]], 50), np.arange(50), tolerance=1e-12
    )
    np.testing.assert_allclose(np.abs(roots), np.tile(radius / np.sqrt(2), (2, 1)), rtol=1e-10)
    assert errors.max() < 1e-12


def test_failed_systems_are_nan_and_leave_the_others_alone():
    """In turn: a root, no root, a singular Jacobian, and a guess outside the domain."""
    slope, level = np.array([1.0, 1.0, 0.0, 1.0]), np.array([2.0, -1.0, 1.0, 2.0])
    roots, errors = batched_newton(
        lambda x, at: slope[at] * np.sqrt(x) - level[at],
        np.array([[1.0, 1.0, 1.0, -1.0]]),
        np.arange(4),
        tolerance=1e-12,
    )
    np.testing.assert_allclose(roots[0], [4, np.nan, np.nan, np.nan])
    assert (errors[1:] >= 1).all()


def growth_model(start, alpha=0.3, beta=0.95):
    """Brock and Mirman's economy, in the logs of consumption and next period's capital."""
    rest = (alpha * beta) ** (1 / (1 - alpha))

    def residuals(x):
        c, k_next = np.exp(x)
        k, c_next = np.roll(k_next, 1, axis=-1), np.roll(c, -1, axis=-1)
        k[..., 0], c_next[..., -1] = start * rest, rest**alpha - rest
        euler = beta * alpha * k_next ** (alpha - 1) * c / c_next
        return np.array([euler - 1, (c + k_next) / k**alpha - 1])

    return residuals, np.log(np.tile([[rest**alpha - rest], [rest]], 40)), start * rest


@pytest.mark.parametrize("max_iterations", [25, 4], ids=["at once", "in strides"])
def test_stacked_path_is_the_closed_form(max_iterations):
    residuals, guess, first = growth_model(start=0.02)
    found = solve_stacked(residuals, guess, label="growth", max_iterations=max_iterations)
    k_next = np.exp(found.value[1])
    np.testing.assert_allclose(k_next, 0.3 * 0.95 * np.append(first, k_next[:-1]) ** 0.3, rtol=1e-9)


def test_stacked_path_without_a_root_raises():
    with pytest.raises(ConvergenceError, match="nowhere"):
        solve_stacked(lambda x: x**2 + 1, np.ones((2, 5)), label="nowhere")
