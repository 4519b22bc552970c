"""Normal draws in bulk, which take most of a particle filter's time where the model is simple."""

from math import exp, isnan, log1p, nan, prod
from typing import Any

import numpy as np
from llvmlite import ir
from numba import config, types
from numba.extending import intrinsic
from numba.np.random import _constants as ziggurat
from numpy.random import PCG64, Generator
from numpy.typing import NDArray

from bankruns.numerics.arrays import Floats
from bankruns.numerics.jit import fused, jit

_FEWEST = 1000  # Below this, handing the generator's state over costs more than it saves.
_MULTIPLIER = 0x2360ED051FC65DA44385DF649FCCF645
_EDGE, _PER_EDGE = ziggurat.ziggurat_nor_r, ziggurat.ziggurat_nor_inv_r
_CORES, _HEIGHTS = ziggurat.ki_double.astype(np.int64), ziggurat.fi_double
_SIGNED_WIDTHS = np.concatenate([ziggurat.wi_double, -ziggurat.wi_double])

_Stream = tuple[Any, Any, Any, Any]  # Upper and lower words of the state, and of the increment.


def standard_normals(rng: Generator, *shape: int) -> Floats:
    """What `rng.standard_normal(shape)` gives, with the same effect on `rng`, but sooner.

    The gain is for NumPy's default bit generator: its state stays in registers, and a table gives
    the sign, which as a branch is mispredicted at every other draw.
    """
    if type(rng.bit_generator) is not PCG64 or prod(shape) < _FEWEST or config.DISABLE_JIT:
        return rng.standard_normal(shape)
    draws = np.empty(shape)
    with rng.bit_generator.lock:
        whole: Any = rng.bit_generator.state
        inner = whole["state"]
        words = np.array([*divmod(inner["state"], 2**64), *divmod(inner["inc"], 2**64)], np.uint64)
        _fill(words, draws.reshape(-1))
        inner["state"] = int(words[0]) << 64 | int(words[1])
        rng.bit_generator.state = whole
    return draws


@intrinsic
def _next(_typing: Any, stream: Any) -> Any:
    """The next 64 bits of O'Neill's (2014) PCG XSL RR 128/64, whose integers numba lacks."""
    word, wide = ir.IntType(64), ir.IntType(128)

    def generate(context: Any, b: Any, signature: Any, arguments: Any) -> Any:
        upper, lower, *step = (b.extract_value(arguments[0], i) for i in range(4))
        increment = b.or_(b.shl(b.zext(step[0], wide), wide(64)), b.zext(step[1], wide))
        # The upper word's product is added last, so that the next draw waits the least for it.
        state = b.add(b.mul(b.zext(lower, wide), wide(_MULTIPLIER)), increment)
        carried = b.trunc(b.lshr(state, wide(64)), word)
        upper, lower = b.add(carried, b.mul(upper, word(_MULTIPLIER % 2**64))), b.trunc(state, word)
        folded, turn = b.xor(upper, lower), b.lshr(upper, word(58))
        bits = b.or_(b.lshr(folded, turn), b.shl(folded, b.and_(b.neg(turn), word(63))))
        after = context.make_tuple(b, stream, [upper, lower, *step])
        return context.make_tuple(b, signature.return_type, [bits, after])

    return types.Tuple([types.int64, stream])(stream), generate


@fused
def _uniform(stream: _Stream) -> tuple[float, _Stream]:
    bits, stream = _next(stream)
    return (bits >> 11 & 2**53 - 1) * 2.0**-53, stream


@fused
def _beyond_core(bits: int, draw: float, stream: _Stream) -> tuple[float, _Stream]:
    """The draw if it lies under the density, or else NaN. The tail is Marsaglia's (1964)."""
    layer = bits & 255
    if layer > 0:
        up, stream = _uniform(stream)
        height = (_HEIGHTS[layer - 1] - _HEIGHTS[layer]) * up + _HEIGHTS[layer]
        return draw if height < exp(-0.5 * draw * draw) else nan, stream
    while True:
        first, stream = _uniform(stream)
        second, stream = _uniform(stream)
        excess = -_PER_EDGE * log1p(-first)
        if -2 * log1p(-second) > excess * excess:
            return (-1 if bits >> 17 & 1 else 1) * (_EDGE + excess), stream


@jit
def _fill(words: NDArray[np.uint64], draws: Floats) -> None:
    """The ziggurat of Marsaglia and Tsang (2000), which spends its bits as NumPy's does."""
    stream, done = (words[0], words[1], words[2], words[3]), 0
    while done < draws.size:
        bits, stream = _next(stream)
        size = bits >> 9 & 2**52 - 1
        draw = size * _SIGNED_WIDTHS[bits & 511]
        if _rarely(size >= _CORES[bits & 255]):
            draw, stream = _beyond_core(bits, draw, stream)
            if isnan(draw):
                continue
        draws[np.uint64(done)] = draw
        done += 1
    words[0], words[1] = stream[0], stream[1]


@intrinsic
def _rarely(_typing: Any, condition: Any) -> Any:
    """The condition, with word to the compiler to keep its registers for the other case."""

    def generate(_context: Any, b: Any, _signature: Any, arguments: Any) -> Any:
        bit = ir.IntType(1)
        expect = b.module.declare_intrinsic("llvm.expect", [bit], ir.FunctionType(bit, [bit, bit]))
        return b.call(expect, [arguments[0], bit(0)])

    return condition(condition), generate
