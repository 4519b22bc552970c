"""The bits of NumPy's default generator, O'Neill's (2014) PCG XSL RR 128/64, a block at a time.

Each state of a block comes from the one a whole block earlier, so the processor makes several at
once. A state is a pair of words, upper and lower, as numba has no integers of 128 bits.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics.jit import fused

BLOCK = 256
Words = NDArray[np.uint64]
"""A block's bits, the upper and lower words of its states, and the increment of a whole block."""
_UPPER, _LOWER, _INCREMENT = BLOCK, 2 * BLOCK, 3 * BLOCK
_HALF, _LOW = np.uint64(32), np.uint64(2**32 - 1)
_MULTIPLIER = 0x2360ED051FC65DA44385DF649FCCF645


def _pair(number: int) -> tuple[int, int]:
    return divmod(number % 2**128, 2**64)


_STEP, _LEAP = (tuple(map(np.uint64, _pair(_MULTIPLIER**steps))) for steps in (1, BLOCK))
_INCREMENTS = (_MULTIPLIER**BLOCK - 1) // (_MULTIPLIER - 1) % 2**128


def first_block(state: int, increment: int) -> Words:
    """The block that follows a generator's state."""
    block = np.empty(_INCREMENT + 2, np.uint64)
    block[0], block[1], block[2], block[3] = _pair(state) + _pair(increment)
    block[_INCREMENT], block[_INCREMENT + 1] = _pair(increment * _INCREMENTS)
    _start(block)
    return block


def state_after(block: Words, used: int) -> int:
    """The generator's state once it has given `used` entries of the block, at least one."""
    return int(block[_UPPER + used - 1]) << 64 | int(block[_LOWER + used - 1])


@fused
def _moved(upper: Any, lower: Any, factor: Any, increment: Any) -> tuple[Any, Any]:
    """State times `factor` plus `increment`. Vector units multiply half words, and carry none."""
    a, b, c, d = lower >> _HALF, lower & _LOW, factor[1] >> _HALF, factor[1] & _LOW
    first = b * d + (increment[1] & _LOW)
    second = a * d + (first >> _HALF) + (increment[1] >> _HALF)
    third = b * c + (second & _LOW)
    carried = a * c + (second >> _HALF) + (third >> _HALF) + increment[0]
    return carried + upper * factor[1] + lower * factor[0], third << _HALF | first & _LOW


@fused
def _put(block: Words, i: int, upper: Any, lower: Any) -> None:
    folded, turn = upper ^ lower, upper >> np.uint64(58)
    block[i] = folded >> turn | folded << (np.uint64(64) - turn & np.uint64(63))
    block[_UPPER + i], block[_LOWER + i] = upper, lower


@borrowing
def _start(block: Words) -> None:
    upper, lower, increment = block[0], block[1], (block[2], block[3])
    for i in range(BLOCK):
        upper, lower = _moved(upper, lower, _STEP, increment)
        _put(block, i, upper, lower)


@borrowing
def renew(block: Words) -> None:
    """Replace a block by the next."""
    increment = block[_INCREMENT], block[_INCREMENT + 1]
    for i in range(BLOCK):
        upper, lower = _moved(block[_UPPER + i], block[_LOWER + i], _LEAP, increment)
        _put(block, i, upper, lower)
