import numpy as np
import pytest
from scipy import stats
from scipy.interpolate import RegularGridInterpolator

from bankruns.numerics import interpolation, linear, quadrature, special
from bankruns.numerics.multilinear import multilinear


def test_normal_functions_match_scipy_into_the_tail():
    for x in np.linspace(-30, 8, 39):
        assert special.normal_cdf(x) == pytest.approx(stats.norm.cdf(x), rel=1e-12, abs=0)
        assert special.normal_pdf(x) == pytest.approx(stats.norm.pdf(x), rel=1e-12, abs=0)


def test_rules_integrate_polynomials_exactly():
    nodes, weights = quadrature.gauss_hermite(4)
    assert [weights @ nodes**k for k in (0, 1, 2, 4, 6)] == pytest.approx([1, 0, 1, 3, 15])
    nodes, weights = quadrature.gauss_legendre(3)
    assert weights @ nodes**5 == pytest.approx(1 / 6)


def test_normal_piece_gives_truncated_moments_and_nothing_when_empty():
    rule, nodes, weights = quadrature.gauss_legendre(12), np.empty(12), np.empty(12)
    quadrature.normal_piece(rule, -1.0, 2.0, nodes, weights)
    assert weights.sum() == pytest.approx(stats.norm.cdf(2) - stats.norm.cdf(-1), rel=1e-14)
    assert weights @ nodes == pytest.approx(stats.norm.pdf(-1) - stats.norm.pdf(2))
    quadrature.normal_piece(rule, 2.0, 1.0, nodes, weights)
    assert not weights.any()


@pytest.mark.parametrize("dimensions", [1, 2, 3, 4])
def test_interpolation_and_extrapolation_match_scipy(dimensions):
    rng = np.random.default_rng(dimensions)
    grids = tuple(np.sort(rng.uniform(size=3 + axis)) for axis in range(dimensions))
    values = rng.normal(size=[grid.size for grid in grids])
    points = rng.uniform(-0.2, 1.2, (300, dimensions))
    expected = RegularGridInterpolator(grids, values, bounds_error=False, fill_value=None)(points)
    assert multilinear(grids, values, points) == pytest.approx(expected)
    if single := {2: interpolation.bilinear, 3: interpolation.trilinear}.get(dimensions):
        ours = [single(values, *map(interpolation.locate, grids, point)) for point in points]
        assert ours == pytest.approx(expected)


def test_even_grids_are_located_like_any_other():
    grid = np.linspace(-1, 2, 7)
    for x in np.random.default_rng(0).uniform(-3, 4, 100):
        even = interpolation.locate_even(-1.0, 2.0, 7, x)
        assert even == pytest.approx(interpolation.locate(grid, x))


def test_inverse_matches_lapack_and_refuses_singular_matrices():
    rng, inverse, step = np.random.default_rng(1), np.empty((5, 5)), np.empty(5)
    for _ in range(20):
        matrix, residuals = rng.normal(size=(5, 5)), rng.normal(size=5)
        matrix[0, 0] = 0
        assert linear.invert(matrix.copy(), inverse)
        linear.newton_step(inverse, residuals, step)
        assert step == pytest.approx(np.linalg.solve(matrix, -residuals))
    assert not linear.invert(np.ones((5, 5)), inverse)


def test_multilinear_refuses_values_that_do_not_fit_the_grids():
    with pytest.raises(ValueError, match="each grid needs"):
        multilinear((np.arange(3.0), np.arange(4.0)), np.zeros((4, 3)), np.zeros((1, 2)))
