import numpy as np
import pytest

from bankruns.numerics.stencils import (
    axis_nodes,
    cubic_stencil,
    even_axis,
    quadratic_stencil,
    stencil_matrix,
)

AXIS = even_axis(-1.0, 2.0, 7)


def interpolate(stencil, values, x):
    first, weights = stencil(AXIS, x)
    return values[first : first + len(weights)] @ np.array(weights)


def test_nodes_are_those_of_linspace():
    np.testing.assert_allclose(axis_nodes(AXIS), np.linspace(-1, 2, 7), atol=1e-15)


@pytest.mark.parametrize(("stencil", "degree"), [(quadratic_stencil, 2), (cubic_stencil, 3)])
def test_polynomials_are_exact_and_any_values_are_met_from_both_sides(stencil, degree):
    rng = np.random.default_rng(0)
    polynomial = np.polynomial.Polynomial(rng.normal(size=degree + 1))
    for x in rng.uniform(-1, 2, 50):
        assert interpolate(stencil, polynomial(axis_nodes(AXIS)), x) == pytest.approx(polynomial(x))
    values = rng.normal(size=7)
    for node, value in zip(axis_nodes(AXIS), values, strict=True):
        for side in (-1e-10, 1e-10):
            assert interpolate(stencil, values, node + side) == pytest.approx(value, abs=1e-8)


def test_the_cubic_continues_as_a_line_and_then_stays():
    cubes = axis_nodes(AXIS) ** 3
    assert interpolate(cubic_stencil, cubes, 2.5) == pytest.approx(2 * 8 - 1.5**3)
    assert interpolate(cubic_stencil, cubes, -1.5) == pytest.approx(-2 + 0.5**3)
    assert interpolate(cubic_stencil, cubes, 1e9) == interpolate(cubic_stencil, cubes, 2.75)


@pytest.mark.parametrize("degree", [2, 3])
def test_the_matrix_reproduces_a_polynomial(degree):
    points = np.random.default_rng(0).uniform(-1, 2, (4, 5))
    matrix = stencil_matrix(AXIS, points, cubic=degree == 3)
    np.testing.assert_allclose(matrix @ axis_nodes(AXIS) ** degree, points**degree, atol=1e-14)
