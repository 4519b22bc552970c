from math import comb

import numpy as np
import pytest

from bankruns.numerics.polynomials import Polynomials


@pytest.mark.parametrize(("dimensions", "degree"), [(1, 6), (2, 1), (2, 5), (3, 3)])
def test_recovers_a_polynomial_of_its_degree_inside_and_outside_the_box(dimensions, degree):
    rng = np.random.default_rng(degree)
    low = rng.normal(size=dimensions)
    space = Polynomials(low, low + rng.uniform(1, 2, dimensions), degree)
    slopes = rng.normal(size=dimensions)

    def function(points):
        return (0.3 + np.tensordot(slopes, points, 1)) ** degree

    coefficients = function(space.nodes()) @ space.projection()
    points = low[:, None, None] + rng.uniform(-0.5, 2.5, (dimensions, 4, 7))
    assert coefficients.size == comb(dimensions + degree, degree)
    assert np.tensordot(coefficients, space.basis(points), 1) == pytest.approx(
        function(points), abs=1e-11 * np.abs(function(space.nodes())).max() * 4**degree
    )


def test_the_corners_scale_to_one():
    space = Polynomials(np.array([1.0, -3.0]), np.array([2.0, 5.0]), 2)
    corners = np.column_stack([space.low, space.high])
    assert space.scaled(corners).tolist() == [[-1, 1], [-1, 1]]
