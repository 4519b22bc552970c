"""Normal draws in bulk, which take most of a particle filter's time where the model is simple."""

from math import exp, isnan, log1p, nan, prod
from typing import Any

import numpy as np
from llvmlite import ir
from numba import config
from numba.extending import intrinsic
from numba.np.random import _constants as ziggurat
from numpy.random import PCG64, Generator

from bankruns.numerics._machine.borrowing import borrowing
from bankruns.numerics._machine.random_bits import BLOCK, Words, first_block, renew, state_after
from bankruns.numerics.arrays import Floats, Ints
from bankruns.numerics.jit import fused

_FEWEST = 1000  # Below this, handing the generator's state over costs more than it saves.
_EDGE, _PER_EDGE = ziggurat.ziggurat_nor_r, ziggurat.ziggurat_nor_inv_r
_CORES, _HEIGHTS = np.tile(ziggurat.ki_double.astype(np.int64), 2), ziggurat.fi_double
_SIGNED_WIDTHS = np.concatenate([ziggurat.wi_double, -ziggurat.wi_double])


def standard_normals(rng: Generator, *shape: int) -> Floats:
    """What `rng.standard_normal(shape)` gives, with the same effect on `rng`, but sooner.

    The gain is for NumPy's default bit generator: its bits come in blocks, and a table gives the
    sign, which as a branch is mispredicted at every other draw.
    """
    if type(rng.bit_generator) is not PCG64 or prod(shape) < _FEWEST or config.DISABLE_JIT:
        return rng.standard_normal(shape)
    draws = np.empty(shape)
    with rng.bit_generator.lock:
        whole: Any = rng.bit_generator.state
        block = first_block(whole["state"]["state"], whole["state"]["inc"])
        used = _fill(block, draws.reshape(-1), _SIGNED_WIDTHS, _CORES)
        whole["state"]["state"] = state_after(block, used)
        rng.bit_generator.state = whole
    return draws


@fused
def _renewed(block: Words, used: int) -> int:
    """The place of the next unused bits."""
    if used < BLOCK:
        return used
    renew(block)
    return 0


@fused
def _uniform(block: Words, used: int) -> tuple[float, int]:
    used = _renewed(block, used)
    return (int(block[used]) >> 11 & 2**53 - 1) * 2.0**-53, used + 1


@fused
def _beyond_core(bits: int, draw: float, block: Words, used: int) -> tuple[float, int]:
    """The draw if it lies under the density, or else NaN. The tail is Marsaglia's (1964)."""
    layer = bits & 255
    if layer > 0:
        up, used = _uniform(block, used)
        height = (_HEIGHTS[layer - 1] - _HEIGHTS[layer]) * up + _HEIGHTS[layer]
        return draw if height < exp(-0.5 * draw * draw) else nan, used
    while True:
        first, used = _uniform(block, used)
        second, used = _uniform(block, used)
        excess = -_PER_EDGE * log1p(-first)
        if -2 * log1p(-second) > excess * excess:
            return (-1 if bits >> 17 & 1 else 1) * (_EDGE + excess), used


@borrowing
def _fill(block: Words, draws: Floats, widths: Floats, cores: Ints) -> int:
    """The ziggurat of Marsaglia and Tsang (2000), which spends its bits as NumPy's does.

    Returns how much of the last block it used. As arguments, the tables stay in registers.
    """
    used = done = 0
    while done < draws.size:
        used = _renewed(block, used)
        shift = done - used
        end = min(BLOCK, draws.size - shift)
        while used < end:
            bits: Any = np.int64(block[np.uint64(used)])
            size = bits >> 9 & 2**52 - 1
            draws[np.uint64(used + shift)] = size * widths[bits & 511]
            if _rarely(size >= cores[bits & 511]):
                break
            used += 1
        done = used + shift
        if used < end:
            draws[done], used = _beyond_core(bits, draws[done], block, used + 1)
            done += not isnan(draws[done])
    return used


@intrinsic
def _rarely(_typing: Any, condition: Any) -> Any:
    """The condition, with word to the compiler to keep its registers for the other case."""

    def generate(_context: Any, b: Any, _signature: Any, arguments: Any) -> Any:
        bit = ir.IntType(1)
        expect = b.module.declare_intrinsic("llvm.expect", [bit], ir.FunctionType(bit, [bit, bit]))
        return b.call(expect, [arguments[0], bit(0)])

    return condition(condition), generate
