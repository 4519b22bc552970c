"""Arithmetic on a run of neighbouring array entries at once, which numba does not find by itself.

Each entry is rounded as it would be alone, so results do not depend on the processor's width.
"""

from typing import Any, TypeVar, cast

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload

from bankruns.numerics.arrays import Floats

_T = TypeVar("_T", bound=tuple[float, ...])


def plus_scaled(sums: _T, weight: float, values: Floats, start: int) -> _T:
    """`sums[i] + weight * values[start + i]` for each `i`. Compiled code checks no bounds."""
    return cast(_T, tuple(total + weight * values[start + i] for i, total in enumerate(sums)))


@intrinsic
def _plus_scaled(_typing: Any, sums: Any, weight: Any, values: Any, start: Any) -> Any:
    lanes = [ir.IntType(32)(lane) for lane in range(sums.count)]
    vector = ir.VectorType(ir.DoubleType(), sums.count)

    def generate(context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        result, scale, array, first = arguments
        address = builder.gep(context.make_array(values)(context, builder, array).data, [first])
        run = builder.load(builder.bitcast(address, vector.as_pointer()), align=8)
        totals = scales = vector(ir.Undefined)
        for i, lane in enumerate(lanes):
            totals = builder.insert_element(totals, builder.extract_value(result, i), lane)
            scales = builder.insert_element(scales, scale, lane)
        totals = builder.fadd(totals, builder.fmul(scales, run))
        for i, lane in enumerate(lanes):
            result = builder.insert_value(result, builder.extract_element(totals, lane), i)
        return result

    return sums(sums, types.float64, values, types.intp), generate


@overload(plus_scaled, inline="always")
def _compiled(sums: Any, weight: Any, values: Any, start: Any) -> Any:
    if (sums.dtype, values.dtype, values.layout) != (types.float64, types.float64, "C"):
        return None

    def compiled(sums: Any, weight: Any, values: Any, start: Any) -> Any:
        return _plus_scaled(sums, weight, values, start)

    return compiled
