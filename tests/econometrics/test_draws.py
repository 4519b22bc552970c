import numpy as np
import pytest

from bankruns.econometrics.draws import standard_normals


@pytest.mark.parametrize("bits", [np.random.PCG64, np.random.PCG64DXSM, np.random.MT19937])
@pytest.mark.parametrize("shape", [(0,), (7,), (1000,), (200_000, 3)])
def test_the_draws_are_numpys_and_leave_the_generator_where_it_would(bits, shape):
    ours, theirs = (np.random.Generator(bits(5)) for _ in range(2))
    for rng in (ours, theirs):
        rng.integers(10, dtype=np.uint32)  # Leaves half a word in the generator's buffer.
    expected = theirs.standard_normal(shape)
    # Only the tail takes a logarithm, whose last digit may depend on the library.
    np.testing.assert_allclose(standard_normals(ours, *shape), expected, rtol=1e-15, atol=0)
    after = [rng.integers(2**32, size=3, dtype=np.uint32) for rng in (ours, theirs)]
    np.testing.assert_array_equal(*after)
    if expected.size > 100_000:
        assert expected.min() < -3.7 < 3.7 < expected.max()  # Both tails were drawn.


def test_a_call_may_end_anywhere_in_a_block_of_bits():
    ours, theirs = (np.random.default_rng(6) for _ in range(2))
    for size in range(1000, 2000):
        np.testing.assert_allclose(
            standard_normals(ours, size), theirs.standard_normal(size), rtol=1e-15, atol=0
        )
        assert ours.bit_generator.state == theirs.bit_generator.state
