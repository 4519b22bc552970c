from decimal import Decimal

import numba
import numpy as np
import pytest

from bankruns.numerics._machine.exponential import relative_to_peak
from bankruns.numerics._machine.vectors import aligned, weighted_runs
from bankruns.numerics.jit import jit


@pytest.mark.parametrize("length", [3, 8, 12])
def test_weighted_runs_are_a_tensor_product_rounded_as_each_entry_alone(length):
    rng = np.random.default_rng(length)
    table, rows, columns = rng.normal(size=(4, 5, 16)), rng.normal(size=2), rng.normal(size=3)
    axes = ((0, 80), tuple(rows)), ((0, 16, 32), tuple(columns))
    start = np.ravel_multi_index((1, 2, 3), table.shape)
    compiled = numba.njit(lambda values, axes: weighted_runs(values, start, axes, length))
    found = compiled(table.ravel(), axes)
    assert found == weighted_runs(table.ravel(), start, axes, length)
    expected = np.einsum("i,j,ijk", rows, columns, table[1:3, 2:5, 3 : 3 + length])
    np.testing.assert_allclose(found, expected, atol=1e-14)


def test_an_aligned_copy_starts_at_a_cache_line():
    tables = [np.arange(3.0 * size).reshape(3, size).T for size in range(1, 20)]
    for table, flat in zip(tables, [*map(aligned, tables)], strict=True):
        assert flat.ctypes.data % 64 == 0
        np.testing.assert_array_equal(flat, table.ravel())


def test_the_exponential_is_within_a_unit_of_the_last_place():
    rng = np.random.default_rng(0)
    halfway = -np.log(2) * (np.arange(300) + 0.5)
    logs = np.concatenate([-rng.uniform(0, 708, 2000), -np.geomspace(1e-20, 10, 1000), halfway])
    for x, found in zip(logs, relative_to_peak(logs, 0.0), strict=True):
        assert abs(Decimal(found) - Decimal(x).exp()) < Decimal(np.spacing(found)), x


def test_the_peak_has_weight_one_and_what_is_far_below_it_none():
    logs = np.array([900.0, 899.0, 150.0, -1e300, -np.inf])
    found = relative_to_peak(logs, 900.0)
    assert found.tolist() == [1, pytest.approx(1 / np.e, rel=1e-15), 0, 0, 0]


@jit
def factorial(n):
    return 1 if n < 2 else n * factorial(n - 1)


def test_a_compiled_function_may_call_itself_and_be_called_or_passed_by_others():
    assert factorial(5) == 120
    assert numba.njit(lambda n: factorial(n) + 1)(4) == 25
    assert jit(lambda function, n: function(n))(factorial, 3) == 6
